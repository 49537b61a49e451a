package forecast

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/notice"
)

// The test binary doubles as a user's program: "as-program ANSWER TRANSCRIPT".
func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == "as-program" {
		if err := actAsProgram(os.Args[2], os.Args[3]); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		return
	}
	m.Run()
}

// actAsProgram gives one answer throughout, or for "last" the last slot's power.
func actAsProgram(answer, transcript string) error {
	var heard []byte
	last := 0.0
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		heard = append(append(heard, lines.Bytes()...), '\n')
		var line struct {
			Ask     bool
			Harvest json.RawMessage `json:"harvest_w"`
		}
		if err := json.Unmarshal(lines.Bytes(), &line); err != nil {
			return err
		}
		var slots []*float64
		if err := json.Unmarshal([]byte("["+strings.Trim(string(line.Harvest), "[]")+"]"), &slots); err != nil {
			return err
		}
		for _, watts := range slots {
			if watts != nil {
				last = *watts
			}
		}
		if line.Ask && answer == "last" {
			fmt.Println(last)
		} else if line.Ask {
			fmt.Println(answer)
		}
	}
	return os.WriteFile(transcript, heard, 0o600)
}

func testProgram(t *testing.T, answer string) program.Program {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return program.Program{Name: "mine", Command: []string{self, "as-program", answer, filepath.Join(t.TempDir(), "transcript")}}
}

const testStep = 10 * time.Minute

// syntheticStudy has nine days of random harvest from a Monday, with two gaps.
func syntheticStudy() Study {
	random, energy := rand.New(rand.NewPCG(1, 0)), make([]float64, 9*day/testStep)
	for i := range energy {
		energy[i] = 0.01 * random.Float64()
	}
	for _, i := range []int{200, 201, 202, 203, 700, 701, 702, 703} {
		energy[i] = math.NaN()
	}
	start := time.Date(2021, 3, 1, 0, 0, 0, 0, time.FixedZone("", 3600))
	return Study{Record: &Record{Series: forecast.Series{Step: testStep, Energy: energy}, Start: start}, Warn: func(...notice.Notice) {}}
}

func TestAProgramScoresAsTheBuiltInThatItImitates(t *testing.T) {
	s := syntheticStudy()
	// Seven slots are of unequal length.
	r, err := s.Errors(t.Context(), s.Predictors([]string{"persistence"}, testProgram(t, "last")), []time.Duration{testStep, 2 * time.Hour}, []int{7, 48})
	if err != nil {
		t.Fatal(err)
	}
	for i, builtIn := range r.Predictors[:2] {
		if mine := r.Predictors[2+i]; !floats.EqualApprox(mine.MADP, builtIn.MADP, 1e-9) || mine.Bytes != nil || mine.Multiplications != nil {
			t.Errorf("got %+v, want the errors of %+v and no costs", mine, builtIn)
		}
	}

	n := forecast.TaskNode{Capacity: 0.02, Reconnect: 0.1, TaskPower: 0.1, TaskInterval: time.Hour, TaskLength: 30 * time.Minute}
	var outcomes [][]TaskOutcome
	for _, p := range s.Predictors([]string{"persistence"}, testProgram(t, "last")) {
		tasks, err := s.Tasks(t.Context(), p, n, 48, []float64{1, 2})
		if err != nil {
			t.Fatal(err)
		}
		outcomes = append(outcomes, tasks.Results)
	}
	if !slices.Equal(outcomes[0], outcomes[1]) || outcomes[0][1].Accepted == outcomes[0][2].Accepted {
		t.Errorf("got %v", outcomes)
	}
}

func TestAProgramThatPredictsNothingADayAheadMissesEverything(t *testing.T) {
	r, err := syntheticStudy().Daily(t.Context(), testProgram(t, "0"))
	if err != nil {
		t.Fatal(err)
	}
	if e := r.Results[2]; e.Alpha != nil || !floats.EqualApprox([]float64{e.MADP, *e.Weekdays, *e.Weekends}, []float64{100, 100, 100}, 1e-9) {
		t.Errorf("got %+v", e)
	}
}

// Two records that part at some moment must sound the same up to the question asked at that moment.
func TestAProgramNeverHearsTheFuture(t *testing.T) {
	transcript := func(s Study) string {
		p := testProgram(t, "last")
		if _, err := s.Errors(t.Context(), s.Predictors(nil, p), []time.Duration{time.Hour}, []int{48}); err != nil {
			t.Fatal(err)
		}
		heard, err := os.ReadFile(p.Command[3])
		if err != nil {
			t.Fatal(err)
		}
		return string(heard)
	}
	original := transcript(syntheticStudy())
	for _, sample := range []int{3 * 144, 3*144 + 1, 500, 1001} {
		s := syntheticStudy()
		floats.Scale(2, s.Series.Energy[sample:])
		question := `"predict", "time":"` + s.Start.Add(time.Duration(sample)*testStep).Format(time.RFC3339)
		changed := transcript(s)
		before, _, found := strings.Cut(changed, question)
		if !found || !strings.HasPrefix(original, before+question) || changed == original {
			t.Errorf("a change from sample %d on was heard too early, or never", sample)
		}
	}
}

func TestAProgramsNonsenseIsRefused(t *testing.T) {
	for _, answer := range []string{"-1", "1e300", "NaN", "sunny"} {
		s := syntheticStudy()
		_, err := s.Errors(t.Context(), s.Predictors([]string{"ewma"}, testProgram(t, answer)), []time.Duration{time.Hour}, []int{48})
		if err == nil || !strings.Contains(err.Error(), "mine") || !strings.Contains(err.Error(), answer) {
			t.Errorf("%s: got %v", answer, err)
		}
	}
}
