package autonomy

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/root"
)

// The storage-yield curve gives the predicted days of autonomy for each drain. It
// is worked out at fixed shares of the mean harvest, so that a larger panel or
// battery only moves along one curve. The shares are evenly spaced in their logit,
// which crowds them near the mean harvest, where the curve is steep.
const (
	logitStep  = 0.1
	topShare   = 1.05
	firstPoint = -160 // a ten-millionth of the mean harvest
	lastPoint  = 32   // just over it
)

func shareAt(point int) float64 { return topShare / (1 + math.Exp(-logitStep*float64(point))) }

// A sample is each year's days of autonomy at one point of the curve.
type sample struct{ largest, atDeployment []float64 }

type sampleKey struct {
	Conditions
	drain float64
	leak  bool // the drain is of the kind that no power path supplies
}

func (r *Record) sampleOf(key sampleKey) *sample {
	r.mutex.Lock()
	found := r.samples[key]
	r.mutex.Unlock()
	if found != nil {
		return found
	}
	drain := Drain{Draw: key.drain}
	if key.leak {
		drain = Drain{Leak: key.drain}
	}
	s := r.newSweep(key.Conditions, true)
	defer s.release()
	s.run(r.days[:r.bearsOn(len(r.years)-1)], drain, nil)
	found = new(sample)
	daily := key.drain * oneDay.Hours()
	for year, start := range r.years {
		peaks := s.peak[start:r.yearEnd(year)]
		found.largest = append(found.largest, slices.Max(peaks)/daily)
		if key.DeployDay > 0 {
			ahead := (astro.DayIndex(key.DeployDay) - r.days[start].season + yearLength) % yearLength
			found.atDeployment = append(found.atDeployment, s.peak[start+ahead]/daily)
		}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.samples[key] = found
	return found
}

// A curve is the storage-yield curve of a record under an outlook.
type curve struct {
	*Record
	Conditions
	outlook   Outlook
	leak      bool
	deploying bool // the need on the day of deployment, not the year's largest
	rising    map[int]float64
}

func (c *curve) years(r *Record, point int) []float64 {
	s := r.sampleOf(sampleKey{c.Conditions, shareAt(point) * c.offered, c.leak})
	if c.deploying {
		return s.atDeployment
	}
	return s.largest
}

// at returns the least prediction at a point or any later one. A mean plus a spread
// can fall as the drain rises, but no year's need does, so a prediction for a larger
// drain holds for a smaller one too. This is why more panel never lowers a floor.
func (c *curve) at(point int) float64 {
	if days, known := c.rising[point]; known {
		return days
	}
	least := math.Inf(1)
	for later := point; later <= lastPoint; later++ {
		e := evidence{years: c.years(c.Record, later)}
		if c.outlook.atLeast(e, c.Blackout) >= least {
			break
		}
		if colder := c.colderBy(c.outlook.Winter); colder != nil {
			e.colder = stat.Mean(c.years(colder, later), nil)
		}
		least = min(least, c.outlook.predict(e, c.Blackout))
	}
	c.rising[point] = least
	return least
}

// days interpolates the curve, geometrically since it rises ever faster.
func (c *curve) days(drain float64) float64 {
	share := max(shareAt(firstPoint), min(shareAt(lastPoint), drain/c.offered))
	point := max(firstPoint, min(lastPoint-1, int(math.Floor(-math.Log(topShare/share-1)/logitStep))))
	low, high := c.at(point), c.at(point+1)
	along := (share - shareAt(point)) / (shareAt(point+1) - shareAt(point))
	if low == 0 {
		return high * along
	}
	return low * math.Pow(high/low, along)
}

// predictor returns the predicted need of a drain. A need is convex in the drain,
// so mixing the curves with and without the power path errs on the safe side.
func (r *Record) predictor(c Conditions, o Outlook, deploying bool) func(Drain) float64 {
	draws, leaks := &curve{r, c, o, false, deploying, map[int]float64{}}, &curve{r, c, o, true, deploying, map[int]float64{}}
	return func(d Drain) float64 {
		if !r.hasDirect || d.Leak == 0 {
			return d.total() * draws.days(d.total()) * oneDay.Hours()
		}
		return (d.Draw*draws.days(d.total()) + d.Leak*leaks.days(d.total())) * oneDay.Hours()
	}
}

// Predicted returns the need of a drain in a year as hard as the outlook allows for.
func (r *Record) Predicted(c Conditions, o Outlook, drain Drain) float64 {
	return r.predictor(c, o, false)(drain)
}

// PredictedExcess returns a function that tells by how much a duty's predicted need is over its room.
func (r *Record) PredictedExcess(c Conditions, o Outlook) func(Duty) float64 {
	yearly, deploying := r.predictor(c, o, false), r.predictor(c, o, true)
	return func(duty Duty) float64 {
		need := yearly(duty.Drain)
		atStart := need
		if c.DeployDay > 0 && duty.StartRoom < need {
			atStart = min(need, deploying(duty.Drain))
		}
		return max(need-duty.Room, atStart-duty.StartRoom)
	}
}

// Safest returns the highest floor, up to most, whose predicted need fits the room.
// The outlook's Margin is not yet taken off.
func (r *Record) Safest(c Conditions, o Outlook, design Design, most float64) float64 {
	predicted := r.PredictedExcess(c, o)
	excess := func(floor float64) float64 { return predicted(design(floor)) }
	// Each new point of the curve costs a sweep, so the search starts near the answer and takes short steps.
	const negligible = 1e-6
	low := r.guess(c, design, most)
	high := low
	for step := 1.08; excess(high) <= 0; step *= 1.04 {
		if high == most {
			return most
		}
		low, high = high, min(most, max(most*negligible, high*step))
	}
	for step := 1.08; excess(low) > 0; step *= 1.04 {
		if low == 0 {
			return 0
		}
		if low, high = low/step, low; low < most*negligible {
			low = 0
		}
	}
	return root.Edge(excess, low, high, tolerance)
}
