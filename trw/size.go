package trw

import "errors"

// A Sizing is one model's answer to [Size].
type Sizing struct {
	Capacity float64
	// RecordLost is the share of the record's days that Capacity loses, by [Replay].
	RecordLost float64
	// Err says why the model has no answer, in which case the rest is zero.
	Err error
}

// Sizes holds the capacity for one target by each model.
type Sizes struct {
	Record    Sizing // the least that meets the target on the record itself; never an Err
	Binomial  Sizing
	Trinomial Sizing // [Counted], with the default step
	Seasonal  Sizing // by the [Chain]
}

// Size returns the capacity at which a daily load loses the target share of days,
// such as 0.01. Its error wraps [ErrUnreachable] if the load is not under the
// mean harvest. A single model's failure goes in that model's Err instead.
func Size(days []Day, load, target float64) (Sizes, error) {
	if err := errors.Join(checkDays(days), checkPositive("load", load), checkTarget(target)); err != nil {
		return Sizes{}, err
	}
	if err := checkSustainable(load, meanHarvest(days)); err != nil {
		return Sizes{}, err
	}
	judged := func(capacity float64, err error) Sizing {
		if err != nil {
			return Sizing{Err: err}
		}
		return Sizing{Capacity: capacity, RecordLost: replay(days, load, capacity)}
	}
	return Sizes{
		Record:    judged(replayedCapacity(days, load, target), nil),
		Binomial:  judged(walkCapacity(days, load, target, Binomial)),
		Trinomial: judged(walkCapacity(days, load, target, Counted)),
		Seasonal:  judged(chainCapacity(days, load, target)),
	}, nil
}

func walkCapacity(days []Day, load, target float64, method Method) (float64, error) {
	m, err := fit(days, load, method, 0)
	if err != nil {
		return 0, err
	}
	states, err := m.StatesForLost(target)
	return states * m.Step, err
}

func chainCapacity(days []Day, load, target float64) (float64, error) {
	chain, err := FitChain(days)
	if err != nil {
		return 0, err
	}
	return chain.Capacity(load, target)
}
