package forecast

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
)

func (s Study) mostSlots() int { return int(day / s.Series.Resolution()) }

func (s Study) checkSlots(slots int) error {
	switch {
	case slots <= s.mostSlots():
		return nil
	case s.Series.Step < s.Series.Resolution():
		return fmt.Errorf("%d slots a day would be shorter than the least slot, %s", slots, quantity.Span(s.Series.Resolution()))
	}
	return fmt.Errorf("samples every %s are too coarse for %d slots a day", quantity.Span(s.Series.Step), slots)
}

// Slots returns the wanted number of slots a day. If the record is too coarse for
// them it returns the most that it allows, or an error if the number is firm.
func (s Study) Slots(wanted int, firm bool) (int, error) {
	err := s.checkSlots(wanted)
	switch {
	case err == nil:
		return wanted, nil
	case firm:
		return 0, fmt.Errorf("%w; give --slots %d or fewer", err, s.mostSlots())
	}
	s.Warn(notice.New(notice.Assumed, "slots", "%v, so there are %d", err, s.mostSlots()))
	return s.mostSlots(), nil
}

// SlotCounts returns, in order, those that the record is fine enough for.
func (s Study) SlotCounts(wanted []int) (counts []int, err error) {
	for _, count := range distinct(wanted) {
		if err := s.checkSlots(count); err != nil {
			s.Warn(notice.New(notice.Ignored, "slot-counts", "%v, so that count is left out", err))
			continue
		}
		counts = append(counts, count)
	}
	if counts == nil {
		return nil, errors.New("the data is too coarse for every number of slots; lower --slot-counts")
	}
	return counts, nil
}

// Horizons returns, in order, those that the record is fine enough for. At least
// one must be wanted.
func (s Study) Horizons(wanted []time.Duration) (horizons []time.Duration, err error) {
	var refusals []error
	for _, horizon := range distinct(wanted) {
		if err := s.Series.CheckHorizon(horizon); err != nil {
			refusals = append(refusals, err)
			continue
		}
		horizons = append(horizons, horizon)
	}
	if horizons == nil {
		return nil, fmt.Errorf("%w; use finer data, --horizons that are multiples of %s, or --study daily", refusals[len(refusals)-1], quantity.Span(s.Series.Step))
	}
	for _, err := range refusals {
		s.Warn(notice.New(notice.Ignored, "horizons", "%v, so it is left out", err))
	}
	return horizons, nil
}

func distinct[T int | float64 | time.Duration](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}
