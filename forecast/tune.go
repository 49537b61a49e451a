package forecast

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
)

const (
	// MinEarlyDays is the least that tuning needs: a day to learn and one to judge by.
	MinEarlyDays = 2
	// maxWarmUpDays are not judged in tuning, because memories are still filling.
	maxWarmUpDays = 10
	// maxRounds ends the search; it nearly always settles sooner.
	maxRounds = 4
)

// Tune returns the method with the parameters that do best on the early days, by
// the mean MADP over the horizons. It starts from the given ones and changes one
// at a time over a fixed grid, until no change helps. It never reads a later
// day. A method with nothing to tune comes back unchanged.
func (t Trial) Tune(m Method) (Method, error) {
	if err := t.check(); err != nil {
		return nil, err
	}
	if len(variants(m)) == 0 {
		return m, nil
	}
	if t.EarlyDays < MinEarlyDays {
		return nil, fmt.Errorf("the record is too short: tuning needs at least %d days, not %d", MinEarlyDays, t.EarlyDays)
	}
	warmUp := min(max(t.EarlyDays/3, 1), maxWarmUpDays)
	e, err := t.newExam(t.Series.Energy[:t.EarlyDays*t.Series.perDay()], warmUp, "early")
	if err != nil {
		return nil, err
	}
	madp, err := e.madp(m)
	if err != nil {
		return nil, err
	}
	best, least := m, floats.Sum(madp)
	tried := map[Method]bool{m: true}
	for range maxRounds {
		start := best
		for parameter := range variants(m) {
			for _, candidate := range variants(best)[parameter] {
				if tried[candidate] {
					continue
				}
				tried[candidate] = true
				if madp, err = e.madp(candidate); err != nil {
					return nil, err
				}
				if sum := floats.Sum(madp); sum < least {
					best, least = candidate, sum
				}
			}
		}
		if best == start {
			break
		}
	}
	return best, nil
}

var (
	shareGrid = []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1}
	fadeGrid  = []int{1, 2, 3, 5, 8, 12, 20, 48, 200}
	ratioGrid = []float64{1.25, 1.5, 2, 3, 5, 10, 100}
)

// variants returns, for each parameter of a method, copies of the method with
// that parameter set to each value of its grid.
func variants(method Method) [][]Method {
	switch m := method.(type) {
	case EWMA:
		return [][]Method{vary(&m, &m.Alpha, shareGrid...)}
	case DayAhead:
		return [][]Method{vary(&m, &m.Alpha, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)}
	case AEWMA:
		return [][]Method{
			vary(&m, &m.Fade, fadeGrid...),
			vary(&m, &m.MaxRatio, ratioGrid...),
			vary(&m, &m.Alpha, shareGrid...),
		}
	case WCMA:
		return [][]Method{
			vary(&m, &m.Alpha, shareGrid...),
			vary(&m, &m.Window, 1, 2, 3, 4, 6),
			vary(&m, &m.MaxRatio, ratioGrid...),
			vary(&m, &m.Days, 2, 4, 7, 10, 14, 20),
		}
	case SunCast:
		return [][]Method{
			vary(&m, &m.Window, 1, 2, 3, 4, 6, 12),
			vary(&m, &m.Days, 1, 3, 5, 10, 20, 40),
			vary(&m, &m.Stiffness, 0.01, 0.03, 0.1, 0.3, 1),
		}
	case ProEnergy:
		return proEnergyVariants(&m, &m)
	case ProEnergyVLT:
		all := proEnergyVariants(&m, &m.ProEnergy)
		if m.Slotting == ByWeight {
			all = append(all, vary(&m, &m.Quiet, 0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8), vary(&m, &m.FromEqual, false, true))
		}
		return all
	}
	return nil
}

func proEnergyVariants[M Method](m *M, p *ProEnergy) [][]Method {
	return [][]Method{
		vary(m, &p.Alpha, shareGrid...),
		vary(m, &p.Fade, fadeGrid...),
		vary(m, &p.Window, 1, 2, 3, 5, 8),
		vary(m, &p.Profiles, 1, 2, 3, 5, 7, 10),
		vary(m, &p.Days, 4, 7, 10, 14, 20),
		vary(m, &p.MaxAge, 3, 10, 20, 40),
		vary(m, &p.Similar, 0, 0.1, 0.2, 0.4),
	}
}

// vary copies *m once for each value of one of its fields.
func vary[M Method, V int | float64 | bool](m *M, field *V, values ...V) []Method {
	original := *field
	copies := make([]Method, len(values))
	for i, value := range values {
		*field = value
		copies[i] = *m
	}
	*field = original
	return copies
}
