package compare

import (
	"math"
	"strconv"

	"github.com/sunfloor/sunfloor/node"
)

// Days are those of one run.
type Days []node.Day

// MinMW returns the lowest daily use, as a mean power.
func (days Days) MinMW() float64 {
	lowest := math.Inf(1)
	for i := range days {
		lowest = min(lowest, days[i].Use/days[i].Hours*1000)
	}
	return lowest
}

// MeanMW returns the mean use.
func (days Days) MeanMW() float64 {
	return days.sum(func(d *node.Day) float64 { return d.Use * 1000 }) / days.sum(func(d *node.Day) float64 { return d.Hours })
}

// Utility is the sum of the square roots of each day's use, as in Buchli, Kumar and Thiele.
func (days Days) Utility() float64 {
	return days.sum(func(d *node.Day) float64 { return math.Sqrt(d.Use) })
}

// OutageHours returns the time without power.
func (days Days) OutageHours() float64 {
	return days.sum(func(d *node.Day) float64 { return d.OutageHours })
}

// SpilledWh returns what a full store refused.
func (days Days) SpilledWh() float64 { return days.sum(func(d *node.Day) float64 { return d.Spilled }) }

func (days Days) sum(of func(*node.Day) float64) (total float64) {
	for i := range days {
		total += of(&days[i])
	}
	return total
}

// TenDigits drops the noise that summing hours leaves in a figure.
func TenDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	return rounded
}

// DaysUnder counts the days on which the load got less than a floor in some hour.
func DaysUnder(days []node.Day, floor float64) (count int) {
	for _, d := range days {
		if d.LowestPower < floor*(1-1e-9) {
			count++
		}
	}
	return count
}
