package trace

import (
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// noColumn, as the name of an optional column, leaves it out.
const noColumn = "none"

// chooseExtras finds the best claims to each optional column.
func (r *reader) chooseExtras(p *part) error {
	others := slices.DeleteFunc(slices.Clone(p.candidates), func(c vocab.Column) bool { return c.Index == p.column.Index })
	wholeLight := p.kind.IsSunlight() && p.column.Role <= vocab.UnnamedLightRole
	for e := range p.claims {
		best := highest(withRole(others, vocab.BeamRole+vocab.Role(e)), func(c vocab.Column) int { return 1 + int(c.Rank) })
		// Among several names that say little there is no ground to choose.
		if e <= samples.DiffuseExtra && !wholeLight || len(best) > 1 && best[0].Rank == vocab.NamedVaguely {
			continue
		}
		p.claims[e] = best[:min(len(best), 1+mostRivals)]
	}
	if mean := p.claims[samples.TemperatureExtra]; mean != nil && mean[0].Rank == vocab.NamedVaguely && p.claims[samples.MinimumExtra] != nil && p.claims[samples.MaximumExtra] != nil {
		p.claims[samples.TemperatureExtra] = nil
	}
	if err := p.claimByName(others, "temperature-column", r.opts.TemperatureColumn,
		samples.TemperatureExtra, samples.MinimumExtra, samples.MaximumExtra); err != nil {
		return err
	}
	if err := p.claimByName(others, "precipitation-column", r.opts.PrecipitationColumn, samples.PrecipitationExtra); err != nil {
		return err
	}
	for e, given := range map[int]string{samples.TemperatureExtra: r.opts.TemperatureUnit, samples.MinimumExtra: r.opts.TemperatureUnit, samples.MaximumExtra: r.opts.TemperatureUnit, samples.PrecipitationExtra: r.opts.PrecipitationUnit} {
		for i := 0; given != "" && i < len(p.claims[e]); i++ {
			p.claims[e][i].Unit = given
		}
	}
	return nil
}

// claimByName gives the first of some optional columns to the one that the user
// names, or the others to two with a comma between them.
func (p *part) claimByName(candidates []vocab.Column, setting, name string, extras ...int) error {
	if name == "" {
		return nil
	}
	for _, e := range extras {
		p.claims[e] = nil
	}
	if strings.EqualFold(name, noColumn) {
		return nil
	}
	names := []string{name}
	if _, err := namedColumn(candidates, setting, name); err != nil && len(extras) > 1 && strings.Count(name, ",") == 1 {
		names, extras = strings.Split(name, ","), extras[1:]
	}
	for i, name := range names {
		c, err := namedColumn(candidates, setting, name)
		if err != nil {
			return err
		}
		c.Rank = vocab.NamedExactly
		p.claims[extras[i]] = []vocab.Column{c}
	}
	return nil
}

// warnOfUnused names the columns that look like a temperature or precipitation, if the record has none.
func (r *reader) warnOfUnused(p *part, record *Record) {
	s := record.Stretches[0]
	unread := func(roles ...vocab.Role) []vocab.Column {
		return slices.DeleteFunc(withRole(p.candidates, roles...), func(c vocab.Column) bool { return slices.Contains(p.explained, c.Index) })
	}
	if likely := unread(vocab.TemperatureRole, vocab.MinimumRole, vocab.MaximumRole, vocab.OtherTemperatureRole); s.Temperature == nil && len(likely) > 0 && r.opts.TemperatureColumn == "" {
		r.warn(notice.Assumed, "temperature-column", "no temperature is used, since none of %s is clearly the outdoor air's mean: "+
			"give --temperature-column if one is", labelsOf(likely))
	}
	if likely := unread(vocab.PrecipitationRole); s.Precipitation == nil && len(likely) > 0 && r.opts.PrecipitationColumn == "" {
		r.warn(notice.Assumed, "precipitation-column",
			"no precipitation is used: give --precipitation-column if one of %s is the amount in each row", labelsOf(likely))
	}
}

// leaveOut drops an optional column, and says why.
func (r *reader) leaveOut(p *part, e int, setting, why string) {
	r.warn(notice.Repaired, setting, "%s is not used: %s", phrase.Excerpt(p.claims[e][0].Label), why)
	p.forget(e)
}

// forget drops an optional column that needs no more words.
func (p *part) forget(e int) {
	for _, c := range p.claims[e] {
		p.explained = append(p.explained, c.Index)
	}
	p.Extras[e], p.claims[e] = nil, nil
}
