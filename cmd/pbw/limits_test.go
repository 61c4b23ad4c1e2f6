//go:build linux

package main

import (
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/batch"
)

func TestUlimitIsAMemoryLimit(t *testing.T) {
	for _, limit := range []string{"ulimit -v 2000000; ", "ulimit -d 400000; "} {
		t.Run(limit, func(t *testing.T) {
			// The second script asks for large pieces at once, which no look at the memory can foresee.
			w := newWorkspace(t, map[string]string{
				"grows.pbw": "6*7\nb = 2^1000000; [b + k for k in 1..10^6]",
				"jumps.pbw": "6*7\n[identity(2^24) for k in 1..9]",
			})
			out, _ := w.exits(0, limit+"pbw run <(echo 'count(1..300000)')")
			assert.Equal(t, "300000\n", out)
			_, notes := w.exits(1, limit+"pbw run -e 1/0")
			assert.Contains(t, notes, "division by zero")
			for _, name := range []string{"grows.pbw", "jumps.pbw"} {
				out, notes = w.exits(3, limit+"pbw run --max-memory 100G "+name)
				assert.Equal(t, "42\n", out)
				assert.Regexp(t, "memory limit reached.*ulimit", notes)
				assert.NotContains(t, notes, "goroutine")
			}
			w.exits(1, limit+"pbw batch --report r .")
			for _, record := range w.records("r") {
				assert.Equal(t, batch.OutOfMemory, record.Status)
				assert.Equal(t, []batch.Printed{{Line: 1, Text: "42"}}, record.Values)
			}
		})
	}
}

func TestASignalEndsARunAndItsDocument(t *testing.T) {
	for name, limit := range map[string]string{"free": "", "under ulimit": "ulimit -v 4000000; "} {
		t.Run(name, func(t *testing.T) {
			w := newWorkspace(t, map[string]string{"a.pbw": "6*7\nload(\"gate\")"})
			w.pipe("gate")
			for signal, status := range map[syscall.Signal]int{syscall.SIGTERM: 143, syscall.SIGKILL: -1} {
				p := w.command(limit + "exec pbw run --format latex a.pbw > out").start()
				gate := w.awaitReader("gate")
				require.NoError(t, p.Process.Signal(signal))
				_, notes := p.exits(status)
				w.awaitNoReader(gate)
				if signal == syscall.SIGTERM {
					assert.Contains(t, notes, "a.pbw:2:1: stopped by a signal")
					assert.Regexp(t, `(?s)42.*\\end\{document\}`, read(t, w.folder, "out"))
				}
			}
		})
	}
}

func TestTheTimeLimitHoldsWhileNothingCanBeCancelled(t *testing.T) {
	w := newWorkspace(t, map[string]string{
		"a.pbw": "1 #=> 2\n6*7\nfor k in 1..2 { k; load(\"gate\") }",
	})
	w.pipe("gate")
	for _, line := range []string{
		"pbw run --timeout 0.1s gate",
		"pbw run --timeout 0.1s - <> gate",
		"pbw --timeout 0.1s <> gate",
		"pbw run --timeout 0.1s -e 'load(\"gate\")'",
		"pbw run --timeout 0.1s -e 'identity(2^24)'",
		"pbw run --timeout 1s -e 'while true { 10^9999 }' 1<> gate",
	} {
		_, notes := w.exits(3, line)
		assert.Contains(t, notes, "time limit", line)
	}
	w.exits(3, "pbw run --timeout 1s -e 'while true { 10^9999 }' 1<> gate 2>&1")
	out, _ := w.exits(1, "pbw batch --timeout 0.1s gate")
	assert.Regexp(t, "^timeout", out)

	w.exits(1, "pbw batch --timeout 3s --report r a.pbw")
	record := w.records("r")[0]
	assert.Equal(t, batch.OutOfTime, record.Status)
	assert.Equal(t, []batch.Failure{{Line: 1, Wanted: "2", Got: "1"}}, record.Failures)
	assert.Equal(t, []batch.Printed{{Line: 2, Text: "42"}, {Line: 3, Text: "1"}}, record.Values)
}

// Read line by line, or parsed to its end, either script takes more than ulimit allows here.
func TestAHugeScriptKeepsToTheMemoryLimit(t *testing.T) {
	w := newWorkspace(t, map[string]string{
		"lines.pbw": strings.Repeat("a=1\n", 15<<20), "list.pbw": "[" + strings.Repeat("1,", 30<<20) + "1]",
	})
	for _, flags := range []string{"40M lines.pbw", "40M list.pbw", "100M list.pbw"} {
		_, notes := w.exits(3, "ulimit -d 500000; pbw run --threads 2 --max-memory "+flags)
		assert.Contains(t, notes, "--max-memory raises it", flags)
	}
}

func TestAScriptPastTheBoundIsRefusedUnread(t *testing.T) {
	w := newWorkspace(t, map[string]string{"sparse.pbw": ""})
	require.NoError(t, os.Truncate(w.path("sparse.pbw"), 1<<30))
	_, notes := w.exits(1, "pbw run --max-memory 50M sparse.pbw")
	assert.True(t, strings.HasPrefix(notes, "sparse.pbw:1:1: a script has at most"), notes)
}
