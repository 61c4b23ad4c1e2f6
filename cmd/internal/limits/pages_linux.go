package limits

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// preferHugePages marks a stretch of the heap for transparent huge pages, and
// leaves it for the collector to hand out again. Where the kernel gives them only
// on request, page faults otherwise take up to half the time of a short run.
// It goes by pieces, since the runtime clears all of one that overlaps freed memory.
func preferHugePages(bytes int) {
	const piece = 32 << 20
	// The runtime dies where the system refuses memory, so the system is asked first.
	trial, err := unix.Mmap(-1, 0, bytes, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil || unix.Munmap(trial) != nil {
		return
	}
	percent := debug.SetGCPercent(-1)
	for range bytes / piece {
		_ = unix.Madvise(make([]byte, piece), unix.MADV_HUGEPAGE) // Without them the run is only slower.
	}
	debug.SetGCPercent(percent)
	runtime.GC()
}
