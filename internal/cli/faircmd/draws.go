package faircmd

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// distributionFlag is a list whose mentions add up, so only the whole of it can be checked.
func distributionFlag(name, help string) command.Option {
	o := command.TextFlag(name, "", help).Repeated()
	o.Placeholder = "LIST"
	return o
}

func (f *run) distribution(flag string) ([]fair.Outcome, error) {
	outcomes, err := parseDistribution(f.Text(flag))
	if err != nil {
		return nil, command.BadFlag(flag, err)
	}
	return outcomes, nil
}

func parseDistribution(text string) ([]fair.Outcome, error) {
	const slack = 0.0101 // three times 33% will do
	if count := strings.Count(text, ",") + 1; count > experiment.MostOutcomes {
		return nil, fmt.Errorf("there are %d harvests, and the limit is %d; merge some, or give a record", count, experiment.MostOutcomes)
	}
	var outcomes []fair.Outcome
	total := 0.0
	for item := range strings.SplitSeq(text, ",") {
		energy, chance, found := strings.Cut(item, ":")
		if !found {
			return nil, fmt.Errorf("%q is not a harvest and its chance; write them like 0J:30%%,2J:70%%", item)
		}
		harvest, err := quantity.Energy(energy)
		if err != nil {
			return nil, err
		}
		weight, err := quantity.Share(chance)
		if err != nil {
			return nil, err
		}
		outcomes, total = append(outcomes, fair.Outcome{Harvest: harvest, Weight: weight}), total+weight
	}
	if math.Abs(total-1) > slack {
		return nil, fmt.Errorf("the chances add up to %s; make that 100%%", quantity.Percent(total))
	}
	return outcomes, nil
}

func (f *run) draws(link bool) (experiment.Draws, error) {
	switch {
	case f.Given("distribution") == (len(f.Files) > 0):
		return experiment.Draws{}, f.UsageError("distribution", "give either a record or --distribution")
	case f.Given("distribution"):
		return f.givenDraws(link)
	}
	f.Ignore("the distribution comes from the record", "peer-distribution")
	harvests, step, err := f.harvests(link, experiment.Day)
	if err != nil {
		return experiment.Draws{}, err
	}
	d, err := experiment.RecordedDraws(harvests, step)
	if err != nil {
		return d, err
	}
	f.assume(fmt.Sprintf("each slot draws its harvest anew from the %d in the record", len(d.Outcomes)))
	f.Warn(d.Warnings()...)
	return d, nil
}

func (f *run) givenDraws(link bool) (d experiment.Draws, err error) {
	if !f.Given("step") {
		return d, f.UsageError("step", "give the length of the slots that --distribution describes, like --step 1min")
	}
	step, err := f.step(0)
	if err != nil {
		return d, err
	}
	recordFlags := command.OptionNames(slices.Concat(inputs.HarvesterFlags(), inputs.WeatherFlags()))
	f.Ignore("--distribution gives the harvest itself", append(recordFlags, "peer-panel", "peer-delay")...)
	ofU, err := f.distribution("distribution")
	if err != nil {
		return d, err
	}
	var ofV []fair.Outcome
	if link {
		if ofV, err = f.distribution(f.ofPeer("distribution")); err != nil {
			return d, err
		}
		f.assume("the two nodes' harvests are independent")
	}
	f.assume("each slot draws its harvest anew")
	return experiment.GivenDraws(ofU, ofV, step), nil
}
