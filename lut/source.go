package lut

import (
	"bytes"
	_ "embed"
	"errors"
	"go/format"
	"go/token"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"text/template"
	"time"

	"github.com/sunfloor/sunfloor/notice"
)

// Source says how a table is written as code.
type Source struct {
	Name    string  // prefix of the C names, and the Go package; empty for "sunfloor"
	Comment string  // any text, for the head of the file
	Floor   float64 // watts, written as a constant if above zero
	Duty    Duty    // adds functions if Active is set

	Voltage  *VoltageCurve // adds a function from millivolts to the charge
	Interval time.Duration // the longest time between two calls that the table allows; zero for a day
}

// Duty describes a node that is either asleep or awake.
type Duty struct {
	Sleep  float64       // watts
	Active float64       // watts; gives a function for the duty cycle
	Awake  time.Duration // of one wake-up; gives functions for the wake interval and the sleep
}

var (
	//go:embed table.h.tmpl
	cText string
	//go:embed table.go.tmpl
	goText string
	//go:embed table.py.tmpl
	pythonText string
	//go:embed table.rs.tmpl
	rustText string

	identifier = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9]*(_[a-zA-Z0-9]+)*$`)
)

// WriteC writes the table as a C99 header that is also C++. It offers
//
//	uint32_t NAME_budget_uw(uint16_t day_of_year, uint16_t soc_permille);
//	uint16_t NAME_day_of_year(uint32_t unix_seconds);
//
// and, as the table and the source call for them, NAME_budget_nw, NAME_duty_ppm,
// NAME_wake_interval_ms, NAME_sleep_ms and NAME_soc_permille.
func (t Table) WriteC(w io.Writer, source Source) error {
	return t.write(w, source, cText)
}

// WriteGo writes the table as a Go file without imports. It offers BudgetUW,
// DayOfYear and, like WriteC, BudgetNW, DutyPPM, WakeIntervalMS, SleepMS and SOCPermille.
func (t Table) WriteGo(w io.Writer, source Source) error {
	var draft bytes.Buffer
	if err := t.write(&draft, source, goText); err != nil {
		return err
	}
	code, err := format.Source(draft.Bytes())
	if err != nil {
		return err
	}
	_, err = w.Write(code)
	return err
}

// WriteMicroPython writes the table as a module without imports. It offers the
// functions of WriteC, without their prefix.
func (t Table) WriteMicroPython(w io.Writer, source Source) error {
	return t.write(w, source, pythonText)
}

// WriteRust writes the table as a module for a no_std crate. It offers the
// functions of WriteC, without their prefix.
func (t Table) WriteRust(w io.Writer, source Source) error {
	return t.write(w, source, rustText)
}

// Validate reports why the source cannot be written.
func (s Source) Validate() error {
	const longest = 32
	if s.Name != "" && (!identifier.MatchString(s.Name) || token.IsKeyword(s.Name) || len(s.Name) > longest) {
		return notice.New(notice.Invalid, "name",
			"the name %q cannot prefix C and Go names; use up to %d letters, digits and single underscores, such as north_ridge", s.Name, longest)
	}
	d := s.Duty
	if d != (Duty{}) && !(d.Sleep >= 0 && d.Active > d.Sleep && d.Awake >= 0 && d.Awake <= 24*time.Hour) {
		return notice.New(notice.Invalid, "active",
			"a duty cycle needs an active power above the sleep draw, and a time awake of at most a day")
	}
	if s.Interval != 0 && s.Interval < time.Second {
		return notice.New(notice.Invalid, "interval", "the time between two calls of the table must be at least a second")
	}
	if s.Voltage != nil {
		return s.Voltage.Validate()
	}
	return nil
}

// longestSleep leaves room for a sleep timer that runs slow.
func (s Source) longestSleep() time.Duration {
	if s.Interval == 0 {
		return time.Hour
	}
	return min(time.Hour, s.Interval/2)
}

// The Unix times between which generated code believes a clock, unless the build
// sets a later start: the years 2026 to 2099. Clocks wake at 1970, 2000 or 2016,
// and a failed call of time() reads as 2106. The start is fixed, so that the same
// plan always gives the same file.
const (
	clockFrom  = 1767225600
	clockUntil = 4102444800
)

// fields are what the templates fill in. Powers are in the table's unit.
type fields struct {
	Name, Macro       string
	Comment           []string
	Unit, Suffix      string // "uw" and "UW", or "nw" and "NW"
	Nano              bool
	Scale             uint32
	Bytes, Shared     int      // Shared is the number of levels with which every row starts
	Lines             [][]byte // those levels, if any, and then each row
	Rows              []Row
	Seasonal          bool // the day matters
	Voltage           VoltageCurve
	ClockFrom         uint32
	ClockUntil        uint32
	LongestSleep      int64 // in milliseconds
	Floor             uint32
	Sleep, Span, Wake uint64 // Span is active less sleep; Wake is Span times the milliseconds awake
}

func (t Table) write(w io.Writer, source Source, text string) error {
	if err := errors.Join(t.Validate(), source.Validate()); err != nil {
		return err
	}
	if source.Name == "" {
		source.Name = "sunfloor"
	}
	perWatt := t.Unit.PerWatt()
	if !(max(source.Duty.Active, source.Floor)*perWatt < math.MaxUint32 && source.Floor >= 0) {
		return notice.New(notice.Invalid, "table-unit", "the active power and the floor must fit 32 bits of %s; use a larger unit", t.Unit)
	}
	f := fields{
		Name: source.Name, Macro: strings.ToUpper(source.Name), Comment: commentLines(source.Comment),
		Unit: strings.ToLower(string(t.Unit)), Suffix: strings.ToUpper(string(t.Unit)), Nano: t.Unit == Nanowatt,
		Scale: t.Scale, Bytes: t.Bytes(), Floor: uint32(source.Floor*perWatt + nudge),
		Shared: t.sharedLevels(), Lines: t.encode(), Rows: t.Rows, Seasonal: len(t.Rows) > 1,
		ClockFrom: clockFrom, ClockUntil: clockUntil, LongestSleep: source.longestSleep().Milliseconds(),
	}
	if source.Voltage != nil {
		f.Voltage = *source.Voltage
	}
	if d := source.Duty; d.Active > 0 {
		// Rounding both draws up keeps the node within its budget.
		f.Sleep = uint64(max(0, math.Ceil(d.Sleep*perWatt-nudge)))
		f.Span = max(1, uint64(math.Ceil(d.Active*perWatt-nudge))-f.Sleep)
		f.Wake = uint64(math.Ceil(float64(f.Span)*float64(d.Awake)/float64(time.Millisecond) - nudge))
	}
	quarter := func(charge uint16) uint16 { return charge / ChargeStep }
	parsed, err := template.New("table").Funcs(template.FuncMap{"note": f.note, "uncapitalise": uncapitalise, "quarter": quarter}).Parse(text)
	if err != nil {
		return err
	}
	return parsed.Execute(w, f)
}

// commentLines makes text harmless inside a C block comment and any line
// comment: no comment marks, trigraphs, build tags or invisible characters.
func commentLines(text string) []string {
	var lines []string
	for line := range strings.Lines(strings.ToValidUTF8(text, "\uFFFD")) {
		var safe strings.Builder
		previous := ' '
		for _, r := range strings.TrimRight(line, "\r\n \\") {
			if pair := string(previous) + string(r); pair == "*/" || pair == "/*" || pair == "??" || pair == "+b" {
				safe.WriteByte(' ')
			}
			if previous = r; strconv.IsPrint(r) {
				safe.WriteRune(r)
			} else {
				safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
			}
		}
		lines = append(lines, safe.String())
	}
	return lines
}
