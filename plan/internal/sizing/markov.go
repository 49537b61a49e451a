package sizing

import (
	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trw"
)

// Markov is a model's battery, and the share of the record's days that it loses.
type Markov struct {
	Model               string
	Battery, RecordLost float64
}

// MarkovTarget is the share of days that a Markov battery is meant to lose.
const MarkovTarget = 0.01

// MarkovBatteries sizes on whole days of harvest, for the store of one rated watt-hour.
// It leaves out the models that have no answer.
func MarkovBatteries(observed []astro.Observation, store node.Store, load float64) []Markov {
	var days []trw.Day
	for _, d := range observed {
		days = append(days, trw.Day{YearDay: d.Day, Harvest: d.Energy * (1 - store.ChargeLoss)})
	}
	var answers []Markov
	sizes, err := trw.Size(days, load*24/(1-store.DischargeLoss), MarkovTarget)
	if err != nil || len(days) < astro.DaysInYear {
		return answers
	}
	for i, s := range []trw.Sizing{sizes.Record, sizes.Seasonal, sizes.Trinomial, sizes.Binomial} {
		if s.Err == nil {
			answers = append(answers, Markov{[]string{"record", "seasonal", "trinomial", "binomial"}[i], s.Capacity / store.Aged(), s.RecordLost})
		}
	}
	return answers
}
