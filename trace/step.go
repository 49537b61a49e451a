package trace

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
)

func spanText(d int64) string { return quantity.Span(time.Duration(d) * time.Millisecond) }

// settleLongStep accepts days, and for a harvest also whole numbers of days.
func (r *reader) settleLongStep(p *part) error {
	usual := samples.UsualInterval(p.Times)
	p.Step = stamps.Day
	if usual <= stamps.Day || p.Len() < 3 {
		return nil
	}
	regular := true
	for i := 1; i < p.Len(); i++ {
		d := p.Times[i] - p.Times[i-1]
		if d == stamps.Day {
			return nil
		}
		regular = regular && d%usual == 0
	}
	switch {
	case regular && p.kind == Energy:
		p.Step = usual
		r.warn(notice.Assumed, "", "rows are %s apart: each is read as the harvest of that whole time", spanText(usual))
		return nil
	case usual >= 28*stamps.Day && usual <= 31*stamps.Day:
		return fmt.Errorf("%s: %w", p.name, tables.ErrMonthly)
	}
	return fmt.Errorf("%s: rows are about %s apart: use daily or finer data", p.name, spanText(usual))
}

// roundSteps are the steps that irregular rows are averaged to.
var roundSteps = []int64{stamps.Second, 2 * stamps.Second, 5 * stamps.Second, 10 * stamps.Second, 15 * stamps.Second, 20 * stamps.Second, 30 * stamps.Second,
	stamps.Minute, 2 * stamps.Minute, 3 * stamps.Minute, 5 * stamps.Minute, 10 * stamps.Minute, 15 * stamps.Minute, 20 * stamps.Minute, 30 * stamps.Minute,
	stamps.Hour, 2 * stamps.Hour, 3 * stamps.Hour, 4 * stamps.Hour, 6 * stamps.Hour, 8 * stamps.Hour, 12 * stamps.Hour}

// settleShortStep chooses a step that divides the day.
func (r *reader) settleShortStep(p *part) error {
	if usual := samples.UsualInterval(p.Times); usual > 0 {
		p.Step = usual
	}
	if !p.unit.IsSum() {
		p.Step = p.CoarsestCommonInterval(p.Step)
	}
	usual, exact := p.Step, 0
	run, previous := 0, int64(0)
	for i := 1; i < p.Len(); i++ {
		d := p.Times[i] - p.Times[i-1]
		if d == usual {
			exact++
		}
		if run++; d != previous {
			run, previous = 1, d
		}
		// A sum over an hour among sums over ten minutes would count six times.
		const settled = 12
		if run == settled && p.unit.IsSum() && (2*d > 3*usual || 3*d < 2*usual) {
			return unreadable("from", "%s: rows are %s apart here and %s elsewhere, so their sums cannot be compared: "+
				"read each period by itself with --from and --to", r.where(p.Lines[i]), spanText(d), spanText(usual))
		}
	}
	if 2*exact < p.Len()-1 || usual%stamps.Second != 0 || stamps.Day%usual != 0 || usual == stamps.Day {
		distance := func(step int64) float64 { return math.Abs(math.Log(float64(step) / float64(usual))) }
		p.Step = slices.MinFunc(roundSteps, func(a, b int64) int { return int(math.Copysign(1, distance(a)-distance(b))) })
	}
	return nil
}
