package forecastcmd

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// boundedList is a list flag of at most experiment.MostItems values, over all its mentions.
func boundedList[T int | float64 | time.Duration](in *command.Invocation, name string) ([]T, error) {
	numbers := in.Numbers(name)
	if len(numbers) > experiment.MostItems {
		return nil, in.UsageError(name, "--%s has %d values, and the limit is %d", name, len(numbers), experiment.MostItems)
	}
	values := make([]T, len(numbers))
	for i, number := range numbers {
		values[i] = T(number)
	}
	return values, nil
}

func slotsFlag() command.Option { return command.CountFlag("slots", "48", "slots in a day") }

// readSlots lowers the default to suit the data, but never what the user asked for.
func readSlots(in *command.Invocation, s experiment.Study) (int, error) {
	if in.Count("slots") == 0 {
		return 0, in.UsageError("slots", "--slots must be at least 1")
	}
	return s.Slots(in.Count("slots"), in.Given("slots"))
}

func slotCountsFlag() command.Option {
	return command.ListFlag("slot-counts", "12,24,32,48,72,96", "for the slots study, the numbers of slots to try", func(text string) (float64, error) {
		count, err := strconv.ParseInt(strings.TrimSpace(text), 10, 32)
		if err != nil || count < 1 {
			return 0, fmt.Errorf("%q should be a whole number, one or more", text)
		}
		return float64(count), nil
	})
}

func horizonsFlag() command.Option {
	return command.ListFlag("horizons", "5min,10min,20min,30min,1h,2h", "how far ahead to predict", func(text string) (float64, error) {
		horizon, err := quantity.Duration(text)
		if err == nil && (horizon < time.Second || horizon > experiment.LongestHorizon) {
			err = fmt.Errorf("%s is not from a second to %s", text, quantity.Span(experiment.LongestHorizon))
		}
		return float64(horizon), err
	})
}

func readHorizons(in *command.Invocation, s experiment.Study) ([]time.Duration, error) {
	wanted, err := boundedList[time.Duration](in, "horizons")
	if err != nil {
		return nil, err
	}
	return s.Horizons(wanted)
}

func allNames() []string { return slices.Concat(experiment.Names()) }

func predictorsFlag() command.Option {
	usual, extra := experiment.Names()
	o := command.TextFlag("predictors", strings.Join(usual, ","), "a `LIST` of names, or all, which adds "+strings.Join(extra, ", "))
	o.Parse = func(text string) (command.Value, error) {
		_, err := parseNames(text)
		return command.Value{}, err
	}
	return o.Repeated()
}

func parseNames(list string) ([]string, error) {
	known, names := allNames(), strings.Split(strings.ReplaceAll(list, " ", ""), ",")
	for _, name := range names {
		if name != "all" && !slices.Contains(known, name) {
			return nil, fmt.Errorf("%q is not one of %s%s", name, strings.Join(known, ", "), command.Hint(name, known, ""))
		}
	}
	if slices.Contains(names, "all") {
		return known, nil
	}
	return names, nil
}
