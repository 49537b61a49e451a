package plan

import (
	"fmt"
	"slices"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
)

// A Standing is how one policy did over several sites.
type Standing struct {
	Name         string  `json:"name"`
	Sites        int     `json:"sites"` // at which it ran
	OutageSites  int     `json:"outage_sites"`
	MinRatio     *Spread `json:"min_ratio"` // nil if the bound is zero everywhere
	UtilityRatio *Spread `json:"utility_ratio"`
}

// A Spread sums up one figure of several sites.
type Spread struct {
	Lowest  float64 `json:"lowest"`
	Median  float64 `json:"median"`
	Highest float64 `json:"highest"`
}

// Comparisons are the comparisons of one or more sites.
type Comparisons []*Comparison

// Standings returns each policy's shares of the bound over the sites.
func (sites Comparisons) Standings() []Standing {
	return sites.standings(func(c *Comparison) []Score { return c.Scores[1:] })
}

// SweepStandings does the same for the control intervals, which it names like "7 d".
func (sites Comparisons) SweepStandings() []Standing {
	return sites.standings((*Comparison).sweepScores)
}

func (c *Comparison) sweepScores() (scores []Score) {
	for _, p := range c.Sweep {
		scores = append(scores, Score{Name: fmt.Sprintf("%d d", p.IntervalDays), Metrics: p.Metrics, HeldBack: &p.HeldBack})
	}
	return scores
}

// standings sums up each policy's scores, in order of appearance.
func (sites Comparisons) standings(scoresOf func(*Comparison) []Score) []Standing {
	var scores []Score
	for _, c := range sites {
		scores = append(scores, scoresOf(c)...)
	}
	standings := []Standing{}
	lowest, utilities := map[string][]float64{}, map[string][]float64{}
	for _, s := range scores {
		i := slices.IndexFunc(standings, func(known Standing) bool { return known.Name == s.Name })
		if i < 0 {
			i, standings = len(standings), append(standings, Standing{Name: s.Name})
		}
		if standings[i].Sites++; s.OutageHours > 0 {
			standings[i].OutageSites++
		}
		if s.MinRatio != nil {
			lowest[s.Name] = append(lowest[s.Name], *s.MinRatio)
		}
		if s.UtilityRatio != nil {
			utilities[s.Name] = append(utilities[s.Name], *s.UtilityRatio)
		}
	}
	for i, s := range standings {
		standings[i].MinRatio, standings[i].UtilityRatio = spreadOf(lowest[s.Name]), spreadOf(utilities[s.Name])
	}
	return standings
}

func spreadOf(values []float64) *Spread {
	n := len(values)
	if slices.Sort(values); n == 0 {
		return nil
	}
	return &Spread{values[0], compare.TenDigits((values[(n-1)/2] + values[n/2]) / 2), values[n-1]}
}
