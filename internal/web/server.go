// Package web is the page on which people try a design. Its fields are the options
// of "sunfloor plan", and each request is checked and carried out as that command line
// would be, so the two give the same bytes. The server draws the answer as HTML; the
// script only sends the form and puts the replies in place. Start with server.go.
package web

import (
	"context"
	"embed"
	"encoding/json"
	"html/template"
	"net"
	"net/http"
	"strings"
	"sync"

	"github.com/sunfloor/sunfloor/internal/cli/power"
)

//go:embed assets
var assets embed.FS

var templates = template.Must(template.ParseFS(assets, "assets/*.html"))

// mostFormBytes bounds every request but an upload.
const mostFormBytes = 64 << 10

type server struct {
	power   power.Client
	sources sources

	mutex   sync.Mutex
	running map[string]*context.CancelFunc // the latest question of each open page
}

// Handler serves the page, for a listener on the loopback address. It downloads
// weather with the client when the page asks for that.
func Handler(client power.Client) http.Handler {
	s := &server{power: client, running: map[string]*context.CancelFunc{}}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", showPage)
	for _, name := range []string{"page.js", "page.css"} {
		mux.HandleFunc("GET /"+name, func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, assets, "assets/"+name) })
	}
	mux.Handle("POST /upload", http.MaxBytesHandler(replying(s.upload), mostUploadBytes+mostFormBytes))
	for path, handler := range map[string]http.Handler{
		"/download": replying(s.download), "/file/{name}": http.HandlerFunc(s.file),
		"/sentence": s.answering((*design).sentence), "/plan": s.answering((*design).answer), "/curve": s.answering((*design).curve),
	} {
		mux.Handle("POST "+path, http.MaxBytesHandler(handler, mostFormBytes))
	}
	return onlyFromThisMachine(mux)
}

// onlyFromThisMachine keeps other sites from using the server through the user's
// browser: by their own name, pointed at this address, or from their own page.
func onlyFromThisMachine(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = r.Host
		}
		if origin := r.Header.Get("Origin"); (host != "127.0.0.1" && host != "localhost") || (origin != "" && origin != "http://"+r.Host) {
			http.Error(w, "sunfloor answers only its own page; open the address that it printed", http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy",
			"default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		next.ServeHTTP(w, r)
	})
}

// A reply is what the script puts into the page.
type reply struct {
	Parts   map[string]template.HTML `json:"parts,omitempty"`   // by the id of their element
	Errors  map[string]string        `json:"errors,omitempty"`  // text, by the name of its field
	Weather string                   `json:"weather,omitempty"` // the id of new weather
}

// drawn returns the reply with one part, which is the template of that name.
func drawn[Content any](r reply, name string, content Content) (reply, error) {
	var html strings.Builder
	err := templates.ExecuteTemplate(&html, name, content)
	if r.Parts == nil {
		r.Parts = map[string]template.HTML{}
	}
	r.Parts[name] = template.HTML(html.String()) // safe: the template escaped it
	return r, err
}

func replying(f func(*http.Request) (reply, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		answer, err := f(r)
		w.Header().Set("Content-Type", "application/json")
		if err != nil {
			answer.Errors = byField(err)
			w.WriteHeader(http.StatusUnprocessableEntity)
		}
		_ = json.NewEncoder(w).Encode(answer) // the page has gone or moved on
	}
}

// answering handles a question about the form's design, and cancels the page's last one.
func (s *server) answering(f func(*design) (reply, error)) http.HandlerFunc {
	return replying(func(r *http.Request) (reply, error) {
		if err := r.ParseForm(); err != nil {
			return reply{}, err
		}
		ctx, done := s.supersede(r.Context(), r.PostForm.Get(pageKey))
		defer done()
		d, err := s.designOf(ctx, r.PostForm)
		if err != nil {
			return reply{}, err
		}
		return f(d)
	})
}

func (s *server) supersede(ctx context.Context, page string) (_ context.Context, done func()) {
	ctx, cancel := context.WithCancel(ctx)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if older := s.running[page]; older != nil {
		(*older)()
	}
	s.running[page] = &cancel
	return ctx, func() {
		cancel()
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if s.running[page] == &cancel {
			delete(s.running, page)
		}
	}
}
