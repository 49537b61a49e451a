// Package faircmd is the fair command. Each of budget, node, link and policy has a
// file with its flags and words, and internal/experiment/fair does the computing. Open
// fair.go first: it has the flags that they share. harvest.go reads their records.
package faircmd

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
)

// Command returns the fair command and those under it.
func Command() *command.Command {
	return &command.Command{
		Name:    "fair",
		Summary: "spread a small harvest evenly over time, for a tag or a radio link",
		About: "After Gorlatova, Wallwater and Zussman, for indoor and capacitor-powered tags. In each slot a\n" +
			"node may spend only what it had stored when the slot began.",
		Example:     "sunfloor fair budget office.tsv --unit lux\nsunfloor fair node harvest.csv --battery 6J --initial 50% --final 50%",
		Subcommands: []*command.Command{budgetCommand(), nodeCommand(), linkCommand(), policyCommand()},
	}
}

// storeFlags describe a store, and how fairness is judged and computed on it.
func storeFlags() []command.Option {
	return command.Group("Store and fairness",
		command.EnergyFlag("battery", "", "the usable energy of the store, such as 2J").Required(),
		command.ChoiceFlag("storage", "linear", "how intake depends on the charge", "linear", "capacitor"),
		command.InputFlag("curve", "your own table of charge and the share of the harvest taken in, in place of --storage"),
		command.AmountFlag("alpha", "0.5", fmt.Sprintf("fairness: 0 maximises the total, 1 is proportional, up to %d; or max-min", fair.MaxAlpha), "NUMBER", parseAlpha),
		command.EnergyFlag("quantum", "", "the step of the grid, for methods that have one (default: what takes seconds)"),
	)
}

func parseAlpha(text string) (float64, error) {
	if text == "max-min" {
		return math.Inf(1), nil
	}
	alpha, err := quantity.Number(text)
	if err != nil || alpha < 0 || alpha > fair.MaxAlpha {
		return 0, fmt.Errorf("%q is neither a number from 0 to %d nor max-min", text, fair.MaxAlpha)
	}
	return math.Abs(alpha), nil
}

// fairness is an alpha in JSON, where max-min fairness is null.
type fairness float64

func (a fairness) isMaxMin() bool { return math.IsInf(float64(a), 1) }

func (a fairness) MarshalJSON() ([]byte, error) {
	if a.isMaxMin() {
		return []byte("null"), nil
	}
	return fmt.Append(nil, float64(a)), nil
}

func (a fairness) String() string {
	if a.isMaxMin() {
		return "max-min fairness"
	}
	return fmt.Sprintf("alpha %g", float64(a))
}

// A run is what the fair commands share: the invocation, and the words for
// what was assumed along the way.
type run struct {
	*command.Invocation
	assumed []string
}

func (f *run) assume(what string) {
	if !slices.Contains(f.assumed, what) {
		f.assumed = append(f.assumed, what)
	}
}

func (f *run) store() (fair.Store, error) {
	store := fair.Store{Capacity: f.Number("battery")}
	switch {
	case f.Given("curve") && f.Given("storage"):
		return store, f.UsageError("curve", "give --curve or --storage, not both")
	case f.Given("curve"):
		var err error
		if store.Curve, err = experiment.ReadCurve(f.Text("curve")); err != nil {
			return store, err
		}
		f.assume("your charging curve")
	case f.Text("storage") == "capacitor":
		store.Curve = fair.CapacitorCurve()
		f.assume("the built-in capacitor curve (--curve takes your own)")
	default:
		f.assume("linear storage")
	}
	f.assume("no leakage or converter loss")
	for _, name := range []string{"battery", "peer-battery"} {
		if quantity.IsCapacitor(f.Text(name)) {
			f.Warnf(notice.Doubtful, name, "--%s %s counts the energy down to 0 V, and a node stops well above that; "+
				"give the usable energy in joules to be safe", name, f.Text(name))
		}
	}
	return store, nil
}

// withLevels sets the charges that a node starts and ends with from two flags,
// the second of which defaults to the first.
func (f *run) withLevels(n fair.Node, initial, final string) (_ fair.Node, err error) {
	if !f.Given(final) {
		final = initial
	}
	if n.Initial, err = f.Charge(initial, n.Capacity); err == nil {
		n.Final, err = f.Charge(final, n.Capacity)
	}
	return n, err
}

// onGrid runs a solver with the user's quantum and a progress display, and words
// a refused grid in the user's units.
func (f *run) onGrid(label string, solve func(fair.Grid) error) error {
	if f.Given("quantum") && f.Number("quantum") == 0 {
		return f.UsageError("quantum", "--quantum must be above zero; leave it out to have one chosen")
	}
	bar := f.Progress(label + ", percent")
	defer bar.Stop()
	err := solve(fair.Grid{Quantum: f.Number("quantum"), Progress: func(share float64) { bar.Update(int(100*share), 100) }})
	if refusal, ok := errors.AsType[*fair.GridError](err); ok {
		limit := "take more than a few minutes"
		if refusal.Memory {
			limit = "need more than 1 GiB of memory"
		}
		fits := strings.ReplaceAll(f.energyUnit().up(refusal.Fits), " ", "")
		return notice.New(notice.Invalid, "quantum", "so fine a grid would %s; --quantum %s would fit, and longer slots allow a finer one",
			limit, fits)
	}
	return err
}

// noticeableRounding is the share of the harvest that a grid may leave out unremarked.
const noticeableRounding = 0.02

func (f *run) warnOfRounding(store fair.Store, uncounted float64) {
	if uncounted <= noticeableRounding {
		return
	}
	remedy := "a finer --quantum helps"
	if store.Curve != nil {
		remedy += ", or shorter slots if one of them can fill much of the store"
	}
	f.Warnf(notice.Costly, "quantum", "the grid leaves %s of the harvest out of the plan, so more is possible; %s",
		quantity.Percent(uncounted), remedy)
}

// method settles --method for a store. Those listed work with a charging curve.
func (f *run) method(store fair.Store, withCurve ...experiment.Method) (experiment.Method, error) {
	method := experiment.Method(f.Text("method"))
	if method == "" {
		method = experiment.Exact
		if store.Curve != nil {
			method = experiment.Dynamic
		}
	}
	if store.Curve != nil && !slices.Contains(withCurve, method) {
		return "", f.UsageError("method", "--method %s needs linear storage; leave it out", method)
	}
	if fairness(f.Number("alpha")).isMaxMin() && (store.Curve != nil || method == experiment.Dynamic) {
		return "", f.UsageError("alpha", "the dynamic program cannot do max-min fairness; --alpha %d comes nearest", fair.MaxAlpha)
	}
	if store.Curve == nil && method != experiment.Dynamic && method != experiment.Fill {
		f.Ignore("--method "+string(method)+" needs no grid", "quantum")
	}
	return method, nil
}
