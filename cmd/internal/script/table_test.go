package script_test

import (
	"flag"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/script"
)

var update = flag.Bool("update", false, "rewrite docs/functions.md")

// The examples of this page are run with those of the others, in package batch.
func TestTheReferenceIsCurrent(t *testing.T) {
	const path = "../../../docs/functions.md"
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(script.Reference()), 0o666))
	}
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.True(t, script.Reference() == string(page), "run go test ./cmd/internal/script -update")
}
