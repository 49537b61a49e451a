package comparecmd

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// ownFlags bring in the user's own policies.
func ownFlags() []command.Option {
	return append(inputs.ProgramFlags("a policy"), command.Group("Your own method",
		command.DurationFlag("program-interval", "1h", "how often it is asked, in whole hours"),
		command.InputFlag("use", "also score the use in this `FILE`, with a header like date,use (Wh); may be repeated").Repeated(),
		command.TextFlag("use-column", "use", "`NAME` or number of its column"),
		command.TextFlag("use-unit", "", "`UNIT` of that column, such as Wh or mW"))...)
}

func builtInNames() []string { return append(plan.PolicyNames(), plan.Clairvoyant) }

// contenders are the programs of --program.
func contenders(in *command.Invocation, place *trace.Position) ([]plan.Contender, error) {
	const longest = 365 * 24 * time.Hour
	interval := in.Duration("program-interval")
	if interval <= 0 || interval > longest || interval%time.Hour != 0 {
		return nil, in.UsageError("program-interval", "--program-interval must be whole hours, from 1h to 365d")
	}
	programs, err := inputs.Programs(in, builtInNames()...)
	var all []plan.Contender
	for _, p := range programs {
		all = append(all, plan.Contender{Name: p.Name, Interval: interval, New: compare.ProgramPolicy(in.Ctx, p, interval, place)})
	}
	return all, err
}

// namedUses has a use, not yet read, for each file of --use. It is named after
// the file, or after its whole path where two files have one name.
func namedUses(in *command.Invocation) []plan.Use {
	paths := in.Texts("use")
	uses := make([]plan.Use, len(paths))
	for i, path := range paths {
		if uses[i].Name = distinctName(paths, i); uses[i].Name == "" || slices.Contains(builtInNames(), uses[i].Name) {
			uses[i].Name = "your " + filepath.Base(path)
		}
	}
	return uses
}

// readUse reads one file of --use. Its times are on the weather's clock unless they say otherwise.
func readUse(in *command.Invocation, path string, weather *trace.Record) (*trace.Record, error) {
	zone, err := inputs.ParseZone(in.Text("tz"))
	if zone == nil {
		zone = weather.Stretches[0].Start.Location()
	}
	record, readErr := trace.ReadFiles([]string{path}, trace.Options{Column: in.Text("use-column"), Unit: in.Text("use-unit"), Zone: zone,
		DateOrder: trace.DateOrder(in.Text("date-order")), Decimal: trace.Decimal(in.Text("decimal")), Stdin: in.Stdin})
	if err := errors.Join(err, readErr); err != nil {
		return nil, aboutUse(notice.Of(err))
	}
	if record.Kind != trace.Energy {
		return nil, notice.New(notice.Unreadable, "use-unit", "%s: the use is in %s; give it as an energy or a power, such as Wh or mW",
			path, record.Unit)
	}
	for _, warning := range record.Notices {
		// A steady use is no fault, as a steady sensor would be.
		if warning.Kind != notice.Stuck {
			in.Warn(aboutUse(warning))
		}
	}
	return record, nil
}

var useWords = strings.NewReplacer("--column", "--use-column", "--unit", "--use-unit", "ghi (kWh/m2)", "use (Wh)",
	", or treat such rows as missing with --skip-bad", "")

// aboutUse puts the flags of --use in place of the weather's in what the reader says.
func aboutUse(n notice.Notice) notice.Notice {
	switch n.Setting {
	case "column", "unit":
		n.Setting = "use-" + n.Setting
	case "tz", "date-order", "decimal": // these apply to both
	default:
		n.Setting = "use"
	}
	n.Message = useWords.Replace(n.Message)
	return n
}
