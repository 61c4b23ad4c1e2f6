package main

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// eachRelease runs a test in a copy of the files that each release has left.
func eachRelease(t *testing.T, test func(t *testing.T, folder string)) {
	folders, err := filepath.Glob("../../testdata/release-*")
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			scratch := t.TempDir()
			require.NoError(t, os.CopyFS(scratch, os.DirFS(folder)))
			test(t, scratch)
		})
	}
}

// runIn returns what the program prints in a folder, and its exit status.
func runIn(t *testing.T, folder string, args ...string) (output string, status int) {
	command := exec.CommandContext(t.Context(), "pbw", args...)
	command.Dir = folder
	printed, err := command.Output()
	require.NotNil(t, command.ProcessState, err)
	return string(printed), command.ProcessState.ExitCode()
}

func read(t *testing.T, folder, name string) string {
	data, err := os.ReadFile(filepath.Join(folder, name))
	require.NoError(t, err)
	return string(data)
}

// assertExtends asserts that a JSON value is a stored one, but for fields that were added to its objects.
func assertExtends(t *testing.T, stored, now json.RawMessage, place string) {
	switch {
	case bytes.HasPrefix(stored, []byte("{")):
		var storedFields, fields map[string]json.RawMessage
		require.NoError(t, json.Unmarshal(stored, &storedFields))
		require.NoError(t, json.Unmarshal(now, &fields), place)
		for name, value := range storedFields {
			require.Contains(t, fields, name, place)
			assertExtends(t, value, fields[name], place+"."+name)
		}
	case bytes.HasPrefix(stored, []byte("[")):
		var storedItems, items []json.RawMessage
		require.NoError(t, json.Unmarshal(stored, &storedItems))
		require.NoError(t, json.Unmarshal(now, &items), place)
		require.Len(t, items, len(storedItems), place)
		for i := range items {
			assertExtends(t, storedItems[i], items[i], place+"[]")
		}
	default:
		assert.Equal(t, string(stored), string(now), place)
	}
}

func TestScriptsOfAReleasePrintTheSameJSON(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		output, status := runIn(t, folder, "run", "--format", "json", "scripts/values.pbw")
		require.Zero(t, status)
		stored := slices.Collect(strings.Lines(read(t, folder, "values.jsonl")))
		now := slices.Collect(strings.Lines(output))
		require.Len(t, now, len(stored))
		for i := range stored {
			assertExtends(t, json.RawMessage(stored[i]), json.RawMessage(now[i]), stored[i])
		}
	})
}

func TestReportsOfAReleaseAreResumed(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		stored := read(t, folder, "report.jsonl")
		output, status := runIn(t, folder, "batch", "--resume", "--report", "report.jsonl", "scripts")
		assert.Equal(t, 1, status)
		assert.Equal(t, 2, strings.Count(output, "(recorded)"), output)
		assert.Contains(t, output, "line 2: wanted 3, got 2")
		assert.Contains(t, output, "1 passed, 1 failed")
		assert.Equal(t, stored, read(t, folder, "report.jsonl"))
	})
}

func TestReportsKeepTheFieldsOfARelease(t *testing.T) {
	eachRelease(t, func(t *testing.T, folder string) {
		runIn(t, folder, "batch", "--jobs", "1", "--report", "new.jsonl", "scripts")
		now := slices.Collect(strings.Lines(read(t, folder, "new.jsonl")))
		for i, line := range slices.Collect(strings.Lines(read(t, folder, "report.jsonl"))) {
			var stored, fields map[string]json.RawMessage
			require.NoError(t, json.Unmarshal([]byte(line), &stored))
			require.NoError(t, json.Unmarshal([]byte(now[i]), &fields))
			assert.Subset(t, slices.Collect(maps.Keys(fields)), slices.Collect(maps.Keys(stored)))
			for _, name := range []string{"version", "path", "sha256", "status", "checks"} {
				assertExtends(t, stored[name], fields[name], name)
			}
		}
	})
}
