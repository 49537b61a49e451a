package faircmd

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/plots"
)

func policyCommand() *command.Command {
	return &command.Command{
		Name:    "policy",
		Summary: "what to spend at each charge when the harvest is random",
		Args:    "[FILE...]",
		About: "Solves the paper's SPD problem, or with --link its LSPD problem, for a harvest that each slot draws\n" +
			"anew from a record or from --distribution. A link takes one file for both nodes, or one for each.\n" +
			"The policy is then simulated, and replayed on the record. It promises no floor: for that use plan.",
		Example: "sunfloor fair policy office.tsv --unit lux --panel 100mW --battery 5J --out firmware\n" +
			"sunfloor fair policy --distribution 0J:40%,1mJ:50%,5mJ:10% --step 1min --battery 20mJ --link",
		Flags: slices.Concat(storeFlags(), command.Group("The random harvest",
			command.DurationFlag("step", "", "the length of a slot (default for a record: 1d)"),
			distributionFlag("distribution", "a slot's harvests and their chances, such as 0J:30%,2J:70%"),
			command.CountFlag("seed", "1", "seed of the simulation"),
		), []command.Option{
			command.CSVFlag("the policy"),
			command.PlotFlag("the policy"),
		}, tableFlags(), command.Group("Link",
			command.SwitchFlag("link", "make the policy of a link, in data rates"),
			distributionFlag("peer-distribution", "v's harvests (default: as --distribution)"),
		), peerFlags(), inputs.HarvesterFlags(), inputs.WeatherFlags()),
		Run: func(in *command.Invocation) error { return (&run{Invocation: in}).policy() },
	}
}

type policyResult struct {
	common
	Alpha fairness `json:"alpha"`
	*experiment.Policy

	unit energyUnit
	step time.Duration
}

func (f *run) policy() error {
	r := &policyResult{Alpha: fairness(f.Number("alpha")), unit: f.energyUnit()}
	link := f.On("link")
	switch {
	case r.Alpha.isMaxMin():
		return f.UsageError("alpha", "a policy needs a number for --alpha; for the greatest floor use sunfloor plan")
	case link && f.Given("out"):
		return f.UsageError("out", "--out writes the table of one node; use --csv for a link's policy")
	case !link:
		f.Ignore("it belongs to --link", append(command.OptionNames(peerFlags()), "peer-distribution")...)
	}
	if err := f.checkTableFlags(); err != nil {
		return err
	}
	store, err := f.store()
	if err != nil {
		return err
	}
	draws, err := f.draws(link)
	if err != nil {
		return err
	}
	r.step, r.Step = draws.Step, draws.Step.Seconds()
	err = f.onGrid("value iteration", func(grid fair.Grid) (err error) {
		if link {
			peer := fair.Store{Capacity: f.Number(f.ofPeer("battery")), Curve: store.Curve}
			r.Policy, err = experiment.LinkPolicy(store, peer, f.radio(), draws, float64(r.Alpha), grid)
		} else {
			r.Policy, err = experiment.NodePolicy(store, draws, float64(r.Alpha), grid)
		}
		return err
	})
	if err != nil {
		return err
	}
	files := f.policyFiles(r.Policy, draws.Step)
	if f.Given("out") {
		sources, err := f.tableFiles(r.Policy, draws.Step)
		if err != nil {
			return err
		}
		files = append(files, sources...)
	}
	f.warnOfRounding(store, r.Uncounted)
	if err := r.Try(uint64(f.Count("seed"))); err != nil {
		return err
	}
	r.Assumed = f.assumed
	if err := f.Write(files...); err != nil {
		return err
	}
	return f.Print(r)
}

// policyFiles are the policy as a table and as a figure.
func (f *run) policyFiles(p *experiment.Policy, step time.Duration) []safefile.File {
	u, v := p.LevelsU, p.LevelsV
	if p.Node != nil {
		return []safefile.File{
			command.CSVFile(f.Text("csv"), []string{"battery (Wh)", "use (Wh)", "power (W)"},
				numberRows(len(u), func(i int) string { return csvcell.Number(u[i]) }, p.Use, p.Watts())),
			f.PlotFile("plot", func() plots.Figure { return plots.FairPolicy(step, *p.Node) }),
		}
	}
	return []safefile.File{
		command.CSVFile(f.Text("csv"), []string{"battery u (Wh)", "battery v (Wh)", "u to v (bit/s)", "v to u (bit/s)"},
			numberRows(len(u)*len(v), func(i int) string { return csvcell.Number(u[i/len(v)]) },
				slices.Repeat(v, len(u)), slices.Concat(p.FromU...), slices.Concat(p.FromV...))),
		f.PlotFile("plot", func() plots.Figure { return plots.FairLinkPolicy(step, *p.Link) }),
	}
}

// amount words a figure in the policy's unit.
func (r *policyResult) amount(x float64) string {
	if r.Link != nil {
		return bitRate(x)
	}
	return quantity.Down(x/r.step.Hours(), "W")
}

func (r *policyResult) Summarize(w io.Writer) {
	rows := []string{
		fmt.Sprintf("Method\trelative value iteration by %v, in slots of %s and quanta of %s",
			r.Alpha, quantity.Span(r.step), r.unit.down(r.Quantum)),
		fmt.Sprintf("Computed\tworth a steady %s; after %d sweeps no policy on the grid is %s better",
			r.amount(r.Computed.Equivalent), r.Computed.Sweeps, quantity.Percent(r.Computed.Tolerance)),
	}
	if r.Use != nil {
		row := "Policy\t"
		for _, percent := range []int{10, 25, 50, 75, 100} {
			row += fmt.Sprintf("%s at %d%%, ", r.amount(r.Use[(len(r.Use)-1)*percent/100]), percent)
		}
		rows = append(rows, row[:len(row)-2])
	}
	if r.Table != nil {
		rows = append(rows, fmt.Sprintf("Table\t%d bytes in %s; the next figures are the table's", r.Table.Bytes, prose.List(r.Table.Files)))
	}
	for i, t := range []*experiment.Trial{r.Simulated, r.Replayed} {
		if t != nil {
			rows = append(rows,
				fmt.Sprintf("%s\tworth a steady %s; mean %s, least %s, idle in %s of slots",
					[]string{"Simulated", "Replayed"}[i], r.amount(t.Equivalent), r.amount(t.Mean), r.amount(t.Min), quantity.Percent(t.Idle)),
				fmt.Sprintf("\tover %d %s", t.Slots, []string{"independent draws", "slots of the record that it was made from, in their order"}[i]))
		}
	}
	r.printRows(w, rows...)
}
