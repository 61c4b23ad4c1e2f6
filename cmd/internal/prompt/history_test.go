package prompt

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/peterh/liner"
	"github.com/stretchr/testify/assert"
)

func TestALongInputLosesNoHistory(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pbw", "history")
	inputs := []string{"a = 1", strings.Repeat("1 + ", 100_000) + "1", "α = 2"}
	for _, input := range inputs {
		saveInput(path, input)
	}
	assert.Equal(t, inputs, savedInputs(path))
}

func TestAFullHistoryKeepsTheLatestInputs(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	var inputs []string
	for k := range 2*liner.HistoryLimit + 1 {
		inputs = append(inputs, strconv.Itoa(k))
		saveInput(path, inputs[k])
	}
	assert.Equal(t, inputs[len(inputs)-liner.HistoryLimit:], savedInputs(path))
	saveInput(path, "last")
	inputs = append(inputs, "last")
	assert.Equal(t, inputs[len(inputs)-liner.HistoryLimit:], savedInputs(path))
}
