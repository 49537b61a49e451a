package plan

import (
	"fmt"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
)

type warnings []notice.Notice

func (w *warnings) add(kind notice.Kind, setting, format string, args ...any) {
	*w = append(*w, notice.New(kind, setting, format, args...))
}

// warnings are those that a plan and a sizing share.
func (s setup) warnings(site Site, counted int) warnings {
	w := append(site.warnings(counted), s.hardware.warnings(s.weather.Record, site, s.harvest, s.follower)...)
	if shift := s.history.Shift(); shift != nil {
		w = append(w, shiftWarning(*shift))
	}
	const smaller, higher = 0.97, 1 + 1e-4
	if other, err := s.withBattery(s.hardware.Battery * smaller); err == nil && other.history.Power() > s.history.Power()*higher {
		w.add(notice.Costly, "battery", "a smaller battery would give a higher floor, since this one loses more by its own self-discharge "+
			"than its size gains; sunfloor size finds the least that carries a load")
	}
	return w
}

func (m *maker) warnings() warnings {
	w := m.setup.warnings(m.Site, m.Estimated.Years)
	const fewLevels, muchOfStore = 100, 0.25
	if m.Table.Unit == lut.Microwatt && m.FloorMW*1000 < fewLevels {
		w.add(notice.Costly, "table-unit", "the floor is rounded down to whole microwatts; --table-unit nW keeps the rest")
	}
	if hours := float64(m.Conditions.IntervalHours); hours > 1 && m.Floor()*hours > muchOfStore*m.node.Store.Aged() {
		w.add(notice.Costly, "interval", "much of this small store is held back in case the firmware asks late; "+
			"a shorter --interval between calls gives a higher floor")
	}
	if m.Risk > m.terms.Risk || (m.Controller == FiniteHorizon && m.Site.Basis != Recorded) {
		w.add(notice.Doubtful, "controller", "the finite-horizon controller has no margin for a stated risk; the guard keeps it at %s",
			percent(m.terms.Risk))
	}
	return w
}

// noFloor names the likeliest reason why the node can count on nothing.
func (m *maker) noFloor() error {
	store, load := m.node.Store, m.node.Load
	cause := "the battery's own losses, with the charge held back for the cold and the gauge, use it up before the dark season ends"
	remedy := "change the battery, the panel or the chemistry; sunfloor size finds a design that works"
	switch {
	case store.Aged() == 0:
		cause, remedy = "without a battery nothing runs at night", "give one"
	case m.Conditions.Initial < 1 && m.ClairvoyantFloorMW > 0:
		cause = fmt.Sprintf("a charge of %s at deployment is too little beside what is held back for the cold, the gauge and the night", percent(m.Conditions.Initial))
		remedy = "raise --initial"
	case load.Sleep > 0 && m.ClairvoyantFloorMW > 0:
		cause = fmt.Sprintf("it cannot be sure to carry even the sleep draw of %s (knowing the weather would allow %s)",
			quantity.Watts(load.Sleep), quantity.Watts(m.ClairvoyantFloorMW/1000))
	}
	if advice, err := m.adviser().advise(outcome{}); err == nil && len(advice.Limits) > 0 {
		remedy = advice.remedyForNoFloor()
	}
	return fmt.Errorf("%w: %s; %s", ErrNoFloor, cause, remedy)
}
