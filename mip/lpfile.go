package mip

import (
	"bufio"
	"io"
	"strconv"
)

// lpWidth is where a line is broken. The shortest limit among readers is 255.
const lpWidth = 80

const bufferSize = 1 << 18

// WriteLP writes the program in CPLEX LP format, as a maximisation of profit.
func (p *Program) WriteLP(w io.Writer) error {
	out := lpWriter{Writer: bufio.NewWriterSize(w, bufferSize), columns: p.columns, factor: 1}
	out.WriteString("\\ Sensor-mission assignment, written by sunfloor.\n" +
		"\\ x_N_M_S: node N joins mission M at its S-th chance. N and M count data rows from 1.\n" +
		"Maximize\n")
	out.line = append(out.line, " profit:"...)
	for c, column := range p.columns {
		if column.profit != 0 || c == len(p.columns)-1 {
			out.term(term{c, column.profit})
		}
	}
	out.endLine()

	out.WriteString("Subject To\n")
	p.eachRow(func(_ int, r *row) {
		out.line = append(r.name.appendTo(append(out.line, ' ')), ':')
		for _, t := range r.terms {
			out.term(t)
		}
		out.line = appendNumber(append(out.line, " <= "...), r.limit)
		out.endLine()
	})

	out.WriteString("Bounds\n")
	for _, c := range p.columns {
		if !c.binary {
			out.line = append(out.line, " 0 <= "...)
			out.line = appendNumber(append(c.name.appendTo(out.line), " <= "...), c.upper)
			out.endLine()
		}
	}
	heading := "Binaries\n"
	for _, c := range p.columns {
		if c.binary {
			out.WriteString(heading)
			heading = ""
			out.line = c.name.appendTo(append(out.line, ' '))
			out.endLine()
		}
	}
	out.WriteString("End\n")
	return out.Flush()
}

// An lpWriter collects a line at a time. Errors stay with the bufio.Writer until Flush.
type lpWriter struct {
	*bufio.Writer
	columns []column
	line    []byte

	// The last factor, which all the starts of a job share.
	factor     float64
	factorText []byte
}

func (w *lpWriter) endLine() {
	w.line = append(w.line, '\n')
	w.Write(w.line)
	w.line = w.line[:0]
}

func (w *lpWriter) term(t term) {
	if len(w.line) > lpWidth {
		w.endLine()
	}
	sign := " + "
	if t.factor < 0 {
		sign, t.factor = " - ", -t.factor
	}
	w.line = append(w.line, sign...)
	if t.factor != 1 {
		if t.factor != w.factor {
			w.factor, w.factorText = t.factor, append(appendNumber(w.factorText[:0], t.factor), ' ')
		}
		w.line = append(w.line, w.factorText...)
	}
	w.line = w.columns[t.column].name.appendTo(w.line)
}

// appendNumber writes enough digits to stay far inside any solver's tolerance,
// and few enough that 0.1 + 0.2 reads 0.3.
func appendNumber(text []byte, x float64) []byte {
	if x == 0 {
		return append(text, '0') // and never -0
	}
	if x == 1 {
		return append(text, '1')
	}
	return strconv.AppendFloat(text, x, 'g', 14, 64)
}

func (n name) appendTo(text []byte) []byte {
	text = append(text, n.word...)
	for _, index := range n.indices {
		if index > 0 {
			text = strconv.AppendInt(append(text, '_'), int64(index), 10)
		}
	}
	return text
}
