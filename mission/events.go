package mission

import (
	"cmp"
	"container/heap"
)

type eventKind int

// Events at the same time happen in this order.
const (
	missionEnds eventKind = iota
	nodeFails
	dayEnds
)

type event struct {
	at    float64
	kind  eventKind
	index int // of the mission, node or day
}

// events is a queue with the earliest first.
type events []event

func (q events) next() float64 {
	if len(q) == 0 {
		return never
	}
	return q[0].at
}

func (q *events) push(e event) { heap.Push(q, e) }
func (q *events) pop() event   { return heap.Pop(q).(event) }

func (q events) Len() int      { return len(q) }
func (q events) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *events) Push(e any)   { *q = append(*q, e.(event)) }

func (q events) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(q[i].at, q[j].at), cmp.Compare(q[i].kind, q[j].kind), q[i].index-q[j].index) < 0
}

func (q *events) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
