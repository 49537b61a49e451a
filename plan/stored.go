package plan

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan/internal/jsoncheck"
)

// formatVersion rises whenever Read has to treat stored plans differently.
const formatVersion = 2

// A Plan is a firmware table and the promise that goes with it, as stored in plan.json.
type Plan struct {
	Format int `json:"format_version"`
	Summary

	// Reserve is the charge, in thousandths for each day from 1 January, up to
	// which a guard spends no more than the floor.
	Reserve []int     `json:"reserve_permille,omitempty"`
	Table   lut.Table `json:"table"`

	notices warnings // about the file that it was read from
}

// A Summary is a plan without its tables.
type Summary struct {
	FloorMW            float64 `json:"floor_mw"`
	ClairvoyantFloorMW float64 `json:"clairvoyant_floor_mw"`
	Risk               float64 `json:"risk"` // the promised chance, at most, that a new year breaks the floor
	TableBytes         int     `json:"table_bytes"`
	TableLoss          float64 `json:"table_loss"`           // share of the utility given up to fit the table's size
	SlowsUnder         int     `json:"slows_under_permille"` // the charge under which a guard gives less than the floor
	HardestFrom        string  `json:"hardest_from"`         // the hardest spell, as dates like 2020-12-31
	HardestTo          string  `json:"hardest_to"`
	MeanUseMW          float64 `json:"mean_use_mw"`
	MeanHarvestMW      float64 `json:"mean_harvest_mw"`
	BlockedShare       float64 `json:"blocked_share"` // of the harvest, lost because the store was too cold to charge

	Replayed  Replayed  `json:"replayed"`
	Estimated Estimated `json:"estimated"`

	Site       Site       `json:"site"`
	Hardware   Hardware   `json:"hardware"`
	Conditions Conditions `json:"conditions"`
	Controller Controller `json:"controller"`
	Firmware   Firmware   `json:"firmware"`

	edited bool
}

// Floor returns the floor in watts.
func (s *Summary) Floor() float64 { return s.FloorMW / 1000 }

// A storedPlan is the content of plan.json.
type storedPlan struct {
	Plan
	Checksum string `json:"checksum,omitempty"` // since format 2
}

// WriteJSON stores the plan with its checksum. A plan that was Edited stays so.
func (p *Plan) WriteJSON(w io.Writer) error {
	stored := storedPlan{Plan: *p}
	if p.edited {
		stored.Checksum = editedMark
	} else if p.Format > 1 {
		content, err := json.Marshal(p)
		if err != nil {
			return err
		}
		stored.Checksum = jsoncheck.Checksum(content)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(stored)
}

// Read loads a plan that this or any earlier release stored. name is for messages.
// Pass its Warnings on to the user.
func Read(r io.Reader, name string) (*Plan, error) {
	const largest = 16 << 20
	const remedy = "give the plan.json that sunfloor plan wrote"
	content, err := io.ReadAll(io.LimitReader(r, largest+1))
	if err != nil {
		return nil, notice.New(notice.Unreadable, "", "%s: %w", name, err)
	}
	if len(content) > largest {
		return nil, notice.New(notice.Unreadable, "", "%s is over the limit of %d MB for a plan; %s", name, largest>>20, remedy)
	}
	content = bytes.TrimPrefix(content, []byte("\ufeff"))
	var p storedPlan
	err = json.Unmarshal(content, &p)
	if p.Format > formatVersion {
		return nil, notice.New(notice.Unreadable, "",
			"%s has format version %d, and this sunfloor reads up to %d; use a newer one", name, p.Format, formatVersion)
	}
	if err != nil {
		var offset int64
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = syntax.Offset
		} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			offset = mismatch.Offset
		}
		return nil, notice.New(notice.Unreadable, "",
			"%s:%d: not a plan: %w; %s", name, 1+bytes.Count(content[:offset], []byte("\n")), err, remedy)
	}
	if p.Format < 1 {
		return nil, notice.New(notice.Unreadable, "", "%s has no format_version, so it is not a plan; %s", name, remedy)
	}
	if err := p.validate(); err != nil {
		return nil, notice.New(notice.Unreadable, "", "%s: %w; %s", name, err, remedy)
	}
	p.inspect(content, name)
	return &p.Plan, nil
}

func (p *Plan) validate() error {
	if !(p.FloorMW > 0 && p.Hardware.Battery > 0) {
		return errors.New("a plan needs a floor and a battery above zero")
	}
	for _, err := range []error{p.Table.Validate(), p.Hardware.Validate(), p.Conditions.terms().Validate(), p.firmware().Validate()} {
		if err != nil {
			return err
		}
	}
	for _, row := range p.Table.Rows {
		if !reaches(p.Table.Watts(int(row.LastDay), 1), p.Floor()) {
			return errors.New("the table does not reach the floor even at full charge, so the plan was edited")
		}
	}
	return nil
}
