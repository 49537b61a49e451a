// Package powertest makes a synthetic reply in the layout of NASA POWER, for the mocks in tests.
package powertest

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// Reply returns three synthetic years at 52.2°N, whose last two days are not in yet.
func Reply() string {
	var text strings.Builder
	text.WriteString(`-BEGIN HEADER-
NASA/POWER layout, with synthetic Daily Data
Dates (month/day/year): 01/01/2001 through 12/31/2003 in LST
Location: latitude  52.2   longitude 0.12
The value for missing source data that cannot be computed or is outside of the sources availability range: -999
parameter(s):
ALLSKY_SFC_SW_DWN      All Sky Surface Shortwave Downward Irradiance (kW-hr/m^2/day)
ALLSKY_SFC_SW_DIFF     All Sky Surface Shortwave Diffuse Irradiance (kW-hr/m^2/day)
T2M                    Temperature at 2 Meters (C)
T2M_MIN                Temperature at 2 Meters Minimum (C)
T2M_MAX                Temperature at 2 Meters Maximum (C)
PRECTOTCORR            Precipitation Corrected (mm/day)
-END HEADER-
YEAR,MO,DY,ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DIFF,T2M,T2M_MIN,T2M_MAX,PRECTOTCORR
`)
	const days = 3 * 365
	for day := range days {
		summer, clear := (1-math.Cos(2*math.Pi*float64(day+10)/365))/2, 0.7+0.3*math.Sin(float64(day*day))
		light, air := (0.7+5.5*summer*summer)*clear, 4+14*summer
		diffuse := light * (1.3 - clear)
		if day >= days-2 {
			light, diffuse = -999, -999
		}
		fmt.Fprintf(&text, "%s,%.2f,%.2f,%.1f,%.1f,%.1f,%.1f\n", time.Date(2001, 1, 1+day, 0, 0, 0, 0, time.UTC).Format("2006,1,2"),
			light, diffuse, air, air-3, air+3, 5*(1-clear))
	}
	return text.String()
}
