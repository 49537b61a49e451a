package mip

import (
	"bufio"
	"bytes"
	"io"
	"math"
	"strconv"
)

// WriteMPS writes the program in MPS format, as a minimisation of the negated
// profit, because readers do not agree on a way to say "maximise". Names and
// numbers keep to the fixed columns and hold no spaces, so that readers of
// fixed and of free MPS both take the file. Comments give the long names of
// the decision variables.
func (p *Program) WriteMPS(w io.Writer) error {
	out := bufio.NewWriterSize(w, bufferSize)
	out.WriteString("* Sensor-mission assignment, written by sunfloor. The objective is -profit.\n" +
		"* x_N_M_S: node N joins mission M at its S-th chance. N and M count data rows.\n")
	var line []byte
	for c, column := range p.columns {
		if column.name.word == "x" {
			line = append(appendShortName(append(line[:0], "* "...), 'C', c), ' ')
			out.Write(append(column.name.appendTo(line), '\n'))
		}
	}
	return p.writeMPS(out, 1, mpsBatch)
}

// mpsBatch is how many nonzeros are held at once. MPS goes by columns and the
// program by rows, so each batch of columns takes one pass over the rows.
const mpsBatch = 8 << 20

func (p *Program) writeMPS(w io.Writer, profitScale float64, batch int) error {
	out := mpsWriter{Writer: bufio.NewWriterSize(w, bufferSize)}
	out.WriteString("NAME          MISSIONS\nROWS\n N  PROFIT\n")
	counts := make([]int32, len(p.columns))
	var limits []float64
	p.eachRow(func(index int, r *row) {
		limits = append(limits, r.limit)
		out.Write(append(appendShortName(append(out.line[:0], " L  "...), 'R', index), '\n'))
		for _, t := range r.terms {
			counts[t.column]++
		}
	})

	out.WriteString("COLUMNS\n")
	for from := 0; from < len(counts); {
		to, size := from, 0
		for ; to < len(counts) && size < batch; to++ {
			size += int(counts[to])
		}
		for c, entries := range p.transpose(from, counts[from:to], size) {
			out.column(from+c, p.columns[from+c], profitScale, entries)
		}
		from = to
	}

	out.WriteString("RHS\n")
	for index, limit := range limits {
		if limit != 0 {
			out.record("  ", []byte("RHS"), appendShortName(out.second[:0], 'R', index), limit)
		}
	}
	out.WriteString("BOUNDS\n")
	for c, column := range p.columns {
		out.record("UP", []byte("BOUND"), appendShortName(out.second[:0], 'C', c), column.upper)
	}
	out.WriteString("ENDATA\n")
	return out.Flush()
}

type entry struct {
	row    int
	factor float64
}

// transpose returns the entries of the columns from the given one on, whose
// numbers of entries are counts and add up to size.
func (p *Program) transpose(from int, counts []int32, size int) [][]entry {
	space := make([]entry, size)
	columns := make([][]entry, len(counts))
	for c, count := range counts {
		columns[c], space = space[:0:count], space[count:]
	}
	p.eachRow(func(index int, r *row) {
		for _, t := range r.terms {
			if c := t.column - from; c >= 0 && c < len(columns) {
				columns[c] = append(columns[c], entry{index, t.factor})
			}
		}
	})
	return columns
}

type mpsWriter struct {
	*bufio.Writer
	integer bool // between the markers; the last column is continuous and closes them

	line          [64]byte
	first, second [8]byte
}

func (w *mpsWriter) column(index int, c column, profitScale float64, entries []entry) {
	if c.binary != w.integer {
		marker := "'INTEND'\n"
		if w.integer = c.binary; c.binary {
			marker = "'INTORG'\n"
		}
		w.WriteString("    MARKER    'MARKER'                 " + marker)
	}
	name := appendShortName(w.first[:0], 'C', index)
	if c.profit != 0 || len(entries) == 0 {
		w.record("  ", name, []byte("PROFIT"), -c.profit*profitScale)
	}
	for _, e := range entries {
		w.record("  ", name, appendShortName(w.second[:0], 'R', e.row), e.factor)
	}
}

// record writes fields that start in columns 2, 5, 15 and 25.
func (w *mpsWriter) record(kind string, first, second []byte, value float64) {
	const padding = "          "
	line := append(append(append(w.line[:0], ' '), kind...), ' ')
	line = append(append(line, first...), padding[len(first):]...)
	line = append(append(line, second...), padding[len(second):]...)
	w.Write(append(appendFixedNumber(line, value), '\n'))
}

// appendShortName counts in base 36, so that eight characters always suffice.
func appendShortName(text []byte, kind byte, index int) []byte {
	return strconv.AppendInt(append(text, kind), int64(index), 36)
}

// appendFixedNumber writes as many digits as fit the field's twelve characters.
func appendFixedNumber(text []byte, x float64) []byte {
	const width = 12
	size, from := math.Abs(x), len(text)
	if size < 1e9 && x == math.Trunc(x) {
		return strconv.AppendInt(text, int64(x), 10)
	}
	for digits := width - 2; ; digits-- {
		text = strconv.AppendFloat(text[:from], x, 'g', digits, 64)
		if zero := bytes.Index(text[from:], []byte("0.")); size < 1 && zero >= 0 {
			text = append(text[:from+zero], text[from+zero+1:]...)
		}
		if len(text)-from <= width {
			return text
		}
	}
}
