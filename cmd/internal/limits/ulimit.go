package limits

import (
	"math"
	"math/bits"
	"strings"
	"sync"
)

const unlimited = Bytes(math.MaxInt64)

// room is the address space that ulimit -v and ulimit -d left to this process when it started.
// The heap gets half. The rest is for the stacks of threads, and for the gaps that a heap leaves as it grows.
var room = sync.OnceValue(measureRoom)

// IsConfined reports whether the system refuses this process memory past some amount. The runtime then dies.
func IsConfined() bool { return room() != unlimited }

// Attainable lowers an amount of memory to what the system lets one process have.
func Attainable(most Bytes) Bytes { return min(most, processShare()) }

// processShare is rounded down, so that one ulimit gives the same share in every process.
func processShare() Bytes {
	const least, significantBits = 1 << 20, 3
	if !IsConfined() {
		return unlimited
	}
	half := max(least, room()/2)
	dropped := bits.Len64(uint64(half)) - significantBits
	return half >> dropped << dropped
}

// affordableThreads keeps their stacks within an eighth of the room.
func affordableThreads() int {
	const usualStack = 8 << 20
	return int(max(1, room()/8/usualStack))
}

// IsLastWords reports whether a process wrote this to standard error as it died for want of memory. The runtime
// does not always say so: it may fail to start a thread, or use memory of its own that it was refused.
// A fault in Go code is a panic, and opens otherwise.
func IsLastWords(text string) bool {
	cause, _, _ := strings.Cut(text, "\n\n")
	if strings.Contains(cause, "out of memory") || strings.Contains(cause, "cannot allocate memory") {
		return true
	}
	return IsConfined() && (strings.Contains(cause, "pthread_create failed") || strings.HasPrefix(cause, "SIGSEGV"))
}
