package limits

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

func softLimit(resource int) Bytes {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil {
		return unlimited
	}
	return min(Bytes(limit.Cur), unlimited)
}

func measureRoom() Bytes {
	least := unlimited
	for resource, field := range map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"} {
		if limit := softLimit(resource); limit != unlimited {
			least = min(least, limit-min(limit, mapped(field)))
		}
	}
	return least
}

// mapped returns a size from the status of the process, or 0 if that cannot be read.
func mapped(field string) Bytes {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), field)
	var kilobytes uint64
	fmt.Sscan(rest, &kilobytes)
	return Bytes(kilobytes << 10)
}

// SpareAddressSpace starts the program afresh if ulimit -v is set. Where Go has linked the C library,
// that reserves 64 MiB for each thread and uses none, unless a variable forbids it at the start.
func SpareAddressSpace() {
	const arenas = "MALLOC_ARENA_MAX"
	if softLimit(unix.RLIMIT_AS) == unlimited || os.Getenv(arenas) != "" {
		return
	}
	self, err := os.Executable()
	if err == nil && os.Setenv(arenas, "1") == nil {
		_ = unix.Exec(self, os.Args, os.Environ()) // If that fails, there is only less room.
	}
}
