package deploy

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
)

const statusDone, statusUnmet, statusFailed = "done", "unmet", "failed"

// A siteOutcome is a row of the summary. A figure that a job does not give is zero.
type siteOutcome struct {
	Site               string   `json:"site"`
	Job                string   `json:"job"`
	Status             string   `json:"status"`
	FloorMW            float64  `json:"floor_mw,omitempty"`
	ClairvoyantFloorMW float64  `json:"clairvoyant_floor_mw,omitempty"`
	Panel              float64  `json:"panel_w,omitempty"`
	Battery            float64  `json:"battery_wh,omitempty"`
	GivenBattery       float64  `json:"given_battery_wh,omitempty"` // whose floor a sizing states, if that is not Battery
	RecordBattery      float64  `json:"record_battery_wh,omitempty"`
	Risk               float64  `json:"risk,omitempty"`
	TableBytes         int      `json:"table_bytes,omitempty"`
	Folder             string   `json:"folder"` // within --out
	Message            string   `json:"message,omitempty"`
	Warnings           []string `json:"warnings"`
}

var outcomeColumns = []string{"site", "job", "status", "floor_mw", "clairvoyant_floor_mw", "panel_w", "battery_wh", "record_battery_wh",
	"risk", "table_bytes", "folder", "message", "warnings", "given_battery_wh"}

func (o siteOutcome) cells() []string {
	cells := []string{csvcell.Text(o.Site), csvcell.Text(o.Job), o.Status}
	cell := func(figure float64) string {
		if figure == 0 {
			return ""
		}
		return csvcell.Number(figure)
	}
	for _, figure := range []float64{o.FloorMW, o.ClairvoyantFloorMW, o.Panel, o.Battery, o.RecordBattery, o.Risk, float64(o.TableBytes)} {
		cells = append(cells, cell(figure))
	}
	return append(cells, o.Folder, csvcell.Text(o.Message), csvcell.Text(strings.Join(o.Warnings, " | ")), cell(o.GivenBattery))
}

// A receipt is written last into a site's folder, and so marks the site as finished.
type receipt struct {
	Inputs  string      `json:"inputs_sha256"`
	Files   []string    `json:"files"` // that the job wrote beside it
	Outcome siteOutcome `json:"outcome"`
}

const receiptName = "result.json"

// outcome runs the job, unless an earlier run with the same inputs can be kept.
func (j siteJob) outcome(ctx context.Context) (outcome siteOutcome, kept bool) {
	path, inputs := filepath.Join(j.folder, receiptName), j.fingerprint()
	var old receipt
	if content, err := os.ReadFile(path); err == nil && json.Unmarshal(content, &old) == nil {
		missing := slices.ContainsFunc(old.Files, func(name string) bool {
			_, err := os.Stat(filepath.Join(j.folder, name))
			return err != nil
		})
		if old.Inputs == inputs && !missing && j.problem == nil && (old.Outcome.Status == statusDone || old.Outcome.Status == statusUnmet) {
			return j.located(old.Outcome), true
		}
		// A table made from other inputs must not be left to pass for this row's.
		for _, name := range append([]string{receiptName}, old.Files...) {
			os.Remove(filepath.Join(j.folder, filepath.Base(name)))
		}
	}
	safefile.Sweep(j.folder)
	fresh := j.run(ctx)
	if fresh.Inputs = inputs; fresh.Outcome.Status != statusFailed {
		if err := safefile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(fresh) }); err != nil {
			fresh.Outcome.Status, fresh.Outcome.Message = statusFailed, err.Error()
		}
	}
	return j.located(fresh.Outcome), false
}

// located adds what depends on the row's place in the table, which may change between runs.
func (j siteJob) located(o siteOutcome) siteOutcome {
	o.Site, o.Job, o.Folder, o.Warnings = j.site, j.job, filepath.Base(j.folder), append([]string{}, o.Warnings...)
	if o.Message != "" {
		o.Message = j.origin + ": " + o.Message
	}
	return o
}

// fingerprint covers all that the result depends on. A file that cannot be read
// makes the job fail, and a failure is never kept.
func (j siteJob) fingerprint() string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %q %q %q\n", command.ToolVersion(), j.job, j.settings, j.files)
	for _, path := range j.inputs() {
		if file, err := os.Open(path); err == nil {
			size, err := io.Copy(hash, io.LimitReader(file, 1<<32))
			fmt.Fprintln(hash, size, err)
			file.Close()
		}
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// inputs are the weather files, and those that flags name.
func (j siteJob) inputs() []string {
	paths, flags := slices.Clone(j.files), rowFlags()
	for _, s := range j.settings {
		if slices.ContainsFunc(flags, func(o command.Option) bool { return o.Name == s.Name && o.IsInput != nil && o.IsInput(s.Text) }) {
			paths = append(paths, s.Text)
		}
	}
	return paths
}

// run carries the row out as the command line that it stands for.
func (j siteJob) run(ctx context.Context) (r receipt) {
	var stdout bytes.Buffer
	err := j.problem
	if err == nil {
		c := map[string]func() *command.Command{"plan": PlanCommand, "size": SizeCommand}[j.job]()
		err = command.Execute(ctx, command.Line{Command: c, Path: []string{"sunfloor", j.job}, Files: j.files,
			Settings: slices.Concat(j.settings, []command.Setting{{Name: "out", Text: j.folder}, {Name: "json", Text: "true"}})},
			command.Streams{Stdin: strings.NewReader(""), Stdout: &stdout, Stderr: io.Discard})
	}
	// Both commands use the summary's keys. A job that printed nothing has no figures.
	var printed struct {
		siteOutcome
		Site     plan.Site     `json:"site"`
		Hardware plan.Hardware `json:"hardware"`
		Files    []string      `json:"files"`
	}
	if stdout.Len() > 0 {
		err = cmp.Or(json.Unmarshal(stdout.Bytes(), &printed), err)
	}
	r.Outcome = printed.siteOutcome
	r.Outcome.Panel, r.Outcome.Battery = printed.Hardware.Harvester.Panel.Peak, cmp.Or(printed.Battery, printed.Hardware.Battery)
	if r.Outcome.Battery != printed.Hardware.Battery {
		r.Outcome.GivenBattery = printed.Hardware.Battery
	}
	for _, path := range printed.Files {
		r.Files = append(r.Files, filepath.Base(path))
	}
	switch {
	case err == nil:
		r.Outcome.Status = statusDone
	case notice.Of(err).Kind == notice.Unmet:
		r.Outcome.Status, r.Outcome.Message = statusUnmet, err.Error()
	default:
		r.Outcome.Status, r.Outcome.Message = statusFailed, err.Error()
	}
	return r
}
