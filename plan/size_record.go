package plan

import (
	"fmt"

	"github.com/sunfloor/sunfloor/plan/internal/sizing"
)

// A YearNeed is the least battery that, starting full, carries the load through one year.
type YearNeed struct {
	From    string  `json:"from"` // dates like 2020-12-31
	To      string  `json:"to"`
	Battery float64 `json:"battery_wh"`
}

// Markov is the battery with which a model of the weather loses 1% of the days.
// The models work in whole days and without cold, leakage or gauge.
type Markov struct {
	Model      string  `json:"model"` // record, seasonal, trinomial or binomial
	Battery    float64 `json:"battery_wh"`
	RecordLost float64 `json:"record_lost"` // the share of the record's days that it really loses
}

func markovWarnings(answers []Markov) []string {
	for _, m := range answers {
		if (m.Model == "trinomial" || m.Model == "binomial") && m.RecordLost > 2*sizing.MarkovTarget {
			return []string{fmt.Sprintf("the plain %s walk is unsafe here, since it ignores the seasons: its battery for %s of days lost loses %s on the record",
				m.Model, percent(sizing.MarkovTarget), percent(m.RecordLost))}
		}
	}
	return nil
}
