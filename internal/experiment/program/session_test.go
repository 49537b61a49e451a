//go:build unix

package program

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

type note struct {
	Text string `json:"text,omitempty"`
}

func (note) Type() string { return "note" }

// onAsk is a script that runs a command for each question.
func onAsk(command string) string {
	return `while read -r line; do case "$line" in '{"ask": true'*) ` + command + `;; esac; done`
}

func start(t *testing.T, ctx context.Context, script string, timeout time.Duration) *Session {
	t.Helper()
	s, err := Program{Name: "mine", Command: []string{"/bin/sh", "-c", script}, Timeout: timeout}.Start(ctx)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func TestEachQuestionGetsItsAnswer(t *testing.T) {
	copied := filepath.Join(t.TempDir(), "input")
	s := start(t, t.Context(), "tee "+copied+" | "+onAsk(`n=$((n+1)); echo thinking >&2; printf ' %se-1\r\n' $n`), 0)
	for i := 1; i <= 2; i++ {
		err := s.Tell(note{"a\nb"})
		if got, askErr := s.Ask(note{}); cmp.Or(err, askErr) != nil || got != float64(i)/10 {
			t.Fatalf("question %d: %v, %v, %v", i, got, err, askErr)
		}
	}
	if err := errors.Join(s.Close(), s.Close()); err != nil {
		t.Fatal(err)
	}
	want := strings.Repeat(`{"type": "note", "text":"a\nb"}`+"\n"+`{"ask": true, "type": "note"}`+"\n", 2)
	if got, _ := os.ReadFile(copied); string(got) != want {
		t.Errorf("the program read:\n%s", got)
	}
}

func TestFailuresSayWhatHappened(t *testing.T) {
	const short = 300 * time.Millisecond
	for _, c := range []struct {
		script  string
		timeout time.Duration
		want    []string
	}{
		{"echo 'line 3: oops' >&2; exit 7", 0, []string{"program mine ended (exit status 7)", "line 3: oops"}},
		{onAsk("kill -SEGV $$"), 0, []string{"segmentation fault"}},
		{onAsk("echo 1; exit"), 0, []string{"ended (exit status 0) before it was done"}},
		{"sleep 1000 & exit 3", 0, []string{"exit status 3"}},
		{onAsk("echo banana"), 0, []string{`answered "banana" to question 1`}},
		{onAsk("echo nan"), 0, []string{"finite"}},
		{onAsk("echo 1e999"), 0, []string{"finite"}},
		{onAsk("echo 1 2"), 0, []string{"one finite number"}},
		{onAsk(`printf '\033[2Jx\n'`), 0, []string{"\n     [2Jx"}},
		{onAsk("echo 1; echo 2"), 0, []string{"not asked for"}},
		{"while read -r line; do echo 1; done", 0, []string{"not asked for"}},
		{"yes 1", 0, []string{"not asked for"}},
		{onAsk(`yes | tr -d '\n'`), 0, []string{"more than 4096 bytes"}},
		{onAsk("echo 1") + "; exit 1", 0, []string{"after its last answer"}},
		{"exec sleep 1000", short, []string{"did not read its input within 300ms", "wrote nothing"}},
		{"cat >/dev/null", short, []string{"within 300ms", "--program-timeout"}},
		{"exec yes flood >&2", short, []string{"flood"}},
	} {
		t.Run(c.script, func(t *testing.T) {
			t.Parallel()
			s := start(t, t.Context(), c.script, c.timeout)
			_ = s.Tell(note{strings.Repeat("x", 70_000)}) // more than a pipe holds
			for range 3 {
				_, _ = s.Ask(note{})
			}
			err := s.Close()
			if _, ok := errors.AsType[*Error](err); !ok || len(err.Error()) > 2500 {
				t.Fatalf("got %.3000v", err)
			}
			for _, want := range c.want {
				if !strings.Contains(err.Error(), want) {
					t.Errorf("got %v, want %q", err, want)
				}
			}
		})
	}
}

func TestMissingProgram(t *testing.T) {
	_, err := Program{Name: "mine", Command: []string{filepath.Join(t.TempDir(), "method.py")}}.Start(t.Context())
	if err == nil || !strings.Contains(err.Error(), "program mine cannot start") {
		t.Errorf("got %v", err)
	}
}

func TestNothingIsLeftRunning(t *testing.T) {
	for _, ending := range []string{"close", "reject", "cancel"} {
		t.Run(ending, func(t *testing.T) {
			t.Parallel()
			// The program and its child hold a named pipe open, which ends only when both are gone.
			pipe := filepath.Join(t.TempDir(), "alive")
			if err := syscall.Mkfifo(pipe, 0o600); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			s := start(t, ctx, "trap '' INT TERM; exec 3>"+pipe+"; sleep 1000 & "+onAsk("echo -1")+"; wait", 0)
			alive, err := os.Open(pipe)
			if err != nil {
				t.Fatal(err)
			}
			defer alive.Close()
			if _, err := s.Ask(note{}); err != nil {
				t.Fatal(err)
			}
			switch ending {
			case "close":
				err = s.Close()
			case "reject":
				if got := s.Reject("watts"); !strings.Contains(got.Error(), `answered "-1" to question 1; it should be watts`) {
					err = got
				}
			case "cancel":
				cancel()
				if _, got := s.Ask(note{}); !errors.Is(got, context.Canceled) {
					t.Errorf("got %v", got)
				}
			}
			if _, end := alive.Read(make([]byte, 1)); err != nil || end != io.EOF { // hangs while a process is left
				t.Errorf("got %v and %v", err, end)
			}
		})
	}
}
