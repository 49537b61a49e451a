package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/trw"
)

func trwCommand() *command {
	return &command{
		name:    "trw",
		summary: "model the store's level as a random walk, and as a seasonal chain",
		args:    "[FILE...]",
		about: "Solves the trinomial random walk of Khan, Qureshi and Iqbal, either for the --p and --q that you give or\n" +
			"fitted to weather. With weather it also sizes the store by the binomial walk, a seasonal chain and the\n" +
			"record itself. The store is lossless and balanced once a day; to buy a battery, use sunfloor size.",
		example: "sunfloor trw --p 0.133 --q 0.129 --states 5.82\n" +
			"sunfloor trw --p 0.3 --q 0.2 --target 1% --delta 1.7Wh\n" +
			"sunfloor trw weather.csv --panel 1W --load 60mW --battery 20Wh --plot lost.svg",
		flags: slices.Concat(trwWalkFlags(), []option{
			shareFlag("target", "1%", "share of days to size the store for"),
			energyFlag("battery", "", "the store's usable energy"),
			energyFlag("delta", "", "energy between states (default with weather: from the surplus)"),
		}, trwRecordFlags(), weatherFlags(), harvesterFlags()),
		run: runTRW,
	}
}

func trwWalkFlags() []option {
	return []option{
		numberFlag("p", "", "probability of a step up, in place of weather"),
		numberFlag("q", "", "probability of a step down"),
		numberFlag("r", "", "probability of no step, as a check (default: 1-p-q)"),
		numberFlag("states", "", "number of states, 1 or more and not necessarily whole"),
	}
}

func runTRW(in *invocation) error {
	if target := in.number("target"); target <= 0 || target >= 1 {
		return in.usageError("--target must be above 0% and under 100%")
	}
	for _, name := range []string{"battery", "delta", "load", "dull"} {
		if in.given(name) && in.number(name) == 0 {
			return in.usageError("--" + name + " must be above zero")
		}
	}
	if in.given("states") && in.given("battery") {
		return in.usageError("give --states or --battery, not both")
	}
	if in.given("states") && in.number("states") < 1 {
		return in.usageError("--states must be at least 1")
	}
	switch given := in.given("p") || in.given("q") || in.given("r"); {
	case given && len(in.files) > 0:
		return in.usageError("give weather or --p and --q, not both")
	case len(in.files) > 0:
		return runTRWOnRecord(in)
	case !in.given("p") || !in.given("q"):
		return in.usageError("name a weather file, or give --p and --q")
	}
	return runTRWOnWalk(in)
}

// A trwWalk reports one walk. What does not apply is left out of the JSON.
type trwWalk struct {
	P      float64  `json:"p"`
	Q      float64  `json:"q"`
	R      float64  `json:"r"`
	Lambda *float64 `json:"lambda"` // null if q is 0
	Delta  float64  `json:"delta_wh,omitempty"`
	*trwSteady
	ForDeficit *trwNeed `json:"for_pi_e"` // null if out of reach
	ForLost    *trwNeed `json:"for_lost"`
}

type trwSteady struct {
	States  float64 `json:"states"`
	Empty   float64 `json:"pi_empty"`
	Full    float64 `json:"pi_full"`
	Between float64 `json:"pi_opt"`
	Deficit float64 `json:"pi_e"`
	Surplus float64 `json:"pi_s"`
	Lost    float64 `json:"lost"`
}

type trwNeed struct {
	States  float64 `json:"states"`
	Battery float64 `json:"battery_wh,omitempty"`
}

// solveWalk reports a walk, with its steady state unless states is 0. The step
// is 0 if unknown.
func solveWalk(m trw.Model, states, target float64) (trwWalk, error) {
	w := trwWalk{P: m.Up, Q: m.Down, R: m.Stay(), Delta: m.Step}
	if lambda := m.Up / m.Down; lambda <= math.MaxFloat64 {
		w.Lambda = &lambda
	}
	if states > 0 {
		s, err := m.Steady(states)
		if err != nil {
			return w, err
		}
		w.trwSteady = &trwSteady{states, s.Empty, s.Full, s.Between, s.Deficit, s.Surplus, s.Lost}
	}
	var failure error
	need := func(states float64, err error) *trwNeed {
		if err == nil {
			return &trwNeed{states, states * m.Step}
		}
		if !errors.Is(err, trw.ErrUnreachable) && w.trwSteady == nil {
			failure = err
		}
		return nil
	}
	w.ForDeficit, w.ForLost = need(m.StatesForDeficit(target)), need(m.StatesForLost(target))
	return w, failure
}

type trwWalkResult struct {
	envelope
	Target float64 `json:"target"`
	trwWalk
}

func runTRWOnWalk(in *invocation) error {
	for _, o := range trwRecordFlags() {
		if in.given(o.name) {
			return in.usageError("--" + o.name + " needs weather in place of --p and --q")
		}
	}
	m := trw.Model{Walk: trw.Walk{Up: in.number("p"), Down: in.number("q")}, Step: in.number("delta")}
	// Published tables round each probability to three decimals.
	const rounding = 0.002
	if sum := m.Up + m.Down + in.number("r"); in.given("r") && math.Abs(sum-1) > rounding {
		return in.usageError(fmt.Sprintf("--p, --q and --r add up to %.4g, not 1; leave out --r", sum))
	}
	if in.given("battery") && !in.given("delta") {
		return in.usageError("--battery needs --delta, the energy between states")
	}
	walk, err := solveWalk(m, in.walkStates(m), in.number("target"))
	if err != nil {
		return badUsage(err)
	}
	if err := in.print(&trwWalkResult{Target: in.number("target"), trwWalk: walk}); err != nil {
		return err
	}
	if walk.ForDeficit == nil && (walk.trwSteady == nil || in.given("target")) {
		_, err := m.StatesForDeficit(in.number("target"))
		return unmet(fmt.Errorf("pi_E: %w; raise --target or --p", err))
	}
	return nil
}

// walkStates returns the number of states that the flags give, or 0 for none.
func (in *invocation) walkStates(m trw.Model) float64 {
	if !in.given("battery") {
		return in.number("states")
	}
	if in.number("battery") < m.Step {
		in.warn("the battery is smaller than one step of the walk, which therefore has a single state")
	}
	return m.States(in.number("battery"))
}

func (r *trwWalkResult) summarize(w io.Writer) { summarizeWalks(w, r.Target, nil, r.trwWalk) }

// summarizeWalks prints walks side by side, under their names if there are any.
func summarizeWalks(out io.Writer, target float64, names []string, walks ...trwWalk) {
	row := func(label string, cell func(i int, w trwWalk) string) {
		fmt.Fprintf(out, "%-40s", label)
		for i, w := range walks {
			fmt.Fprintf(out, " %20s", cell(i, w))
		}
		fmt.Fprintln(out)
	}
	number := func(label string, of func(trwWalk) float64) {
		row(label, func(_ int, w trwWalk) string { return fmt.Sprintf("%.4g", of(w)) })
	}
	if names != nil {
		row("", func(i int, _ trwWalk) string { return names[i] })
	}
	number("p       a step up", func(w trwWalk) float64 { return w.P })
	number("q       a step down", func(w trwWalk) float64 { return w.Q })
	number("r       no step", func(w trwWalk) float64 { return w.R })
	number("lambda  p/q", func(w trwWalk) float64 { return w.P / w.Q })
	if walks[0].Delta > 0 {
		row("delta   one step", func(_ int, w trwWalk) string { return quantity.WattHours(w.Delta) })
	}
	if walks[0].trwSteady != nil {
		number("N       states", func(w trwWalk) float64 { return w.States })
		number("pi_1    in the lowest state", func(w trwWalk) float64 { return w.Empty })
		number("pi_N    in the highest state", func(w trwWalk) float64 { return w.Full })
		number("pi_opt  in neither", func(w trwWalk) float64 { return w.Between })
		number("pi_E    staying in the lowest", func(w trwWalk) float64 { return w.Deficit })
		number("pi_S    staying in the highest", func(w trwWalk) float64 { return w.Surplus })
		number("lost    days with unmet load", func(w trwWalk) float64 { return w.Lost })
	}
	row("states for a pi_E of "+quantity.Percent(target), func(_ int, w trwWalk) string { return w.ForDeficit.text() })
	row("states for "+quantity.Percent(target)+" of days lost", func(_ int, w trwWalk) string { return w.ForLost.text() })
}

func (n *trwNeed) text() string {
	switch {
	case n == nil:
		return "out of reach"
	case n.Battery == 0:
		return fmt.Sprintf("%.4g", n.States)
	}
	return fmt.Sprintf("%.4g (%s)", n.States, quantity.Up(n.Battery, "Wh"))
}
