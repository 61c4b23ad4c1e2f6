//go:build unix

package command

import (
	"os"
	"syscall"
	"time"
)

var otherEndingSignals = []os.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGXCPU}

// endWith ends this process once its parent is gone, however that was killed. An orphan gets a new parent.
func endWith(parent int) {
	const interval = 100 * time.Millisecond
	for os.Getppid() == parent {
		time.Sleep(interval)
	}
	os.Exit(bySignal + int(syscall.SIGHUP))
}

// inheritable returns a copy of a descriptor that a child keeps under the same number.
func inheritable(file *os.File) (int, error) { return syscall.Dup(int(file.Fd())) }
