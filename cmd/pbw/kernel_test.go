//go:build unix

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/jupyter/jupytertest"
)

type object = jupytertest.Object

// patiently returns a command that is killed if it outlasts the test, or all patience.
func patiently(t *testing.T, name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 2*jupytertest.Patience)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, name, args...)
}

// startKernel installs one with some flags, and starts it as its specification says.
func startKernel(t *testing.T, env []string, flags ...string) (*exec.Cmd, *jupytertest.Client) {
	prefix := t.TempDir()
	install := append([]string{"kernel", "install", "--prefix", prefix, "--name", "Other"}, flags...)
	require.NoError(t, patiently(t, "pbw", install...).Run())
	text, err := os.ReadFile(filepath.Join(prefix, "share/jupyter/kernels/other/kernel.json"))
	require.NoError(t, err)
	c := jupytertest.NewConnection(t, "ipc")
	var spec struct{ Argv []string }
	require.NoError(t, json.Unmarshal([]byte(strings.Replace(string(text), "{connection_file}", c.Path, 1)), &spec))
	kernel := patiently(t, spec.Argv[0], spec.Argv[1:]...)
	kernel.Env = append(os.Environ(), env...)
	require.NoError(t, kernel.Start())
	t.Cleanup(func() { kernel.Wait() })
	return kernel, jupytertest.Dial(t, c)
}

// shown runs a cell that must succeed, and returns its output in plain text.
func shown(t *testing.T, client *jupytertest.Client, code string) (text string) {
	reply, published := client.Execute(code)
	require.Equal(t, "ok", reply["status"], "%v", reply)
	for _, m := range published[1:] {
		if m.Type == "stream" {
			text += m.Content["text"].(string)
		} else {
			text += m.Content["data"].(object)["text/plain"].(string) + "\n"
		}
	}
	return text
}

func TestAnInterruptKeepsTheDefinitions(t *testing.T) {
	kernel, client := startKernel(t, nil)
	for i, interrupt := range []func(){
		func() { client.Control.Ask("interrupt_request", object{}) },
		func() { require.NoError(t, kernel.Process.Signal(os.Interrupt)) },
	} {
		id := client.Shell.Send("execute_request", object{"code": fmt.Sprintf("a = %d; print(a); while true {}", i)})
		client.IOPub.Await(id, "stream") // while the loop runs
		interrupt()
		assert.Equal(t, "Interrupted", client.Shell.Reply(id)["ename"])
		assert.Equal(t, fmt.Sprintln(i), shown(t, client, "a"))
	}
	require.NoError(t, kernel.Process.Signal(os.Interrupt))
	client.Control.Ask("shutdown_request", object{"restart": false})
	assert.NoError(t, kernel.Wait(), "an idle kernel ignores an interrupt")
}

func TestTheKernelHasTheFlagsOfItsInstallation(t *testing.T) {
	_, client := startKernel(t, nil, "--set", "n=7", "--set", "L=[1, 2]", "--verify", "--threads=1", "--max-memory=99M")
	assert.Contains(t, shown(t, client, "ring R = QQ[x, y]; G = gb([x^2 + y, x*y])"), "verified")
	reply, _ := client.Execute("a = 5; [1..1000000 for k in 1..1000]")
	assert.Equal(t, "MemoryLimit", reply["ename"])
	assert.Equal(t, "[7, [1, 2], 5]\n", shown(t, client, "for k in 1..100000 { b = k }; [n, L, a]"))
}

func TestTheKernelEndsWithItsFrontEnd(t *testing.T) {
	frontEnd := patiently(t, "cat")
	input, err := frontEnd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, frontEnd.Start())
	kernel, client := startKernel(t, []string{fmt.Sprint("JPY_PARENT_PID=", frontEnd.Process.Pid)})
	client.IOPub.Await(client.Shell.Send("execute_request", object{"code": "print(1); while true {}"}), "stream")
	input.Close()
	require.NoError(t, frontEnd.Wait())
	assert.NoError(t, kernel.Wait())
}

const exampleNotebook = "../../docs/tour.ipynb"

// notebookCells returns the code of each cell, and the plain text of its outputs.
func notebookCells(t *testing.T, file io.Reader) (code, outputs []string) {
	var notebook struct {
		Cells []struct {
			Kind    string `json:"cell_type"`
			Source  []string
			Outputs []struct{ Data map[string][]string }
		}
	}
	require.NoError(t, json.NewDecoder(file).Decode(&notebook))
	for _, cell := range notebook.Cells {
		if cell.Kind != "code" {
			continue
		}
		text := ""
		for _, output := range cell.Outputs {
			assert.Len(t, output.Data, 2, "plain text, and a formula or a picture")
			text += strings.Join(output.Data["text/plain"], "") + "\n"
		}
		code = append(code, strings.Join(cell.Source, ""))
		outputs = append(outputs, text)
	}
	return code, outputs
}

func exampleCells(t *testing.T) (code, outputs []string) {
	file, err := os.Open(exampleNotebook)
	require.NoError(t, err)
	defer file.Close()
	return notebookCells(t, file)
}

func TestTheExampleNotebookShowsWhatItComputes(t *testing.T) {
	_, client := startKernel(t, nil)
	code, stored := exampleCells(t)
	for i := range code {
		assert.Equal(t, stored[i], shown(t, client, code[i]))
	}
	for _, theorem := range []string{
		"[[0, 0], 3]",                // the zero weight of the 27-dimensional module of G2
		"[[[0, 3], 1], [[3, 0], 1]]", // Kostant's ρ - wρ, for w of length 2
		"[-7/6, -1, -5/6]",           // the cusp
		"[1, 3, 2]",                  // (1 + t)(1 + 2t), by Orlik and Solomon
		"total: 1 3 2",               // Hilbert and Burch
	} {
		assert.Contains(t, strings.Join(stored, ""), theorem)
	}
}

// jupyter installs the kernel for Debian's Python, and runs that. It skips the test if a module is missing.
func jupyter(t *testing.T, module string, args ...string) string {
	const python = "/usr/bin/python3"
	finds := "import importlib.util, sys; sys.exit(not importlib.util.find_spec('" + module + "'))"
	if exec.Command(python, "-c", finds).Run() != nil {
		t.Skip(module + " is not installed")
	}
	for _, folder := range []string{"JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR"} {
		t.Setenv(folder, t.TempDir())
	}
	require.NoError(t, patiently(t, "pbw", "kernel", "install").Run())
	var log strings.Builder
	command := patiently(t, python, args...)
	command.Stderr = &log
	printed, err := command.Output()
	require.NoError(t, err, log.String())
	return string(printed)
}

func TestJupytersClient(t *testing.T) {
	assert.Equal(t, "tcp passed\nipc passed\n", jupyter(t, "jupyter_client", "testdata/jupyter_session.py"))
}

func TestNbconvertExecutesTheExampleNotebook(t *testing.T) {
	executed := jupyter(t, "nbconvert", "-m", "nbconvert", "--to", "notebook", "--execute", "--stdout", exampleNotebook)
	_, outputs := notebookCells(t, strings.NewReader(executed))
	_, stored := exampleCells(t)
	assert.Equal(t, stored, outputs)
}
