package cli

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/internal/cli/deploy"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/testenv"
)

// answersFile has the headline answers of designs that cover every part. It pins
// them, right or wrong, so that a change of any shows in a diff. The commit says why.
const answersFile = "testdata/answers.tsv"

func readAnswers(t *testing.T) (rows [][]string) {
	for line := range strings.Lines(readFile(t, answersFile)) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows
}

func TestTheHeadlineAnswersAreThoseOnRecord(t *testing.T) {
	weather := map[string]string{"synthetic-mild": syntheticSite(t, 13, 8), "synthetic-cold": syntheticSite(t, 4, -4)}
	rows := readAnswers(t)
	for i, row := range rows[1:] {
		design := row[len(row)-1]
		t.Run(strconv.Itoa(i+2), func(t *testing.T) {
			args := strings.Fields(design)
			if path, synthetic := weather[args[1]]; synthetic {
				args = append(args, "--lat", "50", "--lon", "0")
				args[1] = path
			} else {
				args[1] = testenv.Data(t, args[1])
			}
			got, status, stderr := ask(t, args)
			fresh := []string{strconv.Itoa(status)}
			for _, figure := range []float64{got.FloorMW, got.Clairvoyant, got.MeanUse, got.Panel, got.Battery} {
				fresh = append(fresh, cmp.Or(prose.If(figure != 0, strconv.FormatFloat(figure, 'g', 4, 64)), "-"))
			}
			if *update {
				rows[i+1] = append(fresh, design)
			} else if !slices.EqualFunc(fresh, row[:len(row)-1], sameFigure) {
				t.Errorf("%s\ngives %v, and %s has %v; if that is meant, run make generate and say why in the commit\n%s",
					design, fresh, answersFile, row[:len(row)-1], stderr)
			}
		})
	}
	if *update {
		var table strings.Builder
		for _, row := range rows {
			fmt.Fprintln(&table, strings.Join(row, "\t"))
		}
		if err := os.WriteFile(answersFile, []byte(table.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// sameFigure allows for processors that fuse multiplication and addition, and so may fit another table.
func sameFigure(a, b string) bool {
	x, _ := strconv.ParseFloat(a, 64)
	y, _ := strconv.ParseFloat(b, 64)
	return a == b || (runtime.GOARCH != "amd64" && math.Abs(x-y) < 0.05*y)
}

func TestTheHeadlineAnswersCoverEveryPartWithoutRealWeather(t *testing.T) {
	var designs string
	for _, row := range readAnswers(t) {
		if design := row[len(row)-1]; strings.Contains(design, " synthetic-") && row[0] == "0" {
			designs += design + " "
		}
	}
	for _, o := range deploy.PlanFlags() {
		if slices.Contains([]string{"controller", "chemistry", "charger", "gauge", "clock"}, o.Name) {
			for _, choice := range o.Choices {
				if flag := "--" + o.Name + " " + choice + " "; !strings.Contains(designs, flag) {
					t.Errorf("%s has no design with %s", answersFile, flag)
				}
			}
		}
	}
}
