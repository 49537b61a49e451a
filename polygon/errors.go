package polygon

import "fmt"

// UnreachableError reports a final charge, or a point of the lower wall, that
// the store cannot reach even if nothing is used.
type UnreachableError struct {
	Step      int     // the step boundary, T for the final charge
	Required  float64 // the charge asked for there
	Reachable float64 // the most that the store can hold by then
}

func (e *UnreachableError) Error() string {
	return fmt.Sprintf("polygon: a charge of %g after %d steps is out of reach: with no use at all the store gets to %g",
		e.Required, e.Step, e.Reachable)
}

// EmptyTubeError reports a step boundary at which no charge is allowed: the
// walls cross, or the initial or final charge lies outside them.
type EmptyTubeError struct {
	Step         int     // the step boundary, 0 to T
	Lower, Upper float64 // the bounds that conflict
}

func (e *EmptyTubeError) Error() string {
	return fmt.Sprintf("polygon: the charge after %d steps must be at least %g and at most %g, which is impossible",
		e.Step, e.Lower, e.Upper)
}

// NotConvergedError reports that a [Relaxation] ran out of sweeps.
type NotConvergedError struct {
	Sweeps int
	Change float64 // the largest change in the last sweep
}

func (e *NotConvergedError) Error() string {
	return fmt.Sprintf("polygon: the path still moved by %g in sweep %d: allow more sweeps or use the exact solver",
		e.Change, e.Sweeps)
}
