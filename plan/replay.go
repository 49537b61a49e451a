package plan

import (
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// Replayed is the worst that the integer table did in any of its runs through the weather.
type Replayed struct {
	Runs         int     `json:"runs"`
	LowestMW     float64 `json:"lowest_mw"`
	LowestCharge float64 `json:"lowest_charge"` // share of the capacity
	OutageHours  float64 `json:"outage_hours"`
}

// A tally gathers the runs of a replay.
type tally struct {
	Replayed
	lowestOn time.Time
	broken   map[int64]time.Time // the days on which some run went under the floor
}

func (t tally) held() bool { return len(t.broken) == 0 }

// A scenario is one way in which a plan may be put to use.
type scenario struct {
	node    node.Node
	harvest node.Harvest
	run     node.Run
}

// replay runs the table through the harvest in each way that the promise covers.
func (p *Plan) replay(harvest node.Harvest) (tally, error) {
	t := tally{Replayed: Replayed{LowestMW: math.MaxFloat64, LowestCharge: 1}, broken: map[int64]time.Time{}}
	aged, terms := p.Hardware.Node(), p.Conditions.terms()
	usual := node.Run{Initial: 1, Interval: terms.Interval}
	if err := p.playWithSnow(&t, scenario{aged, harvest, usual}); err != nil {
		return t, err
	}
	var scenarios []scenario
	if terms.Interval > time.Hour {
		scenarios = append(scenarios, scenario{aged, harvest, node.Run{Initial: 1, Interval: time.Hour}})
		for _, hour := range []time.Duration{6, 12, 18} {
			scenarios = append(scenarios, scenario{aged, harvest, node.Run{Initial: 1, Interval: terms.Interval, Phase: hour * time.Hour}})
		}
	}
	if fresh := aged; aged.Store.Wear > 0 {
		fresh.Store.Wear = 0
		scenarios = append(scenarios, scenario{fresh, harvest, usual})
	}
	if deployed := deployments(harvest, p.deploySeason()); terms.Initial < 1 && deployed.Stretches != nil {
		if err := p.playWithSnow(&t, scenario{aged, deployed, node.Run{Initial: terms.Initial, Interval: terms.Interval}}); err != nil {
			return t, err
		}
	}
	for _, s := range scenarios {
		if _, err := p.play(&t, s); err != nil {
			return t, err
		}
	}
	return t, nil
}

// playWithSnow runs a scenario as it is, and then with any blackout at its worst times.
func (p *Plan) playWithSnow(t *tally, s scenario) error {
	clear, err := p.play(t, s)
	if days := p.Conditions.BlackoutDays; days > 0 && err == nil {
		s.harvest = withBlackouts(s.harvest, clear.Days, days)
		_, err = p.play(t, s)
	}
	return err
}

// play runs one scenario with a gauge that errs both ways at once: the node
// draws what the higher reading allows, and is credited with the lower.
func (p *Plan) play(t *tally, s scenario) (node.Result, error) {
	floor, gaugeError := p.Floor()*(1-1e-12), s.node.Store.GaugeError
	note := func(date time.Time, watts float64) {
		if milliwatts := math.Round(watts*1e12) / 1e9; milliwatts < t.LowestMW {
			t.LowestMW, t.lowestOn = milliwatts, date
		}
		if watts < floor {
			day := time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC)
			t.broken[day.Unix()] = day
		}
	}
	result, err := s.node.Simulate(s.harvest, node.PolicyFunc(func(state node.State) float64 {
		charge := state.Charge / state.Capacity
		if gaugeError > 0 {
			note(state.Time, s.node.Load.Clamp(p.Table.Watts(state.Day, charge-gaugeError)))
		}
		return p.Table.Watts(state.Day, charge+gaugeError)
	}), s.run)
	for _, d := range result.Days {
		note(d.Date, d.LowestPower)
		t.LowestCharge = min(t.LowestCharge, d.LowCharge/s.node.Store.Aged())
	}
	t.Runs, t.OutageHours = t.Runs+1, max(t.OutageHours, result.OutageHours)
	return result, err
}

// withBlackouts darkens, in each year, the days whose loss would take the given
// run's charge lowest. Years are cut half a year away from the worst such time.
func withBlackouts(harvest node.Harvest, run []node.Day, length int) node.Harvest {
	dark := harvest.Scaled(1)
	for _, s := range dark.Stretches {
		spans := s.Days(dark.Step)
		days := run[:len(spans)]
		run = run[len(spans):]
		left := make([]float64, max(1, len(days)-length+1)) // the charge left by a blackout from each day
		for start := range left {
			window := days[start:min(start+length, len(days))]
			left[start] = window[len(window)-1].LowCharge
			for _, d := range window {
				left[start] -= d.Harvest - d.Blocked - d.Spilled
			}
		}
		worst := slices.Index(left, slices.Min(left))
		for year := (worst+astro.DaysInYear/2)%astro.DaysInYear - astro.DaysInYear; year < len(left); year += astro.DaysInYear {
			// The margin keeps two years' blackouts from running into each other.
			const margin = 90
			from, to := max(0, year+margin), min(len(left), year+astro.DaysInYear-margin)
			if from < to {
				start := from + slices.Index(left[from:to], slices.Min(left[from:to]))
				clear(s.Energy[spans[start].From:spans[min(start+length, len(spans))-1].To])
			}
		}
	}
	return dark
}

// deploySeason is the stated day of deployment, or else the most demanding one.
func (p *Plan) deploySeason() int {
	if p.Conditions.DeployDay > 0 {
		return astro.DayIndex(p.Conditions.DeployDay)
	}
	if hardest, err := time.Parse(time.DateOnly, p.HardestFrom); err == nil {
		return astro.DayIndex(hardest.YearDay())
	}
	return 0
}

// deployments cuts the harvest so that a stretch starts on that day of every
// year, and leaves out what comes before such a day.
func deployments(harvest node.Harvest, season int) node.Harvest {
	starts := func(date time.Time) bool { return date.YearDay() == season+1 }
	years := slices.DeleteFunc(cutYearly(harvest, starts), func(s node.Stretch) bool { return !starts(s.Start) })
	return node.Harvest{Step: harvest.Step, Stretches: years}
}

// cutYearly cuts the harvest's stretches before each day on which a year starts.
func cutYearly(harvest node.Harvest, starts func(date time.Time) bool) []node.Stretch {
	var pieces []node.Stretch
	for _, s := range harvest.Stretches {
		start, from := s.Start, 0
		add := func(to int) {
			piece := node.Stretch{Start: start, Energy: s.Energy[from:to]}
			if s.Temperature != nil {
				piece.Temperature = s.Temperature[from:to]
			}
			pieces, start, from = append(pieces, piece), start.Add(time.Duration(to-from)*harvest.Step), to
		}
		for _, span := range s.Days(harvest.Step)[1:] {
			if starts(span.Date) {
				add(span.From)
			}
		}
		add(len(s.Energy))
	}
	return pieces
}
