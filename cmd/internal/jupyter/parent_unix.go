//go:build unix

package jupyter

import (
	"context"
	"os"
	"syscall"
	"time"
)

// awaitParent returns when the front end has gone, or the context ends.
func awaitParent(ctx context.Context, frontEnd int) {
	const (
		interval = 500 * time.Millisecond
		adopter  = 1 // of orphans
	)
	exists := func() bool { return syscall.Kill(frontEnd, 0) != syscall.ESRCH }
	// A wrapper may stand between the two, and from inside a container the front end cannot be seen.
	parent := os.Getppid()
	wasVisible := exists()
	if !wasVisible && parent == adopter {
		return
	}
	for os.Getppid() == parent && (exists() || !wasVisible) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
	}
}
