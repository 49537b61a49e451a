package trace

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// A jsonCell is a JSON number or string as the text of a table's cell.
type jsonCell string

func (c *jsonCell) UnmarshalJSON(data []byte) error {
	text := string(data)
	if data[0] == '"' {
		if err := json.Unmarshal(data, &text); err != nil {
			return err
		}
	}
	*c = jsonCell(cellToField.Replace(text))
	return nil
}

// tabulateJSON rewrites a document as the lines of its provider's CSV, so that
// each provider's conventions are stated once.
func (s *source) tabulateJSON() error {
	data, err := io.ReadAll(s.json)
	if err != nil {
		return damaged(err)
	}
	var document struct {
		powerJSON
		pvgisJSON
		openMeteoJSON
	}
	var records []map[string]jsonCell
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("[")) {
		err = json.Unmarshal(data, &records)
	} else {
		err = json.Unmarshal(data, &document)
	}
	// A field of another type is passed over: if it was needed, no rows are found.
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return damaged(fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err))
	}
	lines := slices.Concat(document.powerJSON.lines(), document.pvgisJSON.lines(), document.openMeteoJSON.lines())
	if len(records) > 0 {
		lines = recordLines(slices.Sorted(maps.Keys(records[0])), records)
	}
	if len(lines) == 0 {
		return errors.New("this JSON holds no series for one place from NASA POWER, PVGIS or Open-Meteo: download it again, or as CSV")
	}
	s.lines = &lineQueue{read: func() (string, error) {
		if len(lines) == 0 {
			return "", io.EOF
		}
		text := lines[0]
		lines = lines[1:]
		return text, nil
	}}
	return nil
}

// recordLines makes a table of objects that have the same keys.
func recordLines(names []string, records []map[string]jsonCell) []string {
	names = names[:min(len(names), maxColumns)]
	lines := []string{strings.Join(names, "\t")}
	cells := make([]string, len(names))
	for _, record := range records {
		for i, name := range names {
			cells[i] = string(record[name])
		}
		lines = append(lines, strings.Join(cells, "\t"))
	}
	return lines
}
