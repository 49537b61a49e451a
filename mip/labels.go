package mip

import (
	"cmp"
	"slices"
)

// A label is a way to arrive at an epoch with the node free.
type label struct {
	level
	score float64 // value, less the price of the battery energy drawn
	trail int     // its last pick, or absent
	freed bool    // a mission has just ended, so a late start may follow
}

const (
	// maxLabels is only reached with a capacitor that holds many missions.
	maxLabels = 24
	// beamWidth is how many labels are kept when their batteries are told apart.
	beamWidth = 64
)

// prune drops each label that another matches even after buying the charge
// that it lacks from the battery.
func prune(labels []label, price float64) []label {
	beats := func(a, b *label) bool {
		return (a.freed || !b.freed) && a.score-price*max(0, b.capacitor-a.capacitor) >= b.score
	}
	kept := labels[:0]
next:
	for _, l := range labels {
		for i := range kept {
			if beats(&kept[i], &l) {
				continue next
			}
		}
		n := 0
		for i := range kept {
			if !beats(&l, &kept[i]) {
				kept[n] = kept[i]
				n++
			}
		}
		kept = append(kept[:n], l)
	}
	if len(kept) <= maxLabels {
		return kept
	}
	slices.SortStableFunc(kept, func(a, b label) int { return cmp.Compare(a.capacitor, b.capacitor) })
	for i := range maxLabels {
		kept[i] = kept[i*(len(kept)-1)/(maxLabels-1)]
	}
	return kept[:maxLabels]
}

// pruneByBattery lets only labels whose batteries are within a grain of each
// other compete, so that some label fits whatever the last missions need.
func pruneByBattery(labels []label, price, grain float64) []label {
	slices.SortFunc(labels, func(a, b label) int { return cmp.Compare(a.battery, b.battery) })
	kept := labels[:0]
	for from := 0; from < len(labels); {
		to := from + 1
		for to < len(labels) && labels[to].battery <= labels[from].battery+grain {
			to++
		}
		kept = append(kept, prune(labels[from:to], price)...)
		from = to
	}
	if len(kept) <= beamWidth {
		return kept
	}
	// Charge in the capacitor is worth between nothing and the battery's price.
	promise := func(l label) float64 { return l.score + price*l.capacitor/2 }
	slices.SortFunc(kept, func(a, b label) int { return cmp.Compare(promise(b), promise(a)) })
	return kept[:beamWidth]
}
