package forecast

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func mustScore(t *testing.T, trial Trial, m Method) Score {
	t.Helper()
	if named, ok := m.(namedMethod); ok {
		m = named.Method
	}
	score, err := trial.Score(m)
	if err != nil {
		t.Fatal(err)
	}
	return score
}

func TestMADPWorkedExample(t *testing.T) {
	trial := Trial{
		Series: Series{Step: 6 * time.Hour, Energy: []float64{0, 0, 2, 4, 1, 7, 6, math.NaN()}},
		Slots:  2, EarlyDays: 1, Horizons: []time.Duration{6 * time.Hour, 12 * time.Hour},
	}
	// Persistence expects 3 a sample until noon, and then 4.
	want := []float64{100 * (2 + 4 + 2) / 14.0, 100 * (2 + 7) / 21.0}
	for h, got := range mustScore(t, trial, Persistence{}).MADP {
		if !isNear(got, want[h]) {
			t.Errorf("%v: MADP %v, want %v", trial.Horizons[h], got, want[h])
		}
	}
}

func TestCostOfEWMAMatchesTableII(t *testing.T) {
	// The paper has 96 bytes and 94 multiplications; two for each of 48 slots are 96.
	score := mustScore(t, Trial{Series: syntheticSun(4, 1), Slots: 48, EarlyDays: 2, Horizons: []time.Duration{time.Hour}}, DefaultEWMA())
	if score.Bytes != 96 || score.Multiplications != 96 {
		t.Errorf("got %+v", score)
	}
}

// A spy records the answers that a trial gets.
type spy struct {
	Method
	Predictor
	answers []float64
}

func (s *spy) New(schedule Schedule) (p Predictor, err error) {
	s.Predictor, err = s.Method.New(schedule)
	return s, err
}

func (s *spy) Predict(from, to time.Duration) float64 {
	s.answers = append(s.answers, s.Predictor.Predict(from, to))
	return s.answers[len(s.answers)-1]
}

// Two records that agree before some sample must get the same answers to every
// query up to the moment at which that sample begins.
func TestNoPredictionSeesTheFuture(t *testing.T) {
	for _, m := range everyMethod() {
		answers := func(series Series) []float64 {
			s := &spy{Method: m.Method}
			mustScore(t, Trial{Series: series, Slots: 32, Horizons: []time.Duration{time.Hour}}, s)
			return s.answers
		}
		original := answers(syntheticWind(10, 1))
		// Around a midnight at which slots are divided anew, and around a noon.
		for _, fork := range []int{6*144 - 1, 6 * 144, 6*144 + 1, 7*144 + 70, 7*144 + 71, 7*144 + 72, 7*144 + 73, 7*144 + 74} {
			series := syntheticWind(10, 1)
			for i := fork; i < len(series.Energy); i++ {
				series.Energy[i] = 3*series.Energy[i] + 1
			}
			forked := answers(series)
			if !slices.Equal(forked[:fork+1], original[:fork+1]) {
				t.Errorf("%s: an answer before sample %d depends on it or on a later one", m.name, fork)
			}
			if slices.Equal(forked, original) {
				t.Errorf("%s: the answers do not depend on the record at all", m.name)
			}
		}
	}
}

func TestTuningHelpsAndReadsOnlyTheEarlyDays(t *testing.T) {
	trial := Trial{Series: syntheticSun(12, 4), Slots: 24, Horizons: []time.Duration{time.Hour}, EarlyDays: 6}
	other := trial
	other.Series.Energy = append(slices.Clone(trial.Series.Energy[:6*144]), syntheticWind(6, 4).Energy...)
	judged := trial
	judged.Series.Energy, judged.EarlyDays = trial.Series.Energy[:6*144], 2
	for _, m := range []Method{EWMA{Alpha: 0.01}, DefaultAEWMA(), DefaultWCMA(), DefaultSunCast(), DefaultProEnergy(), DefaultProEnergyVLT(), DayAhead{Alpha: 0.99}} {
		tuned, err := trial.Tune(m)
		if err != nil {
			t.Fatal(err)
		}
		if again, err := other.Tune(m); err != nil || again != tuned {
			t.Errorf("other later days turn %+v into %+v (%v)", tuned, again, err)
		}
		if before, now := mustScore(t, judged, m).MADP[0], mustScore(t, judged, tuned).MADP[0]; now >= before {
			t.Errorf("tuning %T takes the early MADP from %v to %v", m, before, now)
		}
	}
}

func TestResolutionIsWholeSamples(t *testing.T) {
	for step, want := range map[time.Duration]time.Duration{
		30 * time.Second: 5 * time.Minute, 2 * time.Minute: 6 * time.Minute, 80 * time.Second: 320 * time.Second,
		tenMinutes: tenMinutes, day: day,
	} {
		if got := (Series{Step: step}).Resolution(); got != want {
			t.Errorf("step %v: resolution %v, want %v", step, got, want)
		}
	}
}

func TestUnusableTrialsSayWhy(t *testing.T) {
	for want, spoil := range map[string]func(*Trial){
		"too coarse for a horizon of 5min": func(t *Trial) { t.Horizons[0] = 5 * time.Minute },
		"ends inside one":                  func(t *Trial) { t.Horizons[0] = 25 * time.Minute },
		"too short for a horizon of 48h":   func(t *Trial) { t.Horizons[0] = 2 * day },
		"must be positive":                 func(t *Trial) { t.Horizons[0] = 0 },
		"at least one horizon":             func(t *Trial) { t.Horizons = nil },
		"leave none of its 3":              func(t *Trial) { t.EarlyDays = 3 },
		"do not divide a day":              func(t *Trial) { t.Series.Step = 7 * time.Minute },
		"sample 5 is -1":                   func(t *Trial) { t.Series.Energy[5] = -1 },
		"too large":                        func(t *Trial) { t.Series.Energy[5] = 1e110 },
		"nothing is harvested":             func(t *Trial) { clear(t.Series.Energy) },
		"use 1 to 144":                     func(t *Trial) { t.Slots = 145 },
	} {
		trial := Trial{Series: syntheticSun(3, 1), Slots: 48, Horizons: []time.Duration{time.Hour}, EarlyDays: 2}
		spoil(&trial)
		if _, err := trial.Score(Persistence{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
