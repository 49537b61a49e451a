package polygon

// vertex is a point of a wall: y is the energy used by time t, up to a
// constant, if the store then holds charge.
type vertex struct{ t, y, charge float64 }

func slope(a, b vertex) float64 { return (b.y - a.y) / (b.t - a.t) }

// turn is positive if c lies above the line through a and b, with a first in time.
func turn(a, b, c vertex) float64 { return (c.y-a.y)*(b.t-a.t) - (b.y-a.y)*(c.t-a.t) }

// chain is the shortest path from the funnel's apex, v[head], to the newest
// point of one wall.
type chain struct {
	v    []vertex
	head int
}

func (c *chain) restart(apex vertex) { c.v, c.head = append(c.v[:0], apex), 0 }

// funnel is the state of Lee and Preparata's shortest-path algorithm. Each
// point enters a chain once and leaves it at most once, so time is linear.
type funnel struct {
	path           []vertex // the settled bends, ending at the apex
	ceiling, floor chain    // convex and concave
}

func (f *funnel) start(v vertex) {
	f.path = append(f.path[:0], v)
	f.ceiling.restart(v)
	f.floor.restart(v)
}

// pass leads the string between two points that have the same time.
func (f *funnel) pass(low, high vertex) {
	f.extend(&f.ceiling, &f.floor, high, 1)
	f.extend(&f.floor, &f.ceiling, low, -1)
}

// extend adds v to its own chain; side is 1 for the ceiling and -1 for the floor.
func (f *funnel) extend(own, other *chain, v vertex, side float64) {
	n := len(own.v)
	for n-own.head > 1 && side*turn(own.v[n-2], own.v[n-1], v) <= 0 {
		n--
	}
	own.v = own.v[:n]
	if n-own.head == 1 {
		for h := other.head; h+1 < len(other.v) && other.v[h+1].t < v.t && side*turn(other.v[h], other.v[h+1], v) < 0; h++ {
			other.head++
			f.path = append(f.path, other.v[h+1])
		}
		own.restart(other.v[other.head])
	}
	own.v = append(own.v, v)
}

// finish ends the string at v and returns all its bends, with both ends.
func (f *funnel) finish(v vertex) []vertex {
	f.extend(&f.ceiling, &f.floor, v, 1)
	f.path = append(f.path, f.ceiling.v[f.ceiling.head+1:]...)
	return f.path
}
