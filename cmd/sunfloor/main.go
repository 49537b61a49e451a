// Sunfloor sizes the battery and panel of a solar-powered sensor node, finds the
// power that it can count on, and writes a table for its firmware.
//
// Run "sunfloor --help" for the commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/sunfloor/sunfloor/internal/safefile"
)

// Exit statuses, on which scripts depend.
const (
	exitFailure = 1
	exitUsage   = 2
	exitUnmet   = 3
)

// graceTime is how long an interrupted command has to stop what it started.
const graceTime = time.Second

// streams are a process's standard files.
type streams struct {
	stdin          io.Reader
	stdout, stderr io.Writer
}

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		cancel()
		time.Sleep(graceTime)
		safefile.Abandon()
		fmt.Fprintln(os.Stderr, "sunfloor: interrupted")
		os.Exit(exitFailure)
	}()
	os.Exit(run(ctx, os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

// run carries out a command line and returns its exit status.
func run(ctx context.Context, args []string, std streams) int {
	err := dispatch(ctx, args, std)
	if err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	fmt.Fprintln(std.stderr, "sunfloor:", err)
	return statusOf(err)
}

// A statusError is an error with an exit status other than exitFailure.
type statusError struct {
	error
	status int
}

func (e statusError) Unwrap() error { return e.error }

// badUsage marks an error as a mistake in the command line.
func badUsage(err error) error { return statusError{err, exitUsage} }

// unmet marks an error as a design that does not meet what was asked.
func unmet(err error) error { return statusError{err, exitUnmet} }

func statusOf(err error) int {
	if marked, ok := errors.AsType[statusError](err); ok {
		return marked.status
	}
	return exitFailure
}
