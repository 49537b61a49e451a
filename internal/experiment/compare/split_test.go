package compare

import (
	"reflect"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/trace"
)

func TestRecordBeforeCutsEveryColumn(t *testing.T) {
	s := trace.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)}
	columns := func(s *trace.Stretch, each func(name string, column reflect.Value)) {
		for field, value := range reflect.ValueOf(s).Elem().Fields() {
			if value.Kind() == reflect.Slice {
				each(field.Name, value)
			}
		}
	}
	columns(&s, func(_ string, column reflect.Value) { column.Set(reflect.MakeSlice(column.Type(), 5, 5)) })
	cut := RecordBefore(&trace.Record{Step: oneDay, Stretches: []trace.Stretch{s}}, s.Start.Add(60*time.Hour))
	columns(&cut.Stretches[0], func(name string, column reflect.Value) {
		if column.Len() != 2 {
			t.Errorf("%s has %d days, of which two have ended", name, column.Len())
		}
	})
}
