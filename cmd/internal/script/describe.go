package script

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// briefLength is about the most characters that a value takes in a message.
const briefLength = 60

// brief writes a small value for a message, and of any other says what it is. It computes nothing.
func brief(v value.Value) string {
	if text, fits := written(v, briefLength); fits {
		return text
	}
	switch v := v.(type) {
	case value.List:
		return "a list of " + english.Plural(len(v), "item", "")
	case value.Matrix:
		return fmt.Sprintf("a %d×%d matrix", v.Rows(), v.Cols())
	}
	return v.Kind()
}

// written returns a value as text, and whether there is such a text of at most room bytes.
func written(v value.Value, room int) (text string, fits bool) {
	const bitsPerDigit = 4
	switch v := v.(type) {
	case value.Int:
		if v.BitLen() <= bitsPerDigit*room {
			text = v.String()
		}
	case value.Poly:
		if v.Terms() <= room {
			text = v.String()
		}
	case value.String:
		text = strconv.Quote(string(v[:min(len(v), max(room, 0))]))
	case value.Bool, value.Coefficients, value.Ring:
		text = fmt.Sprint(v)
	case value.Infinity:
		text = v.Kind()
	case value.Function:
		text = "the function " + v.Signature()
	case symbolic:
		if v.size <= room {
			text = v.String()
		}
	case value.List:
		text = writtenList(v, room)
	}
	return text, text != "" && len(text) <= room
}

func writtenList(list value.List, room int) string {
	const separator = ", "
	var items []string
	for _, item := range list {
		room -= len(separator)
		if room <= 0 {
			return ""
		}
		text, fits := written(item, room)
		if !fits {
			return ""
		}
		room -= len(text)
		items = append(items, text)
	}
	return "[" + strings.Join(items, separator) + "]"
}

// String writes with k = 3, or with [a, b] = [1, 2].
func (t turn) String() string {
	if t.variable.Kind == syntax.Name {
		return "with " + t.variable.Text + " = " + brief(t.item)
	}
	names := make([]string, len(t.variable.Args))
	for i, name := range t.variable.Args {
		names[i] = name.Text
	}
	return "with [" + strings.Join(names, ", ") + "] = " + brief(t.item)
}

func (e *evaluator) describeRing(r *pbw.Algebra) string {
	if r == e.rationals {
		return "the ring QQ"
	}
	if name := e.nameOfRing(r); name != "" {
		return "the ring " + name
	}
	if name := e.history.name(r); name != "" {
		return "an earlier ring named " + name
	}
	return fmt.Sprintf("the ring %.60s", r)
}

// meaning describes a binding for the list of them.
func (e *evaluator) meaning(name string, v value.Value) string {
	text := brief(v)
	r := value.AlgebraOf(v)
	_, isRing := v.(value.Ring)
	switch {
	case isRing && r == e.scope.Algebra:
		text += ", the current ring"
	case !isRing && r != nil && r != e.rationals:
		text += ", over " + e.describeRing(r)
	}
	if !isRing && e.scope.symbols[name] != nil {
		text += " (hidden by a variable)"
	}
	return text
}
