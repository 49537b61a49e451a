package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// A Follower knows what the user's own flags do to a preset that advice swaps in. A
// given --usable, for one, also holds for another --chemistry. Without a Follower,
// advice is for the new preset as it comes.
type Follower interface {
	// Follow returns the hardware that the user gets by adding flags, or why they
	// are refused. The size of its battery and its Panel are not used.
	Follow(flags string) (Hardware, error)
}

// followed returns a change as it comes out for the user, and whether it can be made.
func (v variant) followed(follower Follower) (variant, bool) {
	if follower != nil {
		h, err := follower.Follow(v.flag)
		if err != nil {
			return v, false
		}
		// The flags do not know the sizes and the tilt that were found.
		h.Battery, h.Harvester.Panel = v.hardware.Battery, v.hardware.Harvester.Panel
		v.hardware = h
	}
	return v, v.hardware.Validate() == nil
}

// withLinearCharger puts a linear charger in place of the default tracker. It reports
// false if a charger was chosen, or no linear one can work.
func (h Hardware) withLinearCharger(site Site, follower Follower) (variant, bool) {
	c := h.Harvester.Charger
	linear, err := node.ChargerNamed("linear")
	if err != nil || c.Name != "" || !c.Tracks() || h.Harvester.Panel.Peak == 0 || site.Kind == trace.Illuminance || h.Chemistry.Name == idealChemistry {
		return variant{}, false
	}
	c.Name, c.Kind, c.LeastLight = linear.Name, linear.Kind, max(c.LeastLight, linear.LeastLight)
	return variant{"a linear charger", linearFlag, h.WithCharger(c)}.followed(follower)
}

const linearFlag = "--charger linear"

// waysOut returns the changes that a builder can make against a cause, other than
// the cause's own flag. They are not ranked, and some may not help.
func (h Hardware) waysOut(cause string, site Site, follower Follower) (ways []variant) {
	if slices.Contains([]string{"frost", "heat", "cold capacity", "age", "self-discharge", "leakage"}, cause) {
		for _, c := range node.Chemistries() {
			if way, ok := h.withChemistry(c, follower); ok && c.Name != h.Chemistry.Name && !way.hardware.isCapacitor() {
				ways = append(ways, way)
			}
		}
	}
	add := func(applies bool, name, flag string, change func(*Hardware)) {
		if !applies {
			return
		}
		if way, ok := h.changed(name, flag, change).followed(follower); ok {
			ways = append(ways, way)
		}
	}
	add(cause == "frost" && h.Chemistry.FrostRate == 0, "a cell and charger that allow a small current in frost", "--frost-current 0.02C",
		func(h *Hardware) { h.Chemistry.FrostRate = 0.02 })
	add(cause == "frost" && !h.Harvester.Charger.PowerPath, "a charger with a power path", "--power-path",
		func(h *Hardware) { h.Harvester.Charger.PowerPath = true })
	add(cause == "snow" && site.Kind == trace.Irradiation && site.Latitude != nil, "an upright panel", "--tilt 90",
		func(h *Hardware) { h.Harvester.Panel.Tilt = 90 })
	add(cause == "heat" && h.Harvester.BoxWarming > 0, "shade for the box", "--box-warming 0C", func(h *Hardware) { h.Harvester.BoxWarming = 0 })
	return ways
}

// withChemistry swaps the cells, and reports whether that can be done. A part that
// cannot charge the new cells gives way to any charger of its kind.
func (h Hardware) withChemistry(chemistry node.Chemistry, follower Follower) (variant, bool) {
	if h.Chemistry = chemistry; h.Gauge != nil {
		var err error
		if h.Gauge, err = node.NewVoltageGauge(chemistry, h.Volts(), nil); err != nil {
			return variant{}, false
		}
	}
	c, name, flag := h.Harvester.Charger, "a battery of "+chemistry.Name, "--chemistry "+chemistry.Name
	if way, ok := (variant{name, flag, h.WithCharger(c)}).followed(follower); ok || c.MostFullVolts == 0 {
		return way, ok
	}
	kind := string(c.Kind)
	if c.Tracks() {
		kind = "mppt"
	}
	generic, _ := node.ChargerNamed(kind)
	generic.Quiescent = c.Quiescent
	return variant{name + " with a charger made for it", flag + " --charger " + kind, h.WithCharger(generic)}.followed(follower)
}

// frostproof names the flags for cells that charge in more cold than these, if that can be had.
func (h Hardware) frostproof(follower Follower) string {
	lto, _ := node.ChemistryNamed("lto")
	way, ok := h.withChemistry(lto, follower)
	if !ok || *cmp.Or(way.hardware.Node().Store.ChargeAbove, new(math.Inf(-1))) >= *h.Node().Store.ChargeAbove {
		return ""
	}
	return way.flag + " charges in the cold, "
}
