package prompt

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAStatementGoesOnUntilItIsComplete(t *testing.T) {
	for text, open := range map[string]bool{
		"1 + 2\n": false, "1 +\n": true, "f(1,\n": true, "ring R = QQ[x, y] with\n": true,
		"ring R = QQ[x, y] with y*x = x*y,\n": true, "1 + )\n": false, "# (\n": false,
	} {
		assert.Equal(t, open, isIncomplete(text), text)
	}
}

func TestCompletionReplacesTheWordBeforeTheCursor(t *testing.T) {
	head, completions, tail := complete([]string{"tensor", "tor", "torblock"}, "α + to(1)", 6)
	assert.Equal(t, "α + ", head)
	assert.Equal(t, []string{"tor", "torblock"}, completions)
	assert.Equal(t, "(1)", tail)
}
