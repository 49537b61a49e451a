package baseline

import "github.com/sunfloor/sunfloor/node"

// ENO-MAX's parameters. Buchli, Kumar and Thiele give the first three.
const (
	targetCharge = 0.65
	smoothing    = 1.0 / 24 // alpha: the weight of a new output in the running mean
	directShare  = 0.25     // beta: the weight of the output against that mean
	learningRate = 0.01

	// The control law divides by the learnt effect of the duty cycle on the
	// charge, which must stay a drain.
	leastEffect = -1e-3
)

// NewENOMax returns the policy of Vigorito, Ganesan and Barto, "Adaptive Control
// of Duty Cycling in Energy-Harvesting Wireless Sensor Networks". Ask it every hour.
//
// It is a linear-quadratic tracker that holds the charge at 65%. It learns a
// linear model of the next charge by normalised gradient descent, picks the duty
// cycle for which that model hits the target, and smooths it. The learning rate
// and the first model are those of the PreAct authors' implementation.
func NewENOMax(n node.Node, minDuty float64) (node.Policy, error) {
	if err := validate(n, minDuty); err != nil {
		return nil, err
	}
	return &enomax{load: n.Load.Max, minDuty: minDuty, weights: [3]float64{2, -1, 1}, mean: max(minDuty, 0.5)}, nil
}

type enomax struct {
	load, minDuty float64
	weights       [3]float64 // theta
	features      [3]float64 // phi: the last charge, the last output and minus the target
	mean          float64    // of the outputs
}

func (e *enomax) Budget(s node.State) float64 {
	charge := s.Charge / s.Capacity
	if s.Elapsed > 0 && e.features != [3]float64{} {
		e.learn(charge)
	}
	w := e.weights
	output := max(e.minDuty, min(1, (targetCharge-w[0]*charge+w[2]*targetCharge)/w[1]))
	e.features = [3]float64{charge, output, -targetCharge}
	e.mean += smoothing * (output - e.mean)
	return (directShare*output + (1-directShare)*e.mean) * e.load
}

func (e *enomax) learn(charge float64) {
	miss, norm := charge, 0.0
	for i, feature := range e.features {
		miss, norm = miss-e.weights[i]*feature, norm+feature*feature
	}
	for i, feature := range e.features {
		e.weights[i] += learningRate / norm * feature * miss
	}
	e.weights[1] = min(e.weights[1], leastEffect)
}
