// Package prompt reads statements from a terminal, with history and completion.
package prompt

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

const greeting = `Type help, help ring or help tor.
Tab completes, Ctrl-C stops a computation, Ctrl-D leaves.
Start with a ring, as in: ring U = enveloping(QQ, A1)`

// Run reads until the user leaves. It hands each complete input to run, and asks names for the completions.
func Run(out io.Writer, names func() []string, run func(*source.File)) error {
	fmt.Fprintln(out, greeting)
	// While a statement runs, the terminal must be in its usual mode for Ctrl-C to be a signal.
	usual, _ := liner.TerminalMode()
	line := liner.NewLiner()
	defer line.Close()
	editing, _ := liner.TerminalMode()
	line.SetCtrlCAborts(true)
	line.SetMultiLineMode(true)
	line.SetTabCompletionStyle(liner.TabPrints)
	line.SetWordCompleter(func(text string, at int) (string, []string, string) { return complete(names(), text, at) })
	if history, err := os.Open(historyPath()); err == nil {
		line.ReadHistory(history)
		history.Close()
	}
	for {
		text, err := read(line)
		switch words := strings.FieldsFunc(strings.Replace(text, "?", "help ", 1), func(r rune) bool { return strings.ContainsRune(" \t\n();", r) }); {
		case errors.Is(err, liner.ErrPromptAborted):
		case errors.Is(err, io.EOF) || len(words) == 1 && (words[0] == "quit" || words[0] == "exit"):
			fmt.Fprintln(out)
			return nil
		case err != nil:
			return err
		case len(words) > 0 && len(words) <= 2 && words[0] == "help":
			fmt.Fprint(out, help(words[1:]))
		default:
			saveHistory(line)
			apply(usual)
			run(&source.File{Name: "prompt", Text: text})
			apply(editing)
		}
	}
}

func apply(mode liner.ModeApplier) {
	if mode != nil {
		mode.ApplyMode()
	}
}

// read takes lines until they end a statement. The history gets them as one line.
func read(line *liner.State) (text string, err error) {
	var codes []string
	for mark := "pbw> "; text == "" || isIncomplete(text); mark = "...> " {
		typed, err := line.Prompt(mark)
		if err != nil {
			return "", err
		}
		code, _, _ := strings.Cut(typed, "#")
		text, codes = text+typed+"\n", append(codes, strings.TrimSpace(code))
	}
	if joined := strings.TrimSpace(strings.Join(codes, " ")); joined != "" {
		line.AppendHistory(joined)
	}
	return text, nil
}

func isIncomplete(text string) bool {
	for parser := syntax.NewParser(&source.File{Text: text}); ; {
		if _, err := parser.Next(); err != nil {
			return errors.Is(err, syntax.ErrIncomplete)
		}
	}
}

func complete(names []string, text string, at int) (head string, completions []string, tail string) {
	runes := []rune(text)
	before := string(runes[:at])
	head = strings.TrimRightFunc(before, syntax.IsNamePart)
	for _, name := range append(names, "help", "order", "ring", "use", "with") {
		if strings.HasPrefix(name, before[len(head):]) {
			completions = append(completions, name)
		}
	}
	return head, completions, string(runes[at:])
}

func help(names []string) string {
	if len(names) == 0 {
		return script.Overview() + "\nhelp NAME describes one. quit leaves.\n"
	}
	text, err := script.Help(names[0])
	if err != nil {
		return err.Error() + "\n"
	}
	return text
}

func historyPath() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "pbw", "history")
}

// saveHistory gives up quietly: a prompt works without a history.
func saveHistory(line *liner.State) {
	if path := historyPath(); path != "" && os.MkdirAll(filepath.Dir(path), 0o700) == nil {
		if history, err := os.Create(path); err == nil {
			line.WriteHistory(history)
			history.Close()
		}
	}
}
