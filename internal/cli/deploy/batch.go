package deploy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
)

func BatchCommand() *command.Command {
	return &command.Command{
		Name: "batch", Args: "SITES.csv",
		Summary: "plan or size many sites on all cores",
		About: "The table has a row for each site and a column for each flag of plan or size, and a column named files\n" +
			"for the weather. A flag given here applies wherever a row leaves it empty. Each site gets a folder, and\n" +
			"summary.csv a row. Run it again to resume: sites whose inputs have not changed are kept.\n" +
			"Exits 1 if a row failed, else 3 if a design does not meet its load.",
		Example: "sunfloor batch sites.csv --risk 2% --out fleet\nsunfloor batch sites.csv --shard 3/16 --out fleet",
		Flags:   slices.Concat(batchFlags(), rowFlags()),
		Run:     runBatch,
	}
}

func batchFlags() []command.Option {
	return []command.Option{
		command.TextFlag("out", "out", "write the sites' folders and the summary into this `DIR`"),
		command.CountFlag("workers", "", "sites to work on at once (default: one for each core)"),
		{Name: "shard", Placeholder: "K/N", Help: "take only every Nth row from the Kth, which counts from 1", Parse: parseShard},
	}
}

// rowFlags are those that a row can set: what plan and size take, apart from outputs.
func rowFlags() []command.Option {
	flags := []command.Option{command.ChoiceFlag("job", "", "what to do for a site (default: plan if it has a battery and is not always on, else size)", "plan", "size")}
	for _, o := range slices.Concat(PlanFlags(), sizeFlags()) {
		if o.Name != "out" && !slices.Contains(command.OptionNames(flags), o.Name) {
			flags = append(flags, o)
		}
	}
	return flags
}

func parseShard(text string) (command.Value, error) {
	first, second, _ := strings.Cut(text, "/")
	k, errK := strconv.Atoi(first)
	n, errN := strconv.Atoi(second)
	if errK != nil || errN != nil || k < 1 || k > n {
		return command.Value{}, fmt.Errorf("%q is not a shard; write it like 3/16, counting from 1", text)
	}
	return command.Value{Numbers: []float64{float64(k), float64(n)}}, nil
}

type batchResult struct {
	command.Envelope
	Sites   []siteOutcome `json:"sites"`
	Done    int           `json:"done"`
	Unmet   int           `json:"unmet"`
	Failed  int           `json:"failed"`
	Summary string        `json:"summary"`
}

func runBatch(in *command.Invocation) error {
	if len(in.Files) != 1 || in.Text("out") == "" {
		return in.UsageError("out", "name one table of sites, and a folder for --out")
	}
	jobs, err := readSites(in, in.Files[0])
	if err != nil {
		return err
	}
	r := &batchResult{Summary: filepath.Join(in.Text("out"), "summary.csv")}
	if shard := in.Numbers("shard"); shard != nil {
		k, n := int(shard[0]), int(shard[1])
		jobs = slices.DeleteFunc(jobs, func(j siteJob) bool { return j.index%n != k-1 })
		r.Summary = filepath.Join(in.Text("out"), fmt.Sprintf("summary-%d-of-%d.csv", k, n))
	}
	if r.Sites, err = runJobs(in, jobs); err != nil {
		return err
	}
	if err := in.Write(command.CSVFile(r.Summary, outcomeColumns, func(add command.AddRow) {
		for _, site := range r.Sites {
			add(site.cells()...)
		}
	})); err != nil {
		return err
	}
	for _, site := range r.Sites {
		*map[string]*int{statusDone: &r.Done, statusUnmet: &r.Unmet, statusFailed: &r.Failed}[site.Status]++
	}
	switch err := in.Print(r); {
	case err != nil:
		return err
	case r.Failed > 0:
		return fmt.Errorf("%d of %d sites failed; %s says why", r.Failed, len(jobs), r.Summary)
	case r.Unmet > 0:
		return notice.New(notice.Unmet, "", "%d of %d designs do not meet what was asked; %s says why", r.Unmet, len(jobs), r.Summary)
	}
	return nil
}

// Each worker holds a site in memory, and more than a few for a core gain nothing.
const mostWorkersPerCore = 4

func runJobs(in *command.Invocation, jobs []siteJob) ([]siteOutcome, error) {
	workers := in.Count("workers")
	if most := mostWorkersPerCore * runtime.NumCPU(); workers > most {
		in.Warnf(notice.Ignored, "workers", "--workers is limited to %d for each core, so %d are used", mostWorkersPerCore, most)
		workers = most
	} else if workers == 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	bar := in.Progress("sites")
	defer bar.Stop()
	var finished, kept atomic.Int64
	outcomes, err := parallel.MapWith(in.Ctx, workers, jobs, func(ctx context.Context, job siteJob) (siteOutcome, error) {
		outcome, wasKept := job.outcome(ctx)
		if wasKept {
			kept.Add(1)
		}
		bar.Update(int(finished.Add(1)), len(jobs))
		return outcome, nil
	})
	if bar.Stop(); kept.Load() > 0 {
		fmt.Fprintf(in.Stderr, "kept %d of %d sites from an earlier run\n", kept.Load(), len(jobs))
	}
	if err != nil {
		return nil, errors.New("interrupted; run the same command again to resume")
	}
	return outcomes, nil
}

func (r *batchResult) Summarize(w io.Writer) {
	listing := plan.Listing{Title: fmt.Sprintf("%d done, %d unmet, %d failed", r.Done, r.Unmet, r.Failed),
		Header: []string{"site", "job", "status", "panel", "battery", "floor", "warnings"}}
	shown := func(amount float64, text string) string {
		if amount == 0 {
			return "-"
		}
		return text
	}
	for _, s := range r.Sites {
		battery := cmp.Or(s.GivenBattery, s.Battery)
		listing.Rows = append(listing.Rows, []string{s.Folder, s.Job, s.Status, shown(s.Panel, quantity.Up(s.Panel, "W")),
			shown(battery, quantity.Up(battery, "Wh")), shown(s.FloorMW, quantity.Down(s.FloorMW/1000, "W")), strconv.Itoa(len(s.Warnings))})
	}
	command.PrintListing(w, listing)
	fmt.Fprintln(w)
	for _, s := range r.Sites {
		if s.Message != "" {
			command.PrintLabelled(w, s.Status, s.Message)
		}
	}
	command.PrintWritten(w, []string{r.Summary})
}
