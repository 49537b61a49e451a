package astro

import "math"

// A Day spreads daily totals over the hours of one day of the year. Hours are
// in local solar time, so the sun is highest between hours 11 and 12.
type Day struct {
	flat             bool
	sunset           float64
	extraterrestrial float64
	views            [24]view
	globalShare      [24]float64 // adds up to 1
	diffuseShare     [24]float64 // adds up to 1
}

// Day returns the plane's geometry on a day of the year, from 1 to 366.
func (p Plane) Day(dayOfYear int) *Day {
	s := newSky(orbitOn(dayOfYear), p.Latitude)
	d := &Day{flat: p.Tilt == 0, sunset: s.sunset}
	// Collares-Pereira and Rabl: global light is more peaked at noon than the
	// light above the atmosphere, which diffuse light follows (Liu and Jordan).
	season := math.Sin(s.sunset - 60*radian)
	a, b := 0.409+0.5016*season, 0.6609-0.4767*season
	surface := p.surface()
	globalTotal := 0.0
	for hour := range d.views {
		v := s.interval((float64(hour)-11.5)*hourAngle, 1)
		d.views[hour] = surface.view(v)
		d.globalShare[hour] = v.extraterrestrial * max(0, a+b*math.Cos(v.hourAngle))
		globalTotal += d.globalShare[hour]
		d.extraterrestrial += v.extraterrestrial
	}
	if globalTotal <= 0 {
		// In polar night what twilight there is comes around noon.
		d.globalShare[11], d.globalShare[12] = 0.5, 0.5
		d.diffuseShare = d.globalShare
		return d
	}
	for hour, v := range d.views {
		d.globalShare[hour] /= globalTotal
		d.diffuseShare[hour] = v.extraterrestrial / d.extraterrestrial
	}
	return d
}

// Extraterrestrial returns the day's irradiation above the atmosphere, on a
// horizontal plane and on the tilted one.
func (d *Day) Extraterrestrial() (horizontal, onPlane float64) {
	if d.flat {
		return d.extraterrestrial, d.extraterrestrial
	}
	for i := range d.views {
		v := &d.views[i]
		onPlane += v.irradiance * v.sunlit * v.cosIncidence
	}
	return d.extraterrestrial, onPlane
}

// Spread returns the irradiation on the plane in each hour of a day with the
// given global horizontal irradiation. On a flat plane the hours add up to it.
func (d *Day) Spread(global float64) [24]float64 {
	diffuse := global
	if d.extraterrestrial > 0 {
		diffuse *= dailyDiffuseShare(global/d.extraterrestrial, d.sunset)
	}
	var hours [24]float64
	for hour, share := range d.globalShare {
		light := global * share
		if !d.flat && light > 0 {
			light = d.views[hour].fromHorizontal(light, min(light, diffuse*d.diffuseShare[hour]))
		}
		hours[hour] = light
	}
	return hours
}

// dailyDiffuseShare is Erbs, Klein and Duffie's fit to the day's clearness
// index k, with one curve for short winter days and one for the rest.
func dailyDiffuseShare(k, sunset float64) float64 {
	short := sunset <= 81.4*radian
	switch {
	case short && k < 0.715:
		return 1 + k*(-0.2727+k*(2.4495+k*(-11.9514+k*9.3879)))
	case short:
		return 0.143
	case k < 0.722:
		return min(1, 1+k*(0.2832+k*(-2.5557+k*0.8448)))
	default:
		return 0.175
	}
}
