package missionscmd

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/notice"
)

// readStudy reads the scenarios that a command was given.
func (s *missionSetup) readStudy(in *command.Invocation) (*experiment.Study, error) {
	study := &experiment.Study{Hardware: s.Hardware, Supply: s.supply, Threshold: s.Threshold, Lifetime: in.Duration("lifetime").Hours()}
	for _, dir := range in.Files {
		scenario, warnings, err := mission.ReadScenario(dir)
		if err != nil {
			return nil, err
		}
		in.WarnAs(notice.Repaired, warnings)
		for _, name := range []string{mission.NodesFile, mission.MissionsFile, mission.UtilitiesFile} {
			in.Inputs = append(in.Inputs, filepath.Join(dir, name))
		}
		scenario.Sensing = s.Sensing
		used := scenario.Until(cmp.Or(study.Lifetime, scenario.Hours()))
		if err := used.Validate(); err != nil {
			return nil, fmt.Errorf("%s: %w", dir, err)
		}
		if scenario.Utilities != nil && s.Sensing != (mission.Sensing{}) {
			in.Warnf(notice.Ignored, "range",
				"%s has a table of utilities, so the range and the fall of utility with distance are not used", dir)
		}
		if !slices.ContainsFunc(used.Offers(), func(offers []mission.Offer) bool { return len(offers) > 0 }) {
			in.Warnf(notice.Doubtful, "range", "%s: no node can serve any mission; without a utility table, a node must be within --range",
				dir)
		}
		study.Scenarios = append(study.Scenarios, scenario)
	}
	return study, nil
}

// newMissionProblem reads the one scenario that a command was given.
func newMissionProblem(in *command.Invocation) (missionSetup, mission.Problem, error) {
	if len(in.Files) != 1 {
		return missionSetup{}, mission.Problem{}, in.UsageError("", "name one scenario folder")
	}
	setup, err := newMissionSetup(in)
	if err != nil {
		return setup, mission.Problem{}, err
	}
	study, err := setup.readStudy(in)
	if err != nil {
		return setup, mission.Problem{}, err
	}
	problem, err := study.Problem(0)
	return setup, problem, err
}

func simulationFlags() []command.Option {
	return slices.Concat(command.Group("Simulation",
		command.SwitchFlag("strict", "keep to the program's rules, so that its bound applies"),
		command.CountFlag("seeds", "", "in place of each scenario, run this many whose missions are drawn at random from its own"),
		command.CountFlag("seed", "1", "the first of those seeds"),
		acceptanceFlag(),
		command.SwitchFlag("no-long-term", "turn off EN-MASSE's long-term predictor"),
	), inputs.ProgramFlags("a bidding scheme"), missionFlags(), []command.Option{leakageFlag("50%:0.05%,80%:0.3%,100%:2%")})
}

// newSimulation reads the scenarios and simulationFlags. It checks the flags before it calls setUp, which may be slow.
func newSimulation(in *command.Invocation, setUp func(*command.Invocation) (missionSetup, error)) (setup missionSetup, study *experiment.Study, err error) {
	switch {
	case len(in.Files) == 0:
		return setup, nil, in.UsageError("", "name a scenario folder")
	case in.Given("seeds") && (in.Count("seeds") < 1 || in.Count("seeds") > experiment.MaxSeeds):
		return setup, nil, in.UsageError("seeds", "--seeds must be from 1 to %d", experiment.MaxSeeds)
	}
	taken := []string{scheduleName, upperName, idealName}
	for _, scheme := range mission.Schemes() {
		taken = append(taken, string(scheme))
	}
	programs, err := inputs.Programs(in, taken...)
	if err != nil {
		return setup, nil, err
	}
	if setup, err = setUp(in); err != nil {
		return setup, nil, err
	}
	if study, err = setup.readStudy(in); err != nil {
		return setup, nil, err
	}
	study.Seeds, study.FirstSeed, study.Programs = in.Count("seeds"), uint64(in.Count("seed")), programs
	study.Strict, study.NoLongTerm = in.On("strict"), in.On("no-long-term")
	study.Acceptance = map[mission.Scheme]float64{}
	maps.Copy(study.Acceptance, setting(in).Acceptance)
	for _, text := range in.Texts("acceptance") {
		given, _ := parseAcceptance(text) // checked with the flag
		maps.Copy(study.Acceptance, given)
	}
	return setup, study, nil
}

func acceptanceFlag() command.Option {
	help := "share of the missions in its range that a node expects to serve: a `PERCENT` for both schemes that use it, " +
		"or SCHEME=PERCENT,... (default: en-masse=10%,energy-lifetime-aware=5%)"
	return command.Option{Name: "acceptance", Help: help, Parse: func(text string) (command.Value, error) {
		_, err := parseAcceptance(text)
		return command.Value{}, err
	}}.Repeated()
}

func parseAcceptance(text string) (map[mission.Scheme]float64, error) {
	users := []mission.Scheme{mission.ENMASSE, mission.EnergyLifetimeAware}
	if !strings.Contains(text, "=") {
		share, err := positiveShare(text)
		return map[mission.Scheme]float64{users[0]: share, users[1]: share}, err
	}
	shares := map[mission.Scheme]float64{}
	for item := range strings.SplitSeq(text, ",") {
		name, percent, _ := strings.Cut(item, "=")
		scheme := mission.Scheme(strings.TrimSpace(name))
		if !slices.Contains(users, scheme) {
			return nil, fmt.Errorf("%q is not a scheme with an acceptance; write it like %s=10%%,%s=2.5%%", name, users[0], users[1])
		}
		var err error
		if shares[scheme], err = positiveShare(percent); err != nil {
			return nil, err
		}
	}
	return shares, nil
}

func positiveShare(text string) (float64, error) {
	share, err := quantity.Share(text)
	if err == nil && share == 0 {
		err = errors.New("it must be above 0%")
	}
	return share, err
}

func warnOfOutcome(in *command.Invocation, o experiment.Outcome) {
	if o.LacksHistory {
		in.Warnf(notice.Doubtful, "weather", "EN-MASSE ran without its long-term predictor, "+
			"which needs the same months from another year: give more weather, or --no-long-term")
	}
}
