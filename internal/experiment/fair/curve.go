package fair

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/textfile"
)

const curveLayout = "write one point a line, the charge and then the share taken in, like 60%,95%"

// Limits on a curve's file. Every slot of a dynamic program visits every point.
const (
	mostCurveBytes  = 1 << 20
	mostCurvePoints = 10_000
)

// ReadCurve reads two columns of percentages. The sign may stand in each cell
// or in the column's heading; without it 1 could mean 1% or 100%.
func ReadCurve(path string) (fair.Curve, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	if len(text) > mostCurveBytes {
		return nil, fmt.Errorf("%s: the file is over the limit of %d MiB for a curve; %s", path, mostCurveBytes>>20, curveLayout)
	}
	curve := fair.Curve{}
	var heading []string
	for i, line := range strings.Split(text, "\n") {
		cells := splitCells(line)
		if len(cells) == 0 || strings.HasPrefix(cells[0], "#") {
			continue
		}
		if len(curve) == 0 && strings.ContainsFunc(cells[0], unicode.IsLetter) {
			heading = cells
			continue
		}
		if len(curve) == mostCurvePoints {
			return nil, fmt.Errorf("%s:%d: the curve is over the limit of %d points; keep fewer", path, i+1, mostCurvePoints)
		}
		point, err := curvePoint(cells, heading)
		if err == nil && len(curve) > 0 && point.Charge <= curve[len(curve)-1].Charge {
			err = errors.New("the charge does not rise from the line before, as it must")
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w; %s", path, i+1, err, curveLayout)
		}
		curve = append(curve, point)
	}
	if err := curve.Check(); err != nil {
		return nil, fmt.Errorf("%s: %w; %s", path, err, curveLayout)
	}
	return curve, nil
}

// splitCells splits a line and drops its empty cells. Beside semicolons or tabs, a
// comma is a decimal mark: no percentage has thousands.
func splitCells(line string) (cells []string) {
	separator := ","
	if i := strings.IndexAny(line, ";\t"); i >= 0 {
		separator, line = line[i:i+1], strings.ReplaceAll(line, ",", ".")
	}
	for cell := range strings.SplitSeq(line, separator) {
		if cell = strings.TrimFunc(cell, func(r rune) bool { return r == '"' || unicode.IsSpace(r) }); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// curveColumns finds the charge and the share: by their headings, or else as
// the only two columns, in that order.
func curveColumns(cells, heading []string) ([2]int, error) {
	named := func(words ...string) int {
		return slices.IndexFunc(heading, func(name string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
		})
	}
	share := named("share", "efficiency")
	charge := named("charge", "soc")
	switch {
	case len(cells) == len(heading) && min(charge, share) >= 0 && charge != share:
		return [2]int{charge, share}, nil
	case len(cells) != 2:
		return [2]int{}, fmt.Errorf("the line should have two values, or one for each heading if those name a charge and a share, but has %d", len(cells))
	case len(heading) == 2 && charge != share && (charge == 1 || share == 0):
		return [2]int{1, 0}, nil
	}
	return [2]int{0, 1}, nil
}

func curvePoint(cells, heading []string) (fair.CurvePoint, error) {
	columns, err := curveColumns(cells, heading)
	if err != nil {
		return fair.CurvePoint{}, err
	}
	var shares [2]float64
	for i, column := range columns {
		cell := cells[column]
		number, signed := strings.CutSuffix(cell, "%")
		if !signed && !(len(heading) == len(cells) && strings.Contains(heading[column], "%")) {
			return fair.CurvePoint{}, fmt.Errorf("%q has no %% sign, and neither has a heading above it", cell)
		}
		percent, err := quantity.Number(strings.TrimSpace(number))
		if err != nil || percent < 0 || percent > 100 {
			return fair.CurvePoint{}, fmt.Errorf("%q is not a number from 0%% to 100%%", cell)
		}
		shares[i] = percent / 100
	}
	return fair.CurvePoint{Charge: shares[0], Share: shares[1]}, nil
}
