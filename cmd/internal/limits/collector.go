package limits

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

var tuning, enlarging sync.Once

// tuneCollector trades memory for speed, unless GOGC or GOMEMLIMIT say otherwise.
// Near the limit the collector works harder, so that garbage alone does not reach it.
func tuneCollector(most Bytes) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(most / 5 * 4))
	}
	if os.Getenv("GOGC") == "" {
		pace(struct{}{})
	}
}

// pace lets the heap grow to three times what is live, and to at least the floor. It runs again after each collection.
func pace(struct{}) {
	const (
		floor     = 64 << 20
		leastLive = 4 << 20 // the runtime paces a smaller heap as one of this size
	)
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(200, int(100*floor/max(leastLive, live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*int), pace, struct{}{})
}

func enlargePages(most Bytes) {
	if os.Getenv("GOGC") == "" && most >= 1<<30 {
		preferHugePages(int(min(most/2, 1<<30)))
	}
}
