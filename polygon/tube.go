package polygon

// side names a wall by what use does where the string touches it. Its value is
// the sign that makes the two cases one.
type side int

const (
	neither side = 0
	rising  side = 1  // the lower wall, when time runs forwards
	falling side = -1 // the upper wall
)

// tube is a checked problem as the sweep sees it. It holds differences and no
// running totals, so precision does not fade along a long record.
type tube struct {
	// The use in each step of a node that stays on the rising or the falling wall.
	alongRising, alongFalling []float64
	// The distance between the walls after each step; width if widths is nil.
	widths []float64
	width  float64
}

func (tb *tube) along(s side) []float64 {
	if s == rising {
		return tb.alongRising
	}
	return tb.alongFalling
}

func (tb *tube) widthAfter(step int) float64 {
	if tb.widths == nil {
		return tb.width
	}
	return tb.widths[step]
}

// tubeBuilder keeps the space for the tubes that cannot share a problem's slices.
type tubeBuilder struct{ alongRising, alongFalling, widths []float64 }

func (b *tubeBuilder) resize(steps int) tube {
	b.alongRising = resized(b.alongRising, steps)
	b.alongFalling = resized(b.alongFalling, steps)
	b.widths = resized(b.widths, steps)
	return tube{alongRising: b.alongRising, alongFalling: b.alongFalling, widths: b.widths}
}

func (b *tubeBuilder) forwards(p *Problem) tube {
	if !p.hasWalls() {
		return tube{alongRising: p.Harvest, alongFalling: p.Harvest, width: p.Capacity}
	}
	tb := b.resize(len(p.Harvest))
	lower, upper := p.lower(0), p.upper(0)
	for t, h := range p.Harvest {
		nextLower, nextUpper := p.lower(t+1), p.upper(t+1)
		tb.alongRising[t] = h + (lower - nextLower)
		tb.alongFalling[t] = h + (upper - nextUpper)
		lower, upper = nextLower, nextUpper
		tb.widths[t] = upper - lower
	}
	return tb
}

// backwards reverses time, which makes the upper wall the rising one.
func (b *tubeBuilder) backwards(p *Problem) tube {
	steps := len(p.Harvest)
	tb := b.resize(steps)
	nextLower, nextUpper := p.lower(steps), p.upper(steps)
	for i := range steps {
		t := steps - 1 - i
		lower, upper := p.lower(t), p.upper(t)
		tb.alongRising[i] = p.Harvest[t] + (upper - nextUpper)
		tb.alongFalling[i] = p.Harvest[t] + (lower - nextLower)
		tb.widths[i] = upper - lower
		nextLower, nextUpper = lower, upper
	}
	return tb
}
