package fair

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// A Radio gives the energy that a bit costs at each end of a link.
type Radio struct {
	Transmit, Receive float64 // both positive
}

// A Link is two nodes that send to each other, over the same slots.
type Link struct {
	U, V  Node
	Radio Radio
}

// Rates says how much each end of a link sends.
type Rates struct {
	FromU, FromV []float64 // bits in each slot
	U, V         Schedule  // what sending and receiving them costs each node
}

// lopsided is the largest ratio of a radio's two costs. No radio comes near it,
// and beyond it the dearer cost swallows the other in floating point.
const lopsided = 1e6

func (r Radio) check() error {
	for _, c := range []float64{r.Transmit, r.Receive} {
		if !(c >= 1/largestEnergy && c <= largestEnergy) {
			return errors.New("the costs of sending and of receiving a bit must both be positive and finite")
		}
	}
	if max(r.Transmit, r.Receive) > lopsided*min(r.Transmit, r.Receive) {
		return errors.New("the costs of sending and of receiving a bit differ over a million times; check their units")
	}
	return nil
}

// exchange is what each node pays for one bit in each direction.
func (r Radio) exchange() float64 { return r.Transmit + r.Receive }

// costs are the left sides of (10) and (11).
func (r Radio) costs(fromU, fromV float64) (u, v float64) {
	return r.Transmit*fromU + r.Receive*fromV, r.Transmit*fromV + r.Receive*fromU
}

func (l Link) check() error {
	for i, n := range []Node{l.U, l.V} {
		err := n.check()
		if err == nil && n.Capacity == 0 {
			err = errNoCapacity
		}
		if err != nil {
			return fmt.Errorf("node %c: %w", "uv"[i], err)
		}
	}
	if len(l.U.Harvest) != len(l.V.Harvest) {
		return fmt.Errorf("node u has %d slots and node v %d; a link needs the same slots at both ends", len(l.U.Harvest), len(l.V.Harvest))
	}
	return l.Radio.check()
}

func (l Link) linear() bool { return l.U.Curve == nil && l.V.Curve == nil }

func (l Link) checkLinear() error {
	if !l.linear() {
		return errNonlinear
	}
	return l.check()
}

func (l Link) leanerHarvest() float64 {
	return min(stat.Mean(l.U.Harvest, nil), stat.Mean(l.V.Harvest, nil))
}

// rates completes a result from the bits sent.
func (l Link) rates(fromU, fromV []float64) Rates {
	useU, useV := make([]float64, len(fromU)), make([]float64, len(fromU))
	for i := range fromU {
		useU[i], useV[i] = l.Radio.costs(fromU[i], fromV[i])
	}
	return Rates{FromU: fromU, FromV: fromV, U: l.U.replay(useU), V: l.V.replay(useV)}
}

// ratesWithin returns the best rates that two nodes' allowances buy, slot by slot.
func (l Link) ratesWithin(u, v Schedule, alpha float64) Rates {
	split := newSplitter(l.Radio, alpha)
	fromU, fromV := make([]float64, len(u.Use)), make([]float64, len(u.Use))
	for i := range fromU {
		fromU[i], fromV[i] = split.bits(u.Use[i], v.Use[i])
	}
	r := l.rates(fromU, fromV)
	r.U.Quantum, r.U.Uncounted = u.Quantum, u.Uncounted
	r.V.Quantum, r.V.Uncounted = v.Quantum, v.Uncounted
	return r
}

// A splitter solves the problem of one slot: the fairest two rates within (10)
// and (11). It counts rates in units whose exchange costs 1.
type splitter struct {
	unit     Radio // the costs, scaled to add up to 1
	exchange float64
	// A node that alone limits the link sends and receives these for each unit
	// of its energy.
	sent, received float64
}

func newSplitter(r Radio, alpha float64) splitter {
	s := splitter{exchange: r.exchange(), sent: 1, received: 1}
	s.unit = Radio{r.Transmit / s.exchange, r.Receive / s.exchange}
	// At the optimum each rate's marginal utility is in proportion to its cost.
	if r.Transmit > r.Receive {
		s.sent = math.Pow(r.Receive/r.Transmit, 1/math.Abs(alpha))
	} else {
		s.received = math.Pow(r.Transmit/r.Receive, 1/math.Abs(alpha))
	}
	spent, _ := s.unit.costs(s.sent, s.received)
	s.sent, s.received = s.sent/spent, s.received/spent
	return s
}

func (s splitter) rates(su, sv float64) (fromU, fromV float64) {
	_, peer := s.unit.costs(s.sent, s.received)
	switch {
	case su <= sv && su*peer <= sv*(1+roundoff):
		return su * s.sent, su * s.received
	case sv*peer <= su*(1+roundoff):
		return sv * s.received, sv * s.sent
	}
	// Both bind. Equal costs never get here, as peer is 1 for them.
	mean, tilt := (su+sv)/2, (su-sv)/2/(s.unit.Transmit-s.unit.Receive)
	return max(0, mean+tilt), max(0, mean-tilt)
}

func (s splitter) bits(su, sv float64) (fromU, fromV float64) {
	fromU, fromV = s.rates(su, sv)
	return fromU / s.exchange, fromV / s.exchange
}
