//go:build unix

package mip

import (
	"os"
	"syscall"
)

// isolated gives a solver a process group of its own, so that it can be
// stopped together with its children.
func isolated() *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(attributes)
	return attributes
}

func signalAll(leader *os.Process, signal os.Signal) error {
	return syscall.Kill(-leader.Pid, signal.(syscall.Signal))
}
