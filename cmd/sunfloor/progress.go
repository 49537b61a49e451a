package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	quietStart  = time.Second     // a shorter job shows no progress
	logInterval = 5 * time.Second // between lines, where standard error is no terminal
)

// A progress shows on standard error how far a long job has come: as a bar on
// a terminal, and as a line now and then elsewhere. It is safe for concurrent use.
type progress struct {
	mutex  sync.Mutex
	stderr io.Writer
	label  string
	next   time.Time
	bar    *progressbar.ProgressBar
}

// progress starts a display, which the caller must stop.
func (in *invocation) progress(label string) *progress {
	return &progress{stderr: in.stderr, label: label, next: time.Now().Add(quietStart)}
}

func (p *progress) update(done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if total <= 0 || time.Now().Before(p.next) {
		return
	}
	if file, ok := p.stderr.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		fmt.Fprintf(p.stderr, "%s: %d of %d\n", p.label, done, total)
		p.next = time.Now().Add(logInterval)
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(p.stderr), progressbar.OptionSetDescription(p.label),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionShowCount())
	}
	p.bar.ChangeMax(total)
	_ = p.bar.Set(done) // a terminal that cannot be drawn on does not spoil the job
}

func (p *progress) stop() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.bar != nil {
		_ = p.bar.Finish()
	}
}
