package missions

import "github.com/sunfloor/sunfloor/mission"

// A Setting gives values to what La Porta et al. leave unsaid.
type Setting struct {
	Sensing    mission.Sensing
	Battery    float64 // watt-hours
	Acceptance map[mission.Scheme]float64
}

// LaPorta is the paper's regime, for its reference scenario with a 12 mW panel.
// The utility and the battery are fitted to two of its facts, in one winter near Rome:
// EN-MASSE earns 70 to 80% of
// the maximum, and over half of Basic's batteries are empty by day 15. The order
// of the schemes had no part in the choice, and each has the acceptance at which
// it earns most. "studies/missions -calibrate" repeats the search.
func LaPorta() Setting {
	return Setting{
		Sensing:    mission.Sensing{HalfUtility: 25},
		Battery:    1100.0 / 3600,
		Acceptance: map[mission.Scheme]float64{mission.ENMASSE: 0.04, mission.EnergyLifetimeAware: 0.03},
	}
}
