package forecast

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/astro"
)

// clearSky returns the cloudless irradiance on the panel, or nil if the sun's
// position is unknown or beside the point. It is the usual rule of thumb for the
// beam, by air mass, with a tenth more from the sky; blend learns the site's
// departures from it.
func (r *Record) clearSky() func(from, to time.Duration) float64 {
	step := r.Series.Resolution()
	if r.plane == nil || step > time.Hour {
		return nil
	}
	const solarConstant, transmittance, airMassPower, diffuseShare = 1361, 0.7, 0.678, 0.1
	at := func(i int) float64 {
		start := r.Start.Add(time.Duration(i) * step)
		cosZenith := astro.Extraterrestrial(start, step, r.plane.Latitude, r.plane.Longitude) / step.Hours() / solarConstant
		if cosZenith <= 0 {
			return 0
		}
		beam := solarConstant * math.Pow(transmittance, math.Pow(1/cosZenith, airMassPower)) * step.Hours()
		diffuse := diffuseShare * beam
		return r.plane.FromComponents(start, step, beam*cosZenith+diffuse, beam, diffuse) / step.Hours()
	}
	// Blend asks about each step many times.
	known := make([]float64, time.Duration(len(r.Series.Energy))*r.Series.Step/step)
	for i := range known {
		known[i] = at(i)
	}
	return func(from, to time.Duration) float64 {
		var sum float64
		for i := int(from / step); i < int(to/step); i++ {
			if i < len(known) {
				sum += known[i]
			} else {
				sum += at(i)
			}
		}
		return sum / float64((to-from)/step)
	}
}
