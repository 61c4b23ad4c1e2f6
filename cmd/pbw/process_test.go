//go:build linux

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/batch"
)

// These helpers serve tests of signals, pipes and limits. Where a test needs work that cannot be
// cancelled, a script loads a named pipe: that takes no processor, and lasts as long as the test likes.

// generous is a time that only a process which hangs will take.
const generous = time.Minute

// workspace is a folder in which commands run.
type workspace struct {
	*testing.T
	folder string
}

func newWorkspace(t *testing.T, files map[string]string) workspace {
	t.Parallel()
	w := workspace{t, t.TempDir()}
	for name, text := range files {
		w.write(name, text)
	}
	return w
}

func (w workspace) path(name string) string { return filepath.Join(w.folder, name) }

func (w workspace) write(name, text string) {
	require.NoError(w, os.MkdirAll(filepath.Dir(w.path(name)), 0o777))
	require.NoError(w, os.WriteFile(w.path(name), []byte(text), 0o666))
}

func (w workspace) pipe(name string) { require.NoError(w, syscall.Mkfifo(w.path(name), 0o666)) }

// awaitReader returns the writing end of a named pipe, once a process has opened it.
func (w workspace) awaitReader(name string) (end *os.File) {
	require.Eventually(w, func() bool {
		var err error
		end, err = os.OpenFile(w.path(name), os.O_WRONLY|syscall.O_NONBLOCK, 0)
		return err == nil
	}, generous, 10*time.Millisecond)
	w.Cleanup(func() { end.Close() })
	return end
}

func (w workspace) awaitNoReader(end *os.File) {
	require.Eventually(w, func() bool {
		_, err := end.WriteString("\n")
		return err != nil
	}, generous, 10*time.Millisecond, "a process lives on")
}

func (w workspace) records(name string) (records []batch.Record) {
	for line := range strings.Lines(read(w.T, w.folder, name)) {
		var record batch.Record
		require.NoError(w, json.Unmarshal([]byte(line), &record), line)
		records = append(records, record)
	}
	return records
}

// process is a line of bash, in a process group of its own.
type process struct {
	*exec.Cmd
	t        *testing.T
	ctx      context.Context
	out, err bytes.Buffer
}

func (w workspace) command(line string) *process {
	if _, err := exec.LookPath("bash"); err != nil {
		w.Skip("bash is not installed")
	}
	ctx, cancel := context.WithTimeout(w.Context(), generous)
	w.Cleanup(cancel)
	p := &process{Cmd: exec.CommandContext(ctx, "bash", "-c", line), t: w.T, ctx: ctx}
	p.Dir = w.folder
	p.Stdout = &p.out
	p.Stderr = &p.err
	p.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	p.Cancel = func() error { return syscall.Kill(-p.Process.Pid, syscall.SIGKILL) }
	p.WaitDelay = generous
	return p
}

func (p *process) start() *process {
	require.NoError(p.t, p.Start())
	return p
}

// exits waits for a status, which is -1 after a death by a signal.
func (p *process) exits(status int) (out, err string) {
	p.t.Helper()
	p.Wait()
	require.NoError(p.t, p.ctx.Err(), "%v hangs", p.Args)
	require.Equal(p.t, status, p.ProcessState.ExitCode(), "%v\n%.2000s%.2000s", p.Args, &p.out, &p.err)
	return p.out.String(), p.err.String()
}

func (w workspace) exits(status int, line string) (out, err string) {
	w.Helper()
	return w.command(line).start().exits(status)
}
