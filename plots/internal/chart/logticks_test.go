package chart

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

func TestLogAxisIsMarkedAndLabelledAtItsExtremes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		lo := math.Pow(10, 8*rng.Float64()-4)
		hi := narrowestLog * lo * math.Pow(10, 4*math.Pow(rng.Float64(), 2))
		l := Figure{Panels: []Panel{{Y: Axis{Scale: Log}, Layers: []Layer{Line{X: []float64{0, 1}, Y: []float64{lo, hi}}}}}}.layout()
		p, height := l.rows[0].panels[0], l.rows[0].data
		p.y.to = height
		labels := slices.DeleteFunc(p.yTicks(height), plot.Tick.IsMinor)
		place := func(i int) vg.Length { return p.y.at(labels[i].Value) }
		if place(0) > p.y.at(lo)+lineHeight || place(len(labels)-1) < p.y.at(hi)-lineHeight {
			t.Fatalf("%g to %g is labelled %v", lo, hi, labels)
		}
		for i := 1; i < len(labels); i++ {
			if place(i)-place(i-1) < tickSize*0.9 {
				t.Fatalf("%g to %g has crowded labels: %v", lo, hi, labels)
			}
		}
	}
	if all := texts(t, render(t, gallery()["grid"].SVG)); !slices.Contains(all, "Panel (W), log scale") || !slices.Contains(all, "Battery (Wh), log scale") {
		t.Errorf("the texts are %q", all)
	}
}
