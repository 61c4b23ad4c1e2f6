package command

import (
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
)

// On Windows, cobra prints this text and exits when Explorer has started the program, unless it is empty.
func TestADoubleClickIsNotTurnedAway(t *testing.T) {
	newRoot("pbw")
	assert.Empty(t, cobra.MousetrapHelpText)
}
