package autonomy

import "math"

// A Chill is how cold the store gets in one season; +Inf where the record does not say.
// The charge is lowest just before it rises again, so only days that bring some count.
type Chill struct {
	Night  float64 // the mean of each day's lowest temperature
	Snap   float64 // the mean over the years of a fortnight's lowest
	Lowest float64 // on record, in that fortnight or the two beside it
}

// Cold is the chill of each season, and the coldest of each kind in the year.
type Cold struct {
	Seasons [yearLength]Chill
	Coldest Chill
}

func coldOf(days []day) (c Cold) {
	const fortnight, fortnights = 14, yearLength / 14
	of := func(season int) int { return min(fortnights-1, season/fortnight) }
	unknown := math.Inf(1)
	var nightSum, nights, snapSum, snaps, lowest [fortnights]float64
	for f := range lowest {
		lowest[f] = unknown
	}
	for from, to := 0, 0; from < len(days); from = to {
		f, snap := of(days[from].season), unknown
		for ; to < len(days) && of(days[to].season) == f; to++ {
			if night := days[to].lowest; night != unknown && days[to].inflow > 0 {
				nightSum[f], nights[f], snap = nightSum[f]+night, nights[f]+1, min(snap, night)
			}
		}
		if snap != unknown {
			snapSum[f], snaps[f], lowest[f] = snapSum[f]+snap, snaps[f]+1, min(lowest[f], snap)
		}
	}
	c.Coldest = Chill{unknown, unknown, unknown}
	for season := range c.Seasons {
		f := of(season)
		chill := Chill{unknown, unknown, min(lowest[(f+fortnights-1)%fortnights], lowest[f], lowest[(f+1)%fortnights])}
		if nights[f] > 0 {
			chill.Night, chill.Snap = nightSum[f]/nights[f], snapSum[f]/snaps[f]
		}
		c.Seasons[season] = chill
		c.Coldest = Chill{min(c.Coldest.Night, chill.Night), min(c.Coldest.Snap, chill.Snap), min(c.Coldest.Lowest, chill.Lowest)}
	}
	for season := range c.Seasons {
		if nights[of(season)] == 0 {
			c.Seasons[season] = c.Coldest
		}
	}
	return c
}
