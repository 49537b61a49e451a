package main

import (
	"errors"
	"fmt"
	"math"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/trace"
)

// fittedDesigns are the hardware on which the model is fitted.
var fittedDesigns = []design{
	{days: 20}, {days: 5}, {days: 2}, {days: 1, terms: horizon.Terms{Interval: time.Hour}},
	{days: 20, chemistry: "li-ion"}, {days: 5, chemistry: "li-ion"},
}

// A question asks the model for the floor of one design from the seen years. It
// leaves out the guard and the table, which makes it quick enough to ask thousands of times.
type question struct {
	seen       *autonomy.Record
	conditions autonomy.Conditions
	design     autonomy.Design
	recorded   float64
	unseen     []float64 // the logarithm of each year's highest floor
	spread     float64   // their standard deviation
	frost      bool      // it can stop the charging
	cohorts    []cohort
	answers    map[asking]float64
}

// An asking is all that an answer depends on, before the outlook's margin.
type asking struct{ risk, spread, storm, winter, tail float64 }

func (q question) floor(risk float64, o autonomy.Outlook) float64 {
	key := asking{risk, o.Spread, o.Storm, 0, o.Tail}
	if q.frost {
		key.winter = o.Winter
	}
	if _, known := q.answers[key]; !known {
		q.answers[key] = q.seen.Safest(q.conditions, o, q.design, min(q.recorded, q.seen.Sustained(0)*q.seen.MeanMargin(o)))
	}
	return q.answers[key] * o.Margin()
}

// questionsAbout returns a question for each design. If they are checked, each design must keep
// a risk of 5%, and so must the stations; all together must keep one of 1%.
func questionsAbout(h *halves, checked bool) ([]question, error) {
	var questions []question
	layouts := map[string][2]*autonomy.Record{} // seen and unseen, by chemistry
	for _, d := range fittedDesigns {
		t, err := h.trial(d)
		if _, known := layouts[d.chemistry]; !known && err == nil {
			layouts[d.chemistry], err = t.layOut()
		}
		if errors.Is(err, autonomy.ErrShortRecord) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		q := t.question(layouts[d.chemistry][0], layouts[d.chemistry][1])
		if checked {
			q.cohorts = []cohort{{fmt.Sprint(d.chemistry, d.days), 0.05}, {"all", 0.01}}
		}
		if checked && h.Measured {
			q.cohorts = append(q.cohorts, cohort{"stations", 0.05})
		}
		questions = append(questions, q)
	}
	return questions, nil
}

func (t trial) layOut() (records [2]*autonomy.Record, err error) {
	for i, record := range []*trace.Record{t.Seen, t.Unseen} {
		harvest, err := t.harvest(record)
		if err == nil {
			records[i], err = autonomy.Lay(harvest, t.hardware.Node().Store)
		}
		if err != nil {
			return records, err
		}
	}
	return records, nil
}

func (t trial) question(seen, unseen *autonomy.Record) question {
	// A site whose years are all alike must not outweigh the rest.
	const leastSpread = 0.02
	store := t.hardware.Node().Store
	q := question{seen: seen, conditions: autonomy.Conditions{Retention: store.Retention(time.Hour)}, design: func(draw float64) autonomy.Duty {
		room := store.Aged() - draw*t.terms.Interval.Hours()
		return autonomy.Duty{Drain: autonomy.Drain{Draw: draw}, Room: room, StartRoom: room}
	}}
	q.frost, q.answers = store.ChargeAbove != nil, map[asking]float64{}
	q.recorded = seen.Allowed(q.conditions, q.design, seen.Sustained(0))
	for _, floor := range unseen.HighestByYear(q.conditions, q.design, 2*unseen.Offered()) {
		q.unseen = append(q.unseen, math.Log(floor))
	}
	q.spread = max(leastSpread, stat.PopStdDev(q.unseen, nil))
	return q
}
