package web

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/deploy"
	"github.com/sunfloor/sunfloor/internal/cli/power"
	"github.com/sunfloor/sunfloor/internal/cli/power/powertest"
)

// A visit is a user of a server whose downloads come from a mock.
type visit struct {
	testing.TB
	url string
}

func newVisit(t testing.TB) visit {
	mock := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, powertest.Reply()) }))
	server := httptest.NewServer(Handler(power.NewClient(mock.URL, func(string) {})))
	t.Cleanup(mock.Close)
	t.Cleanup(server.Close)
	return visit{t, server.URL}
}

func (v visit) check(err error) {
	if v.Helper(); err != nil {
		v.Fatal(err)
	}
}

func (v visit) post(path, kind string, body io.Reader) []byte {
	response, err := http.Post(v.url+path, kind, body)
	v.check(err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	v.check(err)
	return content
}

func (v visit) send(path string, form url.Values) []byte {
	return v.post(path, "application/x-www-form-urlencoded", strings.NewReader(form.Encode()))
}

func (v visit) parsed(content []byte) (r reply) {
	v.check(json.Unmarshal(content, &r))
	return r
}

func (v visit) upload(name, content string) reply {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", name)
	io.WriteString(file, content)
	form.Close()
	return v.parsed(v.post("/upload", form.FormDataContentType(), &body))
}

func formWith(pairs ...string) url.Values {
	form := url.Values{"panel": {"6V 1W"}, "tilt": {"60"}, "battery": {"3000mAh@3.7V"}}
	for i := 0; i < len(pairs); i += 2 {
		form.Set(pairs[i], pairs[i+1])
	}
	return form
}

// runPlan runs the command in the working folder.
func runPlan(t *testing.T, args ...string) {
	root := deploy.PlanCommand()
	root.Name = "plan"
	root = &command.Command{Name: "sunfloor", Subcommands: []*command.Command{root}}
	if err := command.Dispatch(t.Context(), root, append([]string{"plan"}, args...), command.Streams{Stdout: io.Discard, Stderr: io.Discard}); err != nil {
		t.Fatal(err)
	}
}

func TestTheConfigGivesTheSameBytesAsThePage(t *testing.T) {
	v := newVisit(t)
	t.Chdir(t.TempDir())
	id := v.parsed(v.send("/download", url.Values{"lat": {"52.2"}, "lon": {"0.12"}})).Weather
	form := formWith(weatherKey, id, "site", `a "quoted" <site>`, "power-path", "true", "charger", "linear", "horizon", "10", "language", "c,rust")
	for _, name := range []string{"sunfloor.toml", "power_52.2_0.12.csv"} {
		v.check(os.WriteFile(name, v.send("/file/"+name, form), 0o666))
	}
	runPlan(t, "--config", "sunfloor.toml")
	for _, name := range []string{"report.html", "plan.json", "sunfloor_lut.h", "sunfloor_lut.rs"} {
		if written, err := os.ReadFile(filepath.Join("out", name)); err != nil || !bytes.Equal(written, v.send("/file/"+name, form)) {
			t.Errorf("%s differs; %v", name, err)
		}
	}
}

func TestThePageHasAFieldForEachOfPlansFlags(t *testing.T) {
	v := newVisit(t)
	response, err := http.Get(v.url)
	v.check(err)
	defer response.Body.Close()
	page, _ := io.ReadAll(response.Body)
	for _, o := range deploy.PlanFlags() {
		if has := bytes.Contains(page, []byte(`id="field-`+o.Name+`"`)); has == (o.Name == "out") {
			t.Errorf("a field for --%s: %v", o.Name, has)
		}
	}
}

func TestAnErrorStandsBesideItsField(t *testing.T) {
	v := newVisit(t)
	for field, form := range map[string]url.Values{
		"battery": formWith("battery", "2x18650"),
		"panel":   formWith("panel", ""),
		"awake":   formWith("awake", "2s"),
		"":        formWith(weatherKey, "forgotten"),
	} {
		if r := v.parsed(v.send("/sentence", form)); r.Errors[field] == "" || r.Parts["sentence"] != "" {
			t.Errorf("for %q: %v", field, r.Errors)
		}
	}
}

func TestAnErrorFindsItsFieldByItsSetting(t *testing.T) {
	v := newVisit(t)
	withFile := func(content string) url.Values { return formWith("_upload", content) }
	for _, c := range []struct {
		field, words string
		form         url.Values
	}{
		{"battery", "give --battery", formWith("battery", "")},
		{"initial", "must be above zero", formWith("initial", "0%")},
		{"monthly", "not twelve", formWith("monthly", "1,2,3")},
		{"name", "--name: ", formWith("name", "2 words")},
		{"voltage", "linear regulator cannot", formWith("regulator", "linear@5V")},
		{"unit", "has no unit", withFile("date,harvest\n2021-01-01,1\n2021-01-02,2\n")},
		{"skip-bad", "is not a number", withFile("date,harvest (Wh)\n2021-01-01,1\n2021-01-02,dull\n2021-01-03,1\n")},
		{"monthly", "a year or more", withFile("date,harvest (Wh)\n2021-01-01,1\n2021-01-02,2\n")},
		// These name no flag.
		{"risk", "the risk must be", formWith("risk", "60%")},
		{"sleep", "the sleep draw is above", formWith("sleep", "2mW", "max-load", "1mW")},
		// These are no field's fault. The second has a setting, and names its flag.
		{"", "the file is empty", withFile("")},
		{"", "--table-unit nW", formWith("panel", "5uW", "ideal", "true")},
	} {
		if c.form.Has("_upload") { // only now, since the server keeps few
			c.form.Set(weatherKey, v.upload("site.csv", c.form.Get("_upload")).Weather)
		}
		got := v.parsed(v.send("/plan", c.form)).Errors
		fields := slices.Compact([]string{"", c.field})
		if !slices.Equal(slices.Sorted(maps.Keys(got)), fields) || !strings.Contains(got[c.field], c.words) {
			t.Errorf("want %q beside %q, got %q", c.words, c.field, got)
		}
		if strings.Contains(got[""]+got[c.field], "--help") {
			t.Errorf("the page points to the command's help: %q", got)
		}
	}
}

func TestARequestNamesNoFileAndNoServer(t *testing.T) {
	v := newVisit(t)
	t.Chdir(t.TempDir())
	v.check(os.WriteFile("skyline.csv", []byte("azimuth,height\n0,30\n180,30\n"), 0o666))
	v.check(os.WriteFile("site.csv", []byte(powertest.Reply()), 0o666))
	v.check(os.WriteFile("node.toml", []byte("ideal = true\n"), 0o666))
	if r := v.parsed(v.send("/plan", formWith("horizon", "skyline.csv"))); !strings.Contains(r.Errors["horizon"], "cannot read a file") {
		t.Errorf("a skyline's file: %v", r.Errors)
	}
	if r := v.parsed(v.send("/sentence", formWith(weatherKey, v.upload("site.csv", "").Weather))); r.Errors == nil {
		t.Error("an empty upload was read from the disk")
	}
	plain := v.parsed(v.send("/sentence", formWith()))
	named := v.parsed(v.send("/sentence", formWith("config", "node.toml", "files", "site.csv", "out", "here", "plot", "a.svg")))
	if left, _ := filepath.Glob("*"); plain.Parts["sentence"] == "" || !maps.Equal(plain.Parts, named.Parts) || len(left) != 3 {
		t.Errorf("keys that are no fields gave %v, and left %v", named, left)
	}
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the request chose the server") }))
	defer other.Close()
	if r := v.parsed(v.send("/download", url.Values{"lat": {"52"}, "lon": {"0"}, "server": {other.URL}})); r.Weather == "" {
		t.Error(r.Errors)
	}
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	handler := Handler(power.Client{})
	for _, c := range []struct {
		host, origin string
		want         int
	}{
		{"127.0.0.1:8000", "", 200}, {"localhost:8000", "http://localhost:8000", 200},
		{"other.example:8000", "", 403}, {"localhost.other.example", "", 403},
		{"127.0.0.1:8000", "http://other.example", 403}, {"127.0.0.1:8000", "http://127.0.0.1:9000", 403}, {"127.0.0.1:8000", "null", 403},
	} {
		request, recorder := httptest.NewRequest("GET", "/", nil), httptest.NewRecorder()
		if request.Host = c.host; c.origin != "" {
			request.Header.Set("Origin", c.origin)
		}
		if handler.ServeHTTP(recorder, request); recorder.Code != c.want {
			t.Errorf("host %q and origin %q gave %d", c.host, c.origin, recorder.Code)
		}
	}
}

func TestUploadsHaveALimit(t *testing.T) {
	if r := newVisit(t).upload("huge.csv", strings.Repeat("1", mostUploadBytes+2*mostFormBytes)); !strings.Contains(r.Errors[""], "64 MB") {
		t.Errorf("got %+v", r)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const hostile = "<img src=x onerror=alert(1)>"
	v := newVisit(t)
	form := formWith(weatherKey, v.upload(hostile, powertest.Reply()).Weather, "site", hostile)
	for _, path := range []string{"/sentence", "/plan"} {
		var page string
		for _, part := range v.parsed(v.send(path, form)).Parts {
			page += string(part)
		}
		if strings.Contains(page, "<img") || !strings.Contains(page, "&lt;img") {
			t.Errorf("%s gave %.2000s", path, page)
		}
	}
}

func TestANewerQuestionCancelsThePagesOlderOne(t *testing.T) {
	s := &server{running: map[string]*context.CancelFunc{}}
	older, olderDone := s.supersede(t.Context(), "page")
	otherPage, _ := s.supersede(t.Context(), "other")
	newer, _ := s.supersede(t.Context(), "page")
	cancelled := older.Err() != nil
	if olderDone(); !cancelled || newer.Err() != nil || otherPage.Err() != nil {
		t.Errorf("older cancelled: %v; newer %v; another page's %v", cancelled, newer.Err(), otherPage.Err())
	}
	if s.supersede(t.Context(), "page"); newer.Err() == nil {
		t.Error("the older one's end made the server forget the newer")
	}
}
