package limits

import (
	"io/fs"
	"os"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"
)

// SafeShare returns the memory for a process that works alone.
func SafeShare() Bytes { return ShareOf(1) }

// ShareOf returns the memory for each of some processes. Together they get three quarters
// of the least of the machine's memory, the control group's and the Slurm task's.
func ShareOf(processes int) Bytes {
	total := unlimited
	for _, bound := range []Bytes{Bytes(memory.TotalMemory()), groupLimit(os.DirFS("/")), slurmMemory(os.Getenv)} {
		if bound > 0 {
			total = min(total, bound)
		}
	}
	return Attainable(total / 4 * 3 / Bytes(processes))
}

// Processors returns how many threads may compute at once. The runtime knows the affinity
// and the quota of the control group, but Slurm need not enforce what it grants.
func Processors() int {
	processors := runtime.GOMAXPROCS(0)
	if granted := slurmProcessors(os.Getenv); granted > 0 && os.Getenv("GOMAXPROCS") == "" {
		processors = min(processors, granted)
	}
	return min(processors, affordableThreads())
}

// groupLimit returns the least memory limit of this process's control groups
// and those above them, as containers and Slurm set it, or 0 if there is none.
func groupLimit(root fs.FS) Bytes {
	var bounds []Bytes
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 {
			continue
		}
		controllers, group := fields[1], path.Clean("/"+fields[2])
		switch {
		case strings.Contains(controllers, "memory"):
			bounds = append(bounds, limitsAbove(root, "sys/fs/cgroup/memory", group, "memory.limit_in_bytes")...)
		case controllers == "":
			bounds = append(bounds, limitsAbove(root, "sys/fs/cgroup", group, "memory.max")...)
		}
	}
	if len(bounds) == 0 {
		return 0
	}
	return slices.Min(bounds)
}

// limitsAbove reads a file in a group and in each one above it.
func limitsAbove(root fs.FS, mount, group, file string) (bounds []Bytes) {
	for {
		text, _ := fs.ReadFile(root, path.Join(mount, group, file))
		limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64)
		if err == nil {
			bounds = append(bounds, Bytes(limit))
		}
		if group == "/" {
			return bounds
		}
		group = path.Dir(group)
	}
}
