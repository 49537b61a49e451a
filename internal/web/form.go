package web

import (
	"crypto/rand"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/deploy"
	"github.com/sunfloor/sunfloor/notice"
)

// The form's keys that are no options start with an underscore.
const (
	pageKey    = "_page"    // tells open pages apart
	weatherKey = "_weather" // the id of a source; empty for the example
	widthKey   = "_width"   // of the figures, in pixels
)

// options are plan's, less where its files go.
func options() []command.Option {
	return slices.DeleteFunc(deploy.PlanFlags(), func(o command.Option) bool { return o.Name == "out" })
}

// inFront are the fields that are not folded away, with the example's values.
var inFront = []command.Setting{
	{Name: "panel", Text: "1W"}, {Name: "tilt", Text: "60"}, {Name: "battery", Text: "3000mAh@3.7V"},
	{Name: "chemistry"}, {Name: "charger"}, {Name: "load", Text: "10mW"},
}

type field struct {
	command.Option
	Label, Hint, Value string
}

type fieldGroup struct {
	Heading string
	Fields  []field
}

func showPage(w http.ResponseWriter, _ *http.Request) {
	front, folded := make([]field, len(inFront)), []fieldGroup(nil)
	for _, o := range options() {
		f := field{Option: o, Label: capitalized(strings.ReplaceAll(o.Name, "-", " ")), Hint: capitalized(strings.ReplaceAll(o.Help, "`", ""))}
		if o.Repeats {
			f.Choices = nil // a menu would allow only one
		} else if o.Choices != nil {
			f.Hint = strings.TrimSuffix(f.Hint, ": "+strings.Join(o.Choices, ", "))
		}
		if i := slices.IndexFunc(inFront, func(s command.Setting) bool { return s.Name == o.Name }); i >= 0 {
			f.Value = inFront[i].Text
			front[i] = f
		} else if i := slices.IndexFunc(folded, func(g fieldGroup) bool { return g.Heading == o.Group }); i >= 0 {
			folded[i].Fields = append(folded[i].Fields, f)
		} else {
			folded = append(folded, fieldGroup{o.Group, []field{f}})
		}
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_ = templates.ExecuteTemplate(w, "page.html", struct {
		Page        string
		Front       []field
		Folded      []fieldGroup
		MostUploadB int
		MostUploadM int
	}{rand.Text(), front, folded, mostUploadBytes, mostUploadBytes >> 20}) // it fails only if the browser has gone
}

func capitalized(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// fieldErrors are messages by the name of their field.
type fieldErrors map[string]string

func (e fieldErrors) Error() string { return strings.Join(slices.Sorted(maps.Values(e)), "; ") }

// settingsOf checks each field that is filled in. No other key of the form is read.
func settingsOf(form url.Values) ([]command.Setting, error) {
	var settings []command.Setting
	problems := fieldErrors{}
	for _, o := range options() {
		text := strings.TrimSpace(form.Get(o.Name))
		if text == "" {
			continue
		}
		if o.IsInput != nil && o.IsInput(text) {
			problems[o.Name] = "the page cannot read a file for this; give a number here, or use the command line"
		} else if _, err := o.Parse(text); err != nil {
			problems[o.Name] = err.Error()
		}
		settings = append(settings, command.Setting{Name: o.Name, Text: text})
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return settings, nil
}

// byField puts an error beside the fields that it is about, and under no name for the answer's place.
func byField(err error) map[string]string {
	if problems, ok := errors.AsType[fieldErrors](err); ok {
		problems[""] = "Correct the marked field."
		return problems
	}
	n := command.WithoutHelp(err)
	problems := fieldErrors{"": capitalized(n.Message) + "."}
	if n.Setting != "" && n.Kind != notice.Unmet {
		problems[n.Setting] = n.Message
	}
	return problems
}
