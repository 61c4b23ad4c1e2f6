// Package prompt reads statements from a terminal, with history and completion.
package prompt

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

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
		word, topic := command(text)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
		case errors.Is(err, io.EOF) || word == "quit" || word == "exit":
			fmt.Fprintln(out)
			return nil
		case err != nil:
			return err
		case word == "help":
			fmt.Fprint(out, help(topic))
		case word == "bindings" && !slices.Contains(session().Names(), word):
			listBindings(out, session().Bindings())
		default:
			apply(usual)
			run(&source.File{Name: "prompt", Text: text})
			apply(editing)
		}
	}
}

// command returns the word of an input that is a single word, or help with the words of its topic.
func command(text string) (word, topic string) {
	if rest, asks := strings.CutPrefix(strings.TrimSpace(text), "?"); asks {
		text = "help " + rest
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\n();\"", r) })
	isCode := strings.ContainsAny(text, "=+*/^[") || strings.Contains(text, " -")
	switch {
	case len(words) > 0 && words[0] == "help" && (len(words) == 2 || !isCode):
		return "help", strings.Join(words[1:], " ")
	case len(words) == 1 && !strings.Contains(text, `"`):
		return words[0], ""
	}
	return "", ""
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

func isIncomplete(text string) bool {
	if word, _ := command(text); word == "help" {
		return false
	}
	parser := syntax.NewParser(&source.File{Text: text})
	for {
		if _, err := parser.Next(); err != nil {
			// A block with a fault is still read to its end, or its other lines would run on their own.
			return errors.Is(err, syntax.ErrIncomplete) || err != io.EOF && syntax.HasOpenBrace(text)
		}
	}
}

var words = strings.Fields("bindings break continue else for function help order return ring use while with")

func complete(names []string, text string, at int) (head string, completions []string, tail string) {
	const indent = "  "
	runes := []rune(text)
	before := string(runes[:at])
	tail = string(runes[at:])
	if strings.TrimSpace(before) == "" {
		return before, []string{indent}, tail
	}
	head = strings.TrimRightFunc(before, syntax.IsNamePart)
	for _, name := range slices.Concat(names, words) {
		if strings.HasPrefix(name, before[len(head):]) && !slices.Contains(completions, name) {
			completions = append(completions, name)
		}
	}
	return head, completions, tail
}

func help(topic string) string {
	if topic == "" {
		return script.Overview() + "\nhelp NAME describes one, and help WORD searches the descriptions. " +
			"See also help ring and help for.\n_ is the last value, bindings lists the names, and quit leaves.\n"
	}
	text, err := script.Help(topic)
	if err != nil {
		return err.Error() + "\n"
	}
	return text
}

func listBindings(out io.Writer, bindings []script.Binding) {
	const gap = 2
	if len(bindings) == 0 {
		fmt.Fprintln(out, "no name is bound yet")
	}
	columns := tabwriter.NewWriter(out, 0, 0, gap, ' ', 0)
	for _, b := range bindings {
		fmt.Fprintf(columns, "%s\t%s\n", b.Name, b.Meaning)
	}
	columns.Flush()
}
