package limits

import (
	"cmp"
	"strconv"
	"strings"
)

// slurmProcessors returns those that Slurm grants this task, or 0 outside a job.
func slurmProcessors(getenv func(string) string) int {
	perTask := leadingNumber(getenv("SLURM_CPUS_PER_TASK"))
	onNode := leadingNumber(getenv("SLURM_CPUS_ON_NODE"))
	if onNode == 0 {
		return perTask
	}
	return cmp.Or(perTask, max(1, onNode/slurmTasks(getenv)))
}

// slurmMemory returns that which Slurm grants this task, or 0 outside a job and under --mem=0.
func slurmMemory(getenv func(string) string) Bytes {
	const unit = 1 << 20
	perNode := leadingNumber(getenv("SLURM_MEM_PER_NODE"))
	perProcessor := leadingNumber(getenv("SLURM_MEM_PER_CPU"))
	return unit * Bytes(cmp.Or(perNode/slurmTasks(getenv), perProcessor*slurmProcessors(getenv)))
}

// slurmTasks returns how many tasks of srun share a node. A list such as 4(x2),3 starts with the fullest.
func slurmTasks(getenv func(string) string) int {
	return max(1, leadingNumber(getenv("SLURM_STEP_TASKS_PER_NODE")))
}

// leadingNumber returns 0 if there is none.
func leadingNumber(text string) int {
	rest := strings.TrimLeft(text, "0123456789")
	number, err := strconv.ParseInt(strings.TrimSuffix(text, rest), 10, 32)
	if err != nil {
		return 0
	}
	return int(number)
}
