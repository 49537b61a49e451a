package forecast

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// paperPrediction is equations (1), (3) and (6) to (8) as printed, for slot t+i.
// History ends with slot t of today.
func paperPrediction(m ProEnergy, pool [][]float64, history []float64, i int) float64 {
	n, t := len(pool[0]), len(history)-1
	mae := func(profile []float64) (sum float64) {
		for j := t - m.Window + 1; j <= t; j++ {
			sum += math.Abs(history[j]-profile[j%n]) / float64(m.Window)
		}
		return sum
	}
	best := slices.SortedStableFunc(slices.Values(pool), func(a, b []float64) int { return cmp.Compare(mae(a), mae(b)) })[:m.Profiles]
	wp := best[0][(t+i)%n]
	if m.Profiles > 1 {
		var total float64
		for _, profile := range best {
			total += mae(profile)
		}
		wp = 0
		for _, profile := range best {
			wp += (1 - mae(profile)/total) * profile[(t+i)%n] / float64(m.Profiles-1)
		}
	}
	var gamma float64
	if i <= m.Fade {
		gamma = m.Alpha * (1 - float64(i-1)/float64(m.Fade))
	}
	return gamma*history[t] + (1-gamma)*wp
}

func TestProEnergyFollowsThePapersEquations(t *testing.T) {
	const slots, days = 8, 5
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		// Neither update rule fires, so the pool stays the first days.
		m := ProEnergy{
			Alpha: random.Float64(), Days: days, MaxAge: 100,
			Window: 1 + random.IntN(slots), Fade: 1 + random.IntN(6), Profiles: 1 + random.IntN(days),
		}
		history := make([]float64, days*slots+random.IntN(2*slots))
		for i := range history {
			history[i] = random.ExpFloat64()
		}
		pool := slices.Collect(slices.Chunk(history[:days*slots], slots))
		var want []float64
		for i := 1; i <= slots+2; i++ {
			want = append(want, paperPrediction(m, pool, history, i))
		}
		wantSlots(t, after(t, m, slots, history...), want...)
	}
}

func TestProfilesThatAllMatchWeighTheSame(t *testing.T) {
	m := ProEnergy{Days: 3, Window: 1, Fade: 1, Profiles: 3, MaxAge: 10}
	wantSlots(t, after(t, m, 2, 0, 3, 0, 6, 0, 12, 0), 7)
}

func TestPoolUpdateRules(t *testing.T) {
	for _, c := range []struct {
		name    string
		maxAge  int
		similar float64
		today   float64
		want    []float64
	}{
		{"no rule applies", 5, 0.01, 70, []float64{50, 10, 11, 90, 92}},
		{"the oldest is too old", 4, 0.1, 70, []float64{70, 10, 11, 90, 92}},
		{"of two pairs, the day most like today", 5, 0.1, 70, []float64{50, 10, 11, 70, 92}},
		{"the other pair", 5, 0.1, 40, []float64{50, 10, 40, 90, 92}},
		{"only one pair is under the threshold", 5, 0.03, 70, []float64{50, 10, 70, 90, 92}},
	} {
		m := ProEnergy{Days: 5, Window: 1, Fade: 1, Profiles: 1, MaxAge: c.maxAge, Similar: c.similar}
		p := after(t, m, 1, 50, 10, 11, 90, 92, c.today).(*proEnergy)
		for d, want := range c.want {
			if got := 24 * p.pool.profile(d)[0]; !isNear(got, want) {
				t.Errorf("%s: row %d is %v, want %v", c.name, d, got, want)
			}
		}
	}
}

func TestUnmeasuredDaysStayOutOfThePool(t *testing.T) {
	nan := math.NaN()
	if p := after(t, DefaultProEnergy(), 2, nan, nan, 1, 2, nan, nan).(*proEnergy); p.pool.size != 1 {
		t.Errorf("%d days are stored, want 1", p.pool.size)
	}
}
