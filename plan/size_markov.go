package plan

import (
	"math"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan/internal/sizing"
	"github.com/sunfloor/sunfloor/trw"
)

// Markov is the battery with which a model of the weather loses 1% of the days.
// The models work in whole days, with what the battery takes in and what is drawn
// beside the load. They leave out self-discharge, the cold's hold on the charge, and the gauge.
type Markov struct {
	Model      string  `json:"model"` // record, seasonal, trinomial or binomial
	Battery    float64 `json:"battery_wh"`
	RecordLost float64 `json:"record_lost"` // the share of the record's days that it really loses
}

// markovTarget is the share of days that a Markov battery is meant to lose.
const markovTarget = 0.01

var markovModels = [...]string{"record", "seasonal", "trinomial", "binomial"}

// markovBatteries leaves out the models that have no answer.
func markovBatteries(harvest node.Harvest, storeOf sizing.StoreOf, load float64, search sizing.Search) []Markov {
	small, large := storeOf(1), storeOf(2)
	sizeMatters := !small.SameIntake(large) || small.Balance(oneDay).Dark() != large.Balance(oneDay).Dark()
	known := map[float64][len(markovModels)]trw.Sizing{}
	sizesWith := func(battery float64) [len(markovModels)]trw.Sizing {
		if _, tried := known[battery]; !tried {
			known[battery] = markovSizes(harvest, storeOf(battery), load)
		}
		return known[battery]
	}
	answers := []Markov{}
	for i, model := range markovModels {
		battery, err := 0.0, error(nil)
		if sizeMatters { // leakage and the current in frost grow with the battery, so each model seeks its own
			battery, err = search.LeastBattery(func(battery float64) (float64, error) {
				if s := sizesWith(battery)[i]; s.Err == nil {
					return s.Capacity - storeOf(battery).Aged(), nil
				}
				return math.Inf(1), nil
			})
		}
		if s := sizesWith(battery)[i]; err == nil && s.Err == nil {
			if !sizeMatters || s.Capacity == 0 {
				battery = s.Capacity / small.Aged()
			}
			answers = append(answers, Markov{model, battery, s.RecordLost})
		}
	}
	return answers
}

// markovSizes returns each model's capacity, for days as one store takes them.
func markovSizes(harvest node.Harvest, store node.Store, load float64) [len(markovModels)]trw.Sizing {
	var days []trw.Day
	for date, energy := range store.UsableHarvest(harvest, load).Daily(node.Span.NearlyWhole) {
		days = append(days, trw.Day{YearDay: date.YearDay(), Harvest: store.Stored(energy)})
	}
	sizes, err := trw.Size(days, store.Drawn(load*oneDay.Hours())+store.Balance(oneDay).Dark().Beside, markovTarget)
	if len(days) < astro.DaysInYear {
		err = horizon.ErrShortRecord
	}
	if none := (trw.Sizing{Err: err}); err != nil {
		return [...]trw.Sizing{none, none, none, none}
	}
	return [...]trw.Sizing{sizes.Record, sizes.Seasonal, sizes.Trinomial, sizes.Binomial}
}

func markovWarnings(answers []Markov) (w warnings) {
	for _, m := range answers {
		if (m.Model == "trinomial" || m.Model == "binomial") && m.RecordLost > 2*markovTarget {
			w.add(notice.Doubtful, "", "the plain %s walk is unsafe here, since it ignores the seasons: its battery for %s of days lost loses %s on the record",
				m.Model, percent(markovTarget), percent(m.RecordLost))
			break
		}
	}
	return w
}
