package jupyter

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// ConnectionFile stands for the path of that file in the command of a Spec.
const ConnectionFile = "{connection_file}"

// Spec tells Jupyter how to start a kernel.
type Spec struct {
	Name, Language string
	Command        []string
}

// Install registers a kernel under a prefix such as /usr/local, or for "" with the user's Jupyter.
// It returns the folder that it has written.
func (s Spec) Install(prefix string) (folder string, err error) {
	if !regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._-]*$`).MatchString(s.Name) {
		return "", fmt.Errorf("the name of a kernel is ASCII letters and digits, with any . _ - after the first, not %q",
			s.Name)
	}
	data := filepath.Join(prefix, "share", "jupyter")
	if prefix == "" {
		data, err = userData(runtime.GOOS)
		if err != nil {
			return "", err
		}
	}
	folder = filepath.Join(data, "kernels", strings.ToLower(s.Name))
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", err
	}
	// Windows has no signal for an interrupt, and a signal would not pass a wrapper such as ssh.
	text, err := json.MarshalIndent(struct {
		Command   []string `json:"argv"`
		Name      string   `json:"display_name"`
		Language  string   `json:"language"`
		Interrupt string   `json:"interrupt_mode"`
	}{s.Command, s.Name, s.Language, "message"}, "", "  ")
	if err != nil {
		return "", err
	}
	return folder, os.WriteFile(filepath.Join(folder, "kernel.json"), append(text, '\n'), 0o644)
}

// userData returns the folder that jupyter --data-dir prints on a system.
func userData(system string) (string, error) {
	if chosen := os.Getenv("JUPYTER_DATA_DIR"); chosen != "" {
		return chosen, nil
	}
	home, err := os.UserHomeDir()
	switch {
	case system == "windows" && os.Getenv("APPDATA") != "":
		return filepath.Join(os.Getenv("APPDATA"), "jupyter"), nil
	case system == "windows":
		return filepath.Join(cmp.Or(os.Getenv("JUPYTER_CONFIG_DIR"), filepath.Join(home, ".jupyter")), "data"), err
	case system == "darwin":
		return filepath.Join(home, "Library", "Jupyter"), err
	case os.Getenv("XDG_DATA_HOME") != "":
		return filepath.Join(os.Getenv("XDG_DATA_HOME"), "jupyter"), nil
	}
	return filepath.Join(home, ".local", "share", "jupyter"), err
}
