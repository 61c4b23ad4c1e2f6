package batch

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func TestAReportThatWasSavedAgainIsReadAndAppendedTo(t *testing.T) {
	const line = `{"version":1,"path":"é.pbw","sha256":"0","status":"passed"}`
	for name, saved := range map[string]encoding.Encoding{
		"marked": unicode.UTF8BOM,
		"little": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"big":    unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"bare":   unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		for _, ending := range []string{"", "\n", "\r\n"} {
			path := filepath.Join(t.TempDir(), name)
			data, err := saved.NewEncoder().Bytes([]byte(line + ending))
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(path, data, 0o666))
			r, err := readReport(path)
			require.NoError(t, err, name)
			a, err := r.appendTo(path)
			require.NoError(t, err, name)
			require.NoError(t, a.add(Record{Version: 1, Path: "ü.pbw", SHA256: "1", Status: Failed}))
			require.NoError(t, a.close())

			r, err = readReport(path)
			require.NoError(t, err, name)
			assert.Equal(t, Passed, r.recorded[keyOf("é.pbw", "0", nil)].Status, name)
			assert.Equal(t, Failed, r.recorded[keyOf("ü.pbw", "1", nil)].Status, name)
		}
	}
}

func reportOf(t *testing.T, text string) (*report, error) {
	path := filepath.Join(t.TempDir(), "report")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	return readReport(path)
}

func TestOtherJSONIsNoReport(t *testing.T) {
	for _, text := range []string{
		`{"version":1,"name":"x"}`, `{"version":"1.0"}`, `{"a":{"version":1}}`, "{\n  \"version\": 1\n}\n", `{}`, `[]`,
		`{"file":"a.pbw","line":1,"value":2}`, `{a: 1}`, `{"version":1,"path":"a","status":5}`, "42\n", `{\bf TeX}`,
	} {
		_, err := reportOf(t, text)
		assert.ErrorIs(t, err, errNoReport, text)
	}
}

func TestARecordThatIsCutAnywhereLosesNoOther(t *testing.T) {
	const line = `{"version":1,"path":"a.pbw","sha256":"0","status":"passed","values":[{"line":1,"text":"2"}]}`
	for end := range len(line) + 1 {
		_, err := reportOf(t, line[:end])
		require.NoError(t, err, line[:end])
		for _, between := range []string{"", "\n", "\x00\x00\x00"} {
			r, err := reportOf(t, line[:end]+between+line+"\n")
			require.NoError(t, err)
			assert.Len(t, r.recorded, 1)
		}
	}
}

func TestTheFirstReleaseShowsItsLimits(t *testing.T) {
	slow := Record{SHA256: "0", Status: OutOfTime, Seconds: 2.031}
	assert.True(t, slow.isFinal(Settings{}))
	assert.True(t, slow.isFinal(Settings{Timeout: 2}))
	assert.False(t, slow.isFinal(Settings{Timeout: 3}))
	large := Record{SHA256: "0", Status: OutOfMemory, Message: "memory limit reached: stopped above 1.0 GiB; ..."}
	assert.True(t, large.isFinal(Settings{MaxMemory: 1070 << 20}))
	assert.False(t, large.isFinal(Settings{MaxMemory: 1500 << 20}))
}
