package forecastcmd

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plots"
)

// The defaults are a Telos B with the paper's 50 F supercapacitor, whose tasks
// keep the radio on. The paper gives no figures for its tasks.
func taskStudyFlags() []command.Option {
	return []command.Option{
		slotsFlag(),
		command.ChoiceFlag("predictor", "pro-energy", "for tasks, what the predictive strategy uses", allNames()...),
		command.ListFlag("sizes", "0.25,0.5,1,2,4", "for tasks, the harvesters to try, as multiples of the given one", func(text string) (float64, error) {
			size, err := quantity.Number(text)
			if err == nil && size <= 0 {
				err = fmt.Errorf("%s is not above zero", text)
			}
			return size, err
		}),
		command.EnergyFlag("battery", "50F@2.5V", "for tasks, the supercapacitor's usable energy"),
		command.ShareFlag("leakage", "10%", "for tasks, the share of the stored energy that leaks in a day"),
		command.ShareFlag("reconnect", "10%", "for tasks, the charge at which a node that ran empty starts again"),
		command.PowerFlag("load", "0.1mW", "for tasks, the node's draw between them"),
		command.PowerFlag("task-power", "65mW", "what a task draws on top of --load"),
		command.DurationFlag("task-length", "30min", "the mean length of a task"),
		command.DurationFlag("task-interval", "1h", "the mean time from one task's arrival to the next"),
		command.CountFlag("seed", "1", "for the random tasks"),
	}
}

type taskStudy struct {
	command.Envelope
	*experiment.Tasks

	node forecast.TaskNode
}

func runTaskStudy(in *command.Invocation, s experiment.Study, programs []program.Program) (studyResult, error) {
	names := []string{in.Text("predictor")}
	if len(programs) > 1 || (len(programs) == 1 && in.Given("predictor")) {
		return nil, in.UsageError("predictor", "--study tasks takes one predictor; give --predictor or one --program")
	} else if len(programs) == 1 {
		names = nil
	}
	n := forecast.TaskNode{
		Capacity: in.Number("battery"), Leak: in.Realistic("leakage"), Reconnect: in.Number("reconnect"),
		IdlePower: in.Number("load"), TaskPower: in.Number("task-power"),
		TaskInterval: in.Duration("task-interval"), TaskLength: in.Duration("task-length"), Seed: uint64(in.Count("seed")),
	}
	sizes, err := boundedList[float64](in, "sizes")
	if err != nil {
		return nil, err
	}
	if err := s.CheckTaskLength(n.TaskLength); err != nil {
		return nil, err
	}
	slots, err := readSlots(in, s)
	if err != nil {
		return nil, err
	}
	tasks, err := s.Tasks(in.Ctx, s.Predictors(names, programs...)[0], n, slots, sizes)
	return &taskStudy{Tasks: tasks, node: n}, err
}

func (r *taskStudy) Summarize(w io.Writer) {
	printSplit(w, r.Split)
	n := r.node
	fmt.Fprintf(w, "Assumed: a store of %s that leaks %s a day, %s between tasks, and synthetic tasks of %s for about %s, about every %s.\n",
		quantity.WattHours(n.Capacity), quantity.Percent(n.Leak), quantity.Watts(n.IdlePower),
		quantity.Watts(n.TaskPower), quantity.Span(n.TaskLength), quantity.Span(n.TaskInterval))
	fmt.Fprintf(w, "The predictive strategy uses %s.\n\n", r.Predictor)
	rows := [][]string{{"strategy", "harvester", "offered", "accepted", "completed", "time alive"}}
	for _, o := range r.Results {
		size := csvcell.Number(o.Size) + "x"
		if o.Panel > 0 {
			size = quantity.Watts(o.Panel)
		}
		// Rounded down, so that 100% means never off.
		alive := fmt.Sprintf("%.1f%%", math.Floor(1000*o.Availability)/10)
		rows = append(rows, []string{string(o.Strategy), size, strconv.Itoa(o.Offered), strconv.Itoa(o.Accepted), strconv.Itoa(o.Completed), alive})
	}
	printStudyTable(w, rows)
}

func (r *taskStudy) table() (header []string, rows [][]string) {
	for _, o := range r.Results {
		rows = append(rows, []string{
			csvcell.Number(o.Size), string(o.Strategy), strconv.Itoa(o.Offered), strconv.Itoa(o.Accepted), strconv.Itoa(o.Completed), csvcell.Number(o.Availability),
		})
	}
	return []string{"size", "strategy", "offered", "accepted", "completed", "availability"}, rows
}

func (r *taskStudy) figure() plots.Figure {
	label := "Harvester (multiples of the given one)"
	results := make([]plots.AdmissionResult, len(r.Results))
	for i, o := range r.Results {
		results[i] = plots.AdmissionResult{Size: o.Size, Admission: o.Admission}
		if o.Panel > 0 {
			label, results[i].Size = "Panel (mW)", 1000*o.Panel
		}
	}
	return plots.TaskAdmission(label, results)
}
