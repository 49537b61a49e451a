package forecast

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
)

// Limits on what a study is asked.
const (
	// LongestHorizon is where no predictor here has any skill left.
	LongestHorizon = 7 * day
	// MostItems bounds the lists of horizons, slot counts and sizes.
	MostItems = 100

	mostSamples = 20_000_000
	mostYears   = 200 // well within what a time.Duration holds
	// mostAnswers bounds the true harvests that a trial keeps, one for each query and horizon.
	mostAnswers = 40_000_000
	// mostWork is in slots predicted by one predictor. It is counted and not timed,
	// so that every machine refuses the same studies. All eight usual predictors
	// take about a quarter of an hour over it.
	mostWork = 3e9
	// tuningPasses is about how often tuning goes through the early days.
	tuningPasses = 150
)

func queriesADay(series forecast.Series) float64 { return float64(day / series.Resolution()) }

func daysOf(series forecast.Series) float64 {
	return float64(len(series.Energy)) / float64(day/series.Step)
}

// slotsIn is how many slots one prediction covers.
func slotsIn(horizon time.Duration, slots int) float64 { return 1 + horizon.Hours()/24*float64(slots) }

// trialWork is that of tuning and scoring one predictor.
func (s Study) trialWork(t forecast.Trial) (work float64) {
	days := daysOf(t.Series)
	if !s.Published {
		days += tuningPasses * float64(t.EarlyDays)
	}
	for _, horizon := range t.Horizons {
		work += days * queriesADay(t.Series) * slotsIn(horizon, t.Slots)
	}
	return work
}

func checkWork(work float64, remedy string) error {
	if work > mostWork {
		return fmt.Errorf("the study would predict %.2g slots with each predictor, and the limit is %.2g; %s, lower --tune-days, or choose a part of the record with --from and --to", work, mostWork, remedy)
	}
	return nil
}

func answersOf(t forecast.Trial) float64 {
	return daysOf(t.Series) * queriesADay(t.Series) * float64(len(t.Horizons))
}

// concurrentTrials is how many of them keep within mostAnswers together.
func concurrentTrials(t forecast.Trial) int { return max(1, int(mostAnswers/answersOf(t))) }

func checkAnswers(t forecast.Trial) error {
	if answers := answersOf(t); answers > mostAnswers {
		return fmt.Errorf("the study would score %.0f predictions of each predictor, and the limit is %d; give fewer --horizons, or choose a part of the record with --from and --to", answers, mostAnswers)
	}
	return nil
}
