package limits

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]Bytes{
		"2G": 2 << 30, "2gb": 2 << 30, "1.5GiB": 3 << 29, "500M": 500 << 20, "4096": 4096,
	} {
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
		0: {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		1000: {
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/memory.max":      "1000\n",
			"sys/fs/cgroup/job/step/memory.max": "5000\n",
		},
		2000: {
			"proc/self/cgroup": "5:cpu:/other\n4:memory:/slurm/job\n",
			"sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes": "2000\n",
		},
	} {
		root := fstest.MapFS{}
		for path, text := range files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		assert.Equal(t, want, groupLimit(root))
	}
}

func TestATaskTakesWhatSlurmGrants(t *testing.T) {
	for variables, want := range map[string][2]int{
		"": {0, 0},
		"CPUS_PER_TASK=4 CPUS_ON_NODE=8 MEM_PER_NODE=1000":              {4, 1000},
		"CPUS_ON_NODE=2 MEM_PER_CPU=300":                                {2, 600},
		"CPUS_ON_NODE=8 MEM_PER_NODE=1000 STEP_TASKS_PER_NODE=4(x2),3":  {2, 250},
		"CPUS_ON_NODE=8 MEM_PER_NODE=0":                                 {8, 0},
		"CPUS_PER_TASK=-1 CPUS_ON_NODE=x MEM_PER_NODE=9999999999999999": {0, 0},
	} {
		env := map[string]string{}
		for variable := range strings.FieldsSeq(variables) {
			name, text, _ := strings.Cut(variable, "=")
			env["SLURM_"+name] = text
		}
		getenv := func(name string) string { return env[name] }
		assert.Equal(t, want, [2]int{slurmProcessors(getenv), int(slurmMemory(getenv) >> 20)}, variables)
	}
}

func TestLastWordsAreToldFromOtherCrashes(t *testing.T) {
	assert.True(t, IsLastWords("runtime: out of memory: cannot allocate 4194304-byte block\n"))
	assert.False(t, IsLastWords("fatal error: stack overflow\n\ngoroutine 1: out of memory\n"))
}
