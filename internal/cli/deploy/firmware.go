package deploy

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/plan"
)

// languages are in the order in which their files are listed.
var languages = []struct {
	name, ending string
	write        func(lut.Table, io.Writer, lut.Source) error
}{
	{"c", ".h", lut.Table.WriteC},
	{"go", ".go", lut.Table.WriteGo},
	{"micropython", ".py", lut.Table.WriteMicroPython},
	{"rust", ".rs", lut.Table.WriteRust},
}

// firmwareFlags shape the table and its source files; applyFirmware and sourceFiles read them.
func firmwareFlags() []command.Option {
	return command.Group("Firmware",
		command.CountFlag("table-bytes", strconv.Itoa(plan.DefaultTableBytes), "the largest size of the table"),
		tableUnitFlag(),
		command.TextFlag("name", "sunfloor", "`PREFIX` of the generated files and C names, and the Go package"),
		languageFlag())
}

func languageFlag() command.Option {
	var names []string
	for _, language := range languages {
		names = append(names, language.name)
	}
	flag := command.ChoiceFlag("language", "c,go", "write the table in this `LIST` of languages", names...)
	parseOne := flag.Parse
	flag.Parse = func(text string) (command.Value, error) {
		for name := range strings.SplitSeq(text, ",") {
			if _, err := parseOne(strings.TrimSpace(name)); err != nil {
				return command.Value{}, err
			}
		}
		return command.Value{}, nil
	}
	return flag.Repeated()
}

// applyFirmware fills in what a request says about the table and its code.
func applyFirmware(in *command.Invocation, request *plan.Request) error {
	const leastBytes = 12 // one row, with a ramp and the floor
	request.TableBytes, request.TableUnit = in.Count("table-bytes"), lut.Unit(in.Text("table-unit"))
	request.Firmware = plan.Firmware{Name: in.Text("name"), Active: in.Number("active"), AwakeSeconds: in.Duration("awake").Seconds()}
	wrong := cmp.Or(prose.If(request.TableBytes < leastBytes, "table-bytes"), prose.If(in.Text("out") == "", "out"))
	if wrong != "" {
		return in.UsageError(wrong, "--table-bytes must be at least %d, and --out must name a folder", leastBytes)
	}
	return checkName(in)
}

func checkName(in *command.Invocation) error {
	if err := (lut.Source{Name: in.Text("name")}).Validate(); err != nil {
		return command.BadFlag("name", err)
	}
	return nil
}

// sourceFiles are the plan's table in each --language, in the folder of --out.
func sourceFiles(in *command.Invocation, p *plan.Plan) (files []safefile.File) {
	source, wanted := p.Source(), strings.Fields(strings.ReplaceAll(in.Text("language"), ",", " "))
	if source.Name == "" {
		source.Name = "sunfloor"
	}
	for _, language := range languages {
		if slices.Contains(wanted, language.name) && (language.name != "go" || in.Given("language") || in.GoTableFits(source.Name)) {
			files = append(files, safefile.File{
				Path:  filepath.Join(in.Text("out"), source.Name+"_lut"+language.ending),
				Write: func(w io.Writer) error { return language.write(p.Table, w, source) },
			})
		}
	}
	return files
}
