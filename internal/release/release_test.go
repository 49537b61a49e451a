package release

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/internal/testenv"
)

var record = flag.String("record", "", "write the missing promises.txt of a new release's folder from this `binary`")

// TestReleasesKeepTheirPromises requires every line of each promises.txt of today's binary.
func TestReleasesKeepTheirPromises(t *testing.T) {
	binary := *record
	if binary == "" {
		binary = build(t)
	}
	flags := workspace{t, binary, t.TempDir()}.flags("sunfloor")
	releases, _ := filepath.Glob("testdata/*")
	for _, release := range releases {
		s := workspace{t, binary, t.TempDir()}
		s.check(os.CopyFS(s.dir, os.DirFS(filepath.Join(release, "stored"))))
		s.writeSyntheticWeather()
		facts := slices.Concat(flags, s.header(), s.results(filepath.Join(release, "commands.txt")))
		path := filepath.Join(release, "promises.txt")
		promises, err := os.ReadFile(path)
		if err != nil && *record != "" {
			s.check(os.WriteFile(path, []byte(grouped(facts)), 0o666))
			continue
		}
		s.check(err)
		for line := range strings.Lines(string(promises)) {
			subject, items, _ := strings.Cut(strings.TrimSpace(line), "\t")
			for item := range strings.FieldsSeq(items) {
				if !slices.Contains(facts, fact{subject, item}) {
					t.Errorf("%s: %s no longer has %s", release, subject, item)
				}
			}
		}
	}
}

func build(t testing.TB) string {
	binary := filepath.Join(t.TempDir(), "sunfloor.exe")
	if output, err := exec.Command(testenv.Tool(t, "go"), "build", "-ldflags=-s -w", "-o", binary, "../../cmd/sunfloor").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return binary
}

// A fact is something that a command offers, such as a flag or a JSON key.
type fact struct{ subject, item string }

func grouped(facts []fact) string {
	var text strings.Builder
	for i, f := range facts {
		if i == 0 || facts[i-1].subject != f.subject {
			fmt.Fprintf(&text, "\n%s\t%s", f.subject, f.item)
		} else {
			text.WriteString(" " + f.item)
		}
	}
	return text.String()[1:] + "\n"
}

// A workspace runs a binary in a folder with a release's stored files.
type workspace struct {
	*testing.T
	binary, dir string
}

func (s workspace) check(err error) {
	if s.Helper(); err != nil {
		s.Fatal(err)
	}
}

func (s workspace) run(line string) (stdout string, status int) {
	command := exec.CommandContext(s.Context(), s.binary, strings.Fields(line)[1:]...)
	command.Dir = s.dir
	output, _ := command.Output()
	return string(output), command.ProcessState.ExitCode()
}

// flags lists the flags that a command's help shows, and those of the commands under it.
func (s workspace) flags(command string) (facts []fact) {
	help, _ := s.run(command + " --help")
	_, commands, isGroup := strings.Cut(help, "COMMANDS:")
	if isGroup {
		for _, sub := range regexp.MustCompile(`(?m)^ +([a-z]+)  `).FindAllStringSubmatch(commands, -1) {
			facts = append(facts, s.flags(command+" "+sub[1])...)
		}
		return facts
	}
	for _, name := range regexp.MustCompile(`(?m)^ +(--[\w-]+)`).FindAllStringSubmatch(help, -1) {
		facts = append(facts, fact{command, name[1]})
	}
	return facts
}

// header lists the functions and macros that the stored plan's C header has.
func (s workspace) header() (facts []fact) {
	s.run("sunfloor lut plan.json --out header")
	header, err := os.ReadFile(filepath.Join(s.dir, "header", "sunfloor_lut.h"))
	s.check(err)
	for _, found := range regexp.MustCompile(`(?m)^static inline (.*?\))|^#define (\w+)`).FindAllStringSubmatch(string(header), -1) {
		if f := (fact{"the header", strings.ReplaceAll(found[1]+found[2], " ", "~")}); !slices.Contains(facts, f) {
			facts = append(facts, f)
		}
	}
	return facts
}

// results lists each command line's exit status, its JSON keys with their types, and its pinned values.
func (s workspace) results(list string) (facts []fact) {
	lines, err := os.ReadFile(list)
	s.check(err)
	for line := range strings.Lines(string(lines)) {
		if line[0] == '#' {
			continue
		}
		line, pinned, _ := strings.Cut(strings.TrimSpace(line), " | ")
		stdout, status := s.run("sunfloor " + line + " --json")
		items := []string{"status=" + strconv.Itoa(status)}
		walk("", json.RawMessage(stdout), func(path, kind string, value json.RawMessage) {
			items = append(items, listIndex.ReplaceAllString(path, "[]")+":"+kind)
			if slices.Contains(strings.Fields(pinned), path) {
				number, _ := strconv.ParseFloat(string(value), 64)
				items = append(items, path+"="+map[bool]string{true: fmt.Sprintf("%.9g", number), false: string(value)}[kind == "number"])
			}
		})
		slices.Sort(items)
		for _, item := range slices.Compact(items) {
			facts = append(facts, fact{line, item})
		}
	}
	return facts
}

var listIndex = regexp.MustCompile(`\.\d+`)

// walk visits every value but null. Whether a list of warnings has any is no promise.
func walk(path string, value json.RawMessage, visit func(path, kind string, value json.RawMessage)) {
	var list []json.RawMessage
	var object map[string]json.RawMessage
	switch {
	case len(value) == 0 || value[0] == 'n':
	case json.Unmarshal(value, &object) == nil:
		for key, inner := range object {
			walk(strings.TrimPrefix(path+"."+key, "."), inner, visit)
		}
	case json.Unmarshal(value, &list) == nil:
		visit(path, "list", value)
		for i := 0; i < len(list) && !strings.HasSuffix(path, "warnings"); i++ {
			walk(path+"."+strconv.Itoa(i), list[i], visit)
		}
	case value[0] == '"':
		visit(path, "text", value)
	case value[0] == 't' || value[0] == 'f':
		visit(path, "switch", value)
	default:
		visit(path, "number", value)
	}
}

// writeSyntheticWeather writes four years of days, and forty days of hours.
func (s workspace) writeSyntheticWeather() {
	start := time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)
	cloud := func(day int) float64 { return 0.7 + 0.3*math.Sin(float64(day*day)) }
	sun, light := "date,ghi (Wh/m2),temperature (C)\n", "time,irradiance (W/m2)\n"
	for day := range 4*365 + 1 {
		summer := (1 - math.Cos(2*math.Pi*float64(day+10)/365.25)) / 2
		sun += fmt.Sprintf("%s,%.0f,%.1f\n", start.AddDate(0, 0, day).Format(time.DateOnly), (700+5500*summer*summer)*cloud(day), 6+14*summer)
	}
	for hour := range 40 * 24 {
		height := max(0, -math.Cos(2*math.Pi*(float64(hour)+0.5)/24))
		light += fmt.Sprintf("%s,%.0f\n", start.Add(time.Duration(hour)*time.Hour).Format(time.DateTime), 600*height*cloud(hour/24))
	}
	s.check(os.WriteFile(filepath.Join(s.dir, "sun.csv"), []byte(sun), 0o666))
	s.check(os.WriteFile(filepath.Join(s.dir, "light.csv"), []byte(light), 0o666))
}
