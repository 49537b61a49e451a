package plan

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

// Tables returns the sizing's choices, its curve, its months and its Markov answers, as far as it has them.
func (s *Sizing) Tables() []Listing {
	var tables []Listing
	for _, designs := range []struct {
		title, note string
		rows        []Design
	}{{"Designs to choose from", "Each carries the load.", s.Choices}, {"Panel against battery", "", s.Curve}} {
		listing := Listing{Title: designs.title, Note: designs.note, Header: []string{"panel", "battery", "days of load", "price"}}
		for _, d := range designs.rows {
			listing.Rows = append(listing.Rows, []string{quantity.Up(d.Panel, "W"), quantity.Up(d.Battery, "Wh"), quantity.Digits(d.Battery / (s.LoadMW / 1000 * 24)), fmt.Sprintf("%.2f", d.Price)})
		}
		if listing.Rows != nil {
			tables = append(tables, listing)
		}
	}
	months := Listing{Title: "Month by month", Note: fmt.Sprintf("Under the constant load, in Wh a day. As PVGIS counts them, %s is not captured on each full day, and %s is missing on each empty one.",
		quantity.WattHours(s.OffGrid.NotCapturedWhenFull), quantity.WattHours(s.OffGrid.MissingWhenEmpty)),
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
