package plan

import (
	"fmt"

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
	return standingsOf(sites, func(c *Comparison) []compare.Score { return c.plainScores()[1:] })
}

// SweepStandings does the same for the control intervals, which it names like "7 d".
func (sites Comparisons) SweepStandings() []Standing {
	return standingsOf(sites, (*Comparison).sweepScores)
}

func (c *Comparison) plainScores() (scores []compare.Score) {
	for _, s := range c.Scores {
		scores = append(scores, compare.Score{Name: s.Name, Metrics: compare.Metrics(s.Metrics), HeldBack: s.HeldBack, Settings: s.Settings})
	}
	return scores
}

func (c *Comparison) sweepScores() (scores []compare.Score) {
	for _, p := range c.Sweep {
		scores = append(scores, compare.Score{Name: fmt.Sprintf("%d d", p.IntervalDays), Metrics: compare.Metrics(p.Metrics), HeldBack: &p.HeldBack})
	}
	return scores
}

func standingsOf(sites Comparisons, scoresOf func(*Comparison) []compare.Score) []Standing {
	var scores []compare.Score
	for _, c := range sites {
		scores = append(scores, scoresOf(c)...)
	}
	standings := []Standing{}
	for _, s := range compare.Standings(scores) {
		standings = append(standings, Standing{s.Name, s.Sites, s.OutageSites, (*Spread)(s.MinRatio), (*Spread)(s.UtilityRatio)})
	}
	return standings
}
