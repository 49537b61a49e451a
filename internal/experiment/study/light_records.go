package study

import (
	"errors"
	"fmt"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// ReadLight reads a record of sunlight or of indoor light, and returns it with a
// flat panel whose output is proportional to the light, as the papers assume.
// Values without a unit are lux.
func ReadLight(path string, peak float64) (*trace.Record, node.Harvester, error) {
	record, err := trace.ReadFiles([]string{path}, trace.Options{})
	if errors.Is(err, trace.ErrNoUnit) {
		record, err = trace.ReadFiles([]string{path}, trace.Options{Unit: "lux"})
	}
	if err == nil && (record.Kind == trace.Energy || record.Kind == trace.WindSpeed) {
		err = fmt.Errorf("%s holds %s; give a record of light", path, record.Kind)
	}
	return record, node.Harvester{Panel: node.Panel{Peak: peak}}, err
}
