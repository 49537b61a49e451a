package trw

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Validation compares traces of the store's charge, generated from the first
// half of a record, with the charge that the second half really gave. Charge runs
// from 0 to 1, is taken at the end of each day, and starts full.
type Validation struct {
	Start  int       // the index of the second half's first day
	Real   []float64 // one value for each day from there on
	Traces []Trace
}

// A Trace is one source's attempt at the real charge. A single random trace
// scores by luck, so the scores are means over [Validate]'s 20.
type Trace struct {
	// Name is "trinomial", "binomial", "seasonal" or "first-half". The last
	// replays the first half's harvest on the same dates.
	Name   string
	Charge []float64 // the first of the traces
	// RunningMSE[i] is the mean square error over the days up to and including i.
	RunningMSE []float64
	MSE        float64
	// Information is the mutual information with the real charge in bits, with
	// both cut into tenths. Chance alone gives a little, more in a short record.
	Information float64
}

const (
	tracesPerModel  = 20
	informationBins = 10
)

// Validate generates and scores traces as the paper's Table III does. Method and
// step are those of the trinomial walk, as for [Fit]. The seasonal and first-half
// traces are left out if the first half does not cover the seasons.
func Validate(days []Day, load, capacity float64, method Method, step float64, seed uint64) (Validation, error) {
	if err := errors.Join(checkDays(days), checkPositive("capacity", capacity)); err != nil {
		return Validation{}, err
	}
	const leastDays = 4
	if len(days) < leastDays {
		return Validation{}, fmt.Errorf("%w: it needs %d days to be cut in two, and has %d", ErrShortRecord, leastDays, len(days))
	}
	first, second := days[:len(days)/2], days[len(days)/2:]
	trinomial, err := Fit(first, load, method, step)
	if err != nil {
		return Validation{}, fmt.Errorf("in the record's first half: %w", err)
	}
	binomial, err := Fit(first, load, Binomial, 0)
	if err != nil {
		return Validation{}, fmt.Errorf("in the record's first half: %w", err)
	}
	v := Validation{Start: len(first), Real: charges(second, load, capacity)}
	rng := rand.New(rand.NewPCG(seed, 0))
	v.score("trinomial", tracesPerModel, func() []float64 { return trinomial.generate(capacity, len(second), rng) })
	v.score("binomial", tracesPerModel, func() []float64 { return binomial.generate(capacity, len(second), rng) })
	if chain, err := FitChain(first); err == nil {
		v.score("seasonal", tracesPerModel, func() []float64 { return charges(chain.generate(second, rng), load, capacity) })
		v.score("first-half", 1, func() []float64 { return charges(onSameDates(first, second), load, capacity) })
	}
	return v, nil
}

func (v *Validation) score(name string, count int, generate func() []float64) {
	t := Trace{Name: name, RunningMSE: make([]float64, len(v.Real))}
	for run := range count {
		charge := generate()
		if run == 0 {
			t.Charge = charge
		}
		squares := 0.0
		for i, c := range charge {
			squares += (c - v.Real[i]) * (c - v.Real[i])
			t.RunningMSE[i] += squares / float64((i+1)*count)
		}
		t.Information += mutualInformation(charge, v.Real) / float64(count)
	}
	t.MSE = t.RunningMSE[len(v.Real)-1]
	v.Traces = append(v.Traces, t)
}

// mutualInformation returns H(a) + H(b) - H(a, b) in bits.
func mutualInformation(a, b []float64) float64 {
	var inA, inB [informationBins]float64
	var joint [informationBins * informationBins]float64
	bin := func(charge float64) int { return min(int(charge*informationBins), informationBins-1) }
	share := 1 / float64(len(a))
	for i := range a {
		inA[bin(a[i])] += share
		inB[bin(b[i])] += share
		joint[bin(a[i])*informationBins+bin(b[i])] += share
	}
	return max(0, stat.Entropy(inA[:])+stat.Entropy(inB[:])-stat.Entropy(joint[:])) / math.Ln2
}

func charges(days []Day, load, capacity float64) []float64 {
	charge, level := make([]float64, len(days)), capacity
	for i, d := range days {
		level = min(max(level+d.Harvest-load, 0), capacity)
		charge[i] = level / capacity
	}
	return charge
}

// generate walks among a whole number of states, the lowest of which is empty
// and the highest full.
func (m Model) generate(capacity float64, days int, rng *rand.Rand) []float64 {
	top := max(1, math.Round(m.States(capacity))-1)
	charge, state := make([]float64, days), top
	for i := range charge {
		if u := rng.Float64(); u < m.Up {
			state = min(state+1, top)
		} else if u < m.Up+m.Down {
			state = max(state-1, 0)
		}
		charge[i] = state / top
	}
	return charge
}

// generate draws a harvest for each of the dates.
func (c *Chain) generate(dates []Day, rng *rand.Rand) []Day {
	draw := func(weights []float64, total float64) int {
		u := rng.Float64() * total
		for i, w := range weights {
			if u -= w; u < 0 {
				return i
			}
		}
		return len(weights) - 1
	}
	days, class := slices.Clone(dates), draw(classShares[:], 1)
	for i, d := range days {
		w := c.weatherOn(d.season())
		class = draw(w.next[class][:], 1)
		days[i].Harvest = c.mean[d.season()] * w.brightness[class][draw(grades[class], classShares[class])]
	}
	return days
}

// onSameDates gives each date the harvest of the source's next day at that time
// of year, going round the source as often as needed. A date that the source
// lacks takes the nearest earlier one.
func onSameDates(source, dates []Day) []Day {
	var bySeason [yearDays][]int
	for i, d := range source {
		bySeason[d.season()] = append(bySeason[d.season()], i)
	}
	days, at := slices.Clone(dates), 0
	for i, d := range days {
		season := d.season()
		for bySeason[season] == nil {
			season = (season + yearDays - 1) % yearDays
		}
		next, _ := slices.BinarySearch(bySeason[season], at)
		at = bySeason[season][next%len(bySeason[season])]
		days[i].Harvest = source[at].Harvest
	}
	return days
}
