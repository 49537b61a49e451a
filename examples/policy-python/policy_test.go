// The Python example is tested here, against the same rule in Go.
package policypython_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
)

// twoYears are synthetic, the second dimmed from a day on.
func twoYears(t *testing.T, dimFrom int) plan.CompareRequest {
	weather, err := plan.FromOmega(45, nil, 0.5, 1)
	if err != nil {
		t.Fatal(err)
	}
	days := &weather.Record.Stretches[0]
	days.Values = days.Values[:730]
	for i := dimFrom; i < len(days.Values); i++ {
		days.Values[i] /= 2
	}
	hardware := plan.NewHardware(0.5, 20)
	hardware.Load.Max = 0.1
	return plan.CompareRequest{Weather: weather, Hardware: hardware, Policies: []string{}}
}

func score(t *testing.T, request plan.CompareRequest, command ...string) []plan.Score {
	const interval = 6 * time.Hour
	inGo := func(past node.Harvest, _ node.Node) (node.Policy, error) {
		mean := past.MeanPower()
		return node.PolicyFunc(func(s node.State) float64 { return 2 * mean * (s.Charge/s.Capacity - 0.3) }), nil
	}
	request.Contenders = []plan.Contender{
		{Name: "python", Interval: interval, New: compare.ProgramPolicy(t.Context(), program.Program{Name: "python", Command: command}, interval, nil)},
		{Name: "go", Interval: interval, New: inGo},
	}
	c, err := plan.Compare(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return c.Scores[1:]
}

func TestItScoresAsTheSameRuleInGo(t *testing.T) {
	scores := score(t, twoYears(t, 730), testenv.Tool(t, "python3"), "policy.py")
	python, inGo := scores[0].Metrics, scores[1].Metrics
	if python.MinMW <= 0 || python.OutageHours > 0 || math.Abs(python.MinMW/inGo.MinMW-1) > 1e-8 || math.Abs(python.Utility/inGo.Utility-1) > 1e-8 {
		t.Errorf("Python scores %+v, and Go %+v", python, inGo)
	}
	if source, _ := os.ReadFile("policy.py"); strings.Count(string(source), "\n") >= 30 {
		t.Error("the example has 30 lines or more")
	}
}

func TestItIsNeverToldTheFuture(t *testing.T) {
	told := func(dimFrom int) []string {
		log := filepath.Join(t.TempDir(), "told")
		score(t, twoYears(t, dimFrom), testenv.Tool(t, "sh"), "-c", `tee "$0" | "$1" policy.py`, log, testenv.Tool(t, "python3"))
		text, _ := os.ReadFile(log)
		return strings.Split(string(text), "\n")
	}
	bright, dim := told(730), told(365+100)
	for i, line := range bright {
		if line != dim[i] {
			// The 101st day is 11 April, and light reaches the panel before noon.
			if !strings.Contains(line, `"time":"2002-04-11T06:`) && !strings.Contains(line, `"time":"2002-04-11T12:`) {
				t.Errorf("the first line that differs is %s", line)
			}
			return
		}
	}
	t.Error("the program never saw the change")
}
