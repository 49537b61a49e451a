package forecastcmd

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/plots"
)

type dailyStudy struct {
	command.Envelope
	*experiment.Daily
}

func runDailyStudy(in *command.Invocation, s experiment.Study, programs []program.Program) (studyResult, error) {
	daily, err := s.Daily(in.Ctx, programs...)
	return &dailyStudy{Daily: daily}, err
}

func (r *dailyStudy) rows(number func(float64) string, missing string) (rows [][]string) {
	for _, e := range r.Results {
		rows = append(rows, []string{
			e.Predictor, orElse(e.Alpha, csvcell.Number, missing),
			number(e.MADP), orElse(e.Weekdays, number, missing), orElse(e.Weekends, number, missing),
		})
	}
	return rows
}

func (r *dailyStudy) Summarize(w io.Writer) {
	printSplit(w, r.Split)
	fmt.Fprint(w, "Error of the next day's total, in percent of the harvest (MADP).\n\n")
	rows := r.rows(fixed(1), "-")
	printStudyTable(w, slices.Insert(rows, 0, []string{"predictor", "alpha", "all days", "weekdays", "weekends"}))
}

func (r *dailyStudy) table() (header []string, rows [][]string) {
	rows = r.rows(csvcell.Number, "")
	for _, row := range rows {
		row[0] = csvcell.Text(row[0])
	}
	return []string{"predictor", "alpha", "madp", "weekday_madp", "weekend_madp"}, rows
}

func (r *dailyStudy) figure() plots.Figure {
	orGap := func(madp *float64) float64 {
		if madp == nil {
			return math.NaN()
		}
		return *madp
	}
	var results []plots.DayAheadResult
	for _, e := range r.Results {
		results = append(results, plots.DayAheadResult{Predictor: e.Predictor, All: e.MADP, Weekdays: orGap(e.Weekdays), Weekends: orGap(e.Weekends)})
	}
	return plots.DayAhead(results)
}
