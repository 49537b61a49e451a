package optimalcmd

import (
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/experiment/optimal"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

type result struct {
	command.Envelope
	Method   string `json:"method"`
	Periodic bool   `json:"periodic"`
	*optimal.Iteration

	Start         string  `json:"start"`
	Step          float64 `json:"step_s"`
	Capacity      float64 `json:"capacity_wh"`
	ChargeLoss    float64 `json:"charge_loss"`
	DischargeLoss float64 `json:"discharge_loss"`

	Least      float64 `json:"min_wh"`
	LeastPower float64 `json:"min_mw"`
	LeastFrom  string  `json:"min_from"`
	LeastUntil string  `json:"min_until"`
	MeanPower  float64 `json:"mean_mw"`

	Harvest []float64 `json:"harvest_wh"`
	Use     []float64 `json:"use_wh"`
	Battery []float64 `json:"battery_wh"`

	solution  *optimal.Solution
	harvester string // empty if the file holds the harvest itself
}

func newResult(method string, s *optimal.Solution, harvester string) *result {
	r := &result{
		Method: method, Periodic: s.Periodic, Iteration: s.Iteration, Step: s.Step.Seconds(),
		Capacity: s.Capacity, ChargeLoss: s.ChargeLoss, DischargeLoss: s.DischargeLoss,
		Least: slices.Min(s.Schedule.Use), Harvest: s.Harvest, Use: s.Schedule.Use, Battery: s.Battery(),
		solution: s, harvester: harvester,
	}
	r.LeastPower, r.MeanPower = s.Milliwatts()
	from, until := s.HardestSpell()
	r.Start, r.LeastFrom, r.LeastUntil = r.moment(0), r.moment(from), r.moment(until)
	return r
}

// moment names the start of step t.
func (r *result) moment(t int) string {
	layout := time.RFC3339Nano
	if s := r.solution; s.Step%(24*time.Hour) == 0 && s.Start.Format(time.TimeOnly) == "00:00:00" {
		layout = time.DateOnly
	}
	return r.solution.Time(t).Format(layout)
}

var header = []string{"time", "harvest (Wh)", "use (Wh)", "battery at start (Wh)", "battery at end (Wh)"}

func (r *result) rows(add command.AddRow) {
	for t, use := range r.Use {
		add(r.moment(t), csvcell.Number(r.Harvest[t]), csvcell.Number(use),
			csvcell.Number(r.Battery[t]), csvcell.Number(r.Battery[t+1]))
	}
}

func (r *result) Summarize(w io.Writer) {
	s, steps := r.solution, len(r.Use)
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "Least use\t%s (%s a step), from %s until %s\n",
		quantity.Watts(r.LeastPower/1000), quantity.WattHours(r.Least), r.LeastFrom, r.LeastUntil)
	fmt.Fprintf(out, "Mean use\t%s\n", quantity.Watts(r.MeanPower/1000))
	fmt.Fprintf(out, "Most use\t%s\n", quantity.Watts(slices.Max(r.Use)/s.Step.Hours()))
	fmt.Fprintf(out, "Record\t%s until %s, in steps of %s\n", r.Start, r.moment(steps), quantity.Span(s.Step))
	if r.harvester != "" {
		fmt.Fprintf(out, "Harvester\t%s\n", r.harvester)
	}
	losses := "lossless"
	if r.ChargeLoss > 0 || r.DischargeLoss > 0 {
		losses = fmt.Sprintf("losing %s in charging and %s in discharging", quantity.Percent(r.ChargeLoss), quantity.Percent(r.DischargeLoss))
	}
	fmt.Fprintf(out, "Store\t%s, %s\n", quantity.WattHours(r.Capacity), losses)
	fmt.Fprintf(out, "Charge\t%s at the start, %s at the end", quantity.WattHours(r.Battery[0]), quantity.WattHours(r.Battery[steps]))
	if r.Periodic {
		fmt.Fprint(out, ", as the record repeats")
	}
	fmt.Fprintln(out)
	if r.Iteration != nil {
		fmt.Fprintf(out, "Sweeps\t%d; each step's use is within %.1e Wh of the exact one\n", r.Sweeps, r.Error)
	}
	out.Flush()
	fmt.Fprintln(w, "\nThis takes perfect foresight; sunfloor plan gives a power that a real node can count on.")
	if from, until := s.HardestSpell(); !r.Periodic && (from == 0 || until == steps) {
		fmt.Fprintln(w, "The least use lies at an end of the record, so it depends on --initial or --final.")
	}
	if s.Step > time.Hour {
		fmt.Fprintln(w, "The charge is checked only between steps, so a shorter --step can give less.")
	}
}
