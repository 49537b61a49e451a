package main

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/plan"
)

func verifyCommand() *command {
	return &command{
		name: "verify", args: "plan.json WEATHER...",
		summary: "replay a stored plan on other weather",
		about: "Runs the plan's integer table, with its hardware and under its conditions, through every hour of\n" +
			"the weather. Exits 3 if the floor breaks, so that it can guard a firmware's CI.",
		example: "sunfloor verify out/plan.json cambridge.csv --from 2000-07-01",
		flags:   weatherFlags(),
		run:     runVerify,
	}
}

type verifyResult struct {
	envelope
	*plan.Verification
}

func (r *verifyResult) summarize(w io.Writer) {
	verdict := "held in every hour"
	if !r.Held {
		verdict = "broke in the weather"
	}
	fmt.Fprintf(w, "The floor of %s %s from %s to %s.\n", quantity.Down(r.FloorMW/1000, "W"), verdict, r.Site.From, r.Site.To)
	fmt.Fprintf(w, "Starting full, in the worst of %d runs the node got %s, came down to %.0f%% of charge, and was off for %g hours.\n",
		r.Runs, quantity.Down(r.LowestMW/1000, "W"), math.Floor(r.LowestCharge*100), r.OutageHours)
	for _, b := range r.Breaks {
		fmt.Fprintf(w, "  %s to %s: days under the floor: %d\n", b.From, b.To, b.Days)
	}
}

func runVerify(in *invocation) error {
	if len(in.files) < 2 {
		return in.usageError("name a plan.json and a weather file")
	}
	stored, err := readPlan(in.files[0])
	if err != nil {
		return err
	}
	weather, err := in.siteWeather(in.files[1:])
	if err != nil {
		return err
	}
	verification, err := stored.Verify(weather)
	if err != nil {
		return withRemedy(err, in.files[1:])
	}
	in.warn(verification.Warnings...)
	if err := in.print(&verifyResult{Verification: verification}); err != nil {
		return err
	}
	if !verification.Held {
		return unmet(fmt.Errorf("the floor breaks on %s; plan again with this weather included", verification.Breaks[0].From))
	}
	return nil
}

func readPlan(path string) (*plan.Plan, error) {
	content, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return plan.Read(strings.NewReader(content), path)
}
