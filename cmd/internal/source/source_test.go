package source_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"pbwkit/cmd/internal/source"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const text = "# Gröbner\n2·x\n"
	encodings := map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Latin-1": charmap.ISO8859_1,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	}
	for name, e := range encodings {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", ending))
			require.NoError(t, err)
			file, err := source.Read("a", strings.NewReader(saved))
			require.NoError(t, err)
			assert.Equal(t, text, file.Text, "%s, %q", name, ending)
		}
	}
}

func TestBinaryFilesAreRefused(t *testing.T) {
	_, err := source.Read("a", strings.NewReader("\x7fELF\x02\x01\x01\x00\x00\x00"))
	assert.EqualError(t, err, "a:1:1: this is a binary file, not a script")
}

func TestTheCaretCountsCharacters(t *testing.T) {
	file := &source.File{Name: "a", Text: "1\nα +\tβ\n"}
	err := file.Errorf(source.Pos(strings.Index(file.Text, "β")), "no")
	assert.Equal(t, "a:2:5: no\n    α + β\n        ^", source.Describe(err))
	assert.Equal(t, "pbw: no", source.Describe(errors.New("no")))
}
