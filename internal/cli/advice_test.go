package cli

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/plan"
)

// syntheticSite writes years at 50°N with rain and snow, and a mean temperature in January.
func syntheticSite(t *testing.T, years int, january float64) string {
	light, err := astro.ClimateOfOmega(50, 0.55).Synthesize(2001, years, 1)
	if err != nil {
		t.Fatal(err)
	}
	random, text := rand.New(rand.NewPCG(1, 1)), bytes.NewBufferString("date,ghi (Wh/m2),tmin (C),tmax (C),precipitation (mm)\n")
	for day, value := range light {
		air := 20 - (20-january)*(1+math.Cos(2*math.Pi*float64(day-15)/365.25))/2 + 2*random.NormFloat64()
		fmt.Fprintf(text, "%s,%.0f,%.1f,%.1f,%.1f\n", time.Date(2001, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly),
			value, air-4, air+4, max(0, 4*random.NormFloat64()-2))
	}
	path := filepath.Join(t.TempDir(), "synthetic.csv")
	if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// An answer is what plan or size prints.
type answer struct {
	plan.Advice
	Hardware    plan.Hardware `json:"hardware"`
	FloorMW     float64       `json:"floor_mw"`
	Battery     float64       `json:"battery_wh"`
	Panel       float64       `json:"panel_w"`
	Clairvoyant float64       `json:"clairvoyant_floor_mw"`
	MeanUse     float64       `json:"mean_use_mw"`
	Sought      string        `json:"sought"`
	Warnings    []string      `json:"warnings"`
}

func ask(t *testing.T, args []string) (got answer, status int, stderr string) {
	var out, errs bytes.Buffer
	if args[0] == "plan" { // lut gives the same answer, without the time that a report takes
		args = slices.Concat([]string{"lut", "--out", t.TempDir()}, args[1:])
	}
	status = run(t.Context(), append(args, "--json"), command.Streams{Stdout: &out, Stderr: &errs})
	if out.Len() > 0 {
		if err := json.Unmarshal(out.Bytes(), &got); err != nil {
			t.Fatal(err)
		}
	}
	return got, status, errs.String()
}

var designs = flag.Int("designs", 5, "how many random designs have their advice followed")

func TestAdviceGivesWhatItPromisesWhenItIsFollowed(t *testing.T) {
	site, random, followed := syntheticSite(t, 3, -8), rand.New(rand.NewPCG(2, 3)), 0
	oneOf := func(choices ...string) []string { return strings.Fields(choices[random.IntN(len(choices))]) }
	for range *designs {
		args := slices.Concat(
			oneOf("plan --panel 2W --battery 20Wh", "plan --panel 2W@6V --battery 6000mAh@3.7V", "size --panel 2W --load 10mW",
				"size --panel 3W@6V --load 10mW --always-on", "size --load 10mW", "size --load 5mW --battery 60Wh"),
			[]string{site, "--lat", "50", "--lon", "0"}, oneOf("--tilt 60", "--tilt 20", "--tilt best", "--tilt 80 --horizon 10"),
			oneOf("", "", "--chemistry lifepo4", "--chemistry nimh"), oneOf("", "", "--charger tp4056", "--charger mcp73871", "--charger linear"),
			oneOf("", "--discharge-efficiency 70% --usable 60%", "--regulator linear@1.8V", "--self-discharge 15% --fade 8%", "--cold-loss 1.5%"),
			oneOf("", "", "--charge-above 0C", "--gauge voltage", "--quiescent 0.3mA", "--charge-current 20mA", "--start-light 60W/m2"))
		answer, _, _ := ask(t, args)
		promises := answer.WaysOut
		if answer.LinearFloorMW != nil {
			linear := plan.WayOut{Flags: "--charger linear", FloorMW: *answer.LinearFloorMW, Battery: answer.LinearBattery}
			if answer.Sought == "panel" || answer.Sought == "both" {
				linear.Flags += fmt.Sprintf(" --panel %gW", answer.Panel)
			}
			if slices.Contains(args, "best") {
				linear.Flags += fmt.Sprintf(" --tilt %g", answer.Hardware.Harvester.Panel.Tilt)
			}
			promises = append(promises, linear)
		}
		for _, promise := range promises {
			got, _, stderr := ask(t, append(args, strings.Fields(promise.Flags)...))
			ratio := got.FloorMW / promise.FloorMW
			if args[0] == "size" {
				ratio = got.Battery / promise.Battery
			}
			if followed++; math.Abs(ratio-1) > 0.15 { // both zero is no number, and is right
				t.Errorf("%s\n%+v, but gives %v mW and %v Wh\n%s", args, promise, got.FloorMW, got.Battery, stderr)
			}
		}
		if named := regexp.MustCompile(`(--chemistry [^,;]*) charges in the cold`).FindStringSubmatch(strings.Join(answer.Warnings, " ")); named != nil {
			if _, status, stderr := ask(t, append(args, strings.Fields(named[1])...)); status == 1 || status == 2 {
				t.Errorf("%s\na warning names %s, which is refused: %s", args, named[1], stderr)
			}
		}
	}
	if followed < *designs {
		t.Errorf("only %d pieces of advice were given", followed)
	}
}

func TestAdviceKeepsTheTiltThatWasFound(t *testing.T) {
	got, _, stderr := ask(t, append(strings.Fields("size --panel 2W --load 10mW --always-on --tilt best --lat 50 --lon 0"), syntheticSite(t, 3, -8)))
	tilt := fmt.Sprintf(" --tilt %g", got.Hardware.Harvester.Panel.Tilt)
	if len(got.WaysOut) == 0 || slices.ContainsFunc(got.WaysOut, func(w plan.WayOut) bool { return !strings.HasSuffix(w.Flags, tilt) }) {
		t.Errorf("%+v should each end in%s\n%s", got.WaysOut, tilt, stderr)
	}
}

func TestAnUprightPanelIsNotTriedWhereTheSunsPathIsUnknown(t *testing.T) {
	got, status, stderr := ask(t, []string{"plan", testenv.Data(t, "daily/meteoswiss-basel.csv"), "--from=2000-01-01", "--panel=1W", "--battery=1Wh", "--chemistry=lto"})
	if status != 0 || got.Limits[0].Cause != "snow" || len(got.WaysOut) > 0 {
		t.Errorf("status %d with %+v\n%s", status, got.Advice, stderr)
	}
}
