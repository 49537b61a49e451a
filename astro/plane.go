package astro

import (
	"math"
	"time"
)

// A Plane is the surface of a panel at a place on earth.
type Plane struct {
	Latitude, Longitude float64
	Tilt                float64 // from horizontal
	Azimuth             float64 // the direction that it faces
	Albedo              float64 // share of light that the ground reflects; 0.2 is grass
}

// FromGlobal returns the irradiation on the plane during an interval of at
// most an hour, given the global horizontal irradiation. It splits off the
// diffuse part by Erbs, Klein and Duffie's hourly correlation. A flat plane
// gets exactly the global irradiation.
func (p Plane) FromGlobal(start time.Time, length time.Duration, global float64) float64 {
	if p.Tilt == 0 || global <= 0 {
		return global
	}
	v := p.intervalAt(start, length)
	diffuse := global
	if v.extraterrestrial > 0 {
		diffuse *= hourlyDiffuseShare(global / v.extraterrestrial)
	}
	return p.surface().view(v).fromHorizontal(global, diffuse)
}

// FromComponents is FromGlobal for a source that also gives the direct normal
// and the diffuse horizontal irradiation.
func (p Plane) FromComponents(start time.Time, length time.Duration, global, beam, diffuse float64) float64 {
	if p.Tilt == 0 || global <= 0 {
		return global
	}
	w := p.surface().view(p.intervalAt(start, length))
	return w.fromComponents(global, min(beam, w.irradiance*w.sunlit), diffuse)
}

func (p Plane) intervalAt(start time.Time, length time.Duration) interval {
	middle := start.Add(length / 2)
	o := orbitAt(middle)
	return newSky(o, p.Latitude).interval(o.hourAngle(middle, p.Longitude), length.Hours())
}

// hourlyDiffuseShare is Erbs, Klein and Duffie's fit to the clearness index k.
func hourlyDiffuseShare(k float64) float64 {
	switch {
	case k <= 0.22:
		return 1 - 0.09*k
	case k <= 0.8:
		return 0.9511 + k*(-0.1604+k*(4.388+k*(-16.638+k*12.336)))
	default:
		return 0.165
	}
}

// A surface is a plane's unit normal and the albedo of the ground before it.
type surface struct{ east, north, up, sinTilt, albedo float64 }

func (p Plane) surface() surface {
	sinTilt, cosTilt := math.Sincos(p.Tilt * radian)
	sinAzimuth, cosAzimuth := math.Sincos(p.Azimuth * radian)
	return surface{sinTilt * sinAzimuth, sinTilt * cosAzimuth, cosTilt, sinTilt, p.Albedo}
}

// A view is everything about an interval that does not depend on the weather.
type view struct {
	interval
	surface      surface
	cosIncidence float64 // zero when the sun is behind the plane
	zenith       float64 // radians
	airMass      float64
	clearestBeam float64 // Wh/m² facing the sun
}

// lowSun is the cosine of 85°, where Perez's model stops following the sun down.
const lowSun = 0.0871557

func (s surface) view(v interval) view {
	w := view{interval: v, surface: s}
	if v.up <= 0 {
		w.sunlit = 0
		return w
	}
	w.cosIncidence = max(0, s.east*v.east+s.north*v.north+s.up*v.up)
	w.zenith = math.Acos(min(1, v.up))
	// Kasten and Young's air mass.
	w.airMass = 1 / (v.up + 0.50572*math.Pow(96.07995-w.zenith/radian, -1.6364))
	// Meinel's attenuation, with the 0.7 of sea level raised to that of clean mountain air.
	w.clearestBeam = v.irradiance * v.sunlit * math.Pow(0.8, math.Pow(w.airMass, 0.678))
	return w
}

// fromHorizontal derives the beam from the global and diffuse light. Dividing
// by a low sun's height would blow twilight up into a beam that no sky lets
// through, so the excess is counted as coming evenly from the whole sky.
func (w view) fromHorizontal(global, diffuse float64) float64 {
	if w.sunlit == 0 {
		return w.fromComponents(global, 0, global)
	}
	beam := min((global-diffuse)/w.up, w.clearestBeam)
	excess := max(0, global-diffuse-beam*w.up)
	return w.fromComponents(global, beam, diffuse) + excess*(1+w.surface.up)/2
}

// perezBins holds, for each class of sky clearness, its upper limit and the
// coefficients of circumsolar and horizon brightening: Perez, Ineichen, Seals,
// Michalsky and Stewart, "Modeling daylight availability and irradiance
// components from direct and global irradiance" (1990).
var perezBins = [...]struct {
	limit                float64
	circumsolar, horizon [3]float64
}{
	{1.065, [3]float64{-0.008, 0.588, -0.062}, [3]float64{-0.060, 0.072, -0.022}},
	{1.230, [3]float64{0.130, 0.683, -0.151}, [3]float64{-0.019, 0.066, -0.029}},
	{1.500, [3]float64{0.330, 0.487, -0.221}, [3]float64{0.055, -0.064, -0.026}},
	{1.950, [3]float64{0.568, 0.187, -0.295}, [3]float64{0.109, -0.152, -0.014}},
	{2.800, [3]float64{0.873, -0.392, -0.362}, [3]float64{0.226, -0.462, 0.001}},
	{4.500, [3]float64{1.132, -1.237, -0.412}, [3]float64{0.288, -0.823, 0.056}},
	{6.200, [3]float64{1.060, -1.600, -0.359}, [3]float64{0.264, -1.127, 0.131}},
	{math.MaxFloat64, [3]float64{0.678, -0.327, -0.250}, [3]float64{0.156, -1.377, 0.251}},
}

// brightestSky bounds Perez's sky brightness by the range that it was fitted on.
const brightestSky = 0.6

// fromComponents adds up the beam, the sky and the ground.
func (w view) fromComponents(global, beam, diffuse float64) float64 {
	skyShare := (1 + w.surface.up) / 2
	ground := global * w.surface.albedo * (1 - skyShare)
	if w.sunlit == 0 {
		return diffuse*skyShare + ground
	}
	if diffuse <= 0 {
		return beam*w.cosIncidence + ground
	}
	bend := 1.041 * w.zenith * w.zenith * w.zenith
	clearness := ((diffuse+beam)/diffuse + bend) / (1 + bend)
	brightness := min(brightestSky, diffuse/w.sunlit*w.airMass/w.irradiance)
	class := 0
	for class < len(perezBins)-1 && clearness >= perezBins[class].limit {
		class++
	}
	bin := &perezBins[class]
	circumsolar := max(0, bin.circumsolar[0]+bin.circumsolar[1]*brightness+bin.circumsolar[2]*w.zenith)
	horizon := bin.horizon[0] + bin.horizon[1]*brightness + bin.horizon[2]*w.zenith
	fromSky := (1-circumsolar)*skyShare + circumsolar*w.cosIncidence/max(w.up, lowSun) + horizon*w.surface.sinTilt
	return beam*w.cosIncidence + diffuse*max(0, fromSky) + ground
}
