package mip

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/mission"
)

func written(t *testing.T, write func(io.Writer) error) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

// The files are given to each solver as a user would give them.
func TestFilesHaveOneOptimumInEverySolver(t *testing.T) {
	cbc, clp, glpsol := testenv.Tool(t, "cbc"), testenv.Tool(t, "clp"), testenv.Tool(t, "glpsol")
	objective := regexp.MustCompile(`(?m)(?:^Optimal - objective value|^Status: +(?:INTEGER )?OPTIMAL\nObjective: +\w+ =) +(\S+)`)
	dir := t.TempDir()
	for seed := range *problems / 8 {
		p := randomProblem(t, seed, 2, 6)
		if seed == 0 {
			p.Scenario = mission.Scenario{Nodes: p.Scenario.Nodes}
		}
		program := mustBuild(t, p)
		if err := errors.Join(
			os.WriteFile(filepath.Join(dir, "p.lp"), written(t, program.WriteLP), 0o600),
			os.WriteFile(filepath.Join(dir, "p.mps"), written(t, program.WriteMPS), 0o600)); err != nil {
			t.Fatal(err)
		}
		optimum, _ := bruteForce(t, p)
		relaxation := solved(t, program, Solver(glpsol), false)
		for _, c := range []struct {
			solver, arguments string
			want              float64
		}{
			{cbc, "p.lp -solve -solution out", optimum},
			{cbc, "p.mps -solve -solution out", -optimum},
			{glpsol, "--lp p.lp -o out", optimum},
			{glpsol, "--mps p.mps -o out", -optimum},
			{glpsol, "--freemps p.mps -o out", -optimum},
			{clp, "p.lp -solve -solution out", relaxation},
			{clp, "p.mps -solve -solution out", -relaxation},
		} {
			os.Remove(filepath.Join(dir, "out"))
			cmd := exec.Command(c.solver, strings.Fields(c.arguments)...)
			cmd.Dir = dir
			log, _ := cmd.CombinedOutput()
			out, _ := os.ReadFile(filepath.Join(dir, "out"))
			if got, ok := matchedNumber(objective, string(out)); !ok || !near(got, c.want) {
				t.Errorf("seed %d: %s %s gives %v, want %v\n%s", seed, c.solver, c.arguments, got, c.want, log)
			}
		}
	}
}

func TestFilesKeepToReadersLimits(t *testing.T) {
	p := randomProblem(t, 3, 4, 60)
	p.Scenario.Nodes[0].ID, p.Scenario.Missions[0].ID = "a\nEnd\n", "ENDATA"
	program := mustBuild(t, p)
	for _, c := range []struct {
		text  []byte
		end   string
		width int
	}{{written(t, program.WriteLP), "End\n", 255}, {written(t, program.WriteMPS), "ENDATA\n", 80}} {
		for line := range bytes.Lines(c.text) {
			if len(line) > c.width {
				t.Fatalf("a line of %d characters: %s", len(line), line)
			}
		}
		if at := bytes.Index(c.text, []byte(c.end)); at != len(c.text)-len(c.end) {
			t.Errorf("%q is at %d of %d", c.end, at, len(c.text))
		}
	}
	inBatches := func(size int) []byte {
		return written(t, func(w io.Writer) error { return program.writeMPS(w, 1, size) })
	}
	if !bytes.Equal(inBatches(100), inBatches(mpsBatch)) {
		t.Error("the MPS file depends on the size of its batches")
	}
}

func TestFailedWritesAreReported(t *testing.T) {
	program := mustBuild(t, randomProblem(t, 3, 2, 5))
	reader, closed := io.Pipe()
	reader.Close()
	if program.WriteLP(closed) == nil || program.WriteMPS(closed) == nil {
		t.Error("no error")
	}
}

func TestFixedNumbersFitAndKeepTheirDigits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(-10, 10).Draw(t, "digits") * math.Pow10(rapid.IntRange(-12, 30).Draw(t, "exponent"))
		text := appendFixedNumber([]byte("0."), x)[2:]
		allowed := 1e-9 * max(math.Abs(x), 0.1)
		if math.Abs(x) > 1e9 {
			allowed *= 1e4
		}
		if got, err := strconv.ParseFloat(string(text), 64); err != nil || len(text) > 12 || math.Abs(got-x) > allowed {
			t.Fatalf("%v is written %s", x, text)
		}
	})
}
