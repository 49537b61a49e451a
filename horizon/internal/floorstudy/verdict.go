package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
)

// A cohort is a set of plans whose years must, together, keep a risk.
type cohort struct {
	name string
	risk float64
}

// A verdict is how a model fared in the unseen years.
type verdict struct {
	// loss is the quantile score of Koenker and Bassett, which is least on average for
	// a floor that breaks with just the promised risk. It is taken on the logarithms of
	// the years' highest floors, in units of their spread.
	loss          float64
	years, broken map[cohort]float64
}

func newVerdict() verdict { return verdict{years: map[cohort]float64{}, broken: map[cohort]float64{}} }

func (v *verdict) add(other verdict) {
	if v.years == nil {
		*v = newVerdict()
	}
	v.loss += other.loss
	for c, years := range other.years {
		v.years[c], v.broken[c] = v.years[c]+years, v.broken[c]+other.broken[c]
	}
}

// overrun is the most by which a cohort broke its risk, as a share of that; zero if all kept it.
func (v verdict) overrun() (most float64) {
	for c, years := range v.years {
		most = max(most, v.broken[c]/years/c.risk-1)
	}
	return most
}

// bestOf picks the least loss among the verdicts that come nearest to keeping every risk.
func bestOf(verdicts []verdict) int {
	best := slices.MinFunc(verdicts, func(a, b verdict) int {
		return cmp.Or(cmp.Compare(a.overrun(), b.overrun()), cmp.Compare(a.loss, b.loss))
	})
	return slices.IndexFunc(verdicts, func(v verdict) bool { return v.loss == best.loss })
}

func judgeModel(questions []question, model autonomy.Model) verdict {
	v := newVerdict()
	for _, risk := range []float64{0.01, 0.05} {
		outlook := model.At(risk, 0)
		for _, q := range questions {
			promised, broken := math.Log(max(q.recorded/100, q.floor(risk, outlook))), 0.0
			for _, allowed := range q.unseen {
				v.loss += max(allowed-promised, (promised-allowed)*(1-risk)/risk) / q.spread / float64(len(q.unseen))
				if allowed < promised {
					broken++
				}
			}
			for _, c := range q.cohorts {
				if c.risk == risk {
					v.years[c], v.broken[c] = v.years[c]+float64(len(q.unseen)), v.broken[c]+broken
				}
			}
		}
	}
	return v
}
