package inputs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
)

const (
	percentGauge = "percent"
	voltageGauge = "voltage"
)

// GaugeFlags describe how the firmware learns the charge.
func GaugeFlags() []command.Option {
	const preset = ", for the whole battery (default: the chemistry's)"
	voltage := func(name, help string) command.Option {
		return command.AmountFlag(name, "", help+preset, "VOLTAGE", quantity.Voltage)
	}
	curve := command.TextFlag("voltage-curve", "", "your battery's resting voltages as `POINTS`, such as 3.0V:0%,3.6V:10%,3.8V:50%,4.2V:100%")
	curve.Parse = func(text string) (command.Value, error) {
		_, err := openCircuitPoints(text)
		return command.Value{}, err
	}
	return command.Group("Gauge",
		command.ChoiceFlag("gauge", percentGauge, "what the firmware reads", percentGauge, voltageGauge),
		command.ShareFlag("soc-error", "5%", "how far a percent gauge can misread the charge, either way"),
		curve.Repeated(),
		voltage("voltage-error", "how far the measured voltage can be off either way, such as 20mV"),
		voltage("voltage-sag", "how far load and cold can lower the voltage"),
		voltage("voltage-rise", "how far charging can raise the voltage"))
}

func openCircuitPoints(text string) (points []node.OpenCircuitPoint, err error) {
	for item := range strings.SplitSeq(text, ",") {
		voltage, share, found := strings.Cut(item, ":")
		if !found {
			return nil, fmt.Errorf("%q is no point; write a voltage and a charge, like 3.7V:50%%", item)
		}
		var point node.OpenCircuitPoint
		if point.Volts, err = quantity.Voltage(voltage); err != nil {
			return nil, err
		}
		if point.Share, err = quantity.Share(share); err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return points, nil
}

// applyGauge applies the GaugeFlags that were given, once the battery is settled.
func applyGauge(in *command.Invocation, h *plan.Hardware) error {
	if in.Given("soc-error") {
		h.GaugeError = in.Number("soc-error")
	}
	if in.Text("gauge") != voltageGauge && (in.Given("gauge") || h.Gauge == nil) {
		h.Gauge = nil
		for _, name := range []string{"voltage-curve", "voltage-error", "voltage-sag", "voltage-rise"} {
			if in.Given(name) && in.Given("gauge") {
				in.Warnf(notice.Ignored, name, "--%s is ignored with --gauge percent", name)
			} else if in.Given(name) {
				return in.UsageError(name, "--%s needs --gauge voltage", name)
			}
		}
		return nil
	}
	if in.Given("soc-error") {
		in.Warnf(notice.Ignored, "soc-error", "--soc-error is ignored with --gauge voltage, whose error is --voltage-error")
	}
	gauge, err := voltageGaugeFor(in, *h)
	if err != nil {
		return command.BadUsage(err)
	}
	for name, millivolts := range map[string]*float64{"voltage-error": &gauge.ErrorMV, "voltage-sag": &gauge.SagMV, "voltage-rise": &gauge.RiseMV} {
		if in.Given(name) {
			*millivolts = in.Number(name) * 1000
		}
	}
	h.Gauge = &gauge
	return nil
}

// voltageGaugeFor returns the gauge for the hardware's battery. If it has one
// already, that has shipped: other flags change the battery, but not the firmware's curve.
func voltageGaugeFor(in *command.Invocation, h plan.Hardware) (gauge node.VoltageGauge, err error) {
	shipped := h.Gauge
	if shipped != nil && !slices.ContainsFunc([]string{"voltage-curve", "chemistry", "usable", "battery", "voltage", "regulator"}, in.Given) {
		return *shipped, nil
	}
	var own []node.OpenCircuitPoint
	if in.Given("voltage-curve") {
		if own, err = openCircuitPoints(in.Text("voltage-curve")); err != nil {
			return gauge, err
		}
	} else if shipped != nil && !in.Given("chemistry") {
		own = shipped.Own
	}
	chemistry, oneWattHour := h.Chemistry, h
	oneWattHour.Battery = 1
	chemistry.Usable = oneWattHour.Node().Store.Capacity   // a linear regulator leaves more of a capacitor unused
	if chemistry.Name == plan.Ideal(0, 0).Chemistry.Name { // it still needs some curve
		if chemistry.Name = "li-ion"; quantity.IsCapacitor(in.Text("battery")) {
			chemistry.Name = "supercap"
		}
	}
	made, err := node.NewVoltageGauge(chemistry, h.Volts(), own)
	switch {
	case err != nil:
		return gauge, err
	case shipped != nil:
		gauge = *shipped
		gauge.Rest, gauge.Own, gauge.Cells = made.Rest, made.Own, made.Cells
		return gauge, nil
	case in.On("ideal"):
		made = made.Flawless()
	}
	if h.Voltage == 0 && in.Given("battery") {
		in.Warnf(notice.Assumed, "voltage", "the voltage function is for a battery of %g V; for another, give --voltage", h.Volts())
	}
	return *made, nil
}
