// Package node says what power a harvesting node gets from the weather. It models
// the hardware as a chain, and steps an energy balance through the record:
//
//	record → Panel.Expose → Harvester.Collect → Harvest → Node.Simulate
//	         light          charger and box               store, gauge and load
//
// Open balance.go first. Only this package knows how a store behaves: it turns each
// step of weather into Flows, which the simulator and the planners read. Package plan
// puts the parts together, with realistic defaults; here the zero value of a loss or
// limit is none.
//
// Energy is in watt-hours, power in watts and temperature in degrees Celsius.
package node
