package compare

import "slices"

// A Score is how one policy did at one site.
type Score struct {
	Name string
	Metrics
	HeldBack *float64
	Settings map[string]float64
}

// A Standing is how one policy did over the sites at which it ran.
type Standing struct {
	Name                   string
	Sites, OutageSites     int
	MinRatio, UtilityRatio *Spread // nil if the bound is zero everywhere
}

// A Spread sums up one figure of several sites.
type Spread struct{ Lowest, Median, Highest float64 }

// Standings sums up each policy's scores, from any sites, in order of appearance.
func Standings(scores []Score) []Standing {
	var standings []Standing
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
	return &Spread{values[0], TenDigits((values[(n-1)/2] + values[n/2]) / 2), values[n-1]}
}
