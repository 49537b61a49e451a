// Package trwcmd is the trw command: a random walk, given by its probabilities
// (walk.go) or fitted to weather (record.go). internal/experiment/trw does the
// computing. Open trw.go first.
package trwcmd

import (
	"slices"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
)

// Command returns the trw command.
func Command() *command.Command {
	return &command.Command{
		Name:    "trw",
		Summary: "model the store's level as a random walk, and as a seasonal chain",
		Args:    "[FILE...]",
		About: "Solves the trinomial random walk of Khan, Qureshi and Iqbal, either for the --p and --q that you give or\n" +
			"fitted to weather. With weather it also sizes the store by the binomial walk, a seasonal chain and the\n" +
			"record itself. The store is lossless and balanced once a day; to buy a battery, use sunfloor size.",
		Example: "sunfloor trw --p 0.133 --q 0.129 --states 5.82\n" +
			"sunfloor trw --p 0.3 --q 0.2 --target 1% --delta 1.7Wh\n" +
			"sunfloor trw weather.csv --panel 1W --load 60mW --battery 20Wh --plot lost.svg",
		Flags: slices.Concat(command.Group("A given walk", walkFlags()...), command.Group("The store",
			command.ShareFlag("target", "1%", "share of days to size the store for"),
			command.EnergyFlag("battery", "", "the store's usable energy"),
			command.EnergyFlag("delta", "", "energy between states (default with weather: from the surplus)"),
		), command.Group("With weather", recordFlags()...), inputs.WeatherFlags(), inputs.HarvesterFlags()),
		Run: run,
	}
}

func walkFlags() []command.Option {
	return []command.Option{
		command.NumberFlag("p", "", "probability of a step up, in place of weather"),
		command.NumberFlag("q", "", "probability of a step down"),
		command.NumberFlag("r", "", "probability of no step, as a check (default: 1-p-q)"),
		command.NumberFlag("states", "", "number of states, 1 or more and not necessarily whole"),
	}
}

func run(in *command.Invocation) error {
	if target := in.Number("target"); target <= 0 || target >= 1 {
		return in.UsageError("target", "--target must be above 0%% and under 100%%")
	}
	for _, name := range []string{"battery", "delta", "load", "dull"} {
		if in.Given(name) && in.Number(name) == 0 {
			return in.UsageError(name, "--%s must be above zero", name)
		}
	}
	if in.Given("states") && in.Given("battery") {
		return in.UsageError("states", "give --states or --battery, not both")
	}
	if in.Given("states") && in.Number("states") < 1 {
		return in.UsageError("states", "--states must be at least 1")
	}
	switch given := in.Given("p") || in.Given("q") || in.Given("r"); {
	case given && len(in.Files) > 0:
		return in.UsageError("p", "give weather or --p and --q, not both")
	case len(in.Files) > 0:
		return runOnRecord(in)
	case !in.Given("p") || !in.Given("q"):
		return in.UsageError("p", "name a weather file, or give --p and --q")
	}
	return runOnWalk(in)
}
