package plan

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan/internal/jsoncheck"
)

// Edited reports that the plan was read from a file that had been changed since it
// was made. Nothing then backs its promise.
func (s *Summary) Edited() bool { return s.edited }

// Notices returns what Read found odd about the plan's file.
func (p *Plan) Notices() []notice.Notice { return slices.Clone(p.notices) }

// Warnings returns the messages of Notices.
func (p *Plan) Warnings() []string { return notice.Messages(p.notices) }

// editedMark stands for the checksum of an edited plan, and matches none.
const editedMark = "edited"

// inspect looks for signs of editing in the content that the plan was read from.
func (p *storedPlan) inspect(content []byte, name string) {
	keys := jsoncheck.UnknownKeys[storedPlan](content)
	for _, key := range keys {
		word, _ := json.Marshal(key[strings.LastIndex(key, ".")+1:])
		line := 1 + bytes.Count(content[:max(0, bytes.Index(content, word))], []byte("\n"))
		p.notices.add(notice.Ignored, "", "%s:%d: the key %q is unknown and has no effect; check its spelling", name, line, key)
	}
	if p.Checksum != "" || p.Format > 1 {
		p.edited = p.Checksum != jsoncheck.Checksum(content)
	} else {
		p.edited = keys != nil || !p.startsAtItsFloor()
	}
	if p.edited {
		p.notices.add(notice.Doubtful, "", "%s was edited after it was made, so nothing backs its promise; make it again with sunfloor plan", name)
	}
}

// startsAtItsFloor is all that format 1, which has no checksum, can be checked by:
// where a guard stops slowing down, its table gives the floor on some day.
func (p *Plan) startsAtItsFloor() bool {
	for day := 1; day <= 366 && p.Controller == Guard; day++ {
		if p.Table.Watts(day, float64(p.SlowsUnder)/1000) <= p.Floor()*1.01 {
			return true
		}
	}
	return p.Controller != Guard
}
