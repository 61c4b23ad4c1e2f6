// Package prompt reads statements from a terminal, with history and completion.
package prompt

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/peterh/liner"

	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

const greeting = `Type help, help ring or help tor. _ is the last value, and bindings lists the names.
Tab completes, Ctrl-C stops a computation, Ctrl-D leaves.
Start with a ring, as in: ring U = enveloping(QQ, A1)`

// Run reads until the user leaves. It hands each complete input to run, and asks for the session that holds the names.
func Run(out io.Writer, session func() *script.Session, run func(*source.File)) error {
	fmt.Fprintln(out, greeting)
	// While a statement runs, the terminal must be in its usual mode for Ctrl-C to be a signal.
	usual, _ := liner.TerminalMode()
	e := newEditor()
	defer e.Close()
	editing, _ := liner.TerminalMode()
	e.SetCtrlCAborts(true)
	e.SetMultiLineMode(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(func(text string, at int) (string, []string, string) {
		return complete(session().Names(), text, at)
	})
	e.loadHistory()
	for {
		text, err := e.read()
		answer, isRequest := Answer(session(), text)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
		case errors.Is(err, io.EOF) || Quits(text):
			fmt.Fprintln(out)
			return nil
		case err != nil:
			return err
		case isRequest:
			fmt.Fprint(out, answer)
		default:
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
func (e *editor) read() (text string, err error) {
	for mark := "pbw> "; text == "" || isIncomplete(text); mark = "...> " {
		typed, err := e.readLine(mark)
		if err != nil {
			return "", err
		}
		text += typed + "\n"
	}
	if joined := syntax.OneLine(text); joined != "" {
		e.AppendHistory(joined)
		saveInput(historyPath(), joined)
	}
	return text, nil
}

func isIncomplete(text string) bool { return errors.Is(Check(text), syntax.ErrIncomplete) }

func complete(names []string, text string, at int) (head string, completions []string, tail string) {
	const indent = "  "
	runes := []rune(text)
	before := string(runes[:at])
	tail = string(runes[at:])
	if strings.TrimSpace(before) == "" {
		return before, []string{indent}, tail
	}
	head = strings.TrimRightFunc(before, syntax.IsNamePart)
	return head, Completions(names, before[len(head):]), tail
}
