package web

import (
	"context"
	"errors"
	"html/template"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/deploy"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

// A design is a form, understood as "sunfloor plan" understands its command line.
type design struct {
	in      *command.Invocation
	source  *source
	reading *reading
	request plan.Request
	load    float64 // zero for none
	style   plots.Style
}

// invocation checks settings against flags. Its files are the source's, and never those on disk.
func invocation(ctx context.Context, flags []command.Option, from *source, settings []command.Setting) (*command.Invocation, error) {
	job := &command.Command{Args: "WEATHER...", Flags: flags, Run: func(*command.Invocation) error { return nil }}
	return command.NewInvocation(ctx, command.Line{Command: job, Path: []string{"sunfloor", "plan"}, Settings: settings, Files: from.names, Uploads: from.contents},
		command.Streams{Stdout: io.Discard, Stderr: io.Discard})
}

func (s *server) designOf(ctx context.Context, form url.Values) (*design, error) {
	settings, err := settingsOf(form)
	if err != nil {
		return nil, err
	}
	d := &design{style: styleFor(form.Get(widthKey))}
	if d.source, err = s.sources.find(form.Get(weatherKey)); err != nil {
		return nil, err
	}
	for _, usual := range d.source.settings {
		if !slices.ContainsFunc(settings, func(given command.Setting) bool { return given.Name == usual.Name }) {
			settings = append(settings, usual)
		}
	}
	if d.in, err = invocation(ctx, deploy.PlanFlags(), d.source, settings); err != nil {
		return nil, err
	}
	if d.load, err = inputs.Load(d.in); err != nil {
		return nil, err
	}
	d.request, err = deploy.PlanRequest(d.in, func() (_ plan.Weather, err error) {
		if d.reading, err = d.source.read(d.in); err != nil {
			return plan.Weather{}, err
		}
		d.in.Warn(d.reading.warnings...)
		return d.reading.weather, nil
	})
	return d, err
}

// styleFor draws figures at the page's own width, so that their text stays legible on a phone.
func styleFor(pixels string) plots.Style {
	const pointsInPixel, narrowest, widest = 0.75, 300, 900
	width, err := strconv.Atoi(pixels)
	if err != nil {
		return plots.Style{}
	}
	return plots.Style{Width: pointsInPixel * float64(max(narrowest, min(widest, width))), FontSize: 9}
}

// sentence is the answer that comes first, from the floor alone.
func (d *design) sentence() (reply, error) {
	answer, err := drawn(reply{}, "understood", struct {
		Files []string
		Text  string
	}{d.source.names, d.reading.understood})
	if err != nil || d.request.BestTilt || d.request.Controller != plan.Guard {
		return answer, err // these have no quick floor
	}
	floor, err := plan.QuickFloor(d.in.Ctx, d.request)
	if err != nil || floor == 0 { // the plan says why there is none
		return answer, inputs.WithRemedy(err, d.in.Files)
	}
	return withSentence(answer, plan.Verdict{Floor: floor, Load: d.load})
}

func withSentence(answer reply, verdict plan.Verdict) (reply, error) {
	return drawn(answer, "sentence", struct {
		Text  string
		Short bool
	}{verdict.String(), !verdict.Carries()})
}

// An exhibit is a figure on the page.
type exhibit struct {
	figure  plots.Figure
	SVG     template.HTML // safe: the chart escapes its own text
	Caption string
}

func (d *design) draw(exhibits ...exhibit) ([]exhibit, error) {
	return parallel.Map(d.in.Ctx, exhibits, func(_ context.Context, e exhibit) (exhibit, error) {
		var svg strings.Builder
		styled, err := e.figure.Styled(d.style)
		if err == nil {
			err = styled.Render(&svg, plots.SVG)
		}
		e.SVG = template.HTML(svg.String())
		return e, err
	})
}

// answer is the whole plan.
func (d *design) answer() (reply, error) {
	made, err := deploy.MakePlan(d.in, d.request)
	if err != nil {
		return reply{}, err
	}
	exhibits := []exhibit{{figure: plots.HardestYear(made), Caption: "The table replayed through the worst winter, with an old battery."}}
	if len(made.Limits) > 0 {
		exhibits = slices.Insert(exhibits, 0, exhibit{figure: plots.Limits(made), Caption: "Each cause taken away alone. Its flag has a field of the same name."})
	}
	if exhibits, err = d.draw(exhibits...); err != nil {
		return reply{}, err
	}
	view := struct {
		plan.Statement
		Warnings, Files []string
		Exhibits        []exhibit
		Command         string
	}{Statement: made.Statement(), Warnings: made.Warnings, Exhibits: exhibits, Command: d.in.Reproduction()}
	for _, file := range d.files(made) {
		view.Files = append(view.Files, file.Path)
	}
	answer, err := withSentence(reply{}, made.Verdict(d.load))
	for _, part := range []string{"findings", "takeaway"} {
		if err == nil {
			answer, err = drawn(answer, part, view)
		}
	}
	return answer, err
}

// curve is that of the load, or else of the design's own floor.
func (d *design) curve() (reply, error) {
	r := d.request
	load, err := d.load, error(nil)
	if load == 0 {
		load, err = plan.QuickFloor(d.in.Ctx, r)
	}
	var curve []plan.Design
	if err == nil && load > 0 {
		curve, err = plan.SizeCurve(d.in.Ctx, plan.SizeRequest{Weather: r.Weather, Hardware: r.Hardware, Terms: r.Terms, Load: load, BestTilt: r.BestTilt, TableUnit: r.TableUnit})
	}
	var exhibits []exhibit
	if len(curve) > 0 {
		sizing := &plan.Sizing{Curve: curve, LoadMW: load * 1000, Risk: r.Terms.Risk, Panel: r.Hardware.Harvester.Panel.Peak, Hardware: r.Hardware}
		exhibits, err = d.draw(exhibit{figure: plots.SizingCurve(sizing), Caption: "Every design on or above the curve carries that load."})
	}
	if err != nil && !errors.Is(err, plan.ErrUnsustainable) {
		return reply{}, err
	}
	return drawn(reply{}, "curve", exhibits)
}
