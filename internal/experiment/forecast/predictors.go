package forecast

import (
	"slices"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
)

// A Predictor is a built-in method or a user's program, under its name.
type Predictor struct {
	Name    string
	Method  forecast.Method
	Program *program.Program // in place of Method

	extra bool // run only when asked for
}

// builtIn has each method at the parameters from which tuning starts.
func builtIn() []Predictor {
	slotted := func(slotting forecast.Slotting) forecast.Method {
		return forecast.ProEnergyVLT{ProEnergy: forecast.DefaultProEnergy(), Slotting: slotting}
	}
	return []Predictor{
		{Name: "persistence", Method: forecast.Persistence{}},
		{Name: "ewma", Method: forecast.DefaultEWMA()},
		{Name: "aewma", Method: forecast.DefaultAEWMA()},
		{Name: "wcma", Method: forecast.DefaultWCMA()},
		{Name: "suncast", Method: forecast.DefaultSunCast()},
		{Name: "pro-energy", Method: forecast.DefaultProEnergy()},
		{Name: "pro-energy-vlt", Method: forecast.DefaultProEnergyVLT()},
		{Name: "pro-energy-vlt-adapt", Method: slotted(forecast.ByLeastSquares), extra: true},
		{Name: "pro-energy-vlt-pip", Method: slotted(forecast.ByImportantPoints), extra: true},
		{Name: "blend", Method: forecast.Blend{}},
		{Name: "blend-equal-slots", Method: forecast.Blend{EqualSlots: true}, extra: true},
	}
}

// published sets the parameters for which there is a published value, and leaves
// the others. Those of EWMA and WCMA are their authors', as Buchli, Kumar and
// Thiele report them, and AEWMA is built on that EWMA. For Pro-Energy, Cammarano,
// Petrioli and Spenza name only the pool of their example.
func published(method forecast.Method) forecast.Method {
	const kansalAlpha, poolDays = 0.5, 20
	switch m := method.(type) {
	case forecast.EWMA:
		m.Alpha = kansalAlpha
		return m
	case forecast.AEWMA:
		m.Alpha = kansalAlpha
		return m
	case forecast.WCMA:
		m.Alpha, m.Days, m.Window = 0.3, 4, 3
		return m
	case forecast.ProEnergy:
		m.Days = poolDays
		return m
	case forecast.ProEnergyVLT:
		m.Days = poolDays
		return m
	}
	return method
}

// Names lists the built-in predictors: those that run by default, and the others.
func Names() (usual, extra []string) {
	for _, p := range builtIn() {
		if p.extra {
			extra = append(extra, p.Name)
		} else {
			usual = append(usual, p.Name)
		}
	}
	return usual, extra
}

// Predictors returns the named built-in predictors in their usual order, with the
// record's sky given to any that can use it, and then the programs.
func (r *Record) Predictors(names []string, programs ...program.Program) []Predictor {
	chosen := slices.DeleteFunc(builtIn(), func(p Predictor) bool { return !slices.Contains(names, p.Name) })
	for i, p := range chosen {
		if blend, ok := p.Method.(forecast.Blend); ok {
			blend.ClearSky = r.clearSky()
			chosen[i].Method = blend
		}
	}
	for _, p := range programs {
		chosen = append(chosen, Predictor{Name: p.Name, Program: &p})
	}
	return chosen
}
