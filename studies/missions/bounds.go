package main

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/mip"
)

// bounds is Figures 9 and 10.
func (e *experiment) bounds() error {
	fmt.Fprint(e.w, "## Figures 9 and 10: the bounds for 2/5 of the nodes and 1/5 of the missions and the battery, no threshold, one seed\n\n")
	study.Header(e.w, "setting", "change", "EN-MASSE", "best schedule", "upper bound", "ideal capacitor", "processor seconds, real and ideal")
	behindRow := []string{"EN-MASSE under the bound", "0.5 to 11.3, mean 5.6"}
	idealRow := []string{"the ideal capacitor's bound above it", "0.05 to 17.1"}
	names := []string{"defaults", "la-porta"}
	for i, setting := range []missions.Setting{{}, missions.LaPorta()} {
		points, err := e.sweep(setting)
		if err != nil {
			return err
		}
		var behind, ideal []float64
		for _, p := range points {
			b, own := p.Bounds, p.Schemes[0].Share.Mean
			study.Row(e.w, names[i], p.Label, percent(own), percent(b.Schedule.Mean), percent(b.Upper.Mean), percent(b.Ideal.Mean), fmt.Sprintf("%.1f, %.1f", b.Seconds, b.IdealSeconds))
			behind, ideal = append(behind, 100*(b.Upper.Mean-own)), append(ideal, 100*(b.Ideal.Mean-b.Upper.Mean))
		}
		behindRow = append(behindRow, fmt.Sprintf("%.1f to %.1f, mean %.1f", slices.Min(behind), slices.Max(behind), stat.Mean(behind, nil)))
		idealRow = append(idealRow, fmt.Sprintf("%.1f to %.1f", slices.Min(ideal), slices.Max(ideal)))
	}
	fmt.Fprintln(e.w)
	study.Header(e.w, append([]string{"points of the maximum profit", "paper"}, names...)...)
	study.Row(e.w, behindRow...)
	study.Row(e.w, idealRow...)
	fmt.Fprint(e.w, "\nWhy they differ: the gap depends on the utility and the battery, and the paper gives neither, nor the values that it sweeps.\n"+
		"It solves the integer program with CPLEX and counts hours. Here the built-in solver bounds it, and the best schedule shows how closely.\n\n")
	return nil
}

// sweep follows Section 4.5, which scales the battery to the fewer missions without saying how far.
func (e *experiment) sweep(setting missions.Setting) ([]missions.Point, error) {
	supply, err := e.supply(rome, reportedYear)
	if err != nil {
		return nil, err
	}
	recipe := e.recipe
	recipe.Nodes, recipe.Rate = recipe.Nodes*2/5, recipe.Rate/5
	base, err := newStudy(recipe, 1, 1, supply, setting)
	if err != nil {
		return nil, err
	}
	base.Threshold, base.Hardware.Battery = 0, base.Hardware.Battery/5
	var steps []missions.Step
	vary := func(label string, change func(*missions.Study)) {
		step := missions.Step{Study: base, Label: label}
		change(&step.Study)
		steps = append(steps, step)
	}
	vary("none", func(*missions.Study) {})
	vary("a quarter of the lifetime", func(s *missions.Study) { s.Lifetime = recipe.Lifetime / 4 })
	vary("21 mW while serving", func(s *missions.Study) { s.Hardware.Active = 0.021 })
	vary("36 J capacitor", func(s *missions.Study) { s.Hardware.Capacitor = 36 * joule })
	vary("180 J capacitor", func(s *missions.Study) { s.Hardware.Capacitor = 180 * joule })
	vary("half the missions", func(s *missions.Study) { s.Rate, s.Seeds, s.FirstSeed = recipe.Rate/2, 1, 1 })
	return missions.Sweep(e.ctx, steps, &mip.Options{}, func(int) func() { return func() {} })
}
