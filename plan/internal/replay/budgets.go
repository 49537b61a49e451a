package replay

import (
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/lut"
)

// Budgets hold the table's answer in watts for each true day of the year and each charge.
type Budgets [astro.DaysInYear + 2]*[lut.Full + 1]float64

// BudgetsOf asks the table once for each row.
func BudgetsOf(table lut.Table, clock Clock) *Budgets {
	all, rows := new(Budgets), map[int]*[lut.Full + 1]float64{}
	for day := 1; day < len(all); day++ {
		asked := uint16(clock(day))
		row := -1
		if asked != lut.UnknownDay {
			row = slices.IndexFunc(table.Rows, func(r lut.Row) bool { return asked <= r.LastDay })
		}
		if rows[row] == nil {
			answers := new([lut.Full + 1]float64)
			for charge := range answers {
				answers[charge] = float64(table.Lookup(asked, uint16(charge))) / table.Unit.PerWatt()
			}
			rows[row] = answers
		}
		all[day] = rows[row]
	}
	return all
}

// A Clock returns the day that the firmware passes on a true one.
type Clock func(day int) int

// Ahead returns a clock that is so many days ahead; zero is the true one.
func Ahead(days int) Clock {
	shift := days % astro.DaysInYear
	return func(day int) int {
		if shift == 0 {
			return day
		}
		return (day-1+shift+astro.DaysInYear)%astro.DaysInYear + 1
	}
}

// Lost is the clock of a node that does not know the day.
func Lost(int) int { return lut.UnknownDay }

// At rounds a reading down to thousandths, but for floating-point error.
func (b *Budgets) At(day int, reading float64) float64 {
	return b[day][max(0, min(lut.Full, int(reading*lut.Full+1e-9)))]
}
