package polygon

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestSkimmerAgreesWithSweep(t *testing.T) {
	var solver Solver
	var skimmed, swept Schedule
	skimmer, mostlySkimmed := newSkimmer(), 0
	const problems = 300
	for seed := range uint64(problems) {
		r := rand.New(rand.NewPCG(seed, 3))
		p := halfFull(syntheticDays(skimMinSteps+r.IntN(2*skimWindow), seed), math.Round(2+30*r.Float64()*r.Float64()))
		p.Initial = p.Capacity * float64(r.IntN(3)) / 2
		// Coarse values make ties, exact for halves and near for tenths.
		grain, darkBelow := []float64{1e9, 10, 2, 1}[r.IntN(4)], float64(r.IntN(2))*0.7
		for i, h := range p.Harvest {
			if p.Harvest[i] = math.Round(h*grain) / grain; h < darkBelow {
				p.Harvest[i] = 0
			}
		}
		p.Final = 0
		walled := p
		walled.Lower = make([]float64, len(p.Harvest)+1)
		if err := errors.Join(solver.Solve(&skimmed, p), solver.Solve(&swept, walled)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if err := errors.Join(certify(p, skimmed, false),
			agree("use", skimmed.Use, swept.Use, 1e-10), agree("charge", skimmed.Charge, swept.Charge, 1e-10)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if done, _ := skimmer.skim(&skimmed, &p); len(p.Harvest)-done < skimMinSteps {
			mostlySkimmed++
		}
	}
	if mostlySkimmed < problems*3/4 {
		t.Errorf("only %d of %d problems took the fast path to the end", mostlySkimmed, problems)
	}
}

func TestSkimmerGivesUpOnSmoothInput(t *testing.T) {
	p := halfFull(series(10*skimWindow, func(t int) float64 { return 1 + math.Sin(float64(t)/200) }), 20)
	var s Schedule
	s.resize(len(p.Harvest))
	if done, _ := newSkimmer().skim(&s, &p); done == 0 || done > skimWindow {
		t.Errorf("skimmed %d steps, want part of one window", done)
	}
}

func TestLongProblemsAreCheckedToo(t *testing.T) {
	for _, bad := range []float64{-1e-300, math.NaN(), math.Inf(1)} {
		p := halfFull(syntheticDays(3*skimWindow, 5), 5)
		p.Harvest[10001] = bad
		if err := new(Solver).Solve(new(Schedule), p); err == nil || !strings.Contains(err.Error(), "step 10001") {
			t.Errorf("harvest %g: got error %v", bad, err)
		}
	}

	const steps = 3 * skimWindow
	p := Problem{Harvest: syntheticDays(steps, 5), Capacity: 1e5, Final: 1e5}
	if e, ok := errors.AsType[*UnreachableError](new(Solver).Solve(new(Schedule), p)); !ok || e.Step != steps {
		t.Errorf("final charge out of reach: got %v", e)
	}
}
