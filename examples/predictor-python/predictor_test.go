package predictor_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/forecast"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/notice"
)

// The example is AEWMA with a scaling that never fades.
func TestTheExampleScoresAsAEWMADoes(t *testing.T) {
	const step, perDay = 10 * time.Minute, 144
	random, energy := rand.New(rand.NewPCG(1, 0)), make([]float64, 7*perDay)
	for i := range energy {
		energy[i] = random.Float64() * max(0, -math.Cos(2*math.Pi*float64(i)/perDay))
	}
	energy[650], energy[651], energy[652] = math.NaN(), math.NaN(), math.NaN()
	series, horizons := forecast.Series{Step: step, Energy: energy}, []time.Duration{step, 2 * time.Hour}

	study := experiment.Study{Record: &experiment.Record{Series: series}, TuneDays: 3, Warn: func(...notice.Notice) {}}
	example := program.Program{Name: "example", Command: []string{testenv.Tool(t, "python3"), "predictor.py"}}
	got, err := study.Errors(t.Context(), study.Predictors(nil, example), horizons, []int{48})
	if err != nil {
		t.Fatal(err)
	}
	trial := forecast.Trial{Series: series, Slots: 48, Horizons: horizons, EarlyDays: 3}
	want, err := trial.Score(forecast.AEWMA{Alpha: 0.9, Fade: math.MaxInt32, MaxRatio: 2})
	if err != nil || !floats.EqualApprox(got.Predictors[0].MADP, want.MADP, 1e-6) {
		t.Errorf("got %v, want %v, %v", got.Predictors[0].MADP, want.MADP, err)
	}
}
