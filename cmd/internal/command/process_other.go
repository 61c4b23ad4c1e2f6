//go:build !unix

package command

import (
	"errors"
	"os"
	"syscall"
)

var otherEndingSignals = []os.Signal{syscall.SIGTERM}

// endWith ends this process once its parent is gone. Windows lets a process wait for any other.
func endWith(parent int) {
	process, err := os.FindProcess(parent)
	if err != nil {
		return
	}
	if _, err := process.Wait(); err == nil {
		os.Exit(bySignal + int(syscall.SIGHUP))
	}
}

func inheritable(*os.File) (int, error) { return 0, errors.ErrUnsupported }
