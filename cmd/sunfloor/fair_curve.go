package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	textunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

const fairCurveLayout = "write one point a line, the charge and then the share taken in, like 60%,95%"

// readFairCurve reads two columns of percentages. The sign may stand in each cell
// or in the column's heading; without it 1 could mean 1% or 100%.
func readFairCurve(path string) (fair.Curve, error) {
	const mostBytes = 1 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	decoder := textunicode.BOMOverride(textunicode.UTF8.NewDecoder())
	content, err := io.ReadAll(io.LimitReader(transform.NewReader(file, decoder), mostBytes+1))
	if err != nil {
		return nil, err
	}
	if len(content) > mostBytes {
		return nil, fmt.Errorf("%s: over 1 MiB is too much for a charging curve; %s", path, fairCurveLayout)
	}

	curve := fair.Curve{}
	var heading []string
	lines := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(content))
	for i, line := range strings.Split(lines, "\n") {
		cells := fairCells(line)
		if len(cells) == 0 || strings.HasPrefix(cells[0], "#") {
			continue
		}
		if len(curve) == 0 && strings.ContainsFunc(cells[0], unicode.IsLetter) {
			heading = cells
			continue
		}
		point, err := fairCurvePoint(cells, heading)
		if err == nil && len(curve) > 0 && point.Charge <= curve[len(curve)-1].Charge {
			err = errors.New("the charge does not rise from the line before, as it must")
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w; %s", path, i+1, err, fairCurveLayout)
		}
		curve = append(curve, point)
	}
	if err := curve.Check(); err != nil {
		return nil, fmt.Errorf("%s: %w; %s", path, err, fairCurveLayout)
	}
	return curve, nil
}

// fairCells splits a line and drops its empty cells. Beside semicolons or tabs, a
// comma is a decimal mark: no percentage has thousands.
func fairCells(line string) (cells []string) {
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

func fairCurvePoint(cells, heading []string) (fair.CurvePoint, error) {
	var shares [2]float64
	if len(cells) != len(shares) {
		return fair.CurvePoint{}, fmt.Errorf("the line has %d values, not 2", len(cells))
	}
	if len(heading) == len(shares) && strings.Contains(strings.ToLower(heading[1]), "charge") && !strings.Contains(strings.ToLower(heading[0]), "charge") {
		return fair.CurvePoint{}, errors.New("the charge is in the second column")
	}
	for i, cell := range cells {
		number, signed := strings.CutSuffix(cell, "%")
		if !signed && !(len(heading) == len(shares) && strings.Contains(heading[i], "%")) {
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
