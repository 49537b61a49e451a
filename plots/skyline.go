package plots

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// skylineExhibits returns the figure of the panel's skyline, if one was applied.
func skylineExhibits(site plan.Site, panel node.Panel) []exhibit {
	if !site.Light.Skyline || panel.Skyline == nil || site.Latitude == nil {
		return nil
	}
	return []exhibit{{sunPaths(panel.Skyline, *site.Latitude),
		"The view toward the equator. Where a path runs through the grey, the sun is hidden. The dots are an hour apart."}}
}

// sunPaths draws a skyline under the sun's paths, with the equator's side in the middle.
func sunPaths(skyline *astro.Skyline, latitude float64) Figure {
	middle, winter, summer, label := 180.0, time.December, time.June, "Azimuth (degrees; 90 is east, 180 south, 270 west)"
	if latitude < 0 {
		middle, winter, summer, label = 0, summer, winter, "Azimuth (degrees; −90 is west, 0 north, 90 east)"
	}
	outline := chart.Band{Label: "skyline", Color: chart.Grey, Opacity: 0.6 - 0.35*skyline.Passes}
	for azimuth := middle - 180; azimuth <= middle+180; azimuth += 0.5 {
		outline.X, outline.High = append(outline.X, azimuth), append(outline.High, skyline.Height(math.Mod(azimuth+360, 360)))
	}
	layers := []chart.Layer{outline}
	for _, path := range []struct {
		label string
		month time.Month
		color chart.Color
	}{{"21 " + winter.String(), winter, chart.Blue}, {"21 March and September", time.March, chart.Green}, {"21 " + summer.String(), summer, chart.Vermilion}} {
		line, hours := chart.Line{Label: path.label, Color: path.color}, chart.Points{Color: path.color, Radius: 2}
		for minute := 0; minute <= 24*60; minute += 2 {
			sun := astro.SunAt(time.Date(2002, path.month, 21, 0, minute, 0, 0, time.UTC), latitude, 0)
			x := middle + math.Remainder(sun.Azimuth-middle, 360)
			// The path leaves the figure on one side and comes back on the other.
			if last := len(line.X) - 1; last >= 0 && math.Abs(x-line.X[last]) > 180 {
				line.X, line.Y = append(line.X, x), append(line.Y, math.NaN())
			}
			line.X, line.Y = append(line.X, x), append(line.Y, sun.Elevation)
			if minute%60 == 0 && sun.Elevation > 0 {
				hours.X, hours.Y = append(hours.X, x), append(hours.Y, sun.Elevation)
			}
		}
		layers = append(layers, line, hours)
	}
	return Figure{chart.Figure{Title: "The skyline and the sun's paths", Panels: []chart.Panel{{
		X:      chart.Axis{Label: label, Min: middle - 180, Max: middle + 180},
		Y:      chart.Axis{Label: "Height (degrees)", Min: 0, Max: 90},
		Layers: layers,
	}}}}
}
