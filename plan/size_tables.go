package plan

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

// A Listing is a table of a result, in words, with labels in its first column.
type Listing struct {
	Title, Note string
	Header      []string
	Rows        [][]string
}

// Tables returns the sizing's curve, its months and its Markov answers, as far as it has them.
func (s *Sizing) Tables() []Listing {
	var tables []Listing
	if len(s.Curve) > 0 {
		curve := Listing{Title: "Panel against battery", Header: []string{"panel", "battery"}}
		if s.Price > 0 {
			curve.Header = append(curve.Header, "price")
		}
		for _, d := range s.Curve {
			row := []string{quantity.Up(d.Panel, "W"), quantity.Up(d.Battery, "Wh"), fmt.Sprintf("%.2f", d.Price)}
			curve.Rows = append(curve.Rows, row[:len(curve.Header)])
		}
		tables = append(tables, curve)
	}
	months := Listing{Title: "Month by month", Note: "Under the constant load. Energies are Wh a day.",
		Header: []string{"month", "days full", "days empty", "harvest", "not captured", "missing"}}
	add := func(name string, p Performance) {
		months.Rows = append(months.Rows, []string{name, percent(p.DaysFull), percent(p.DaysEmpty), quantity.Digits(p.Harvest), quantity.Digits(p.NotCaptured), quantity.Digits(p.Missing)})
	}
	for m, p := range s.OffGrid.Months {
		add(time.Month(m + 1).String()[:3], p)
	}
	add("year", s.OffGrid.Performance)
	tables = append(tables, months)
	if len(s.Markov) > 0 {
		markov := Listing{Title: "Markov models", Header: []string{"model", "battery", "days lost on the record"},
			Note: fmt.Sprintf("For comparison only: the battery that loses %s of days, with no margin and without the nights.", percent(markovTarget))}
		for _, m := range s.Markov {
			markov.Rows = append(markov.Rows, []string{m.Model, quantity.WattHours(m.Battery), percent(m.RecordLost)})
		}
		tables = append(tables, markov)
	}
	return tables
}
