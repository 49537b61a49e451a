package web

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/cli/tracecmd"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

const (
	mostUploadBytes = 64 << 20
	mostUploadFiles = 200
	mostSources     = 3 // older ones are forgotten
)

// A source is weather as the user gave it: files, or settings for synthetic years.
type source struct {
	id         string
	names      []string
	contents   map[string][]byte
	settings   []command.Setting // that the form can override
	downloaded bool              // so the user has no copy yet

	mutex sync.Mutex
	last  *reading
}

// A reading is a source as some settings read it. Its weather remembers the light on the panel.
type reading struct {
	settings   []command.Setting
	weather    plan.Weather
	warnings   []notice.Notice
	understood string
}

// newExample has Cambridge's mean daily light from 1984 to 2007, computed from NASA POWER's record.
func newExample() *source {
	return &source{contents: map[string][]byte{}, settings: []command.Setting{
		{Name: "site", Text: "Cambridge"}, {Name: "lat", Text: "52.2027"}, {Name: "lon", Text: "0.122"},
		{Name: "monthly", Text: "0.723,1.34,2.42,3.65,4.62,4.91,4.82,4.18,2.92,1.69,0.953,0.574kWh/m2"},
	}}
}

// sources are the example and the latest weather that was given.
type sources struct {
	mutex   sync.Mutex
	example *source
	given   []*source
}

func (s *sources) add(added *source) (reply, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	added.id = rand.Text()
	s.given = append(slices.Delete(s.given, 0, max(0, len(s.given)+1-mostSources)), added)
	return reply{Weather: added.id}, nil
}

func (s *sources) find(id string) (*source, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.example == nil {
		s.example = newExample()
	}
	for _, found := range append([]*source{s.example}, s.given...) {
		if found.id == id {
			return found, nil
		}
	}
	return nil, errors.New("the server no longer has this weather; give it again")
}

func (s *server) upload(r *http.Request) (reply, error) {
	tooLarge := fmt.Errorf("the page takes at most %d files and %d MB at once; use the command line for more", mostUploadFiles, mostUploadBytes>>20)
	parts, err := r.MultipartReader()
	if err != nil {
		return reply{}, err
	}
	given := &source{contents: map[string][]byte{}}
	for {
		var content []byte
		part, err := parts.NextPart()
		if err == nil {
			content, err = io.ReadAll(part)
		}
		if _, over := errors.AsType[*http.MaxBytesError](err); over || (err == nil && len(given.names) == mostUploadFiles) {
			return reply{}, tooLarge
		} else if err == io.EOF && given.names != nil {
			return s.sources.add(given)
		} else if err != nil {
			return reply{}, fmt.Errorf("no file arrived whole (%w); try again", err)
		}
		// The name goes into a command line, where these would mean something else.
		name := part.FileName()
		if _, taken := given.contents[name]; taken || name == "" || name[0] == '-' {
			return reply{}, fmt.Errorf("rename the file %q: each needs a name of its own that does not start with a dash", name)
		}
		given.names, given.contents[name] = append(given.names, name), content
	}
}

func (s *server) download(r *http.Request) (reply, error) {
	var degrees [2]float64
	for i, name := range []string{"lat", "lon"} {
		flags := inputs.WeatherFlags()
		in, err := invocation(r.Context(), flags, &source{}, []command.Setting{{Name: name, Text: strings.TrimSpace(r.PostFormValue(name))}})
		if err != nil {
			return reply{}, errors.New("give the latitude from -90 to 90 and the longitude from -180 to 180, in degrees like 52.2 and -0.12")
		}
		degrees[i] = in.Number(name)
	}
	content, _, err := s.power.Fetch(r.Context(), trace.Position{Latitude: degrees[0], Longitude: degrees[1]}, time.Now())
	if err != nil {
		return reply{}, err
	}
	name := fmt.Sprintf("power_%g_%g.csv", degrees[0], degrees[1])
	return s.sources.add(&source{names: []string{name}, contents: map[string][]byte{name: content}, downloaded: true})
}

// read reads the source as an invocation says, unless it was last read so.
func (s *source) read(in *command.Invocation) (*reading, error) {
	flags := inputs.SiteFlags()
	settings := slices.DeleteFunc(slices.Clone(in.Settings), func(s command.Setting) bool { return !slices.Contains(command.OptionNames(flags), s.Name) })
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.last != nil && slices.Equal(s.last.settings, settings) {
		return s.last, nil
	}
	var understood strings.Builder
	own, err := invocation(in.Ctx, flags, s, settings)
	if err != nil {
		return nil, err
	}
	weather, err := inputs.SiteWeather(own, own.Files)
	if err != nil {
		return nil, err
	}
	if s.names != nil {
		tracecmd.Describe(&understood, weather.Record)
	}
	s.last = &reading{settings, weather.Remembering(), own.Notices, understood.String()}
	return s.last, nil
}
