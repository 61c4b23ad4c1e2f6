package render

import (
	"iter"
	"strings"
)

// This file takes apart the LaTeX that this package writes, and estimates its size.

const (
	leftCommand  = `\left`
	rightCommand = `\right`
	arrayBegin   = `\begin{array}`
	arrayEnd     = `\end{array}`
	rowEnd       = `\\`
)

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// firstToken returns a command, or a character.
func firstToken(text string) string {
	if text[0] != '\\' || len(text) == 1 {
		return text[:1]
	}
	end := 2
	for isLetter(text[1]) && end < len(text) && isLetter(text[end]) {
		end++
	}
	return text[:end]
}

// balanced returns the text up to the token that closes its first one.
func balanced(text, opening, closing string) string {
	depth := 0
	for end := 0; end < len(text); {
		token := firstToken(text[end:])
		end += len(token)
		switch token {
		case opening:
			depth++
		case closing:
			depth--
		}
		if depth == 0 {
			return text[:end]
		}
	}
	return text
}

// firstAtom returns what no line may break: a token with its arguments, or all that lies between two delimiters.
func firstAtom(text string) string {
	token := firstToken(text)
	end := len(token)
	switch {
	case token == "{":
		return balanced(text, "{", "}")
	case token == leftCommand:
		end = len(balanced(text, leftCommand, rightCommand))
		return text[:min(len(text), end+len(")"))]
	case strings.HasPrefix(text, arrayBegin):
		end = len(balanced(text, `\begin`, `\end`))
		return text[:min(len(text), end+len("{array}"))]
	case token == "$":
		for end < len(text) && text[end] != '$' {
			end += len(firstAtom(text[end:]))
		}
		return text[:min(len(text), end+len("$"))]
	case token == "^" || token == "_":
		if end < len(text) {
			end += len(firstAtom(text[end:]))
		}
	case takesArguments(token):
		for count := 0; count < argumentCount(token) && strings.HasPrefix(text[end:], "{"); count++ {
			end += len(balanced(text[end:], "{", "}"))
		}
	}
	return text[:end]
}

// takesArguments also holds for commands that are never followed by a group here.
func takesArguments(token string) bool {
	return len(token) > 1 && !strings.Contains(`\, \  \\ \{ \} \_ \$ \& \# \%`, token)
}

func argumentCount(command string) int {
	if command == `\frac` {
		return 2
	}
	return 1
}

func atoms(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest := text; rest != ""; {
			atom := firstAtom(rest)
			if !yield(atom) {
				return
			}
			rest = rest[len(atom):]
		}
	}
}

// inner drops the first and the last character: the braces of a group, or two dollars.
func inner(atom string) string { return atom[1 : len(atom)-1] }

// arguments returns the contents of the groups that follow the first token of an atom.
func arguments(atom string) (contents []string) {
	for group := range atoms(atom[len(firstToken(atom)):]) {
		if group[0] == '{' {
			group = inner(group)
		}
		contents = append(contents, group)
	}
	return contents
}

// fenced returns the delimiters of an atom from \left to \right, and what lies between them.
func fenced(atom string) (opening, contents, closing string) {
	start := len(leftCommand)
	end := len(atom) - 1
	return atom[start : start+1], atom[start+1 : end-len(rightCommand)], atom[end:]
}

// arrayCells returns those of an array, row by row.
func arrayCells(atom string) [][]string {
	body := strings.TrimSuffix(strings.TrimPrefix(atom, arrayBegin), arrayEnd)
	body = body[len(firstAtom(body)):] // the alignments
	var rows [][]string
	var row []string
	start, end := 0, 0
	for part := range atoms(body) {
		if part == "&" || part == rowEnd {
			row = append(row, strings.TrimSpace(body[start:end]))
			start = end + len(part)
		}
		if part == rowEnd {
			rows = append(rows, row)
			row = nil
		}
		end += len(part)
	}
	return append(rows, append(row, strings.TrimSpace(body[start:])))
}

// extent is a size, in the width of a digit and the height of a line.
type extent struct{ width, height int }

func extentOf(text string) (e extent) {
	for atom := range atoms(text) {
		next := atomExtent(atom)
		e.width += next.width
		e.height = max(e.height, next.height)
	}
	return e
}

// commandWidths holds those of the signs that are wider or narrower than a digit, with the space around them.
var commandWidths = map[string]int{
	`\,`: 0, "+": 2, "-": 2, "=": 3, `\cong`: 3, `\oplus`: 2, `\mid`: 2, `\quad`: 2, `\leftarrow`: 3,
	`\xleftarrow`: 3, `\xrightarrow`: 3, `\longmapsto`: 4, `\longrightarrow`: 4,
}

func atomExtent(atom string) extent {
	const columnGap, fenceWidth = 2, 3
	token := firstToken(atom)
	switch {
	case atom == " " || atom == "\n":
		return extent{}
	case token == "{" || token == "$":
		return extentOf(inner(atom))
	case token == leftCommand:
		_, contents, _ := fenced(atom)
		e := extentOf(contents)
		return extent{e.width + fenceWidth, e.height}
	case strings.HasPrefix(atom, arrayBegin):
		return arrayExtent(arrayCells(atom), columnGap)
	case atom == token:
		if width, isKnown := commandWidths[token]; isKnown {
			return extent{width, 1}
		}
		return extent{1, 1}
	}
	// Several arguments stand above each other.
	var e extent
	for _, argument := range arguments(atom) {
		next := extentOf(argument)
		e.width = max(e.width, next.width)
		e.height = max(e.height, next.height)
	}
	e.width += commandWidths[token]
	return e
}

func arrayExtent(rows [][]string, columnGap int) (e extent) {
	var widths []int
	for _, row := range rows {
		height := 1
		for j, cell := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			next := extentOf(cell)
			widths[j] = max(widths[j], next.width)
			height = max(height, next.height)
		}
		e.height += height
	}
	for _, width := range widths {
		e.width += width + columnGap
	}
	return e
}
