package plan

import (
	"strings"

	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/lut"
)

// Source returns what Table.WriteC and its siblings need, with a comment that
// records the inputs and the promise. An Edited plan gets no promise.
func (s *Summary) Source() lut.Source {
	const width = 92
	paragraphs := []string{"Site: " + strings.Join(strings.Fields(s.Site.Name), " ")}
	if s.Edited() {
		paragraphs = append(paragraphs, noPromise+" Plan again, or test the table with sunfloor verify.")
	} else {
		words := s.Statement()
		paragraphs = append(paragraphs, words.Answer, "", "Replayed: "+words.Replayed, "Estimated: "+words.Estimated, "", "Assumed:")
		paragraphs = append(paragraphs, words.Assumed...)
	}
	source := s.firmware()
	for _, paragraph := range paragraphs {
		source.Comment += prose.Hanging(paragraph, "", "  ", width) + "\n"
	}
	return source
}
