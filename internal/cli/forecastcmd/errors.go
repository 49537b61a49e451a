package forecastcmd

import (
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plots"
)

func horizonStudyFlags() []command.Option {
	return []command.Option{slotsFlag(), horizonsFlag(), predictorsFlag()}
}

func slotStudyFlags() []command.Option {
	return []command.Option{slotCountsFlag(), horizonsFlag(), predictorsFlag()}
}

// errorStudy is the result of the horizons and slots studies.
type errorStudy struct {
	command.Envelope
	*experiment.Errors

	bySlots bool
}

func runHorizonStudy(in *command.Invocation, s experiment.Study, programs []program.Program) (studyResult, error) {
	horizons, err := readHorizons(in, s)
	if err != nil {
		return nil, err
	}
	slots, err := readSlots(in, s)
	if err != nil {
		return nil, err
	}
	errors, err := compareErrors(in, s, programs, horizons, []int{slots})
	return &errorStudy{Errors: errors}, err
}

func runSlotStudy(in *command.Invocation, s experiment.Study, programs []program.Program) (studyResult, error) {
	horizons, err := readHorizons(in, s)
	if err != nil {
		return nil, err
	}
	counts, err := boundedList[int](in, "slot-counts")
	if err != nil {
		return nil, err
	}
	if counts, err = s.SlotCounts(counts); err != nil {
		return nil, err
	}
	errors, err := compareErrors(in, s, programs, horizons, counts)
	return &errorStudy{Errors: errors, bySlots: true}, err
}

func compareErrors(in *command.Invocation, s experiment.Study, programs []program.Program, horizons []time.Duration, slotCounts []int) (*experiment.Errors, error) {
	names, err := parseNames(in.Text("predictors"))
	if err != nil {
		return nil, err
	}
	return s.Errors(in.Ctx, s.Predictors(names, programs...), horizons, slotCounts)
}

func (r *errorStudy) Summarize(w io.Writer) {
	printSplit(w, r.Split)
	fmt.Fprintf(w, "Error in percent of the harvest (MADP), asked every %s min.\n\n", quantity.Digits(r.QueryMinutes))
	header := []string{"predictor", "slots"}
	for _, horizon := range r.Horizons {
		header = append(header, quantity.Span(horizon))
	}
	rows := [][]string{append(header, "multiplications/day", "bytes")}
	for _, p := range r.Predictors {
		row := []string{p.Predictor, strconv.Itoa(p.Slots)}
		for _, madp := range p.MADP {
			row = append(row, fixed(1)(madp))
		}
		rows = append(rows, append(row, orElse(p.Multiplications, fixed(0), "-"), orElse(p.Bytes, strconv.Itoa, "-")))
	}
	printStudyTable(w, rows)
	if r.UsesPosition {
		fmt.Fprintln(w, "\nblend is given the sun's position; working that out is not among its multiplications.")
	}
}

func (r *errorStudy) table() (header []string, rows [][]string) {
	for _, p := range r.Predictors {
		for h, horizon := range r.Horizons {
			rows = append(rows, []string{
				csvcell.Text(p.Predictor), strconv.Itoa(p.Slots), csvcell.Number(horizon.Minutes()), csvcell.Number(p.MADP[h]),
				orElse(p.Multiplications, csvcell.Number, ""), orElse(p.Bytes, strconv.Itoa, ""),
			})
		}
	}
	return []string{"predictor", "slots", "horizon_min", "madp", "multiplications_per_day", "memory_bytes"}, rows
}

func (r *errorStudy) figure() plots.Figure {
	var results []plots.ForecastResult
	for _, p := range r.Predictors {
		for h, horizon := range r.Horizons {
			results = append(results, plots.ForecastResult{Predictor: p.Predictor, Slots: p.Slots, Horizon: horizon, MADP: p.MADP[h]})
		}
	}
	if r.bySlots {
		return plots.ForecastBySlots(results)
	}
	return plots.ForecastByHorizon(results)
}
