package prompt

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

// What the prompt does with an input apart from running it. A notebook does the same.

// Answer replies to help and bindings, which are no statements.
func Answer(session *script.Session, text string) (answer string, isRequest bool) {
	switch word, topic := command(text); {
	case word == "help":
		return help(topic), true
	case word == "bindings" && !slices.Contains(session.Names(), word):
		return listBindings(session.Bindings()), true
	}
	return "", false
}

// Quits reports whether an input asks to leave.
func Quits(text string) bool {
	word, _ := command(text)
	return word == "quit" || word == "exit"
}

// Check returns the first fault of syntax in an input. That is [syntax.ErrIncomplete] if more lines should be read.
func Check(text string) error {
	if word, _ := command(text); word == "help" {
		return nil
	}
	parser := syntax.NewParser(&source.File{Text: text})
	for {
		switch _, err := parser.Next(); {
		case err == io.EOF:
			return nil
		case err != nil && syntax.HasOpenBrace(text):
			// A block with a fault is still read to its end, or its other lines would run on their own.
			return syntax.ErrIncomplete
		case err != nil:
			return err
		}
	}
}

var words = strings.Fields("bindings break continue else for function help order return ring use while with")

// Completions lists the names and the words of the language that have a prefix.
func Completions(names []string, prefix string) (completions []string) {
	for _, name := range slices.Concat(names, words) {
		if strings.HasPrefix(name, prefix) && !slices.Contains(completions, name) {
			completions = append(completions, name)
		}
	}
	return completions
}

// command returns the word of an input that is a single word, or help with the words of its topic.
func command(text string) (word, topic string) {
	if rest, asks := strings.CutPrefix(strings.TrimSpace(text), "?"); asks {
		text = "help " + rest
	} else if name, asks := strings.CutSuffix(strings.TrimSpace(text), "?"); asks && isName(name) {
		text = "help " + name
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

func isName(text string) bool { return strings.TrimFunc(text, syntax.IsNamePart) == "" }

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

func listBindings(bindings []script.Binding) string {
	const gap = 2
	if len(bindings) == 0 {
		return "no name is bound yet\n"
	}
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, gap, ' ', 0)
	for _, b := range bindings {
		fmt.Fprintf(columns, "%s\t%s\n", b.Name, b.Meaning)
	}
	columns.Flush()
	return text.String()
}
