//go:build linux

package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/batch"
)

func TestAScriptFromAPipeRunsAndIsNeverResumed(t *testing.T) {
	const text = "1 #=> 2\n"
	w := newWorkspace(t, map[string]string{"wrong": text})
	const batch = "pbw batch --resume --report r "
	for _, line := range []string{
		batch + "<(cat wrong)", batch + "<(cat wrong)", "cat wrong | " + batch + "/dev/stdin",
		"pbw batch /dev/stdin < wrong",
	} {
		out, _ := w.exits(1, line)
		assert.Contains(t, out, "wanted 2, got 1", line)
		assert.NotContains(t, out, "recorded", line)
	}
	assert.Equal(t, fmt.Sprintf("%x", sha256.Sum256([]byte(text))), w.records("r")[0].SHA256)

	w.write("loads.pbw", "load(\"/dev/stdin\")\nn #=> 1")
	w.exits(0, "echo n = 1 | "+batch+"loads.pbw")
	w.exits(1, "echo n = 2 | "+batch+"loads.pbw")
}

func TestSpecialFilesInAFolderFailAndDoNotBlock(t *testing.T) {
	w := newWorkspace(t, map[string]string{"s/a.pbw": "1 #=> 1"})
	w.pipe("s/pipe.pbw")
	require.NoError(t, os.Symlink("/dev/null", w.path("s/device.pbw")))
	require.NoError(t, os.Symlink("gone", w.path("s/dangling.pbw")))
	w.write("s/binary.pbw", "\x00\x00\x00")
	out, _ := w.exits(1, "pbw batch --report r s")
	assert.Equal(t, 2, strings.Count(out, "a pipe or a device"), out)
	assert.Contains(t, out, "1 passed, 4 failed")
	out, _ = w.exits(1, "pbw batch --status --report r s")
	assert.Contains(t, out, "1 passed, 4 failed, 0 pending")
	out, _ = w.exits(1, "pbw batch --resume --report r s")
	assert.Equal(t, 2, strings.Count(out, "recorded"), out)
}

func TestLinkedFoldersRunOnce(t *testing.T) {
	w := newWorkspace(t, map[string]string{"s/own/a.pbw": "1 #=> 1", "elsewhere/b.pbw": "1 #=> 2"})
	for link, target := range map[string]string{
		"s/linked": "../elsewhere", "s/twice": "../elsewhere", "s/alias": "own", "s/own/loop": "..", "s/lost": "gone",
	} {
		require.NoError(t, os.Symlink(target, w.path(link)))
	}
	out, notes := w.exits(1, "pbw batch s")
	assert.Regexp(t, `passed +s/own/a.pbw`, out)
	assert.Regexp(t, `failed +s/linked/b.pbw`, out)
	assert.Contains(t, out, "1 passed, 1 failed")
	assert.Contains(t, notes, "s/lost, a link that leads nowhere")
}

func TestHiddenFilesArePassedOverAloud(t *testing.T) {
	files := map[string]string{"s/a.pbw": "1 #=> 1", "s/.git/config": "", "empty/notes.txt": ""}
	for _, name := range strings.Fields("._a.pbw ~$a.pbw a.pbw~ #a.pbw# .ipynb_checkpoints/a.pbw __MACOSX/s/a.pbw") {
		files["s/"+name] = "\x00\x05\x16\x07\x00"
	}
	w := newWorkspace(t, files)
	require.NoError(t, os.Symlink("user@host.1234", w.path("s/.#a.pbw")))
	out, notes := w.exits(0, "pbw batch s empty")
	assert.Contains(t, out, "1 passed, 0 failed")
	assert.Contains(t, notes, "as hidden: s/.#a.pbw, s/._a.pbw, s/.ipynb_checkpoints and 2 more\n")
	assert.Contains(t, notes, "no .pbw file under empty")
	w.exits(1, "pbw batch s/._a.pbw")
}

func TestNamesInLatin1RunAndResume(t *testing.T) {
	const text = "load(\"n\")\nn #=> 1"
	w := newWorkspace(t, map[string]string{
		"s/caf\xe9/a.pbw": text, "s/caf\xe9/n": "n = 1", "s/caf\xe8/a.pbw": text, "s/caf\xe8/n": "n = 2",
	})
	const line = "pbw batch --resume --report r --set $'label=\"\\xe9\"' s"
	w.exits(1, line)
	out, _ := w.exits(1, line)
	assert.Regexp(t, `passed +s/caf\\xe9/a.pbw .*recorded`, out)
	assert.Regexp(t, `failed +s/caf\\xe8/a.pbw .*recorded`, out)
	w.write("s/caf\xe8/n", "n = 1")
	out, _ = w.exits(0, line)
	assert.Equal(t, 1, strings.Count(out, "recorded"))
}

func TestAKilledBatchLeavesNoWorkerAndResumes(t *testing.T) {
	for _, kill := range []struct {
		signal  syscall.Signal
		toGroup bool
		status  int
	}{
		{syscall.SIGKILL, false, -1}, {syscall.SIGQUIT, false, 2}, {syscall.SIGINT, false, 130},
		{syscall.SIGTERM, false, 143}, {syscall.SIGTERM, true, 143}, {syscall.SIGXCPU, true, 152},
	} {
		t.Run(fmt.Sprint(kill), func(t *testing.T) {
			w := newWorkspace(t, map[string]string{"a.pbw": "1 #=> 1", "b.pbw": `load("gate")`, "c.pbw": "2"})
			w.pipe("gate")
			const line = "exec pbw batch --jobs 1 --resume --report r ."
			p := w.command(line).start()
			gate := w.awaitReader("gate")
			target := p.Process.Pid
			if kill.toGroup {
				target = -target
			}
			require.NoError(t, syscall.Kill(target, kill.signal))
			_, notes := p.exits(kill.status)
			w.awaitNoReader(gate)
			require.Len(t, w.records("r"), 1)
			if kill.status > 128 {
				assert.Contains(t, notes, "2 scripts not finished")
			}

			require.NoError(t, os.Remove(w.path("gate")))
			w.write("gate", "")
			out, _ := w.exits(0, line)
			assert.Equal(t, 1, strings.Count(out, "recorded"))
			assert.Contains(t, out, "3 passed, 0 failed")
		})
	}
}

func TestNohupKeepsABatchAlive(t *testing.T) {
	w := newWorkspace(t, map[string]string{"a.pbw": `load("gate")`})
	w.pipe("gate")
	p := w.command("trap '' HUP; exec pbw batch a.pbw").start()
	gate := w.awaitReader("gate")
	require.NoError(t, syscall.Kill(-p.Process.Pid, syscall.SIGHUP))
	gate.Close()
	p.exits(0)
}

func TestSharesGoToTheScriptsThatThereAre(t *testing.T) {
	w := newWorkspace(t, map[string]string{"a.pbw": "1", "b.pbw": "2"})
	const job = "GOMAXPROCS=6 SLURM_MEM_PER_NODE=400 pbw batch --jobs 4096 "
	w.exits(0, job+"--report r a.pbw")
	w.exits(0, job+"--report r a.pbw b.pbw")
	w.write("b.pbw", "3")
	w.exits(0, job+"--report r --resume a.pbw b.pbw")
	w.exits(0, "env -u GOMAXPROCS SLURM_CPUS_PER_TASK=1 SLURM_MEM_PER_CPU=200 pbw batch --report r a.pbw")
	var shares [][2]int
	for _, record := range w.records("r") {
		shares = append(shares, [2]int{record.Threads, int(record.MaxMemory >> 20)})
	}
	assert.Equal(t, [][2]int{{6, 300}, {3, 150}, {3, 150}, {6, 300}, {1, 150}}, shares)
}

func TestAReportMayBeAStream(t *testing.T) {
	w := newWorkspace(t, map[string]string{"a.pbw": "1", "b.pbw": "2"})
	for _, line := range []string{
		"pbw batch --report /dev/stdout . | cat > r",
		"pbw batch --resume --report /dev/stdout . > r",
		"pbw batch --report r . > r",
		"pbw batch --report /dev/stderr . 2> r",
		"mkfifo pipe; cat pipe > r & pbw batch --resume --report pipe .; wait",
	} {
		out, notes := w.exits(0, line)
		assert.Contains(t, out+notes, "2 passed, 0 failed", line)
		assert.Len(t, w.records("r"), 2, line)
	}
	out, _ := w.exits(0, "pbw batch --report /dev/null .")
	assert.Contains(t, out, "2 passed")
}

func TestAFailedWriteIsAFailure(t *testing.T) {
	w := newWorkspace(t, map[string]string{"a.pbw": "1"})
	for line, status := range map[string]int{
		"pbw batch --report r a.pbw >/dev/full":          2,
		"pbw batch --status --report r a.pbw >/dev/full": 2,
		"pbw batch --shard 2/2 a.pbw >/dev/full":         2,
		"pbw batch --report /dev/full a.pbw":             2,
		"pbw run a.pbw >/dev/full":                       1,
		"pbw run --format latex -e 'a = 1' >/dev/full":   2,
		"pbw version >/dev/full":                         2,
		"pbw --version >/dev/full":                       2,
		"pbw help >/dev/full":                            2,
		"pbw help tor >/dev/full":                        2,
		"pbw run --help >/dev/full":                      2,
	} {
		_, notes := w.exits(status, line)
		assert.Contains(t, notes, "no space left", line)
	}
	assert.Equal(t, batch.Passed, w.records("r")[0].Status)
	w.exits(0, "pbw run -e 'a = 1' >/dev/full")
}

func TestNoTextOfAUserIsLeftForATerminalToObey(t *testing.T) {
	const hostile = "\x1b[2J\u009b\u202e\x7f\a"
	w := newWorkspace(t, map[string]string{
		"s/a" + hostile + "\n.pbw": "1 #=> " + hostile + "\n1 -- 2\nfor k in 1..2 { 1/0 } # " + hostile,
		"s/." + hostile + ".pbw":   "",
		"one" + hostile:            "1",
	})
	for line, status := range map[string]int{
		"pbw batch --report r s":                       1,
		"pbw batch --report /dev/stdout s":             1,
		"pbw batch --status --report r --set \"$S\" s": 4,
		"pbw batch \"$H\"":                             2,
		"pbw run s/a*":                                 1,
		"pbw run --format json one*":                   0,
		"pbw run \"$H\"":                               2,
		"pbw run \"--$H\"":                             2,
		"pbw \"$H\"":                                   2,
		"pbw help \"$H\"":                              2,
	} {
		p := w.command(line)
		p.Env = append(os.Environ(), "H="+hostile, "S=n=1 #"+hostile)
		out, notes := p.start().exits(status)
		assert.False(t, strings.ContainsAny(out+notes, "\x1b\u009b\u202e\x7f\a"), "%s: %q", line, out+notes)
		assert.Regexp(t, `\\(x1b|u001b)\[2[Jj]`, out+notes, line)
	}
}

// blockWith returns the block of code on the page about batches that holds a text.
func blockWith(t *testing.T, text string) string {
	fenced := regexp.MustCompile("(?s)```\\w+\n(.*?)```")
	for _, block := range fenced.FindAllStringSubmatch(read(t, "../../docs", "batch.md"), -1) {
		if strings.Contains(block[1], text) {
			return block[1]
		}
	}
	require.FailNow(t, "no example has "+text)
	return ""
}

func TestTheExampleForGNUParallelTakesItsShare(t *testing.T) {
	if _, err := exec.LookPath("parallel"); err != nil {
		t.Skip("GNU parallel is not installed")
	}
	w := newWorkspace(t, map[string]string{"scripts/a.pbw": "1", "scripts/b.pbw": "2", "scripts/c.pbw": "3"})
	out, _ := w.exits(0, "export HOME=$PWD\n"+blockWith(t, "parallel "))
	assert.Contains(t, out, "3 passed, 0 failed, 0 pending")
	for _, record := range w.records("all.jsonl") {
		assert.Equal(t, 1, record.Threads)
		assert.LessOrEqual(t, record.MaxMemory, uint64(2<<30))
	}
}

// The tasks get the variables that Slurm gives them. Kostant's theorem gives the values: n! in all for sl(n).
func TestTheJobArrayOfTheDocs(t *testing.T) {
	w := newWorkspace(t, map[string]string{"array.sh": blockWith(t, "#SBATCH"), "homology.pbw": blockWith(t, "nilpotent")})
	const task = "SLURM_CPUS_PER_TASK=1 SLURM_MEM_PER_NODE=2048 SLURM_ARRAY_TASK_ID=%d sh array.sh"
	w.exits(0, fmt.Sprintf(task, 3))
	w.exits(0, fmt.Sprintf(task, 4))
	out, _ := w.exits(0, blockWith(t, "--status --set"))
	assert.Regexp(t, `passed .*\(n=3\)\n +\[1, 2, 2, 1\]\n`, out)
	assert.Regexp(t, `passed .*\(n=4\)\n +\[1, 3, 5, 6, 5, 3, 1\]\n`, out)
	assert.Contains(t, out, "pending  homology.pbw  (n=5)")
	assert.Contains(t, out, "n=5 is not done")
	assert.NotContains(t, out, "n=4 is not done")
	assert.NoFileExists(t, w.path("n5.jsonl"))
}

func TestAFloodOfValuesIsRecordedInOrder(t *testing.T) {
	var text strings.Builder
	var want []batch.Printed
	for k := 1; k <= 5000; k++ {
		fmt.Fprintln(&text, k)
		want = append(want, batch.Printed{Line: k, Text: fmt.Sprint(k)})
	}
	w := newWorkspace(t, map[string]string{"a.pbw": text.String()})
	w.exits(0, "pbw batch --report r a.pbw")
	assert.Equal(t, want, w.records("r")[0].Values)
}
