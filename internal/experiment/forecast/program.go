package forecast

import (
	"cmp"
	"context"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/trace"
)

// The lines that a program reads, in the order in which they first come.
// docs/research/forecast.md describes them.
type (
	setupLine struct {
		Protocol     int        `json:"protocol"`
		Source       trace.Kind `json:"source"`
		Panel        float64    `json:"panel_w,omitempty"`
		*placeFields            // absent unless the source is the sun at a known place
		Slots        int        `json:"slots"`
		SlotStarts   []float64  `json:"slot_starts_s"`
		Horizons     []float64  `json:"horizons_s"`
		TrainingDays int        `json:"training_days"`
	}
	placeFields struct {
		Latitude  float64 `json:"latitude"`
		Longitude float64 `json:"longitude"`
		Tilt      float64 `json:"tilt"`
		Azimuth   float64 `json:"azimuth"`
	}
	trainingLine struct {
		Time    time.Time  `json:"time"`
		Harvest []*float64 `json:"harvest_w"`
	}
	slotLine struct {
		Time    time.Time `json:"time"`
		Slot    int       `json:"slot"`
		Harvest *float64  `json:"harvest_w"`
	}
	predictLine struct {
		Time      time.Time `json:"time"`
		TimeOfDay float64   `json:"time_of_day_s"`
		Horizon   float64   `json:"horizon_s"`
	}
)

func (setupLine) Type() string    { return "setup" }
func (trainingLine) Type() string { return "training" }
func (slotLine) Type() string     { return "slot" }
func (predictLine) Type() string  { return "predict" }

// mostWatts is beyond any harvester, and keeps sums of errors finite.
const mostWatts = 1e30

// run hands the predictor's method to one pass through a trial. A program is
// started for that pass, and has ended when run returns.
func (p Predictor) run(ctx context.Context, record *Record, trial forecast.Trial, pass func(forecast.Method) error) error {
	if p.Program == nil {
		return pass(p.Method)
	}
	edges, err := slotEdges(trial.Schedule())
	if err != nil {
		return err
	}
	session, err := p.Program.Start(ctx)
	if err != nil {
		return err
	}
	defer session.Close()
	if err := session.Tell(newSetupLine(record, trial, edges)); err != nil {
		return err
	}
	err = pass(remote{session: session, start: record.Start, edges: edges, trainingDays: trial.EarlyDays})
	return cmp.Or(session.Close(), err)
}

// slotEdges gives a program the equal slots of the built-in predictors.
func slotEdges(schedule forecast.Schedule) ([]time.Duration, error) {
	clock, err := forecast.Persistence{}.New(schedule)
	if err != nil {
		return nil, err
	}
	edges := []time.Duration{0}
	for slot := range schedule.Slots {
		edges = append(edges, edges[slot]+clock.Slot())
		clock.Observe(0)
	}
	return edges, nil
}

func newSetupLine(record *Record, trial forecast.Trial, edges []time.Duration) setupLine {
	line := setupLine{
		Protocol: 1, Source: record.Kind, Panel: record.panel, Slots: trial.Slots,
		SlotStarts: seconds(edges[:trial.Slots]), Horizons: seconds(trial.Horizons), TrainingDays: trial.EarlyDays,
	}
	if p := record.plane; p != nil {
		line.placeFields = &placeFields{p.Latitude, p.Longitude, p.Tilt, p.Azimuth}
	}
	return line
}

func seconds(durations []time.Duration) []float64 {
	values := make([]float64, len(durations))
	for i, d := range durations {
		values[i] = d.Seconds()
	}
	return values
}

// A remote is a running program as a method and as its predictor. It never holds
// the record, so the program can hear only what a built-in predictor hears.
// Errors stay in the session, and come out when that is closed.
type remote struct {
	session      *program.Session
	start        time.Time
	edges        []time.Duration
	trainingDays int

	day, slot int
	today     []*float64 // the slots so far of a training day
}

// New returns a copy, so only one of a remote's predictors may be used.
func (r remote) New(forecast.Schedule) (forecast.Predictor, error) { return &r, nil }

func (r *remote) Slot() time.Duration { return r.edges[r.slot+1] - r.edges[r.slot] }

func (r *remote) at(timeOfDay time.Duration) time.Time {
	return r.start.Add(time.Duration(r.day)*day + timeOfDay)
}

func (r *remote) Observe(energy float64) {
	var watts *float64
	if energy >= 0 { // and so not NaN
		watts = new(energy / r.Slot().Hours())
	}
	endsDay := r.edges[r.slot+1] == day
	if r.day >= r.trainingDays {
		_ = r.session.Tell(slotLine{r.at(r.edges[r.slot]), r.slot, watts})
	} else if r.today = append(r.today, watts); endsDay {
		_ = r.session.Tell(trainingLine{r.at(0), r.today})
		r.today = nil
	}
	if r.slot++; endsDay {
		r.day, r.slot = r.day+1, 0
	}
}

func (r *remote) Predict(from, to time.Duration) float64 {
	now := r.edges[r.slot] + from
	watts, err := r.session.Ask(predictLine{r.at(now), now.Seconds(), (to - from).Seconds()})
	if err == nil && (watts < 0 || watts > mostWatts) {
		err = r.session.Reject("the mean harvest in watts, zero or more")
	}
	if err != nil {
		return 0
	}
	return watts * (to - from).Hours()
}
