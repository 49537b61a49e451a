package trace

import (
	"runtime"
	"slices"
)

// blockRows is how many rows are collected before a new block is begun. Growing
// one long series instead would leave several times its size to the collector.
const blockRows = 1 << 16

// A blockSeries collects rows whose number is not known beforehand.
type blockSeries struct {
	blocks []series
	rows   int
}

// add appends a row, and returns its block for the caller to append the optional columns to.
func (s *blockSeries) add(time int64, line int32, value float64) *series {
	if s.rows%blockRows == 0 {
		s.blocks = append(s.blocks, s.newBlock())
	}
	s.rows++
	b := &s.blocks[len(s.blocks)-1]
	b.times, b.lines, b.values = append(b.times, time), append(b.lines, line), append(b.values, value)
	return b
}

// newBlock is full size unless it is the first, which most files never fill.
func (s *blockSeries) newBlock() series {
	if len(s.blocks) == 0 {
		return series{}
	}
	b := series{times: make([]int64, 0, blockRows), lines: make([]int32, 0, blockRows), values: make([]float64, 0, blockRows)}
	for e, extra := range s.blocks[0].extras {
		if extra != nil {
			b.extras[e] = make([]float32, 0, blockRows)
		}
	}
	return b
}

// whole joins the blocks, letting go of each column as it is copied.
func (s *blockSeries) whole() series {
	blocks := s.blocks
	if len(blocks) == 0 {
		return series{}
	}
	if len(blocks) == 1 {
		return blocks[0]
	}
	whole := series{
		times:  gather(blocks, func(b *series) *[]int64 { return &b.times }),
		lines:  gather(blocks, func(b *series) *[]int32 { return &b.lines }),
		values: gather(blocks, func(b *series) *[]float64 { return &b.values }),
	}
	for e := range whole.extras {
		whole.extras[e] = gather(blocks, func(b *series) *[]float32 { return &b.extras[e] })
	}
	return whole
}

func gather[T int32 | int64 | float32 | float64](blocks []series, column func(*series) *[]T) []T {
	parts := make([][]T, len(blocks))
	for i := range blocks {
		parts[i], *column(&blocks[i]) = *column(&blocks[i]), nil
	}
	if parts[0] != nil {
		makeRoom(len(blocks) * blockRows)
	}
	return slices.Concat(parts...)
}

// makeRoom is called before a column is copied. With millions of rows, the
// collector would otherwise let the heap double before it reuses the old columns.
func makeRoom(rows int) {
	const many = 2_000_000
	if rows > many {
		runtime.GC()
	}
}
