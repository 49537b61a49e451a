package plan

import (
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/node"
)

// Clairvoyant is the name of the bound among a comparison's scores.
const Clairvoyant = "clairvoyant"

// A Score is how one policy did.
type Score struct {
	Name string `json:"name"`
	Metrics
	HeldBack *float64           `json:"held_back"`          // see CompareRequest.HoldBack; nil for other policies
	Settings map[string]float64 `json:"settings,omitempty"` // a rival's parameters, as tuned or published
	Days     []node.Day         `json:"-"`                  // the bound's have only Date, Hours, Harvest, Use and EndCharge
}

// A Period is the whole days that a record has between two dates.
type Period struct {
	From string `json:"from"` // dates like 2020-12-31
	To   string `json:"to"`
	Days int    `json:"days"`
	Gaps int    `json:"gaps"`
}

// periodOf describes a harvest of whole days, which must have some.
func periodOf(harvest node.Harvest) Period {
	dates := compare.Dates(harvest)
	return Period{dates[0].Format(time.DateOnly), dates[len(dates)-1].Format(time.DateOnly), len(dates), len(harvest.Stretches) - 1}
}

// Skipped is a policy that could not be made, and why.
type Skipped struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

// A SweepPoint is the finite-horizon scheme with the scaled estimator at one control interval.
type SweepPoint struct {
	IntervalDays int `json:"interval_days"`
	Metrics
	HeldBack float64 `json:"held_back"`
}
