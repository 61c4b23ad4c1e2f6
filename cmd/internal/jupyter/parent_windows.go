package jupyter

import (
	"context"

	"golang.org/x/sys/windows"
)

// awaitParent returns when the front end has gone, or the context ends. Here Jupyter passes a handle to itself.
func awaitParent(ctx context.Context, handle int) {
	if _, err := windows.WaitForSingleObject(windows.Handle(handle), windows.INFINITE); err != nil {
		<-ctx.Done()
	}
}
