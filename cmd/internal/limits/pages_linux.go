package limits

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// preferHugePages marks a stretch of the heap for transparent huge pages, and
// leaves it for the collector to hand out again. Where the kernel gives them only
// on request, page faults otherwise take up to half the time of a short run.
func preferHugePages(bytes int) {
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE) // Without them the run is only slower.
	runtime.GC()
}
