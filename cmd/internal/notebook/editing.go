package notebook

import (
	"errors"
	"slices"
	"strings"

	"pbwkit/cmd/internal/jupyter"
	"pbwkit/cmd/internal/prompt"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/syntax"
)

// What a front end asks while a cell is being typed.

// Complete lists the names that begin with the word before the cursor.
func (n *Notebook) Complete(code []rune, cursor int) (matches []string, start, end int) {
	start = wordStart(code, cursor)
	matches = prompt.Completions(n.session.Names(), string(code[start:cursor]))
	slices.Sort(matches)
	return matches, start, cursor
}

func wordStart(code []rune, at int) int {
	for at > 0 && syntax.IsNamePart(code[at-1]) {
		at--
	}
	return at
}

// wordAt returns the word that touches a position.
func wordAt(code []rune, at int) string {
	end := at
	for end < len(code) && syntax.IsNamePart(code[end]) {
		end++
	}
	return string(code[wordStart(code, at):end])
}

// Inspect describes the name at the cursor, or else the innermost function in whose arguments it stands.
func (n *Notebook) Inspect(code []rune, cursor int) string {
	text := n.describe(wordAt(code, cursor))
	closed := 0
	for at := cursor - 1; at >= 0 && text == ""; at-- {
		switch {
		case code[at] == ')':
			closed++
		case code[at] == '(' && closed > 0:
			closed--
		case code[at] == '(':
			text = n.describe(wordAt(code, at))
		}
	}
	return text
}

// describe gives both meanings of a name that is bound, and is also that of a function.
func (n *Notebook) describe(word string) string {
	var parts []string
	for _, binding := range n.session.Bindings() {
		if binding.Name == word {
			parts = append(parts, word+": "+binding.Meaning+"\n")
		}
	}
	if entry := script.Entry(word); entry != "" {
		parts = append(parts, entry)
	}
	return strings.Join(parts, "\n")
}

// Check reads on where the prompt would. The next line is indented as the last, and further after a brace.
func (n *Notebook) Check(code string) (status jupyter.Completeness, indent string) {
	err := prompt.Check(code + "\n")
	if err == nil {
		return jupyter.Complete, ""
	}
	if !errors.Is(err, syntax.ErrIncomplete) {
		return jupyter.Invalid, ""
	}
	last := code[strings.LastIndexByte(code, '\n')+1:]
	indent = strings.TrimSuffix(last, strings.TrimLeft(last, " \t"))
	if syntax.HasOpenBrace(last) {
		indent += "  "
	}
	return jupyter.Incomplete, indent
}
