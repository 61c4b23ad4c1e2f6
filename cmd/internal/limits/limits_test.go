package limits

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]Bytes{"2G": 2 << 30, "2gb": 2 << 30, "1.5GiB": 3 << 29, "500M": 500 << 20, "4096": 4096} {
		var got Bytes
		assert.NoError(t, got.Set(text))
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "0", "-1G", "much", "G", "1e30"} {
		assert.Error(t, new(Bytes).Set(text), text)
	}
}

func TestTheLeastLimitOfTheControlGroupsCounts(t *testing.T) {
	for want, files := range map[Bytes]map[string]string{
		0:    {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		1000: {"proc/self/cgroup": "0::/job/step\n", "sys/fs/cgroup/job/memory.max": "1000\n", "sys/fs/cgroup/job/step/memory.max": "5000\n"},
		2000: {"proc/self/cgroup": "5:cpu:/other\n4:memory:/slurm/job\n", "sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes": "2000\n"},
	} {
		root := fstest.MapFS{}
		for path, text := range files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		assert.Equal(t, want, groupLimit(root))
	}
}
