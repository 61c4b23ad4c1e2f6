package limits

import (
	"cmp"
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"
)

// SafeShare returns three quarters of the memory of the machine or, if that is less, of the control group.
func SafeShare() Bytes {
	total := cmp.Or(Bytes(memory.TotalMemory()), math.MaxInt64)
	if group := groupLimit(os.DirFS("/")); group > 0 && group < total {
		total = group
	}
	return total / 4 * 3
}

// groupLimit returns the least memory limit of this process's control groups
// and those above them, as containers and Slurm set it, or 0 if there is none.
func groupLimit(root fs.FS) (least Bytes) {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 {
			continue
		}
		mount, file := "sys/fs/cgroup", "memory.max"
		if strings.Contains(fields[1], "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if fields[1] != "" {
			continue
		}
		for group, last := path.Clean("/"+fields[2]), ""; group != last; group, last = path.Dir(group), group {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file))
			if limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil && (least == 0 || Bytes(limit) < least) {
				least = Bytes(limit)
			}
		}
	}
	return least
}
