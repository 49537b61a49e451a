package missionscmd

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
)

// laPorta is the --setting that stands for experiment.LaPorta.
const laPorta = "la-porta"

// missionFlags describe the network and its weather.
func missionFlags() []command.Option {
	return slices.Concat([]command.Option{
		command.InputFlag("weather", "weather `FILE`, or a quoted pattern for several (default: no harvest)").Repeated(),
		command.DateFlag("start", "day of the weather on which hour 0 falls (default: its first)"),
		command.ChoiceFlag("setting", "", "take the defaults of --half-utility, --battery and --acceptance from the paper's regime", laPorta),
	}, command.Group("Missions",
		command.DurationFlag("lifetime", "", "how long the network must last (default: until the last mission ends)"),
		command.ShareFlag("threshold", "50%", "share of its demand under which a mission earns nothing"),
		distanceFlag("range", "how far a node can sense (default: 30m)"),
		distanceFlag("half-utility", "distance at which a node's utility has fallen to a half (default: 7.75m)"),
	), command.Group("Battery and node",
		command.EnergyFlag("battery", "2700J", "each node's battery, which cannot be recharged"),
		command.EnergyFlag("capacitor", "90J", "each node's capacitor, such as 25F@2.7V"),
		command.PowerFlag("active", "13.5mW", "a node's whole power while serving"),
		command.PowerFlag("idle", "6uW", "a node's power otherwise"),
		command.ShareFlag("battery-efficiency", "95%", "share of the battery's energy that reaches the load"),
		command.ShareFlag("charge-efficiency", "95%", "share of the surplus that the capacitor stores"),
		command.ShareFlag("discharge-efficiency", "95%", "share of the capacitor's energy that reaches the load"),
		command.SwitchFlag("ideal-capacitor", "let the capacitor hold any amount and lose nothing"),
	), inputs.HarvesterFlags(), inputs.WeatherFlags())
}

// commandFlags joins a command's flags, which include missionFlags, and leads with those that most runs need.
func commandFlags(own []string, groups ...[]command.Option) []command.Option {
	return command.First(slices.Concat(groups...), append(own, "weather", "start", "panel", "battery", "setting")...)
}

func distanceFlag(name, help string) command.Option {
	return command.AmountFlag(name, "", help, "LENGTH", func(text string) (float64, error) {
		metres, err := quantity.Length(text)
		if err == nil && (metres < 1e-3 || metres > 1e9) {
			err = fmt.Errorf("%s is not from 1mm to 1e9m", text)
		}
		return metres, err
	})
}

// setting returns the defaults that --setting gives, or none.
func setting(in *command.Invocation) experiment.Setting {
	if in.Text("setting") == laPorta {
		return experiment.LaPorta()
	}
	return experiment.Setting{}
}

// A missionSetup is all of a problem but its scenario, and is shown with every result.
type missionSetup struct {
	Hardware  mission.Hardware `json:"hardware"`
	Harvester node.Harvester   `json:"harvester,omitzero"`
	Start     time.Time        `json:"start,omitzero"`
	Threshold float64          `json:"threshold"`
	Sensing   mission.Sensing  `json:"sensing,omitzero"`

	supply        mission.Supply
	panelLosses   string
	weatherVaries bool // from one step of a sweep to the next
}

func newMissionSetup(in *command.Invocation) (missionSetup, error) {
	s, err := setupWithoutWeather(in)
	if err != nil {
		return s, err
	}
	if in.Given("weather") {
		return s, s.addWeather(in, in.Texts("weather"))
	}
	for _, name := range append(command.OptionNames(slices.Concat(inputs.HarvesterFlags(), inputs.WeatherFlags())), "start") {
		if name != "ideal" && in.Given(name) {
			return s, in.UsageError(name, "--%s means nothing without weather: give --weather FILE, or neither for no harvest", name)
		}
	}
	return s, nil
}

func setupWithoutWeather(in *command.Invocation) (missionSetup, error) {
	defaults := setting(in)
	s := missionSetup{
		Threshold: in.Number("threshold"),
		Sensing:   mission.Sensing{Range: in.Number("range"), HalfUtility: cmp.Or(in.Number("half-utility"), defaults.Sensing.HalfUtility)},
		Hardware: mission.Hardware{
			Battery: in.Number("battery"), Capacitor: in.Number("capacitor"),
			Active: in.Number("active"), Idle: in.Number("idle"),
			BatteryLoss: in.Loss("battery-efficiency"), ChargeLoss: in.Loss("charge-efficiency"), DischargeLoss: in.Loss("discharge-efficiency"),
			Leakage: []mission.Leak{}, IdealCapacitor: in.On("ideal-capacitor"),
		},
	}
	if !in.Given("battery") {
		s.Hardware.Battery = cmp.Or(defaults.Battery, s.Hardware.Battery)
	}
	if points := in.Numbers("leakage"); in.Given("leakage") || !in.On("ideal") {
		for pair := range slices.Chunk(points, 2) {
			s.Hardware.Leakage = append(s.Hardware.Leakage, mission.Leak{Charge: pair[0], Rate: pair[1]})
		}
	}
	if err := s.Hardware.Validate(); err != nil {
		return s, command.BadUsage(err)
	}
	return s, nil
}

// addWeather joins files, each of which may be a pattern, into the supply.
func (s *missionSetup) addWeather(in *command.Invocation, patterns []string) error {
	var files []string
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(pattern)
		if _, err := os.Stat(pattern); err == nil || matches == nil {
			matches = []string{pattern} // the reader reports a missing file
		}
		files = append(files, matches...)
	}
	in.Inputs = append(in.Inputs, files...)
	record, err := inputs.ReadWeather(in, files)
	if err != nil {
		return err
	}
	harvest, err := inputs.Harvest(in, record, min(record.Step, time.Hour))
	if err != nil {
		return err
	}
	var start time.Time
	if in.Given("start") {
		year, month, day := in.Date("start").Date()
		start = time.Date(year, month, day, 0, 0, 0, 0, harvest.Stretches[0].Start.Location())
	}
	if s.supply, err = mission.NewSupply(harvest, start); err != nil {
		return err
	}
	if s.Harvester, err = inputs.Harvester(in, record); err != nil {
		return err
	}
	s.Start, s.panelLosses = s.supply.Start(), inputs.PanelLosses(s.Harvester.Panel, record)
	if first := s.Start.Format(time.DateOnly); in.Given("start") && first != in.Text("start") {
		return notice.New(notice.Invalid, "start", "there is no weather on %s: the next day with any is %s, so change --start",
			in.Text("start"), first)
	}
	// Samples that are centred on the hour begin a little before it.
	if s.Start.Add(30*time.Minute).Hour() > 1 {
		in.Warnf(notice.Assumed, "start", "hour 0 of the scenario is %s, when the weather begins; give --start to begin at a midnight",
			s.Start.Format("15:04"))
	}
	return nil
}

func (s *missionSetup) describe(w io.Writer) {
	const joules = 3600
	h := s.Hardware
	fmt.Fprintf(w, "Each node draws %s serving and %s idle; missions earn from %s of their demand.\n",
		quantity.Watts(h.Active), quantity.Watts(h.Idle), quantity.Percent(s.Threshold))
	capacitor := fmt.Sprintf("loses %s in and %s out", quantity.Percent(h.ChargeLoss), quantity.Percent(h.DischargeLoss))
	if h.IdealCapacitor {
		capacitor = "ideal: no limit, no loss"
	} else if len(h.Leakage) > 0 {
		capacitor += fmt.Sprintf(", and up to %s an hour", quantity.Percent(h.Leakage[len(h.Leakage)-1].Rate))
	}
	fmt.Fprintf(w, "It starts with a battery of %s J (loses %s) and a capacitor of %s J (%s).\n",
		quantity.Digits(h.Battery*joules), quantity.Percent(h.BatteryLoss), quantity.Digits(h.Capacitor*joules), capacitor)
	if s.Sensing.Range > 0 {
		fmt.Fprintf(w, "It senses up to %s m.\n", quantity.Digits(s.Sensing.Range))
	}
	if s.Sensing.HalfUtility > 0 {
		fmt.Fprintf(w, "Its utility falls to a half at %s m.\n", quantity.Digits(s.Sensing.HalfUtility))
	}
	start := s.Start.Format("2006-01-02 15:04")
	switch panel := s.Harvester.Panel; {
	case s.weatherVaries:
		fmt.Fprintln(w, "It harvests from each file of weather in turn.")
	case s.Start.IsZero():
		fmt.Fprintln(w, "It harvests nothing.")
	case panel.Peak > 0:
		fmt.Fprintf(w, "Its %s panel (loses %s) sees the weather from %s on.\n", quantity.Watts(panel.Peak), s.panelLosses, start)
	default:
		fmt.Fprintf(w, "It harvests as recorded from %s on.\n", start)
	}
	fmt.Fprintln(w)
}

// leakageFlag is a curve, kept as the numbers charge, rate, charge, rate and so on.
func leakageFlag(fallback string) command.Option {
	const mostPoints = 100
	help := "the capacitor's leakage as `CHARGE:LOSS,...`, each loss a share of its full energy an hour; or none"
	return command.Option{Name: "leakage", Fallback: fallback, Group: "Battery and node", Help: help, Parse: func(text string) (command.Value, error) {
		var v command.Value
		if text == "none" {
			return v, nil
		}
		if strings.Count(text, ",") >= mostPoints {
			return v, fmt.Errorf("the curve has more than %d points, which is the limit", mostPoints)
		}
		for point := range strings.SplitSeq(text, ",") {
			parts := strings.Split(point, ":")
			if len(parts) != 2 {
				return v, fmt.Errorf("%q is not a point of the curve; write it like 80%%:0.3%%", point)
			}
			for _, part := range parts {
				share, err := quantity.Share(part)
				if err != nil {
					return v, err
				}
				v.Numbers = append(v.Numbers, share)
			}
		}
		return v, nil
	}}
}
