package trace

import (
	"slices"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

// checkComponents takes out the beam and diffuse light of each day on which they
// do not add up to the global light, and all of it if that is common.
func (r *reader) checkComponents(p *part) {
	if p.kind != Irradiation || p.Extras[samples.DiffuseExtra] == nil {
		return
	}
	const common = 0.2
	tested, failed := r.light(p).DropContradictions()
	switch {
	case float64(failed) > common*float64(tested):
		r.warn(notice.Repaired, "", "the beam and diffuse light contradict the global light on %d of %s and are not used",
			failed, phrase.Count(tested, "day"))
		p.Extras[samples.BeamExtra], p.Extras[samples.DiffuseExtra] = nil, nil
	case failed > 0:
		r.warn(notice.Repaired, "", "the beam and diffuse light contradict the global light on %s and are not used there",
			phrase.Count(failed, "day"))
	}
}

// dropEmptyWater takes out precipitation and snow that never come, which is how
// many files say that they were not measured.
func (r *reader) dropEmptyWater(p *part) {
	const drought = 180 * stamps.Day
	for e := samples.PrecipitationExtra; e <= samples.SnowDepthExtra; e++ {
		if p.Extras[e] == nil || slices.ContainsFunc(p.Extras[e], func(v float32) bool { return v > 0 }) {
			continue
		}
		if int64(p.Len())*p.Step > drought || !slices.Contains(p.Extras[e], 0) {
			p.forget(e)
		}
	}
}
