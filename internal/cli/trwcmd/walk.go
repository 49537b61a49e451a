package trwcmd

import (
	"fmt"
	"io"
	"math"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/trw"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trw"
)

type walkResult struct {
	command.Envelope
	Target float64 `json:"target"`
	experiment.Walk
}

func runOnWalk(in *command.Invocation) error {
	for _, o := range recordFlags() {
		if in.Given(o.Name) {
			return in.UsageError(o.Name, "--%s needs weather in place of --p and --q", o.Name)
		}
	}
	m := trw.Model{Walk: trw.Walk{Up: in.Number("p"), Down: in.Number("q")}, Step: in.Number("delta")}
	// Published tables round each probability to three decimals.
	const rounding = 0.002
	if sum := m.Up + m.Down + in.Number("r"); in.Given("r") && math.Abs(sum-1) > rounding {
		return in.UsageError("r", "--p, --q and --r add up to %.4g, not 1; leave out --r", sum)
	}
	if in.Given("battery") && !in.Given("delta") {
		return in.UsageError("battery", "--battery needs --delta, the energy between states")
	}
	states, warnings := experiment.States(m, in.Number("battery"), in.Number("states"))
	in.Warn(warnings...)
	walk, err := experiment.Solve(m, states, in.Number("target"))
	if err != nil {
		return command.BadUsage(err)
	}
	if err := in.Print(&walkResult{Target: in.Number("target"), Walk: walk}); err != nil {
		return err
	}
	if walk.ForDeficit == nil && (walk.Steady == nil || in.Given("target")) {
		_, err := m.StatesForDeficit(in.Number("target"))
		return notice.New(notice.Unmet, "target", "pi_E: %w; raise --target or --p", err)
	}
	return nil
}

func (r *walkResult) Summarize(w io.Writer) { summarizeWalks(w, r.Target, nil, r.Walk) }

// summarizeWalks prints walks side by side, under their names if there are any.
func summarizeWalks(out io.Writer, target float64, names []string, columns ...experiment.Walk) {
	row := func(label string, cell func(i int, w experiment.Walk) string) {
		fmt.Fprintf(out, "%-40s", label)
		for i, w := range columns {
			fmt.Fprintf(out, " %20s", cell(i, w))
		}
		fmt.Fprintln(out)
	}
	number := func(label string, of func(experiment.Walk) float64) {
		row(label, func(_ int, w experiment.Walk) string { return fmt.Sprintf("%.4g", of(w)) })
	}
	if names != nil {
		row("", func(i int, _ experiment.Walk) string { return names[i] })
	}
	number("p       a step up", func(w experiment.Walk) float64 { return w.P })
	number("q       a step down", func(w experiment.Walk) float64 { return w.Q })
	number("r       no step", func(w experiment.Walk) float64 { return w.R })
	number("lambda  p/q", func(w experiment.Walk) float64 { return w.P / w.Q })
	if columns[0].Delta > 0 {
		row("delta   one step", func(_ int, w experiment.Walk) string { return quantity.WattHours(w.Delta) })
	}
	if columns[0].Steady != nil {
		number("N       states", func(w experiment.Walk) float64 { return w.States })
		number("pi_1    in the lowest state", func(w experiment.Walk) float64 { return w.Empty })
		number("pi_N    in the highest state", func(w experiment.Walk) float64 { return w.Full })
		number("pi_opt  in neither", func(w experiment.Walk) float64 { return w.Between })
		number("pi_E    staying in the lowest", func(w experiment.Walk) float64 { return w.Deficit })
		number("pi_S    staying in the highest", func(w experiment.Walk) float64 { return w.Surplus })
		number("lost    days with unmet load", func(w experiment.Walk) float64 { return w.Lost })
	}
	row("states for a pi_E of "+quantity.Percent(target), func(_ int, w experiment.Walk) string { return needText(w.ForDeficit) })
	row("states for "+quantity.Percent(target)+" of days lost", func(_ int, w experiment.Walk) string { return needText(w.ForLost) })
}

func needText(n *experiment.Need) string {
	switch {
	case n == nil:
		return "out of reach"
	case n.Battery == 0:
		return fmt.Sprintf("%.4g", n.States)
	}
	return fmt.Sprintf("%.4g (%s)", n.States, quantity.Up(n.Battery, "Wh"))
}
