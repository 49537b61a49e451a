package main

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
)

// A stage fits some parameters on the records for which they matter.
type stage struct {
	// Every cohort must keep its risk on the splits that are checked. The others count in the loss alone.
	splits func(study.Site) (checked, others []study.Site)
	vary   func([]autonomy.Model) []autonomy.Model
}

var stages = []stage{
	{func(site study.Site) (checked, others []study.Site) {
		return []study.Site{site}, []study.Site{site.Reversed()}
	}, func(models []autonomy.Model) []autonomy.Model {
		models = vary(models, func(m *autonomy.Model) *float64 { return &m.Storm }, 1.5, 2, 2.5, 3)
		models = vary(models, func(m *autonomy.Model) *float64 { return &m.Drift }, 0.001, 0.002, 0.004, 0.008)
		// No more degrees of freedom than half a record has years.
		return vary(models, func(m *autonomy.Model) *float64 { return &m.Tail }, 8, 12, 16)
	}},
	{func(site study.Site) (checked, others []study.Site) {
		return append(shortRuns(site, 1), shortRuns(site, 3)...), nil
	}, func(models []autonomy.Model) []autonomy.Model {
		models = vary(models, func(m *autonomy.Model) *float64 { return &m.Spread }, 1.5, 2, 2.5, 3)
		// Whole winters do not differ by more.
		return vary(models, func(m *autonomy.Model) *float64 { return &m.Winter }, 2, 3, 4)
	}},
}

// vary returns each model with each value of a parameter.
func vary(models []autonomy.Model, parameter func(*autonomy.Model) *float64, values ...float64) (varied []autonomy.Model) {
	for _, model := range models {
		for _, value := range values {
			*parameter(&model) = value
			varied = append(varied, model)
		}
	}
	return varied
}

// fit finds the parameters that do best on all sites, and on all but each
// region. It prints them, and returns them by the region left out.
func fit(w io.Writer, sites []study.Site) (map[string]autonomy.Model, error) {
	// The first stage needs some prior, though it has next to no weight in half a record.
	start := autonomy.Model{Spread: 2}
	without := map[string]autonomy.Model{"nothing": start}
	for _, site := range sites {
		without[site.Region()] = start
	}
	folds := slices.Sorted(maps.Keys(without))
	for _, s := range stages {
		verdicts, err := study.Each(sites, func(site study.Site) (map[string][]verdict, error) { return s.verdicts(site, without) })
		if err != nil {
			return nil, err
		}
		for _, fold := range folds {
			models := s.vary([]autonomy.Model{without[fold]})
			totals := make([]verdict, len(models))
			for i, site := range sites {
				for m := 0; m < len(models) && site.Region() != fold; m++ {
					totals[m].add(verdicts[i][fold][m])
				}
			}
			without[fold] = models[bestOf(totals)]
		}
	}
	study.Header(w, "left out", "Storm", "Drift", "Tail", "Spread", "Winter")
	for _, fold := range folds {
		cells, m := []string{fold}, without[fold]
		for _, value := range []float64{m.Storm, m.Drift, m.Tail, m.Spread, m.Winter} {
			cells = append(cells, fmt.Sprint(value))
		}
		study.Row(w, cells...)
	}
	return without, nil
}

// verdicts judges, at one site, each variation of each fold's model.
func (s stage) verdicts(site study.Site, folds map[string]autonomy.Model) (map[string][]verdict, error) {
	var asked []question
	checked, others := s.splits(site)
	for i, split := range append(checked, others...) {
		more, err := questionsAbout(newHalves(split), i < len(checked))
		if err != nil {
			return nil, err
		}
		asked = append(asked, more...)
	}
	verdicts, known := map[string][]verdict{}, map[autonomy.Model]verdict{}
	for fold, fitted := range folds {
		for _, model := range s.vary([]autonomy.Model{fitted}) {
			if _, ok := known[model]; !ok {
				known[model] = judgeModel(asked, model)
			}
			verdicts[fold] = append(verdicts[fold], known[model])
		}
	}
	return verdicts, nil
}
