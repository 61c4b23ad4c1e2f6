package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

// Another system and another processor select all the other files. Checking their types takes a tenth of a build.
func TestTheFilesForOtherSystemsAreWellTyped(t *testing.T) {
	const fromSource = packages.NeedTypes | packages.NeedSyntax | packages.NeedImports | packages.NeedDeps
	env := append(os.Environ(), "CGO_ENABLED=0", "GOOS=windows", "GOARCH=arm64")
	loaded, err := packages.Load(&packages.Config{Mode: fromSource, Env: env}, ".")
	require.NoError(t, err)
	require.Len(t, loaded, 1)
	require.Zero(t, packages.PrintErrors(loaded))
}
