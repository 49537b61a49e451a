package trace

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/providers"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// mostRivals is how many further columns with as good a claim are read and compared.
const mostRivals = 3

// chooseColumns settles which columns are read, and the kind of record.
func (r *reader) chooseColumns(t *tables.Table, p *part) error {
	for _, c := range p.layout.Columns {
		if !t.Clock.Uses(c.Index) && c.Label != "" {
			p.candidates = append(p.candidates, c)
		}
	}
	if len(p.candidates) == 0 {
		return errors.New("there are times but no values: add a column such as \"ghi (W/m2)\"")
	}
	var err error
	if r.opts.Column != "" {
		p.column, err = namedColumn(p.candidates, "column", r.opts.Column)
	} else {
		err = r.likeliestColumn(t, p)
	}
	if err == nil {
		err = r.settleUnit(p)
	}
	if err == nil {
		err = r.chooseExtras(p)
	}
	if err == nil {
		r.warnOfChoice(t, p)
	}
	return err
}

// answersTo reports how well a column matches what the user typed; 0 is not at all.
func answersTo(c vocab.Column, name string) int {
	switch key := vocab.KeyOf(name); {
	case strings.EqualFold(c.Label, strings.TrimSpace(name)):
		return 5
	case slices.Equal(vocab.Words(vocab.Fold(c.Label)), vocab.Words(vocab.Fold(name))):
		return 4
	case key != "" && (c.Key == key || vocab.KeyOf(c.Label) == key):
		return 3
	case strconv.Itoa(c.Index+1) == name:
		return 2
	case key != "" && strings.HasSuffix(vocab.Fold(c.Label), " "+vocab.Fold(name)): // the lower of two header lines
		return 1
	}
	return 0
}

func namedColumn(candidates []vocab.Column, setting, name string) (vocab.Column, error) {
	matches := highest(candidates, func(c vocab.Column) int { return answersTo(c, name) })
	// Flags of quality may stand under the name of their values.
	if known := slices.DeleteFunc(slices.Clone(matches), func(c vocab.Column) bool { return c.Role == vocab.NoRole }); len(known) == 1 {
		matches = known
	}
	switch len(matches) {
	case 0:
		return vocab.Column{}, unreadable(setting, "there is no column of values called %q: give --%s one of %s",
			name, setting, labelsOf(candidates))
	case 1:
		return matches[0], nil
	}
	return vocab.Column{}, unreadable(setting, "several columns are called %q: give --%s the number of one, such as %d",
		name, setting, matches[0].Index+1)
}

// claim scores a column as the record's values; 0 is not at all.
func (r *reader) claim(c vocab.Column) int {
	wanted, _ := vocab.ParseUnit(r.opts.Unit)
	stated, hasUnit := vocab.ParseUnit(c.Unit)
	switch {
	case r.opts.Unit != "" && slices.Contains([]string{"value", "reading", "state"}, c.Key):
		return 1
	case c.Role > vocab.WindRole, r.opts.Unit != "" && c.Role.Dimension() != wanted.Dimension:
		return 0
	}
	score := 100*int(vocab.NoRole-c.Role) + 10*int(c.Rank)
	switch {
	case hasUnit && stated == wanted:
		score += 50
	case hasUnit:
		score++
	case c.Rank == vocab.NamedVaguely: // such as "solar", which is only better than the wind
		score = 100*int(vocab.NoRole-vocab.WindRole) + 99
	}
	return score
}

func (r *reader) likeliestColumn(t *tables.Table, p *part) error {
	if only := p.candidates[0]; len(p.candidates) == 1 && (only.Role == vocab.NoRole && only.Unit == "" || r.opts.Unit != "") {
		p.column = only
		return nil
	}
	matches := highest(p.candidates, r.claim)
	indirect := withRole(p.candidates, vocab.IndirectLightRole)
	noLight := len(matches) == 0 || matches[0].Role == vocab.WindRole && r.opts.Unit == ""
	switch unknown := unknownColumns(t, p); {
	case noLight && indirect != nil:
		return unreadable("column", "%s is sunshine or the light that plants use, from which the sun's energy does not follow: %s, "+
			"or give --column one of %s", phrase.Excerpt(indirect[0].Label), providers.DownloadInstead, labelsOf(p.candidates))
	case len(matches) == 0:
		return unreadable("column", "no column is known to hold sunlight, a panel's output, lux or wind speed: give --column one of %s, "+
			"and --unit if the header has none", labelsOf(p.candidates))
	case noLight && unknown != nil:
		return unreadable("column", "no column is known to hold sunlight: if one of %s does, give it as --column, with --unit; "+
			"for a wind turbine, give --column %s", labelsOf(unknown), phrase.Excerpt(matches[0].Label))
	case len(matches) > 1 && matches[0].Role > vocab.UnnamedLightRole:
		return severalColumns(matches)
	}
	p.column, p.rivals = matches[0], matches[1:min(len(matches), 1+mostRivals)]
	return nil
}

func severalColumns(matches []vocab.Column) error {
	return unreadable("column", "several columns could hold the values: give --column one of %s", labelsOf(matches))
}

// unknownColumns returns the numbers that neither their name, their unit nor their format explains.
func unknownColumns(t *tables.Table, p *part) []vocab.Column {
	var unknown []vocab.Column
	for _, c := range p.candidates {
		if c.Role == vocab.NoRole && !p.layout.Defined && vocab.DimensionOf(c.Unit) == vocab.NoDimension && !t.HoldsText(c.Index) &&
			!vocab.NameOf(c.Label).Says("weather", "remark", "wind", "date", "site", "year", "month", "day", "day-of-year") {
			unknown = append(unknown, c)
		}
	}
	return unknown
}

// highest returns the columns with the highest score, if that is positive.
func highest(columns []vocab.Column, score func(vocab.Column) int) []vocab.Column {
	var best []vocab.Column
	top := 1
	for _, c := range columns {
		if s := score(c); s > top {
			best, top = []vocab.Column{c}, s
		} else if s == top {
			best = append(best, c)
		}
	}
	return best
}

func withRole(columns []vocab.Column, roles ...vocab.Role) []vocab.Column {
	var found []vocab.Column
	for _, c := range columns {
		if slices.Contains(roles, c.Role) {
			found = append(found, c)
		}
	}
	return found
}

// settleUnit leaves the unit of sunlight open if the sun may yet show it.
func (r *reader) settleUnit(p *part) error {
	c := &p.column
	if r.opts.Unit != "" {
		stated, known := vocab.ParseUnit(c.Unit)
		if given, _ := vocab.ParseUnit(r.opts.Unit); known && given != stated {
			r.warn(notice.Assumed, "unit", "%s is read in %s as --unit says, not in %s as the file does",
				phrase.Excerpt(c.Label), r.opts.Unit, c.Unit)
		}
		c.Unit = r.opts.Unit
	}
	var ok bool
	p.unit, ok = vocab.ParseValueUnit(c.Unit)
	// A bare "solar" is light at a weather station, and elsewhere as often a panel's output.
	light := c.Role.Dimension() == vocab.EnergyPerArea && (c.Rank > vocab.NamedVaguely || !vocab.NameOf(c.Label).Says("solar") || withRole(p.candidates, vocab.TemperatureRole, vocab.MinimumRole) != nil)
	switch {
	case light && (c.Unit == "" || r.opts.Unit == "" && p.unit.Dimension == vocab.Energy):
		p.unit = vocab.Unit{Dimension: vocab.EnergyPerArea, Per: stamps.Hour}
	case c.Unit == "":
		return noUnit(*c, "one such as "+vocab.UnitExamples)
	case !ok:
		return unreadable("unit", "%s is in %s, which is no unit of light, energy or wind speed: give --unit one such as %s, "+
			"or choose another --column", phrase.Excerpt(c.Label), phrase.Excerpt(c.Unit), vocab.UnitExamples)
	}
	p.kind = map[vocab.Dimension]Kind{vocab.EnergyPerArea: Irradiation, vocab.Energy: Energy, vocab.Illuminance: Illuminance, vocab.Speed: WindSpeed}[p.unit.Dimension]
	if p.kind == Irradiation && (r.opts.Tilted || c.Role == vocab.PlaneRole && !p.layout.Flat()) {
		p.kind = PlaneIrradiation
	} else if r.opts.Tilted {
		return unreadable("tilted", "--tilted is for sunlight, and %s is in %s: leave it out", phrase.Excerpt(c.Label), c.Unit)
	}
	return nil
}

func noUnit(c vocab.Column, choice string) error {
	return unreadable("unit", "%s %w: give --unit %s, or put it in the header as in \"ghi (kWh/m2)\"",
		phrase.Excerpt(c.Label), ErrNoUnit, choice)
}

// warnOfChoice says where the column may not be what the user has in mind.
func (r *reader) warnOfChoice(t *tables.Table, p *part) {
	label, l := phrase.Excerpt(p.column.Label), p.layout
	unasked := r.opts.Column == "" && r.opts.Unit == ""
	switch {
	case p.kind == Irradiation && p.column.Role > vocab.UnnamedLightRole && p.column.Role != vocab.NoRole:
		r.warn(notice.Doubtful, "column", "%s is read as all the light on a horizontal plane, which its name says it is not", label)
	case p.kind == WindSpeed && unasked:
		r.warn(notice.Assumed, "column", "the file has no sunlight: %s is read as wind speed", label)
	case p.kind == Energy && l.RatedPower > 0:
		r.warn(notice.Doubtful, "column", "%s is the output of the provider's %g kW system, not of your panel; "+
			"leave out --column to use the light instead", label, l.RatedPower/1000)
	case p.kind == Energy && strings.HasPrefix(p.column.Unit, "M"):
		r.warn(notice.Assumed, "unit", "the M in %s is read as milli, not mega", p.column.Unit)
	case p.kind == PlaneIrradiation && l.Tracking:
		r.warn(notice.Doubtful, "column", "%s is the light on a plane that tracks the sun: a fixed panel gets less", label)
	case !p.kind.IsSunlight() && unasked && unknownColumns(t, p) != nil:
		r.warn(notice.Assumed, "column", "%s is read as %s; if one of %s is sunlight, give it as --column, with --unit",
			label, p.kind, labelsOf(unknownColumns(t, p)))
	}
	if output := withRole(p.candidates, vocab.OutputRole); p.kind.IsSunlight() && r.opts.Column == "" && output != nil && output[0].Unit != "" && l.RatedPower == 0 {
		r.warn(notice.Assumed, "column", "the light in %s is used; for the output in %s, give --column",
			label, phrase.Excerpt(output[0].Label))
	}
}

func labelsOf(columns []vocab.Column) string {
	labels := make([]string, len(columns))
	for i, c := range columns {
		labels[i] = c.Label
	}
	return phrase.Listed(labels)
}

// suits reports whether a column is one that the user may be after.
func (r *reader) suits(c vocab.Column) bool {
	if r.opts.Column != "" {
		return answersTo(c, r.opts.Column) > 0
	}
	return c.Role <= vocab.PlaneRole || c.Role == vocab.WindRole && vocab.DimensionOf(r.opts.Unit) == vocab.Speed
}
