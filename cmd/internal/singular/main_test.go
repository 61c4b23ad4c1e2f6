package singular_test

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/command"
)

// TestMain puts this program on the PATH as pbw.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"pbw": func() { os.Exit(command.Main("")) }})
}

// session is a folder with the library, in which Singular runs.
type session struct {
	t                 testing.TB
	program           string
	folder, temporary string
}

func newSession(t testing.TB) session {
	program, err := exec.LookPath("Singular")
	if err != nil {
		t.Skip("Singular is not installed")
	}
	s := session{t: t, program: program, folder: t.TempDir()}
	s.temporary = filepath.Join(s.folder, `it's a "folder" $of $(mine)`)
	require.NoError(t, os.Mkdir(s.temporary, 0o777))
	library, err := exec.Command("pbw", "library", "singular").Output()
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(s.folder, "pbw.lib"), library, 0o666))
	return s
}

// command prepares a script, which has the library and testdata/compare.sing.
func (s session) command(ctx context.Context, script string, environment ...string) *exec.Cmd {
	comparisons, err := os.ReadFile("testdata/compare.sing")
	require.NoError(s.t, err)
	path := filepath.Join(s.folder, "script.sing")
	text := "LIB \"pbw.lib\";\n" + string(comparisons) + script + "\nquit;\n"
	require.NoError(s.t, os.WriteFile(path, []byte(text), 0o666))
	singular := exec.CommandContext(ctx, s.program, "-q", "--no-rc", path)
	singular.Dir = s.folder
	singular.Env = append(append(os.Environ(), "TMPDIR="+s.temporary), environment...)
	return singular
}

func (s session) leftovers() []os.DirEntry {
	entries, err := os.ReadDir(s.temporary)
	require.NoError(s.t, err)
	return entries
}

// run returns what a script prints, and sees that it leaves no file.
func (s session) run(script string, environment ...string) string {
	printed, err := s.command(s.t.Context(), script, environment...).CombinedOutput()
	require.NoError(s.t, err, "%s", printed)
	require.Empty(s.t, s.leftovers())
	return string(bytes.TrimSpace(printed))
}

// standIn returns a PATH on which pbw is a script of the shell.
func (s session) standIn(script string) string {
	folder := filepath.Join(s.folder, "other programs")
	require.NoError(s.t, os.MkdirAll(folder, 0o777))
	require.NoError(s.t, os.WriteFile(filepath.Join(folder, "pbw"), []byte("#!/bin/sh\n"+script+"\n"), 0o777))
	return "PATH=" + folder + ":" + os.Getenv("PATH")
}
