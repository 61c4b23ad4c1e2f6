package prompt

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAStatementGoesOnUntilItIsComplete(t *testing.T) {
	for text, open := range map[string]bool{
		"1 + 2\n": false, "1 +\n": true, "f(1,\n": true, "ring R = QQ[x, y] with\n": true,
		"ring R = QQ[x, y] with y*x = x*y,\n": true, "1 + )\n": false, "# (\n": false,
		"for k in 1..2 {\n": true, "function f() {\n if a { 1 }\n": true, "if a { 1 }\n": false,
		"if a { 1 } else\n": true, "help for\n": false, "for\n": false, "print(\"{\")\n": false,
		"for j in 1..3 {\n j +* 2\n": true, "for j in 1..3 {\n j % 2\n": true, "for j in 1..3 {\n j +* 2\n}\n": false,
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

func TestOnlyATypedTabCompletes(t *testing.T) {
	for wanted, reads := range map[string][]string{
		"a\t":         {"a", "\t"},
		"b\t\r":       {"b\t\r"},
		"c = 1\r":     {"c\t= 1\r"},
		"d \r\t":      {pasteStart + "d\t\r" + pasteEnd, "\t"},
		"e f\t":       {"\x1b[20", "0~e\t", "f\x1b", "[201~", "\t"},
		"\x1b[3~\x1b": {"\x1b[", "3~", "\x1b"},
	} {
		var paste pasteFilter
		var keys []byte
		for _, read := range reads {
			keys = append(keys, paste.filter([]byte(read))...)
		}
		assert.Equal(t, wanted, string(keys))
	}
}
