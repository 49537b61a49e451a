package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// column numbers the strips, one point wide, within which detail cannot be seen.
func column(x vg.Length) int { return int(math.Floor(float64(x))) }

// thin keeps, of each run of points within one column, the lowest and the
// highest in their order, so that no outage or peak is lost. The first and last
// stay too where the line comes from or goes to somewhere farther off.
func thin(line []vg.Point) []vg.Point {
	var out []vg.Point
	for start, end := 0, 0; start < len(line); start = end {
		here := column(line[start].X)
		low, high := start, start
		for end = start; end < len(line) && column(line[end].X) == here; end++ {
			if line[end].Y < line[low].Y {
				low = end
			}
			if line[end].Y > line[high].Y {
				high = end
			}
		}
		far := func(i int) bool {
			return i < 0 || i >= len(line) || column(line[i].X) < here-1 || column(line[i].X) > here+1
		}
		for i := start; i < end; i++ {
			if i == low || i == high || i == start && far(start-1) || i == end-1 && far(end) {
				out = append(out, line[i])
			}
		}
	}
	return out
}

// envelope narrows an edge of a band to the extreme that pick chooses wherever
// several points share a column.
func envelope(edge []vg.Point, pick func(a, b float64) float64) []vg.Point {
	var out []vg.Point
	for start, end := 0, 0; start < len(edge); start = end {
		extreme := float64(edge[start].Y)
		for end = start; end < len(edge) && column(edge[end].X) == column(edge[start].X); end++ {
			extreme = pick(extreme, float64(edge[end].Y))
		}
		if end-start <= 2 { // a corner of a step, or no crowd
			out = append(out, edge[start:end]...)
			continue
		}
		out = append(out, segment(edge[start].X, vg.Length(extreme), edge[end-1].X, vg.Length(extreme))...)
	}
	return out
}

// jagged reports whether lines swing up and down so often that at full width,
// or dashed, they would be a blot.
func jagged(lines [][]vg.Point, width vg.Length) bool {
	var travel vg.Length
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			travel += max(line[i].Y-line[i-1].Y, line[i-1].Y-line[i].Y)
		}
	}
	return travel > 12*width
}
