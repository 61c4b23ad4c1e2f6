package prompt

import (
	"os"
	"path/filepath"
	"strings"
)

func historyPath() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "pbw", "history")
}

// loadHistory reads the lines itself, since the library gives up at a long one.
func (e *editor) loadHistory() {
	history, _ := os.ReadFile(historyPath())
	for line := range strings.Lines(strings.ToValidUTF8(string(history), "")) {
		e.AppendHistory(strings.TrimRight(line, "\r\n"))
	}
}

// saveHistory gives up quietly: a prompt works without a history.
func (e *editor) saveHistory() {
	path := historyPath()
	if path == "" || os.MkdirAll(filepath.Dir(path), 0o700) != nil {
		return
	}
	if history, err := os.Create(path); err == nil {
		e.WriteHistory(history)
		history.Close()
	}
}
