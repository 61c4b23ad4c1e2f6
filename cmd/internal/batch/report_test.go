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
			r, err := openReport(path)
			require.NoError(t, err, name)
			require.NoError(t, r.add(Record{Version: 1, Path: "ü.pbw", SHA256: "1", Status: Failed}))
			require.NoError(t, r.file.Close())

			r, err = openReport(path)
			require.NoError(t, err, name)
			require.NoError(t, r.file.Close())
			assert.Equal(t, Passed, r.recorded[keyOf("é.pbw", "0", nil)].Status, name)
			assert.Equal(t, Failed, r.recorded[keyOf("ü.pbw", "1", nil)].Status, name)
		}
	}
}
