package polygon

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/trace"
)

const million = 1_000_000

// realWeather joins records, each scaled to a mean of 1 a day, and repeats the
// whole up to the given length. A pattern is one record, in one or more files.
func realWeather(b *testing.B, steps int, patterns ...string) []float64 {
	var all []float64
	for _, pattern := range patterns {
		files, err := filepath.Glob(filepath.Join(testenv.Data(b, filepath.Dir(pattern)), filepath.Base(pattern)))
		if err != nil {
			b.Fatal(err)
		}
		record, err := trace.ReadFiles(files, trace.Options{})
		if err != nil {
			b.Fatal(err)
		}
		var values []float64
		for _, s := range record.Stretches {
			values = append(values, s.Values...)
		}
		daily := total(values) / float64(len(values)) * float64(24*time.Hour/record.Step)
		for _, v := range values {
			all = append(all, v/daily)
		}
	}
	return series(steps, func(t int) float64 { return all[t%len(all)] })
}

// dailyWeather uses every daily record, since a processor learns the branches
// of a single one when it is repeated.
func dailyWeather(b *testing.B, steps int) []float64 {
	entries, err := os.ReadDir(testenv.Data(b, "daily"))
	if err != nil {
		b.Fatal(err)
	}
	var names []string
	for _, entry := range entries {
		names = append(names, filepath.Join("daily", entry.Name()))
	}
	return realWeather(b, steps, names...)
}

// measure runs work once to grow its workspace, then reports its processor
// time, which other programs disturb far less than the time on the clock.
func measure(b *testing.B, steps int, work func() error) {
	once := func() {
		if err := work(); err != nil {
			b.Fatal(err)
		}
	}
	once()
	b.ReportAllocs()
	var spent time.Duration
	for b.Loop() {
		start := processorTime()
		once()
		spent += processorTime() - start
	}
	reportProcessorTime(b, spent, steps)
}

func reportProcessorTime(b *testing.B, spent time.Duration, steps int) {
	b.ReportMetric(float64(spent.Nanoseconds())/float64(b.N)/float64(steps), "cpu-ns/step")
}

func benchmarkSolve(b *testing.B, p Problem) {
	var solver Solver
	var s Schedule
	measure(b, len(p.Harvest), func() error { return solver.Solve(&s, p) })
}

// BenchmarkMillionSteps sets the taut string beside a running sum of the same
// data, which every method needs and so makes machines comparable.
func BenchmarkMillionSteps(b *testing.B) {
	for _, weather := range []struct {
		name string
		load func(b *testing.B) []float64
	}{
		{"synthetic", func(*testing.B) []float64 { return syntheticDays(million, 1) }},
		{"daily", func(b *testing.B) []float64 { return dailyWeather(b, million) }},
		{"half-hourly", func(b *testing.B) []float64 { return realWeather(b, million, "hourly/nsrdb-california/*.csv") }},
	} {
		b.Run(weather.name, func(b *testing.B) {
			harvest := weather.load(b)
			b.Run("running-sum", func(b *testing.B) {
				sums := make([]float64, len(harvest))
				measure(b, len(harvest), func() error {
					runningSum(sums, harvest)
					return nil
				})
			})
			for _, days := range []float64{5, 20} {
				p := halfFull(harvest, days)
				b.Run(fmt.Sprintf("%gd", days), func(b *testing.B) { benchmarkSolve(b, p) })
				p.Lower = series(len(harvest)+1, func(t int) float64 { return days / 4 * (1 + math.Sin(float64(t)/58)) })
				b.Run(fmt.Sprintf("%gd-walled", days), func(b *testing.B) { benchmarkSolve(b, p) })
			}
		})
	}
}

func runningSum(sums, values []float64) {
	sums = sums[:len(values)]
	sum := 0.0
	for t, v := range values {
		sum += v
		sums[t] = sum
	}
}

// BenchmarkLinear should show the same time a step at every length.
func BenchmarkLinear(b *testing.B) {
	for _, shape := range hardShapes {
		for _, steps := range []int{million / 10, million, 10 * million} {
			b.Run(fmt.Sprintf("%s/%d", shape.name, steps), func(b *testing.B) { benchmarkSolve(b, shape.make(steps)) })
		}
	}
}

// BenchmarkRivals solves ten real years by each method.
func BenchmarkRivals(b *testing.B) {
	harvest := realWeather(b, 3653, "daily/power-cambridge.csv")
	for _, days := range []float64{5, 20} {
		p := halfFull(harvest, days)
		exact := solved(b, p)
		b.Run(fmt.Sprintf("%gd/exact", days), func(b *testing.B) { benchmarkSolve(b, p) })
		b.Run(fmt.Sprintf("%gd/algorithm-1", days), func(b *testing.B) {
			var s Schedule
			var sweeps int
			measure(b, len(harvest), func() (err error) {
				sweeps, err = Relaxation{Tolerance: 1e-6, MaxSweeps: 1e7}.Solve(&s, p)
				return err
			})
			b.ReportMetric(float64(sweeps), "sweeps")
			worst := 0.0
			for t := range s.Use {
				worst = max(worst, math.Abs(s.Use[t]-exact.Use[t]))
			}
			b.ReportMetric(worst, "use-error")
		})
		b.Run(fmt.Sprintf("%gd/clp", days), func(b *testing.B) {
			clp, program := testenv.Tool(b, "clp"), writeMaxMinProgram(b, p)
			var spent time.Duration
			for b.Loop() {
				least, cpu := runClp(b, clp, program)
				if want := slices.Min(exact.Use); math.Abs(least-want) > 1e-6 {
					b.Fatalf("Clp's least use is %g, the taut string's %g", least, want)
				}
				spent += cpu
			}
			reportProcessorTime(b, spent, len(harvest))
		})
	}
}

// writeMaxMinProgram writes the easier problem of the least use alone, as an LP file.
func writeMaxMinProgram(b *testing.B, p Problem) (path string) {
	var text bytes.Buffer
	steps := len(p.Harvest)
	fmt.Fprintln(&text, "Maximize\n obj: least\nSubject To")
	for t, h := range p.Harvest {
		fmt.Fprintf(&text, " step%d: least + b%d - b%d <= %v\n", t, t+1, t, h)
	}
	fmt.Fprintf(&text, "Bounds\n b0 = %v\n b%d = %v\n", p.Initial, steps, p.Final)
	for t := 1; t < steps; t++ {
		fmt.Fprintf(&text, " 0 <= b%d <= %v\n", t, p.Capacity)
	}
	fmt.Fprintln(&text, "End")
	path = filepath.Join(b.TempDir(), "least.lp")
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

var clpObjective = regexp.MustCompile(`Optimal objective (\S+)`)

func runClp(b *testing.B, clp, program string) (least float64, cpu time.Duration) {
	command := exec.Command(clp, program, "solve")
	out, err := command.CombinedOutput()
	match := clpObjective.FindSubmatch(out)
	if err != nil || match == nil {
		b.Fatalf("clp: %v\n%s", err, out)
	}
	if least, err = strconv.ParseFloat(string(match[1]), 64); err != nil {
		b.Fatal(err)
	}
	// Some versions report the objective of the minimisation that they solve.
	return math.Abs(least), command.ProcessState.UserTime() + command.ProcessState.SystemTime()
}

// BenchmarkTable builds a row for each day of a synthetic year, a year ahead:
// with one sweep, and with the paper's solve for each 1% of charge. Its
// step is a row.
func BenchmarkTable(b *testing.B) {
	const days, capacity = 365, 20
	smooth := series(2*days, func(t int) float64 { return 1 + 0.6*math.Cos(2*math.Pi*float64(t)/days) })
	reserve := series(2*days+1, func(t int) float64 { return capacity * 0.4 * (1 + math.Sin(2*math.Pi*float64(t)/days)) })
	for _, year := range []struct {
		name           string
		harvest, lower []float64
	}{
		{"smooth", smooth, nil},
		{"noisy", syntheticDays(2*days, 1), nil},
		{"reserve", smooth, reserve},
	} {
		row := func(day int) Problem {
			p := Problem{Harvest: year.harvest[day : day+days], Capacity: capacity, Final: capacity * 0.9}
			if year.lower != nil {
				p.Lower = year.lower[day : day+days+1]
			}
			return p
		}
		var solver Solver
		b.Run(year.name+"/sweep", func(b *testing.B) {
			var curve []Breakpoint
			measure(b, days, func() (err error) {
				for day := 0; day < days && err == nil; day++ {
					curve, err = solver.FirstUse(curve, row(day))
				}
				return err
			})
		})
		b.Run(year.name+"/grid", func(b *testing.B) {
			var s Schedule
			measure(b, days, func() (err error) {
				for day := range days {
					p := row(day)
					for percent := 0; percent <= 100 && err == nil; percent++ {
						p.Initial = min(p.lower(0)+(capacity-p.lower(0))*float64(percent)/100, capacity)
						err = solver.Solve(&s, p)
					}
				}
				return err
			})
		})
	}
}
