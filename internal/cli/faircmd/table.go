package faircmd

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/lut"
)

func tableFlags() []command.Option {
	return command.Group("Firmware",
		command.TextFlag("out", "", "write a node's policy as a C and a Go table into `DIR`"),
		command.TextFlag("name", "sunfloor", "`PREFIX` of the table's files and C names, and its Go package"),
		command.CountFlag("table-bytes", strconv.Itoa(lut.DefaultBytes), "the largest size of the table"),
	)
}

func (f *run) checkTableFlags() error {
	if !f.Given("out") {
		f.Ignore("it belongs to --out", "name", "table-bytes")
		return nil
	}
	if f.Text("out") == "" || f.Text("name") == "" || f.Count("table-bytes") == 0 {
		return f.UsageError("out", "--out, --name and --table-bytes cannot be empty or zero")
	}
	if err := (lut.Source{Name: f.Text("name")}).Validate(); err != nil {
		return command.BadUsage(err)
	}
	return nil
}

// tableFiles fits a firmware table under a node's policy, and returns its sources.
func (f *run) tableFiles(p *experiment.Policy, step time.Duration) ([]safefile.File, error) {
	table, err := p.FitTable(f.Count("table-bytes"))
	if err != nil {
		return nil, err
	}
	source := lut.Source{Name: f.Text("name"), Comment: fmt.Sprintf(
		"A time-fair policy (%v) for a store of %s.\nAsk at the start of each slot of %s, with any day: the budget depends on the charge alone.\nIt promises no floor.\nAssumed:\n- %s",
		fairness(f.Number("alpha")), f.Text("battery"), quantity.Span(step), strings.Join(f.assumed, "\n- "))}
	base := filepath.Join(f.Text("out"), source.Name+"_lut")
	files := []safefile.File{{Path: base + ".h", Write: func(w io.Writer) error { return table.WriteC(w, source) }}}
	if f.GoTableFits(source.Name) {
		files = append(files, safefile.File{Path: base + ".go", Write: func(w io.Writer) error { return table.WriteGo(w, source) }})
	}
	for _, file := range files {
		p.Table.Files = append(p.Table.Files, file.Path)
	}
	return files, nil
}
