package prompt

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"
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
	for _, input := range savedInputs(historyPath()) {
		e.AppendHistory(input)
	}
}

// savedInputs returns the latest, and takes the others out of a file that has grown long.
func savedInputs(path string) []string {
	history, _ := os.ReadFile(path)
	inputs := strings.FieldsFunc(strings.ToValidUTF8(string(history), ""), func(r rune) bool {
		return r == '\n' || r == '\r'
	})
	latest := inputs[max(0, len(inputs)-liner.HistoryLimit):]
	if len(inputs) > 2*liner.HistoryLimit {
		shorter := path + ".new"
		if os.WriteFile(shorter, []byte(strings.Join(latest, "\n")+"\n"), 0o600) == nil {
			os.Rename(shorter, path)
		}
	}
	return latest
}

// saveInput only appends, so that neither a second prompt nor a full disk loses what is there.
// It gives up quietly: a prompt works without a history.
func saveInput(path, input string) {
	if path == "" || os.MkdirAll(filepath.Dir(path), 0o700) != nil {
		return
	}
	history, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err == nil {
		history.WriteString(input + "\n")
		history.Close()
	}
}
