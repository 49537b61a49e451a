package faircmd

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plots"
)

func nodeCommand() *command.Command {
	return &command.Command{
		Name:    "node",
		Summary: "the most even spending of a harvest that is known in advance",
		Args:    "FILE...",
		About: "With linear storage the result is exact, and the same for every alpha. With a charging curve it\n" +
			"comes from the dynamic program (TFR). fill is the paper's progressive filling; ls and ls-gen are\n" +
			"its shortcuts for a large store, and exit with status 3 where their conditions do not hold.",
		Example: "sunfloor fair node harvest.csv --battery 6Wh --initial 3Wh --final 1Wh\n" +
			"sunfloor fair node office.tsv --unit lux --panel 100mW --battery 0.5J --mean-day --step 30min --storage capacitor",
		Flags: slices.Concat(storeFlags(), scheduleFlags(), command.Group("Schedule",
			command.ChoiceFlag("method", "", "how to solve it (default: exact, or dynamic with a curve)", "exact", "dynamic", "fill", "ls", "ls-gen"),
		), []command.Option{
			command.CSVFlag("each slot's harvest, use and charge"),
			command.PlotFlag("harvest, use and charge"),
		}, inputs.HarvesterFlags(), inputs.WeatherFlags()),
		Run: func(in *command.Invocation) error { return (&run{Invocation: in}).node() },
	}
}

type nodeResult struct {
	common
	Method experiment.Method `json:"method"`
	Alpha  fairness          `json:"alpha"`
	Start  string            `json:"start"`
	*experiment.NodePlan

	period experiment.Period
	unit   energyUnit
	linear bool
}

func (f *run) node() error {
	store, err := f.store()
	if err != nil {
		return err
	}
	method, err := f.method(store, experiment.Dynamic)
	if err != nil {
		return err
	}
	period, err := f.period(false)
	if err != nil {
		return err
	}
	n, err := f.withLevels(fair.Node{Store: store, Harvest: period.Energies[0]}, "initial", "final")
	if err != nil {
		return err
	}
	var plan *experiment.NodePlan
	err = f.onGrid(string(method), func(grid fair.Grid) (err error) {
		plan, err = experiment.PlanNode(n, method, f.Number("alpha"), grid)
		return err
	})
	if errors.Is(err, fair.ErrSmallStore) {
		return notice.New(notice.Unmet, "method", "%w by --method %s; leave that out for the exact schedule, or enlarge --battery",
			err, method)
	} else if err != nil {
		return err
	}
	f.warnOfRounding(store, plan.Uncounted)
	if n.Initial == 0 {
		f.Warnf(notice.Costly, "initial",
			"the first slot spends nothing: the store starts empty, and a slot's harvest arrives only at its end")
	}

	err = f.Write(
		command.CSVFile(f.Text("csv"), []string{"time", "harvest (Wh)", "use (Wh)", "battery before (Wh)", "battery after (Wh)"},
			numberRows(len(plan.Use), slotTime(period), plan.Harvest, plan.Use, plan.Battery, plan.Battery[1:])),
		f.PlotFile("plot", func() plots.Figure { return plots.FairNode(plottedSlots(period), n, plan.Schedule) }))
	if err != nil {
		return err
	}
	return f.Print(&nodeResult{
		common: common{Step: period.Step.Seconds(), Assumed: f.assumed},
		Method: method, Alpha: fairness(f.Number("alpha")), Start: slotTime(period)(0), NodePlan: plan,
		period: period, unit: f.energyUnit(), linear: store.Curve == nil,
	})
}

// describeUse words the energy of a slot, with the power that it makes.
func describeUse(unit energyUnit, wh, stepSeconds float64) string {
	return fmt.Sprintf("%s a slot (%s)", unit.down(wh), quantity.Down(wh*experiment.JoulesPerWh/stepSeconds, "W"))
}

func (r *nodeResult) Summarize(w io.Writer) {
	method := string(r.Method)
	if r.Quantum > 0 {
		method += ", in quanta of " + r.unit.down(r.Quantum)
	}
	rows := []string{
		"Slots\t" + describeSlots(r.period),
		"Method\t" + method,
		"Least use\t" + describeUse(r.unit, r.Min, r.Step),
		"Mean use\t" + describeUse(r.unit, r.Mean, r.Step),
		"Most use\t" + describeUse(r.unit, slices.Max(r.Use), r.Step),
		fmt.Sprintf("Worth\ta steady %s, by %v", describeUse(r.unit, r.Equivalent, r.Step), r.Alpha),
		fmt.Sprintf("Harvest\t%s, of which %s is lost", r.unit.down(r.Harvested), r.unit.down(r.Lost)),
	}
	switch {
	case r.LSGen:
		rows = append(rows, "Store\tlarge enough for constant use, whenever this harvest comes (LS-gen)")
	case r.LS:
		rows = append(rows, "Store\tlarge enough for constant use of this harvest (LS)")
	case r.linear:
		rows = append(rows, "Store\ttoo small, or too full or empty at an end, to spend all of it evenly")
	}
	r.printRows(w, rows...)
}
