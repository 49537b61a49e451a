package mission

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
)

const (
	slotsPerDay = 48
	slotHours   = 24.0 / slotsPerDay
	// warmUp is how much earlier weather, if there is any, Pro-Energy sees before hour 0.
	warmUp = 20 * 24 * time.Hour
)

// An outlook is Pro-Energy fed with a supply up to the present (Section 3.4.1).
// Its predictions scale with the harvest, so one serves nodes of any shade.
type outlook struct {
	predictor forecast.Predictor
	seen      Supply  // starts at or before hour 0
	lead      float64 // by this many hours
	observed  float64 // the end of the last slot, on seen's clock
}

func newOutlook(supply Supply) (*outlook, error) {
	predictor, err := forecast.DefaultProEnergy().New(forecast.Schedule{Slots: slotsPerDay})
	if err != nil || supply.energy == nil {
		return &outlook{}, err
	}
	o := &outlook{predictor: predictor, seen: supply}
	earlier := min(supply.first, int(warmUp/supply.harvest.Step))
	o.seen.first -= earlier
	o.seen.energy = supply.harvest.Stretches[supply.stretch].Energy[o.seen.first:]
	o.lead = float64(earlier) * supply.harvest.Step.Hours()

	hour, minute, second := o.seen.Start().Clock()
	o.observed = -(float64(hour) + float64(minute)/60 + float64(second)/3600)
	for ; o.observed < 0; o.observed += slotHours {
		predictor.Observe(math.NaN())
	}
	return o, nil
}

// expect returns the energy predicted for the hours after now, which must
// never go back.
func (o *outlook) expect(now, hours float64) float64 {
	if o.predictor == nil {
		return 0
	}
	now += o.lead
	for ; o.observed+slotHours <= now; o.observed += slotHours {
		energy := 0.0
		for hours, watts := range o.seen.Steps(o.observed, o.observed+slotHours) {
			energy += hours * watts
		}
		o.predictor.Observe(energy)
	}
	from := now - o.observed
	return o.predictor.Predict(duration(from), duration(from+hours))
}

func duration(hours float64) time.Duration { return time.Duration(hours * float64(time.Hour)) }
