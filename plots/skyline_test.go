package plots

import (
	"math"
	"slices"
	"testing"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

func TestTheWinterSunIsInTheMiddleOfTheSkyline(t *testing.T) {
	skyline := &astro.Skyline{Points: []astro.SkylinePoint{{Azimuth: 0, Height: 30}, {Azimuth: 180, Height: 10}}}
	for _, c := range []struct{ latitude, middle, height float64 }{{52, 180, 10}, {-43, 0, 30}} {
		layers := sunPaths(skyline, c.latitude).chart.Panels[0].Layers
		outline, winter := layers[0].(chart.Band), layers[1].(chart.Line)
		noon := 0
		for i, height := range winter.Y {
			if height > winter.Y[noon] {
				noon = i
			}
		}
		if math.Abs(winter.Y[noon]-(90-math.Abs(c.latitude)-23.44)) > 0.1 || math.Abs(winter.X[noon]-c.middle) > 1 || outline.High[slices.Index(outline.X, c.middle)] != c.height {
			t.Errorf("%+v: noon is at azimuth %v and height %v", c, winter.X[noon], winter.Y[noon])
		}
	}
}
