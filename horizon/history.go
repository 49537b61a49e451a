// Package horizon finds the floor, the power that a node can count on at a site,
// and holds the controllers that decide what it may spend from the day of the year
// and its charge.
//
// The floor is the highest load that the store carries through every recorded hour
// and, with a stated risk, through a new year, whose need of charge is predicted
// from the recorded years' by Student's t. A Guard keeps the charge that the floor
// needs in each season, spends what lies above it by stochastic dynamic programming,
// and rations the last of the charge. FiniteHorizon is Algorithm 3 of Buchli, Kumar
// and Thiele, whose guarantee needs an estimate that real weather never falls below.
// Open history.go first.
//
// Energy is in watt-hours and power in watts. Harvests come in steps of an hour
// or less.
package horizon

import (
	"errors"
	"sync"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/node"
)

const (
	yearLength = astro.DaysInYear
	oneDay     = 24 * time.Hour
)

// Records on which no floor can be planned.
var (
	ErrShortRecord = autonomy.ErrShortRecord
	ErrNoHarvest   = autonomy.ErrNoHarvest
)

// A History is a site's harvest, laid out once for all that a plan asks about a
// node under some terms. It is safe for concurrent use.
type History struct {
	record  *autonomy.Record
	harvest node.Harvest
	node    node.Node
	terms   Terms
	balance *node.Balance

	recordOnce  sync.Once
	recordFloor float64
}

// NewHistory lays out a harvest, which must not change afterwards.
func NewHistory(harvest node.Harvest, n node.Node, terms Terms) (*History, error) {
	if err := validate(harvest, n); err != nil {
		return nil, err
	}
	return (&History{harvest: harvest}).With(n, terms)
}

// With returns the history of the same harvest for another node or other terms. It
// lays the harvest out again only if the new store takes charge in another way.
func (h *History) With(n node.Node, terms Terms) (*History, error) {
	err := errors.Join(terms.Validate(), n.Validate())
	if err != nil {
		return nil, err
	}
	other := &History{record: h.record, harvest: h.harvest, node: n, terms: terms.WithDefaults(), balance: n.Store.Balance(h.harvest.Step)}
	if h.record == nil || !h.record.Suits(n.Store) {
		if other.record, err = autonomy.Lay(h.harvest, n.Store); err != nil {
			return nil, err
		}
	}
	return other, nil
}

func validate(harvest node.Harvest, n node.Node) error {
	if err := errors.Join(harvest.Validate(), n.Validate()); err != nil {
		return err
	}
	if harvest.Step > time.Hour {
		return errors.New("the harvest needs steps of an hour or less, or the nights would be missed")
	}
	return nil
}

// A Shift is a step or a trend in a record's yearly harvest that chance does not
// explain. It often comes from a new sensor or satellite.
type Shift struct {
	Year    int     `json:"year"`    // the first of the later part
	Change  float64 `json:"change"`  // of the later part's mean, as a share of the earlier part's
	Gradual bool    `json:"gradual"` // it looks more like a trend than a step
}

// Shift returns the record's shift, or nil. The risk is then estimated with the
// brighter part dimmed to the level of the darker.
func (h *History) Shift() *Shift {
	if h.record.Shift == nil {
		return nil
	}
	return new(Shift(*h.record.Shift))
}

func (h *History) conditions() autonomy.Conditions {
	c := autonomy.Conditions{Retention: h.balance.Dark().Kept, Blackout: int(h.terms.Blackout / oneDay)}
	if h.terms.Initial < 1 {
		c.DeployDay = h.terms.DeployDay
	}
	return c
}

func (h *History) outlook(risk float64) autonomy.Outlook {
	return autonomy.Fitted.At(risk, h.terms.Doubt)
}
