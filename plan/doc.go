// Package plan does the user's jobs from end to end. Start with three types:
//
//   - [Weather] is the site's record, from package trace or from [FromMonthly].
//   - [Hardware] is the node. [NewHardware] gives one with the usual losses.
//   - [Request] holds the two. [Make] turns it into the floor, which is the power that
//     the node can count on, and a table for its firmware.
//
// [Size] finds the battery and panel for a load, [Plan.Verify] replays a stored plan
// on other weather, and [Compare] scores policies against the best possible. The other
// types are parts of their answers. Each answer has a [Statement] in words, beside its
// figures. To read the code, open plan.go first.
//
// Energy is in watt-hours and power in watts, unless a name says otherwise. Errors
// and warnings call a setting by its command-line flag, and package notice tells their kind.
package plan
