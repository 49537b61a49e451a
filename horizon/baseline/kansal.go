package baseline

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/node"
)

// NewEWMA returns the policy of Kansal, Hsu, Zahedi and Srivastava, "Power
// Management in Energy Harvesting Sensor Networks", with their predictor at
// alpha = 0.5. Ask it every hour.
//
// Each midnight it shares the predicted day's harvest among 24 slots: the largest
// duty cycle for those whose harvest covers the load and the smallest for the
// others, with what is left given to the brightest of those, or what is lacking
// taken evenly from the sunny ones. After each slot, an excess raises the
// brightest slots to come and a shortfall lowers the darkest.
//
// It does not steer by the charge. A shortfall that the day could not make good is
// therefore carried into the next, or the store would drift until it is empty.
func NewEWMA(n node.Node, minDuty float64) (node.Policy, error) {
	return Published().NewEWMA(n, minDuty)
}

// NewEWMA is [NewEWMA] with these settings.
func (s Settings) NewEWMA(n node.Node, minDuty float64) (node.Policy, error) {
	return s.newKansal(n, minDuty, s.EWMA, s.EWMA)
}

// NewWCMA is NewEWMA with the predictor of Recas Piorno, Bergonzini, Atienza and
// Rosing, at K = 3, D = 4 and alpha = 0.3. That predicts only the next slot. So the
// day is planned on its mean of D days, and each slot's prediction is brought up
// to date as the slot begins.
func NewWCMA(n node.Node, minDuty float64) (node.Policy, error) {
	return Published().NewWCMA(n, minDuty)
}

// NewWCMA is [NewWCMA] with these settings.
func (s Settings) NewWCMA(n node.Node, minDuty float64) (node.Policy, error) {
	daily := s.WCMA
	daily.Alpha = 0
	return s.newKansal(n, minDuty, daily, s.WCMA)
}

func (s Settings) newKansal(n node.Node, minDuty float64, daily, next forecast.Method) (node.Policy, error) {
	k := &kansal{store: n.Store, efficiency: n.Store.Delivered(n.Store.Stored(1)), least: n.Load.Clamp(minDuty * n.Load.Max), most: n.Load.Max}
	var dailyErr, nextErr error
	k.daily, dailyErr = daily.New(forecast.Schedule{Slots: hoursInDay})
	k.next, nextErr = next.New(forecast.Schedule{Slots: hoursInDay})
	if err := errors.Join(s.check(n, minDuty), dailyErr, nextErr); err != nil {
		return nil, err
	}
	return k, nil
}

// Its energies are those that reach the load. A slot is an hour, so they are powers too.
type kansal struct {
	store       node.Store
	efficiency  float64 // from the panel to the load
	least, most float64
	daily, next forecast.Predictor
	meter       meter

	slot          int // the running one
	planned       bool
	expected, use [hoursInDay]float64
	darkestFirst  [hoursInDay]int
	balance       float64 // of the harvest, seen and expected, over the use, past and planned
}

func (k *kansal) Budget(s node.State) float64 {
	slots, harvested, used := k.meter.read(s, time.Hour)
	if s.Elapsed == 0 || !k.planned {
		for k.slot != s.Time.Hour() {
			k.advance(math.NaN())
		}
		k.balance, k.planned = 0, true
		k.planDay(s.Charge)
	} else {
		harvested *= k.efficiency
		for range slots {
			k.balance += harvested - k.expected[k.slot] + k.use[k.slot] - used
			if k.advance(harvested); k.slot == 0 {
				// A credit may have been spilled, and no debt can be more than the store.
				k.balance = max(-k.store.Delivered(s.Capacity), min(0, k.balance))
				k.planDay(s.Charge)
			}
		}
	}
	latest := k.next.Predict(0, time.Hour)
	k.balance, k.expected[k.slot] = k.balance+latest-k.expected[k.slot], latest
	k.settle()
	return k.use[k.slot]
}

func (k *kansal) advance(harvested float64) {
	k.daily.Observe(harvested)
	k.next.Observe(harvested)
	k.slot = (k.slot + 1) % hoursInDay
}

// planDay allocates the rest of the day. It leaves to settle what the dark slots get.
func (k *kansal) planDay(charge float64) {
	loss, sunny := k.store.Delivered(drain(k.store, charge)), 0.0
	for slot := k.slot; slot < hoursInDay; slot++ {
		lead := time.Duration(slot-k.slot) * time.Hour
		k.expected[slot], k.use[slot] = k.daily.Predict(lead, lead+time.Hour), k.least
		if k.expected[slot] >= k.most {
			k.use[slot], sunny = k.most, sunny+1
		}
		k.balance += k.expected[slot] - k.use[slot] - loss
	}
	for slot := k.slot; slot < hoursInDay && k.balance < 0; slot++ {
		if k.expected[slot] >= k.most {
			k.shift(slot, k.balance/sunny)
			sunny--
		}
	}
	for slot := range k.darkestFirst {
		k.darkestFirst[slot] = slot
	}
	slices.SortStableFunc(k.darkestFirst[:], func(a, b int) int { return cmp.Compare(k.expected[a], k.expected[b]) })
}

// settle moves the balance into the slots that are left of the day.
func (k *kansal) settle() {
	brightestFirst := k.balance > 0
	for rank := 0; rank < hoursInDay && k.balance != 0; rank++ {
		slot := k.darkestFirst[rank]
		if brightestFirst {
			slot = k.darkestFirst[hoursInDay-1-rank]
		}
		if slot >= k.slot {
			k.shift(slot, k.balance)
		}
	}
}

// shift adds energy to a slot, as far as the duty cycle's limits allow.
func (k *kansal) shift(slot int, energy float64) {
	energy = max(k.least-k.use[slot], min(k.most-k.use[slot], energy))
	k.use[slot], k.balance = k.use[slot]+energy, k.balance-energy
}
