package plan

import (
	"encoding/json"
	"slices"
	"sync"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// Remembering returns the weather with a memory of the light on its last few
// mountings, which speeds up a series of plans or sizings, also concurrent ones.
// Its Record must not change afterwards.
func (w Weather) Remembering() Weather {
	if w.exposures == nil {
		w.exposures = new(exposures)
	}
	return w
}

// exposures are the last that a weather was asked for, the newest at the end.
type exposures struct {
	mutex sync.Mutex
	kept  []keptExposure
}

// A lighting is all that an exposure depends on. Copies of a Weather share their
// memory, and may have been given other records.
type lighting struct {
	record   *trace.Record
	mounting string
}

type keptExposure struct {
	lighting
	get func() (*node.Exposure, error)
}

// mostExposures bounds the memory, at about 10 MB each for 40 years.
const mostExposures = 2

// expose returns the hourly light on a panel of any size.
func (w Weather) expose(panel node.Panel) (*node.Exposure, error) {
	compute := func() (*node.Exposure, error) { return panel.Expose(w.Record, time.Hour) }
	anySize := panel
	anySize.Peak = 1
	mounting, err := json.Marshal(anySize) // a Panel has pointers, so == would not do
	if w.exposures == nil || err != nil {
		return compute()
	}
	return w.exposures.recall(lighting{w.Record, string(mounting)}, compute)()
}

func (e *exposures) recall(wanted lighting, compute func() (*node.Exposure, error)) func() (*node.Exposure, error) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	found := keptExposure{wanted, sync.OnceValues(compute)}
	if i := slices.IndexFunc(e.kept, func(k keptExposure) bool { return k.lighting == wanted }); i >= 0 {
		found = e.kept[i]
		e.kept = slices.Delete(e.kept, i, i+1)
	} else if len(e.kept) == mostExposures {
		e.kept = slices.Delete(e.kept, 0, 1)
	}
	e.kept = append(e.kept, found)
	return found.get
}

// harvest returns the hourly harvest of valid hardware, and the light behind it.
func (w Weather) harvest(hardware Hardware) (node.Harvest, *node.Exposure, error) {
	if err := hardware.Validate(); err != nil {
		return node.Harvest{}, nil, err
	}
	exposure, err := w.expose(hardware.Harvester.Panel)
	if err != nil {
		return node.Harvest{}, nil, err
	}
	harvest, err := hardware.Harvester.Collect(exposure)
	return harvest, exposure, err
}
