// Riskplot draws the evidence's figure of promised against observed risk, from the
// list that horizon/internal/floorstudy writes.
//
//	go run ./plots/internal/riskplot risks.csv risk.svg
package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(paths []string) error {
	if len(paths) != 2 {
		return errors.New("name the list of risks and the SVG file to write")
	}
	file, err := os.Open(paths[0])
	if err != nil {
		return err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.FieldsPerRecord = 4
	rows, err := reader.ReadAll()
	if err != nil {
		return fmt.Errorf("%s: %w", paths[0], err)
	}
	figure := chart.Figure{Title: "Promised and observed risk", Columns: 2}
	var line *chart.Line
	for i := 1; i < len(rows); i++ {
		sites, hardware := rows[i][0], rows[i][1]
		promised, badPromised := strconv.ParseFloat(rows[i][2], 64)
		broken, badBroken := strconv.ParseFloat(rows[i][3], 64)
		if err := errors.Join(badPromised, badBroken); err != nil {
			return fmt.Errorf("%s:%d: %w", paths[0], i+1, err)
		}
		if line == nil || sites != rows[i-1][0] {
			figure.Panels, line = append(figure.Panels, newPanel(sites)), nil
		}
		panel := &figure.Panels[len(figure.Panels)-1]
		if line == nil || hardware != line.Label {
			panel.Layers, line = append(panel.Layers, nil), &chart.Line{Label: hardware, Markers: true}
		}
		line.X, line.Y = append(line.X, promised), append(line.Y, broken)
		panel.Layers[len(panel.Layers)-1] = *line
	}
	return safefile.Write(paths[1], figure.SVG)
}

func newPanel(title string) chart.Panel {
	return chart.Panel{
		Title:  title,
		X:      chart.Axis{Label: "Promised risk (% a year)", Max: 21},
		Y:      chart.Axis{Label: "Years broken (%)", Max: 21},
		Layers: []chart.Layer{chart.Line{Label: "As promised", X: []float64{0, 20}, Y: []float64{0, 20}, Color: chart.Grey, Dash: chart.Dashed}},
	}
}
