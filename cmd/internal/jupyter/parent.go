package jupyter

import (
	"context"
	"os"
	"strconv"
)

// UntilParentEnds returns a context that ends with the front end that has started this process.
// Jupyter names itself in JPY_PARENT_PID, unless the kernel is meant to outlive it.
func UntilParentEnds(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	if parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID")); err == nil && parent > 0 {
		go func() {
			awaitParent(ctx, parent)
			cancel()
		}()
	}
	return ctx, cancel
}
