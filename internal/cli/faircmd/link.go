package faircmd

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plots"
)

func linkCommand() *command.Command {
	return &command.Command{
		Name:    "link",
		Summary: "the most even data rates between two nodes, and what planning apart loses",
		Args:    "FILE [PEER_FILE]",
		About: "FILE is the light at node u and PEER_FILE that at node v; one file serves both. Plans the rates\n" +
			"together, and compares them with decoupled rate control (DRC), in which each node plans alone.\n" +
			"dynamic is the paper's LTFR and fill its LPF; decoupled skips the joint plan.",
		Example: "sunfloor fair link window.csv shelf.csv --battery 1J --tx 2nJ --rx 1nJ --plot link.png\n" +
			"sunfloor fair link office.tsv --unit lux --panel 100mW --battery 0.3J --peer-delay 6h --mean-day --alpha max-min",
		Flags: slices.Concat(storeFlags(), scheduleFlags(), peerFlags(), command.Group("Link",
			command.ChargeFlag("peer-initial", "", "v's charge at the start (default: as --initial)"),
			command.ChargeFlag("peer-final", "", "v's least charge at the end (default: as --final, else its initial one)"),
			command.ChoiceFlag("method", "", "how to plan together (default: exact, or dynamic with a curve)", "exact", "dynamic", "fill", "decoupled"),
		), []command.Option{
			command.CSVFlag("each slot's rates and charges"),
			command.PlotFlag("harvests, rates and charges"),
		}, inputs.HarvesterFlags(), inputs.WeatherFlags()),
		Run: func(in *command.Invocation) error { return (&run{Invocation: in}).link() },
	}
}

// peerFlags describe the radio, and how node v differs from node u.
func peerFlags() []command.Option {
	return command.Group("Link",
		command.EnergyFlag("tx", "1nJ", "the cost of sending a bit"),
		command.EnergyFlag("rx", "1nJ", "the cost of receiving a bit"),
		command.EnergyFlag("peer-battery", "", "v's store (default: as --battery)"),
		command.PowerFlag("peer-panel", "", "v's panel (default: as --panel)"),
		command.DurationFlag("peer-delay", "", "let v's light come this much later than recorded"),
	)
}

func (f *run) radio() fair.Radio {
	f.assume(fmt.Sprintf("%s to send a bit, %s to receive one, and no other draw", f.Text("tx"), f.Text("rx")))
	return fair.Radio{Transmit: f.Number("tx"), Receive: f.Number("rx")}
}

// ofPeer names the flag that sets something for node v.
func (f *run) ofPeer(name string) string {
	if f.Given("peer-" + name) {
		return "peer-" + name
	}
	return name
}

type linkResult struct {
	common
	Method experiment.Method `json:"method"`
	Alpha  fairness          `json:"alpha"`
	Start  string            `json:"start"`
	experiment.LinkPlan
	HarvestU []float64 `json:"harvest_u_wh"`
	HarvestV []float64 `json:"harvest_v_wh"`

	period experiment.Period
	unit   energyUnit
	linear bool
}

func (f *run) link() error {
	store, err := f.store()
	if err != nil {
		return err
	}
	method, err := f.method(store, experiment.Dynamic, experiment.Decoupled)
	if err != nil {
		return err
	}
	alpha := fairness(f.Number("alpha"))
	if method == experiment.Fill {
		if f.Given("alpha") && !alpha.isMaxMin() {
			return f.UsageError("alpha", "--method fill is max-min fair; leave out --alpha")
		}
		alpha = fairness(math.Inf(1))
	}
	period, err := f.period(true)
	if err != nil {
		return err
	}
	l := fair.Link{Radio: f.radio()}
	if l.U, err = f.withLevels(fair.Node{Store: store, Harvest: period.Energies[0]}, "initial", "final"); err != nil {
		return err
	}
	store.Capacity = f.Number(f.ofPeer("battery"))
	if l.V, err = f.withLevels(fair.Node{Store: store, Harvest: period.Energies[1]}, f.ofPeer("initial"), f.ofPeer("final")); err != nil {
		return fmt.Errorf("node v: %w", err)
	}
	var plan experiment.LinkPlan
	err = f.onGrid(string(method), func(grid fair.Grid) (err error) {
		plan, err = experiment.PlanLink(l, method, float64(alpha), period.Step, grid)
		return err
	})
	if err != nil {
		return err
	}

	r := &linkResult{
		common: common{Step: period.Step.Seconds(), Assumed: f.assumed},
		Method: method, Alpha: alpha, Start: slotTime(period)(0), LinkPlan: plan, HarvestU: l.U.Harvest, HarvestV: l.V.Harvest,
		period: period, unit: f.energyUnit(), linear: store.Curve == nil,
	}
	f.warnOfRounding(store, cmp.Or(r.Together, r.Decoupled).Uncounted)
	header, columns := []string{"time", "harvest u (Wh)", "harvest v (Wh)"}, [][]float64{l.U.Harvest, l.V.Harvest}
	for i, rates := range []*experiment.Rates{r.Together, r.Decoupled} {
		if rates == nil {
			continue
		}
		for _, name := range []string{"u to v (bit/s)", "v to u (bit/s)", "battery u before (Wh)", "battery v before (Wh)"} {
			header = append(header, []string{"together ", "decoupled "}[i]+name)
		}
		columns = append(columns, rates.FromU, rates.FromV, rates.BatteryU, rates.BatteryV)
	}
	err = f.Write(
		command.CSVFile(f.Text("csv"), header, numberRows(len(l.U.Harvest), slotTime(period), columns...)),
		f.PlotFile("plot", func() plots.Figure {
			return plots.FairLink(plottedSlots(period), l, plan.Together.Bits(), plan.Decoupled.Bits())
		}))
	if err != nil {
		return err
	}
	return f.Print(r)
}

func (r *linkResult) Summarize(w io.Writer) {
	method := fmt.Sprintf("%s, by %v", r.Method, r.Alpha)
	rows := []string{"Slots\t" + describeSlots(r.period), "Method\t" + method}
	yardstick := "the optimum"
	if !r.linear {
		yardstick = "the best on the grid"
	}
	for i, rates := range []*experiment.Rates{r.Together, r.Decoupled} {
		if rates == nil {
			continue
		}
		rows = append(rows, fmt.Sprintf("%s\tworth a steady %s each way; least %s, mean %s",
			[]string{"Together", "Decoupled"}[i], bitRate(rates.Equivalent), bitRate(rates.Min), bitRate(rates.Mean)))
		if rates.Quantum > 0 {
			rows = append(rows, "\tin quanta of "+r.unit.down(rates.Quantum))
		}
		switch {
		case rates.Shortfall == nil:
		case *rates.Shortfall == 0:
			rows = append(rows, "\tthis is "+yardstick)
		case r.Alpha.isMaxMin():
			rows = append(rows, fmt.Sprintf("\t%s short of %s, at the lowest rate in which they differ", quantity.Percent(*rates.Shortfall), yardstick))
		default:
			rows = append(rows, fmt.Sprintf("\t%s short of %s", quantity.Percent(*rates.Shortfall), yardstick))
		}
	}
	r.printRows(w, rows...)
}
