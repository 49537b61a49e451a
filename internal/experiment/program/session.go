package program

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sunfloor/sunfloor/internal/process"
)

const (
	longestAnswer = 4 << 10 // bytes in a line
	// exitGrace is how long a program has to end by itself once its input has
	// ended, or its output.
	exitGrace = 2 * time.Second
)

// A Message is a struct that becomes one line of JSON. The line also gets the
// key "type", and "ask" if it is a question.
type Message interface {
	Type() string
}

// A Session is one run of a program, for use by one goroutine. Its first error
// stops the program, and every later call returns that error. So a simulation
// that cannot stop may go on, and check only [Session.Close].
type Session struct {
	program Program
	group   *process.Group
	// ctx ends with the first failure as its cause, which kills the program.
	ctx      context.Context
	fail     context.CancelCauseFunc
	watchdog *time.Timer

	stdin      *os.File
	input      *bufio.Writer
	awaited    atomic.Bool   // a question is open
	answers    chan string   // closed at the end of the output
	logged     chan struct{} // closed at the end of standard error
	stopped    chan struct{} // closed when nothing of the program is left
	out, log   tail
	questions  int
	lastAnswer string

	closed bool
	err    error
}

// Start runs the program until the session is closed or ctx ends.
func (p Program) Start(ctx context.Context) (*Session, error) {
	if len(p.Command) == 0 {
		return nil, fmt.Errorf("program %s has no command", p.Name)
	}
	p.Timeout = cmp.Or(p.Timeout, DefaultTimeout)
	// With pipes of our own, a child that holds one open cannot hold up cmd.Wait.
	theirInput, stdin, errIn := os.Pipe()
	stdout, theirOutput, errOut := os.Pipe()
	stderr, theirLog, errLog := os.Pipe()
	defer closeAll(theirInput, theirOutput, theirLog)
	s := &Session{program: p, stdin: stdin, input: bufio.NewWriter(stdin),
		answers: make(chan string, 1), logged: make(chan struct{}), stopped: make(chan struct{})}
	err := cmp.Or(errIn, errOut, errLog)
	if err == nil {
		cmd := exec.Command(p.Command[0], p.Command[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = theirInput, theirOutput, theirLog
		s.group, err = process.Start(cmd)
	}
	if err != nil {
		closeAll(stdin, stdout, stderr)
		return nil, &Error{p.Name, fmt.Sprintf("cannot start: %v; give the path of an executable, or put its interpreter first, like '%s=python3 method.py'", err, p.Name)}
	}
	s.ctx, s.fail = context.WithCancelCause(ctx)
	s.watchdog = time.AfterFunc(p.Timeout, func() { s.fail(errHung) })
	s.watchdog.Stop()
	go s.readAnswers(stdout)
	go func() {
		_, _ = io.Copy(&s.log, stderr) // ends when the pipe is closed
		close(s.logged)
	}()
	context.AfterFunc(s.ctx, func() {
		s.group.Signal(os.Kill)
		_ = s.group.Wait() // those who need the status ask again
		awaitBriefly(s.logged)
		closeAll(stdin, stdout, stderr)
		close(s.stopped)
	})
	return s, nil
}

func closeAll(files ...*os.File) {
	for _, file := range files {
		_ = file.Close() // a pipe has nothing to lose
	}
}

func awaitBriefly(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	case <-time.After(exitGrace):
		return false
	}
}

// readAnswers passes on one line for each question, and fails on any other.
func (s *Session) readAnswers(stdout io.Reader) {
	defer close(s.answers)
	lines := bufio.NewScanner(io.TeeReader(stdout, &s.out))
	lines.Buffer(nil, longestAnswer)
	for lines.Scan() {
		if !s.awaited.Swap(false) {
			s.fail(errUnasked)
			return
		}
		s.answers <- lines.Text()
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		s.fail(errLongLine)
	}
}

// Tell sends a message that the program does not answer.
func (s *Session) Tell(m Message) error {
	defer s.watchdog.Stop()
	return s.send(m, false)
}

// Ask sends a question, and returns the finite number that the program answers.
func (s *Session) Ask(m Message) (float64, error) {
	defer s.watchdog.Stop()
	if err := s.send(m, true); err != nil {
		return 0, err
	}
	select {
	case line, open := <-s.answers:
		if !open {
			return 0, s.endedEarly()
		}
		s.lastAnswer = strings.TrimSpace(line)
	case <-s.ctx.Done():
		return 0, s.stop(nil)
	}
	number, err := strconv.ParseFloat(s.lastAnswer, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return 0, s.Reject("one finite number, with all else on standard error")
	}
	return number, nil
}

// Reject stops the program because its last answer makes no sense. The words
// complete "it should be", such as "watts, zero or more".
func (s *Session) Reject(want string) error {
	return s.stop(fmt.Errorf("answered %q to question %d; it should be %s", shorten(s.lastAnswer), s.questions, want))
}

func (s *Session) send(m Message, ask bool) error {
	if s.ctx.Err() != nil {
		return s.stop(nil)
	}
	fields, err := json.Marshal(m)
	if err != nil || fields[0] != '{' {
		return s.stop(fmt.Errorf("cannot be sent a line of type %s: %v", m.Type(), err))
	}
	// "ask" leads the line, so that a program with no JSON reader can find it.
	head := `{"type": ` + strconv.Quote(m.Type())
	if ask {
		head = `{"ask": true, ` + head[1:]
	}
	if len(fields) > len("{}") {
		head += ", "
	}
	s.watchdog.Reset(s.program.Timeout)
	_, _ = s.input.WriteString(head) // a bufio.Writer keeps its first error
	_, err = s.input.Write(append(fields[1:], '\n'))
	if ask {
		s.questions++
		s.awaited.Store(true)
		err = s.input.Flush()
	}
	if err != nil {
		return s.endedEarly()
	}
	return nil
}

// endedEarly explains a pipe that the program has closed.
func (s *Session) endedEarly() error {
	s.watchdog.Stop()
	how := "closed its input or output"
	if awaitBriefly(s.group.Done()) {
		how = fmt.Sprintf("ended (%v)", cmp.Or(s.group.Wait(), errors.New("exit status 0")))
		s.drain()
	}
	return s.stop(fmt.Errorf("%s before it was done; it should read and answer until its input ends", how))
}

// drain waits until the output of a program that has ended is all read.
func (s *Session) drain() {
	for {
		select {
		case _, open := <-s.answers:
			if !open {
				return
			}
		case <-time.After(exitGrace):
			return
		}
	}
}

// Close ends the program's input, gives it a moment to finish, and stops it. It
// returns the session's first error. Call it before any result is used, since
// only now is it certain that the answers matched the questions. It may be
// called twice.
func (s *Session) Close() error {
	if s.ctx.Err() != nil {
		return s.stop(nil)
	}
	s.watchdog.Reset(s.program.Timeout)
	_ = s.input.Flush() // it need not read what follows the last question
	s.watchdog.Stop()
	closeAll(s.stdin)
	if awaitBriefly(s.group.Done()) {
		s.drain()
		if err := s.group.Wait(); err != nil {
			return s.stop(fmt.Errorf("failed (%v) after its last answer; it should end with status 0 when its input ends", err))
		}
	}
	return s.stop(errClosed)
}

// stop kills the program for a cause, unless there is an earlier one, and returns the session's error.
func (s *Session) stop(cause error) error {
	if !s.closed {
		s.fail(cause)
		<-s.stopped
		s.closed, s.err = true, s.explain(context.Cause(s.ctx))
	}
	return s.err
}
