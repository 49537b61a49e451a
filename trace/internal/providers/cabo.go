package providers

import (
	"errors"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/trace/internal/numeral"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
)

var _ = register(format{name: "cabo", header: caboHeader, describe: describeCABO})

// caboHeader names the fields of Wageningen's CABO weather files, in which comments
// are followed by a line of five numbers about the site.
func caboHeader(head []textfile.Line) (tables.Header, bool) {
	at := slices.IndexFunc(head, func(l textfile.Line) bool { return !strings.HasPrefix(strings.TrimSpace(l.Text), "*") })
	if at < 0 || at+1 == len(head) {
		return tables.Header{}, false
	}
	numbers := func(text string, n int) bool {
		cells := textfile.Split(nil, text, ' ', 0)
		return len(cells) == n && !slices.ContainsFunc(cells, func(cell string) bool { return !numeral.IsNumber(cell) })
	}
	h := tables.Header{Separator: ' ', At: at + 1, First: at + 1, Labels: textfile.Cells{"number", "year", "day of year", "irradiation (kJ/m2)",
		"tmin (C)", "tmax (C)", "vapour pressure (kPa)", "wind speed (m/s)", "precipitation (mm)"}}
	h.Cutter = func(cells textfile.Cells, text string) textfile.Cells {
		if cells = textfile.Split(cells, text, ' ', 0); cells.Cell(0) == "-999" {
			return nil // the status of the next row's values
		}
		return cells
	}
	return h, numbers(head[at].Text, 5) && numbers(head[at+1].Text, len(h.Labels)) && h.FindClockIn(head)
}

// describeCABO reads the site: longitude, latitude, altitude and two Ångström
// coefficients, which are positive if the file has sunshine in place of irradiation.
func describeCABO(t *tables.Table, l *Layout) bool {
	site := t.Preamble[len(t.Preamble)-1]
	l.Position = parsePosition(site.Cell(1), site.Cell(0))
	a, _ := numeral.LooseNumber(site.Cell(3))
	b, _ := numeral.LooseNumber(site.Cell(4))
	hoursOnly := !slices.ContainsFunc(t.Sample, func(cells textfile.Cells) bool {
		v, _ := numeral.LooseNumber(cells.Cell(3))
		return v > 24
	})
	if a > 0 && b > 0 && hoursOnly {
		l.refusal = errors.New("this CABO file has hours of sunshine, not irradiation: " + DownloadInstead)
	}
	return true
}
