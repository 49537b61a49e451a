// Paper sets the tables of Khan, Qureshi and Iqbal, "TRW: An Energy Storage
// Capacity Model for Energy Harvesting Sensors in Wireless Sensor Networks",
// beside sunfloor's:
//
//	go run ./studies/trw/paper DIR
//
// DIR has a record of sunlight in each file. The nearest stands in for each of
// the paper's four stations.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/trw"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
	"github.com/sunfloor/sunfloor/trw"
)

func main() { study.OnSites(reproduce) }

// A result is our side of one station's figures.
type result struct {
	station
	standIn    string
	kilometres float64

	rescaled trw.Dullness       // under dullRescaled
	formulas trw.Steady         // from the published λ and N
	atLoad   *experiment.Report // at the paper's load, with our default step
	optimal  *experiment.Report // at the optimal load, with the paper's step
	fine     *experiment.Report // the same with the step of its best figure
}

func reproduce(w io.Writer, sites []study.Site) error {
	var results []result
	for _, s := range stations {
		r, err := measure(s, sites)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		results = append(results, r)
	}
	printTables(w, results)
	return nil
}

func measure(s station, sites []study.Site) (r result, err error) {
	r = result{station: s, kilometres: math.Inf(1)}
	var record *trace.Record
	for _, site := range sites {
		if p := site.Whole.Position; p != nil && site.Whole.Kind == trace.Irradiation && kilometres(*p, s.place) < r.kilometres {
			record, r.standIn, r.kilometres = site.Whole, site.Name, kilometres(*p, s.place)
		}
	}
	if record == nil {
		return r, errors.New("no record of sunlight gives its position, so none can stand in")
	}
	harvest, err := node.Harvester{Panel: node.Panel{Peak: 1}}.Harvest(record, 24*time.Hour)
	if err != nil {
		return r, err
	}
	days, err := experiment.NewRecord(harvest)
	if err != nil {
		return r, err
	}
	compare := func(load, step float64) (*experiment.Report, error) {
		return experiment.Compare(experiment.Request{
			Record: days, Name: r.standIn, Load: load, Battery: capacity, Target: 0.01,
			Fit: trw.Counted, Delta: step, Dull: dull, Seed: 1, NeedTraces: true,
		})
	}
	var errs [5]error
	r.formulas, errs[0] = trw.Walk{Up: s.lambda * s.q, Down: s.q}.Steady(s.states)
	r.atLoad, errs[1] = compare(load, 0)
	r.optimal, errs[2] = compare(0, s.step)
	r.fine, errs[3] = compare(0, bestStep)
	r.rescaled, errs[4] = trw.Dull(days.Days, dullRescaled, 0)
	return r, errors.Join(errs[:]...)
}

// kilometres is the distance along the ground.
func kilometres(a, b trace.Position) float64 {
	const earthRadius, radians = 6371, math.Pi / 180
	sinA, cosA := math.Sincos(a.Latitude * radians)
	sinB, cosB := math.Sincos(b.Latitude * radians)
	return earthRadius * math.Acos(min(1, sinA*sinB+cosA*cosB*math.Cos((a.Longitude-b.Longitude)*radians)))
}

// trace returns the scores of one source's traces, which are NaN if the record is too short for it.
func (r result) trace(name string) experiment.Trace {
	for _, t := range r.atLoad.Traces {
		if t.Name == name {
			return t
		}
	}
	return experiment.Trace{MSE: math.NaN(), Information: math.NaN()}
}

// binomialBest is zero where the store holds no more than two of that walk's steps.
func (r result) binomialBest() float64 {
	if best := r.fine.Binomial.Optimum; best != nil {
		return best.Between
	}
	return 0
}
