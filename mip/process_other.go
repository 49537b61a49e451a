//go:build !unix

package mip

import (
	"os"
	"syscall"
)

// isolated leaves the solver on this console, where Ctrl-C reaches it too.
func isolated() *syscall.SysProcAttr { return nil }

func signalAll(p *os.Process, signal os.Signal) error { return p.Signal(signal) }
