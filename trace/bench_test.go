package trace

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
)

// minuteRows streams a synthetic logger's file without holding it in memory.
func minuteRows(n int) io.Reader {
	r, w := io.Pipe()
	go func() {
		out := bufio.NewWriter(w)
		fmt.Fprintln(out, "time,ghi (W/m2),dni (W/m2),dhi (W/m2),temperature (C)")
		for i := range n {
			fmt.Fprintf(out, "%d,%d,12.5,30.1,%d\n", 946684800+60*i, i%500, i%30)
		}
		w.CloseWithError(out.Flush())
	}()
	return r
}

// BenchmarkRows shows time growing linearly, and the peak of resident memory.
func BenchmarkRows(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000, 10_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				_, err := ReadFiles([]string{"-"}, Options{Stdin: minuteRows(n)})
				must(b, err)
			}
			reportPeakMemory(b)
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/row")
		})
	}
}

// reportPeakMemory works on Linux, and reports nothing elsewhere.
func reportPeakMemory(b *testing.B) {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes float64
	if _, err := fmt.Sscan(rest, &kilobytes); err == nil {
		b.ReportMetric(kilobytes/1024, "peak-MiB")
	}
}

func BenchmarkFortyYearsDaily(b *testing.B) {
	text := plainDaily(date(1981, 1, 1), 14610)
	for b.Loop() {
		_, err := read(text, atSite)
		must(b, err)
	}
}
