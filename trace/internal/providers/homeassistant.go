package providers

import (
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

var _ = register(format{name: "home-assistant", describe: describeHomeAssistant})

// describeHomeAssistant reads a download of history. It has a row only when a state
// changes, and says what was measured only in the name of the entity.
func describeHomeAssistant(t *tables.Table, l *Layout) bool {
	entity, state := l.find("entityid"), l.find("state")
	if entity < 0 || state < 0 || !l.has("lastchanged") {
		return false
	}
	_, name, _ := strings.Cut(t.FirstCell(entity), ".")
	named := vocab.NewColumn(state, name, "")
	if named.Role > vocab.WindRole && named.Role != vocab.NoRole {
		l.refusal = notice.New(notice.Unreadable, "where", "%s is no sensor of light: choose one with --where entity_id=NAME",
			phrase.Excerpt(t.FirstCell(entity)))
	}
	l.define(map[string]meaning{"state": {named.Role, named.Unit}})
	l.Columns[state].Rank = named.Rank
	l.Hold = 3 * stamps.Hour // longer than that it is night, or the station is off
	return true
}
