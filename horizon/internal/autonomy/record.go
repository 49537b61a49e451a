// Package autonomy finds how much stored energy a steady load needs to get through
// a site's dark spells: in the record, and with a stated risk in a year not yet seen.
//
// The need comes from the sequent-peak method of reservoir design, run backward in
// time (need.go). The largest need of each year is a sample, and a new year's is
// predicted from them by Student's t. Open model.go first.
//
// Energy is in watt-hours and power in watts.
package autonomy

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
)

const (
	yearLength = astro.DaysInYear
	oneDay     = 24 * time.Hour
)

// Records on which no floor can be planned.
var (
	ErrShortRecord error = notice.New(notice.Unreadable, "", "the record does not cover a whole year")
	ErrNoHarvest   error = notice.New(notice.Unreadable, "column", "the record has no light or other harvest at all")
)

// A day is what one day of the record offers the store and the load.
type day struct {
	date    time.Time
	season  int     // index in the year
	whole   bool    // it is recorded, and no part of it lies in a gap
	energy  float64 // the panel's output, stored or not
	inflow  float64 // the sum of stored
	lowest  float64 // temperature; +Inf if unknown
	dimming float64 // what is left of it on the darker side of a Shift

	// The steps before and after stored bring nothing.
	before, after int
	stored        []float64
	direct        []float64 // nil, or as long as stored
}

// A Record is a harvest laid out in days and years. It is safe for concurrent use.
type Record struct {
	Inflow astro.Year // a typical day's, into the store
	Shift  *Shift     // nil if the light is steady from year to year
	Cold   Cold

	harvest node.Harvest
	store   node.Store

	// The first own days are the record with its gaps bridged. The rest show what
	// follows, since its end may fall in the middle of a winter.
	days    []day
	own     int
	inflows []float64 // of the own days, side by side for speed
	years   []int     // the first day of each year that counts

	energy    astro.Year // a typical day's, from the panel
	offered   float64    // the mean power that is stored or can go straight to the load
	hasDirect bool
	lowest    float64 // temperature

	mutex   sync.Mutex
	samples map[sampleKey]*sample
	colder  map[float64]*Record // by degrees
}

// typicalReach is how many days either way a typical day is averaged over.
const typicalReach = 15

// Lay lays out a valid harvest, in steps of an hour or less, for a store.
func Lay(harvest node.Harvest, store node.Store) (*Record, error) { return lay(harvest, store, 0) }

func lay(harvest node.Harvest, store node.Store, colder float64) (*Record, error) {
	r := &Record{harvest: harvest, store: store, lowest: math.Inf(1), samples: map[sampleKey]*sample{}, colder: map[float64]*Record{}}
	total := 2 * yearLength
	for _, s := range harvest.Stretches {
		total += 2 + int(float64(len(s.Energy))*harvest.Step.Hours()/oneDay.Hours())
	}
	r.days = make([]day, 0, total)
	for _, s := range harvest.Stretches {
		r.addGap(s.Start)
		r.addStretch(s, colder)
	}
	r.own = len(r.days)
	last := r.days[r.own-1]
	for ahead := 1; ahead <= 2*yearLength; ahead++ {
		r.days = append(r.days, day{date: last.date.AddDate(0, 0, ahead), season: (last.season + ahead) % yearLength})
	}
	if err := r.average(); err != nil {
		return nil, err
	}
	r.inflows = make([]float64, r.own)
	for i := range r.inflows {
		r.inflows[i] = r.days[i].inflow
	}
	r.cutYears()
	r.findShift()
	r.Cold = coldOf(r.days[:r.own])
	return r, nil
}

// Suits reports whether the layout also serves another store.
func (r *Record) Suits(store node.Store) bool { return r.store.SameIntake(store) }

// Lowest returns the lowest temperature on record; +Inf if there is none.
func (r *Record) Lowest() float64 { return r.lowest }

// Offered returns the mean power that the store or the load can take from the harvest.
func (r *Record) Offered() float64 { return r.offered }

func (r *Record) addStretch(s node.Stretch, colder float64) {
	step, balance := r.harvest.Step, r.store.Balance(r.harvest.Step)
	// Only the steps from a day's first harvest to its last are kept, which is about half.
	kept := make([]float64, 0, len(s.Energy)*6/10)
	var stored, direct []float64
	var f node.Flows
	for _, span := range s.Days(step) {
		stored, direct = zeroed(stored, span.To-span.From), zeroed(direct, span.To-span.From)
		d := day{date: span.Date, season: astro.DayIndex(span.Date.YearDay()), lowest: math.Inf(1), dimming: 1, whole: span.NearlyWhole(step)}
		from, to, anyDirect := len(stored), len(stored), false
		for k, energy := range s.Energy[span.From:span.To] {
			temperature := s.TemperatureAt(span.From + k)
			if temperature < d.lowest {
				d.lowest = temperature
			}
			if energy == 0 {
				continue
			}
			balance.Fill(&f, energy, temperature-colder)
			stored[k], direct[k], anyDirect = f.Stored, f.Direct, anyDirect || f.Direct > 0
			d.energy, d.inflow = d.energy+energy, d.inflow+stored[k]
			if stored[k]+direct[k] > 0 {
				from, to = min(from, k), k+1
			}
		}
		if cap(kept)-len(kept) < to-from { // appending would copy what earlier days point to
			kept = make([]float64, 0, max(to-from, len(s.Energy)/10))
		}
		kept = append(kept, stored[from:to]...)
		d.before, d.after, d.stored = from, len(stored)-to, kept[len(kept)-(to-from):]
		if anyDirect {
			d.direct, r.hasDirect = slices.Clone(direct[from:to]), true
		}
		r.days, r.lowest = append(r.days, d), min(r.lowest, d.lowest)
	}
}

func zeroed(scratch []float64, length int) []float64 {
	scratch = slices.Grow(scratch[:0], length)[:length]
	clear(scratch)
	return scratch
}

// average finds the typical days, and fills the empty ones.
func (r *Record) average() error {
	var count, offered astro.Year
	var earliest [yearLength]*day
	for i := range r.days {
		if d := &r.days[i]; d.whole {
			if count[d.season]++; earliest[d.season] == nil {
				earliest[d.season] = d
			}
			r.energy[d.season] += d.energy
			r.Inflow[d.season] += d.inflow
			offered[d.season] += d.inflow
			for _, direct := range d.direct {
				offered[d.season] += direct
			}
		}
	}
	// A year that starts after a leap day skips one number.
	skipped := slices.Index(count[:], 0)
	if skipped == 0 || count.Sum() < yearLength || (skipped > 0 && slices.Contains(count[skipped+1:], 0)) {
		return shortRecord(&count)
	}
	for season, days := range count {
		for _, year := range []*astro.Year{&r.energy, &r.Inflow, &offered} {
			if days > 0 {
				year[season] /= days
			} else {
				year[season], earliest[season] = year[season-1], earliest[season-1]
			}
		}
	}
	if r.energy.Sum() == 0 {
		return ErrNoHarvest
	}
	r.energy, r.Inflow = r.energy.Smoothed(typicalReach), r.Inflow.Smoothed(typicalReach)
	r.offered = offered.Sum() / yearLength / oneDay.Hours()
	r.fill(&earliest)
	return nil
}

func shortRecord(count *astro.Year) error {
	covered := 0
	for _, days := range count {
		covered += min(1, int(days))
	}
	first := time.Date(2001, 1, 1+slices.Index(count[:], 0), 0, 0, 0, 0, time.UTC)
	return fmt.Errorf("%w: it has %d of the 365 days, and none for %s", ErrShortRecord, covered, first.Format("2 January"))
}

// Inflows returns what the recorded days put into the store, grouped in runs of so many seasons.
func (r *Record) Inflows(seasons int) [][]float64 {
	groups := make([][]float64, yearLength/seasons)
	for i := range r.days[:r.own] {
		if d := &r.days[i]; d.whole {
			group := min(len(groups)-1, d.season/seasons)
			groups[group] = append(groups[group], d.inflow)
		}
	}
	return groups
}
