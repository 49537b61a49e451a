package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/lut"
)

func lutCommand() *command {
	return &command{
		name: "lut", args: "[WEATHER... | plan.json]",
		summary: "write the firmware table alone",
		about:   "Plans like plan, or takes a stored plan.json, and writes only the C header and the Go file.",
		example: "sunfloor lut cambridge.csv --panel 0.5W --battery 11Wh --table-bytes 128 --out firmware\n" +
			"sunfloor lut out/plan.json --name ridge --out firmware",
		flags: planFlags(),
		run:   runLUT,
	}
}

func runLUT(in *invocation) error {
	if len(in.files) != 1 || !isStoredPlan(in.files[0]) {
		return runPlan(in, false)
	}
	for _, s := range in.settings {
		if !slices.Contains([]string{"out", "name", "json", "config"}, s.name) && s.origin == "" {
			return in.usageError(fmt.Sprintf("a stored plan's table is settled, so --%s cannot change it; plan again from the weather", s.name))
		}
	}
	stored, err := readPlan(in.files[0])
	if err != nil {
		return err
	}
	if in.given("name") {
		if err := (lut.Source{Name: in.text("name")}).Validate(); err != nil {
			return badUsage(fmt.Errorf("--name: %w", err))
		}
		stored.Firmware.Name = in.text("name")
	}
	return in.finishPlan(stored, tableFiles(in.text("out"), stored))
}

// isStoredPlan tells a plan from weather, which can also come as JSON.
func isStoredPlan(path string) bool {
	if filepath.Ext(path) != ".json" {
		return false
	}
	content, _ := textfile.Read(path) // the weather reader reports a missing file
	return strings.Contains(content, `"format_version"`)
}
