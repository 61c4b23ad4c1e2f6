package command

import (
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"pbwkit/cmd/internal/limits"
	"pbwkit/cmd/internal/source"
)

// The exit statuses.
const (
	success    = 0
	fault      = 1
	wrongUsage = 2
	overLimit  = 3
	unfinished = 4
	bug        = 70
	// bySignal is added to the number of a signal, as shells do.
	bySignal = 128
)

var errBug = errors.New("internal error; please report it, with the script")

// reported is an exit status whose cause has been reported in full already.
type reported int

func (r reported) Error() string { return fmt.Sprint("exit status ", int(r)) }

var describing sync.Once

// conclude describes the error that ends the program, if there is one, and returns the exit status.
func conclude(err error) int {
	if _, isReported := errors.AsType[reported](err); err != nil && !isReported {
		describing.Do(func() { fmt.Fprintln(os.Stderr, source.Describe(err)) })
	}
	return exitStatus(err)
}

func exitStatus(err error) int {
	status, isReported := errors.AsType[reported](err)
	signal, isSignalled := errors.AsType[signalled](err)
	_, inScript := errors.AsType[*source.Error](err)
	switch {
	case err == nil:
		return success
	case isReported:
		return int(status)
	case isSignalled:
		return bySignal + int(signal)
	case errors.Is(err, limits.ErrTime) || errors.Is(err, limits.ErrMemory):
		return overLimit
	case errors.Is(err, errBug):
		return bug
	case inScript:
		return fault
	}
	return wrongUsage
}

// exitAfter ends the process with an error, if it is still there after a time. A write to a full pipe cannot be
// cancelled, and standard error may be that pipe too.
func exitAfter(patience time.Duration, err error) {
	const timeToDescribe = 100 * time.Millisecond
	time.AfterFunc(patience, func() {
		time.AfterFunc(timeToDescribe, func() { os.Exit(exitStatus(err)) })
		os.Exit(conclude(err))
	})
}
