package trace

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/notice"
)

// wantClassified holds for every error and warning that the other tests provoke.
func wantClassified(t testing.TB, n notice.Notice) {
	t.Helper()
	if n.Kind == notice.Failure || strings.Contains(n.Message, " --") && n.Setting == "" {
		t.Errorf("%q has the kind %q and the setting %q", n.Message, n.Kind, n.Setting)
	}
}

func TestErrorsHaveAKindAndASetting(t *testing.T) {
	days := harvestDays("1", "2", "3")
	for _, c := range []struct {
		text    string
		opts    Options
		kind    notice.Kind
		setting string
	}{
		{days, Options{Latitude: new(91.0)}, notice.Invalid, "lat"},
		{days, Options{Column: "other"}, notice.Unreadable, "column"},
		{days, Options{TemperatureColumn: "other"}, notice.Unreadable, "temperature-column"},
		{days, Options{TimeColumn: "other"}, notice.Unreadable, "time-column"},
		{days, Options{Where: "other=1"}, notice.Unreadable, "where"},
		{harvestDays("1", "dull", "3"), Options{}, notice.Unreadable, "skip-bad"},
		{"date,harvest\n2021-01-01,1\n", Options{}, notice.Unreadable, "unit"},
		{"month,jan,feb,dec\n", Options{}, notice.Unreadable, "monthly"},
		{"", Options{}, notice.Unreadable, ""},
	} {
		_, err := read(c.text, c.opts)
		if err == nil {
			t.Errorf("%q was read with %+v", c.text, c.opts)
		} else if n := notice.Of(err); n.Kind != c.kind || n.Setting != c.setting {
			t.Errorf("%v: got %s and %q, want %s and %q", err, n.Kind, n.Setting, c.kind, c.setting)
		}
	}
}

func TestErrorsKeepTheirCauses(t *testing.T) {
	_, missing := ReadFiles([]string{filepath.Join(t.TempDir(), "none.csv")}, Options{})
	_, bare := read("date,harvest\n2021-01-01,1\n", Options{})
	_, unlike := readAll(t, Options{}, harvestDays("1", "2"), plainDaily(date(2022, 5, 1), 10))
	for cause, err := range map[error]error{fs.ErrNotExist: missing, ErrNoUnit: bare, ErrCannotJoin: unlike} {
		if !errors.Is(err, cause) || notice.Of(err).Kind != notice.Unreadable {
			t.Errorf("%v is not %q in an unreadable file", err, cause)
		}
	}
}

func TestWarningsHaveAKindAndASetting(t *testing.T) {
	for _, c := range []struct {
		text string
		opts Options
		want notice.Notice
	}{
		{harvestDays("1", "2"), Options{Unit: "J"}, notice.Notice{Kind: notice.Assumed, Setting: "unit", Message: "as --unit says"}},
		{harvestDays("1", "", "3"), Options{}, notice.Notice{Kind: notice.Repaired, Message: "short gaps"}},
		{harvestDays(slices.Repeat([]string{"1.5"}, 60)...), Options{}, notice.Notice{Kind: notice.Stuck, Message: "stays the same"}},
		// The cell is quoted whole, though it reads like the start of a remedy.
		{harvestDays("1", "2", "x: correct it", "3"), Options{SkipBad: true},
			notice.Notice{Kind: notice.Repaired, Setting: "skip-bad", Message: `"x: correct it" in`}},
	} {
		r := mustRead(t, c.text, c.opts)
		if !slices.ContainsFunc(r.Notices, func(n notice.Notice) bool {
			return n.Kind == c.want.Kind && n.Setting == c.want.Setting && strings.Contains(n.Message, c.want.Message)
		}) {
			t.Errorf("got %#v, want one like %#v", r.Notices, c.want)
		}
		if !slices.Equal(r.Warnings, notice.Messages(r.Notices)) {
			t.Errorf("the warnings %q are not the messages of %q", r.Warnings, r.Notices)
		}
	}
}
