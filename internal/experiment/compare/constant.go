package compare

import (
	"errors"

	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
)

// ConstantLoad returns the largest constant load that runs through a harvest
// without an outage, or zero if not even the sleep draw does.
func ConstantLoad(harvest node.Harvest, n node.Node, initial float64) (float64, error) {
	var failure error
	carries := func(load float64) bool {
		policy := node.PolicyFunc(func(node.State) float64 { return load })
		result, err := n.Simulate(harvest, policy, node.Run{Initial: initial, Interval: oneDay})
		failure = errors.Join(failure, err)
		return result.OutageHours == 0
	}
	// The simulator would put a load much under this down to rounding, and let it run on nothing.
	least := min(n.Load.Max, 1e-8*n.Store.Aged())
	low, high := max(least, n.Load.Sleep), n.Load.Max
	if carries(high) {
		return high, failure
	} else if !carries(low) {
		return 0, failure
	}
	load, _ := root.Bisect(carries, low, high, root.Tolerance{Relative: 1e-4})
	return load, failure
}
