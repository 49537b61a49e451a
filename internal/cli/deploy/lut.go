package deploy

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/plan"
)

// LUTCommand writes a table's source files alone.
func LUTCommand() *command.Command {
	return &command.Command{
		Name: "lut", Args: "[WEATHER... | plan.json]",
		Summary: "write the firmware table alone",
		About:   "Plans like plan, or takes a stored plan.json, and writes only the source files: C and Go, or those of --language.",
		Example: "sunfloor lut cambridge.csv --panel 0.5W --battery 11Wh --table-bytes 128 --out firmware\n" +
			"sunfloor lut out/plan.json --name ridge --language rust --out firmware",
		Flags: PlanFlags(),
		Run:   runLUT,
	}
}

func runLUT(in *command.Invocation) error {
	if len(in.Files) != 1 || !isStoredPlan(in.Files[0]) {
		return runPlan(in, false)
	}
	for _, s := range in.Settings {
		if !slices.Contains([]string{"out", "name", "language", "json", "config"}, s.Name) && s.Origin == "" {
			return in.UsageError(s.Name, "a stored plan's table is settled, so --%s cannot change it; plan again from the weather", s.Name)
		}
	}
	stored, err := readPlan(in, in.Files[0])
	if err != nil {
		return err
	}
	if in.Given("name") {
		if err := checkName(in); err != nil {
			return err
		}
		stored.Firmware.Name = in.Text("name")
	}
	return printPlan(in, &planResult{Summary: stored.Summary, statement: stored.Statement()}, sourceFiles(in, stored))
}

// isStoredPlan tells a plan from weather, which can also come as JSON.
func isStoredPlan(path string) bool {
	if filepath.Ext(path) != ".json" {
		return false
	}
	content, _ := textfile.Read(path) // the weather reader reports a missing file
	return strings.Contains(content, `"format_version"`)
}

// readPlan loads a stored plan, and passes on what is odd about its file.
func readPlan(in *command.Invocation, path string) (*plan.Plan, error) {
	content, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	stored, err := plan.Read(strings.NewReader(content), path)
	if err == nil {
		in.Warn(stored.Notices()...)
	}
	return stored, err
}
