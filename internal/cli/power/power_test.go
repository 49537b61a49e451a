package power

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/power/powertest"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/trace"
)

func answer(status int, body string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if header != nil {
			w.Header().Set(header[0], header[1])
		}
		w.WriteHeader(status)
		io.WriteString(w, body)
	}
}

// fetch asks a mock that gives the answers in turn, and then repeats the last.
func fetch(t *testing.T, timeout time.Duration, answers ...http.HandlerFunc) (content string, tries int, err error) {
	var asked atomic.Int64
	mock := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answers[min(int(asked.Add(1)), len(answers))-1](w, r)
	}))
	defer mock.Close()
	client := Client{Server: mock.URL, Timeout: timeout, Nap: time.Millisecond, Say: func(string) {}}
	got, _, err := client.Fetch(t.Context(), trace.Position{Latitude: 52.2, Longitude: 359.5}, time.Date(2026, 3, 3, 0, 0, 0, 0, time.UTC))
	return string(got), int(asked.Load()), err
}

func TestTheWholeRecordIsAskedForAndComesUnchanged(t *testing.T) {
	content, tries, err := fetch(t, time.Minute, answer(429, "", "Retry-After", "0"), answer(503, "<html>"), func(w http.ResponseWriter, r *http.Request) {
		const want = "/api/temporal/daily/point?community=RE&end=20260224&format=CSV&latitude=52.2000&longitude=-0.5000" +
			"&parameters=ALLSKY_SFC_SW_DWN%2CALLSKY_SFC_SW_DIFF%2CT2M%2CT2M_MIN%2CT2M_MAX%2CPRECTOTCORR&start=19840101"
		if r.URL.String() != want {
			t.Errorf("asked for %s", r.URL)
		}
		io.WriteString(w, powertest.Reply())
	})
	if err != nil || tries != 3 || content != powertest.Reply() {
		t.Errorf("%d bytes in %d tries: %v", len(content), tries, err)
	}
}

func TestABadReplyIsRefusedWithItsReason(t *testing.T) {
	whole := powertest.Reply()
	for _, c := range []struct {
		answer http.HandlerFunc
		tries  int
		want   string
	}{
		{answer(422, `{"header":"failed","messages":["A parameter is incorrect."]}`), 1, `422 Unprocessable Entity: "A parameter is incorrect."`},
		{answer(422, `{"detail":[{"msg":"Field required"}]}`), 1, "Field required"},
		{answer(500, ""), mostTries, "500 Internal Server Error; check the connection"},
		{answer(429, "", "Retry-After", "3600"), 1, "try again later"},
		{answer(200, "<!DOCTYPE html><title>Log in</title>"), 1, "a web page"},
		{answer(200, `{"messages":[]}`), 1, "does not read as weather"},
		{answer(200, ""), 1, "does not read as weather"},
		{answer(200, whole[:200]), mostTries, "cut off"},
		{answer(200, whole[:strings.Index(whole, "2003,6,1,")]), mostTries, "cut off in row 881 of 1095"},
		{answer(200, whole[:len(whole)-12]), mostTries, "cut off in row 1095"},
		{answer(200, whole[:len(whole)-2], "Content-Length", strconv.Itoa(len(whole))), mostTries, "cut off"},
		{answer(200, strings.Repeat("x", mostBytes+1<<20)), 1, "limit of 32 MB"},
	} {
		if _, tries, err := fetch(t, time.Minute, c.answer); err == nil || tries != c.tries || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%d tries gave %v; want %d and %q", tries, err, c.tries, c.want)
		}
	}
}

func TestASilentServerTimesOut(t *testing.T) {
	_, _, err := fetch(t, 20*time.Millisecond, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	if err == nil || !strings.Contains(err.Error(), "took over 20ms") {
		t.Error(err)
	}
}

func TestRealRepliesCountAsWhole(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Data(t, "daily"), "power-*.csv"))
	for _, path := range paths {
		content, _ := os.ReadFile(path)
		if _, _, err := fetch(t, time.Minute, answer(200, string(content))); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}
