package faircmd

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// scheduleFlags say which slots a schedule covers, and its charge at both ends.
func scheduleFlags() []command.Option {
	return command.Group("Schedule",
		command.ChargeFlag("initial", "50%", "the charge at the start"),
		command.ChargeFlag("final", "", "the least charge at the end (default: the initial one)"),
		command.DurationFlag("step", "", "the length of a slot (default: the file's step)"),
		command.SwitchFlag("mean-day", "plan for the mean of the record's whole days, not for the record itself"),
	)
}

// step is the length of a slot: --step, or else the fallback.
func (f *run) step(fallback time.Duration) (time.Duration, error) {
	if !f.Given("step") {
		return fallback, nil
	}
	if f.Duration("step") <= 0 {
		return 0, f.UsageError("step", "--step must be longer than zero")
	}
	return f.Duration("step"), nil
}

// gather turns a record into energy, in steps no longer than a slot.
func (f *run) gather(record *trace.Record, harvester node.Harvester, slot time.Duration) (node.Harvest, error) {
	step, err := experiment.HarvestStep(record, slot)
	if err != nil {
		return node.Harvest{}, err
	}
	harvest, err := harvester.Harvest(record, step)
	if err != nil {
		return harvest, inputs.WithHarvesterRemedy(err)
	}
	if harvest.MeanPower() == 0 {
		f.Warnf(notice.Doubtful, "column", "the record holds no energy at all; check --column and --unit")
	}
	if slot < record.Step && record.Kind != trace.Irradiation {
		f.Warnf(notice.Doubtful, "step", "the slots are shorter than the file's step of %s, "+
			"so they cannot show how the harvest really varied", quantity.Span(record.Step))
	}
	return harvest, nil
}

func isLight(record *trace.Record) bool {
	return record.Kind != trace.Energy && record.Kind != trace.WindSpeed
}

func (f *run) assumeHarvester(record *trace.Record, h node.Harvester) {
	if h.Panel.Peak > 0 {
		f.assume(fmt.Sprintf("a %s panel that loses %s", quantity.Watts(h.Panel.Peak), inputs.PanelLosses(h.Panel, record)))
	}
	switch record.Kind {
	case trace.Irradiation:
		f.assume(fmt.Sprintf("a tilt of %g degrees", h.Panel.Tilt))
	case trace.Illuminance:
		f.assume(fmt.Sprintf("%g lux for 1 W/m2", h.Panel.LuxPerWatt))
	case trace.WindSpeed:
		f.assume("a turbine that takes " + quantity.Percent(h.Turbine.Efficiency) + " of the wind's power")
	}
}

// harvests reads the light of one node, or of both ends of a link. It also returns
// the length of a slot, which is fallback or, if that is zero, the files' step.
func (f *run) harvests(link bool, fallback time.Duration) ([]node.Harvest, time.Duration, error) {
	records, err := f.records(link)
	if err != nil {
		return nil, 0, err
	}
	if fallback == 0 {
		fallback = max(records[0].Step, records[len(records)-1].Step)
	}
	step, err := f.step(fallback)
	if err != nil {
		return nil, 0, err
	}
	harvests := make([]node.Harvest, len(records))
	for side, record := range records {
		var harvester node.Harvester
		// The flags of a panel are not pointless if either end has one.
		if record.Kind != trace.Energy || records[0].Kind == records[len(records)-1].Kind {
			if harvester, err = inputs.Harvester(f.Invocation, record); err != nil {
				return nil, 0, err
			}
		}
		if side == 1 && isLight(record) && f.Given("peer-panel") {
			harvester.Panel.Peak = f.Number("peer-panel")
		} else if side == 1 {
			f.Ignore("the file of v holds no light", "peer-panel")
		}
		if harvests[side], err = f.gather(record, harvester, step); err != nil {
			return nil, 0, err
		}
		f.assumeHarvester(record, harvester)
	}
	if link {
		experiment.AlignPeer(harvests[0], harvests[1], f.Duration("peer-delay"), max(records[0].Step, records[1].Step) >= experiment.Day)
		if f.Given("peer-delay") {
			f.assume("v's light comes " + quantity.Span(f.Duration("peer-delay")) + " later than recorded")
		}
	}
	return harvests, step, nil
}

func (f *run) records(link bool) ([]*trace.Record, error) {
	if !link {
		record, err := inputs.ReadWeather(f.Invocation, f.Files)
		return []*trace.Record{record}, err
	}
	if len(f.Files) > 2 {
		return nil, f.UsageError("", "a link takes one file for both nodes, or one for each")
	}
	u, err := inputs.ReadWeather(f.Invocation, f.Files[:min(1, len(f.Files))])
	if err != nil || len(f.Files) == 1 {
		return []*trace.Record{u, u}, err
	}
	v, err := inputs.ReadWeather(f.Invocation, f.Files[1:])
	return []*trace.Record{u, v}, err
}

// period reads the harvests that a node or a link is planned for.
func (f *run) period(link bool) (experiment.Period, error) {
	harvests, step, err := f.harvests(link, 0)
	if err != nil {
		return experiment.Period{}, err
	}
	if f.On("mean-day") {
		period, err := experiment.MeanDay(harvests, step)
		f.assume(fmt.Sprintf("the mean of %d days; a duller day will not carry this schedule", period.Days))
		return period, err
	}
	period, err := experiment.WholeRecord(harvests, step)
	if period.LeftOut > 0 {
		f.Warnf(notice.Repaired, "step", "%s h of the record are left out, as they do not fill a slot or only one node has them",
			quantity.Digits(period.LeftOut))
	}
	f.assume("the harvest is known in advance")
	return period, err
}
