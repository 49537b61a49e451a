package trace

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

// sameSite is how far apart, in degrees, two positions may be and still name
// one place. Providers round a request to their grid.
const sameSite = 0.3

func near(a, b Position) bool {
	return math.Abs(a.Latitude-b.Latitude) <= sameSite && math.Abs(math.Remainder(a.Longitude-b.Longitude, 360)) <= sameSite
}

// join merges the files' samples, whatever order they were named in.
func (r *reader) join(parts []*part) (*part, error) {
	first, last := parts[0], parts[len(parts)-1]
	parts = slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.Len() == 0 })
	if len(parts) == 0 && (!r.opts.From.IsZero() || !r.opts.To.IsZero()) {
		covers := first.name + " covers " + first.covers
		if last != first {
			covers += ", and " + last.name + " " + last.covers
		}
		return nil, unreadable("from", "no rows lie between --from and --to: %s", covers)
	} else if len(parts) == 0 {
		return nil, noValues(first)
	}
	slices.SortStableFunc(parts, func(a, b *part) int { return cmp.Compare(a.Times[0]-a.Offset, b.Times[0]-b.Offset) })
	whole := parts[0]
	formats := []string{whole.layout.Format}
	for _, p := range parts[1:] {
		if err := whole.takeOver(p); err != nil {
			return nil, fmt.Errorf("%s %w to %s: %w", p.name, ErrCannotJoin, whole.name, err)
		}
		if !slices.Contains(formats, p.layout.Format) {
			formats = append(formats, p.layout.Format)
		}
	}
	whole.layout.Format = strings.Join(formats, "+")
	whole.Sort()
	if err := r.mergeRepeats(whole); err != nil {
		return nil, err
	}
	whole.blank = whole.BlankRows()
	if whole.DropMissing(); whole.Len() == 0 {
		return nil, noValues(whole)
	}
	return whole, r.checkSpan(whole)
}

func noValues(p *part) error {
	return unreadable("column", "%s: every value of %s is missing: choose another --column, station or period",
		p.name, phrase.Excerpt(p.column.Label))
}

// takeOver adds another file's samples, if they continue the same series.
func (p *part) takeOver(other *part) error {
	a, b := p.layout, other.layout
	switch {
	case p.typical && !p.ownDates || other.typical && !other.ownDates:
		return errors.New("a typical year stands alone: name one file")
	case p.kind != other.kind:
		return unreadable("column", "one holds %s and the other %s: name files of one kind, or give --column", other.kind, p.kind)
	case p.Step != other.Step:
		return fmt.Errorf("one has a step of %s and the other %s: name files of one step", spanText(other.Step), spanText(p.Step))
	case p.position != nil && other.position != nil && !near(*p.position, *other.position):
		return fmt.Errorf("one is for %v and the other for %v: name files of one place", *other.position, *p.position)
	case p.kind != Irradiation && a.Plane != nil && b.Plane != nil && *a.Plane != *b.Plane,
		p.kind != Irradiation && a.Tracking != b.Tracking, p.kind == Energy && a.RatedPower != b.RatedPower:
		return errors.New("they are for different panels: name files of one tilt, azimuth and rating")
	case p.offsetKnown != other.offsetKnown:
		return unreadable("tz",
			"only one says what zone its times are in: convert the other with `sunfloor trace --tz ZONE --csv FILE` first")
	}
	other.Shift(p.Offset - other.Offset)
	off := other.Times[0] - p.Times[0]
	off -= stamps.RoundTo(off, p.Step)
	if 3*max(off, -off) > p.Step || p.Daily() && off != 0 {
		return fmt.Errorf("their intervals are %s out of step: name files that are stamped alike", spanText(max(off, -off)))
	}
	other.Shift(-off)
	p.position, p.typical = cmp.Or(p.position, other.position), false
	for e, claims := range other.claims {
		if p.claims[e] == nil {
			p.claims[e] = claims
		}
	}
	p.Extend(&other.Series)
	other.Series = samples.Series{}
	return nil
}

// locate settles the position from the file's and the user's.
func (r *reader) locate(p *part) error {
	north, east := r.opts.Latitude, r.opts.Longitude
	if p.layout.LatitudeOnly && p.position != nil {
		north, p.position = cmp.Or(north, &p.position.Latitude), nil
	}
	if north == nil && east == nil {
		return nil
	}
	var given Position
	switch {
	case p.position != nil:
		given = *p.position
	case north == nil:
		return unreadable("lat", "%s does not say where it is from: give --lat as well as --lon", p.name)
	case east == nil && p.kind.IsSunlight() && !p.Daily():
		return unreadable("lon", "%s does not say where it is from, and times of day need a longitude: give --lon as well as --lat", p.name)
	case east == nil:
		r.warn(notice.Assumed, "lon", "the longitude is set to 0, which changes no result for this record; give --lon to have it shown")
	}
	if north != nil {
		given.Latitude = *north
	}
	if east != nil {
		given.Longitude = math.Remainder(*east, 360)
	}
	if p.position != nil && !near(given, *p.position) {
		r.warn(notice.Doubtful, "lat", "the position is %v as --lat and --lon say, but the weather is that of %v", given, *p.position)
	}
	p.position = &given
	return nil
}
