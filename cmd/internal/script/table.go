package script

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
)

// Function is one row of the table.
type Function struct {
	Name string
	signature
	Meaning string
	// Example is a script whose #=> values a test checks.
	Example string
	run     func(c *call) value.Value
}

// topic is a group of functions.
type topic struct {
	Title     string
	Functions []*Function
}

// The table is filled by init, because its functions call the interpreter, which reads it.
var (
	topics    []topic
	functions = map[string]*Function{}
)

func init() {
	topics = []topic{
		{"Rings", ringFunctions()},
		{"Named algebras", catalogFunctions()},
		{"Lists and matrices", matrixFunctions()},
		{"Bases and linear systems", basisFunctions()},
		{"Modules", slices.Concat(moduleFunctions(), groupFunctions())},
		{"Maps", mapFunctions()},
		{"Tor and Ext", functorFunctions()},
		{"Resolutions and filtrations", resolutionFunctions()},
		{"Invariants", invariantFunctions()},
	}
	for _, topic := range topics {
		for _, f := range topic.Functions {
			functions[f.Name] = f
		}
	}
}

// define returns a row.
func define(name string, arguments signature, meaning, example string, run func(c *call) value.Value) *Function {
	return &Function{name, arguments, meaning, example, run}
}

// The rings of the examples.
const (
	inPlane = "ring R = QQ[x, y]\n"
	inWeyl  = "ring D = QQ[x, d] with d*x = x*d + 1\n"
	inSL2   = "ring U = enveloping(QQ, A1)\n"
	inLine  = "ring R = QQ[x]\nf = map(coker([x^3]), coker([x^2]), [x])\n"
	inLocal = "ring L = localize(QQ[x, y], [x, y])\n"
)

// Forms returns the ways to call the function, as the help shows them.
func (f *Function) Forms() []string { return f.written(f.Name) }

// ringHelp answers for the words of the language that are no functions.
const ringHelp = `ring NAME = K[x, y] with RELATION, ... order ORDER
ring NAME = R / [f, g]
use NAME

ring defines a ring and makes it current, and use returns to one. Both clauses
are optional, and pairs without a relation commute.

K is QQ, GF(p), ZZ, Zmod(n), ZZi, QQ(q) or QQ(w | w^2 + w + 1).
ORDER is degrevlex, deglex, lex, wdegrevlex(1, 2), wdeglex(1, 2),
block(lex(1), degrevlex(2)) or weights([1, 0], degrevlex).

    ring D = QQ[x, d] with d*x = x*d + 1
`

// Help describes one function, or how to define a ring.
func Help(name string) (string, error) {
	if slices.Contains([]string{"ring", "use", "with", "order", "QQ", "ZZ", "ZZi"}, name) {
		return ringHelp, nil
	}
	f := functions[name]
	if f == nil {
		return "", fmt.Errorf("there is no function %s%s", name, suggestion(name, slices.Sorted(maps.Keys(functions))))
	}
	return fmt.Sprintf("%s\n\n%s\n\n    %s\n", strings.Join(f.Forms(), "\n"), wrapped(f.Meaning, ""), strings.ReplaceAll(f.Example, "\n", "\n    ")), nil
}

// Overview lists the functions by topic.
func Overview() string {
	var text strings.Builder
	for _, topic := range topics {
		var names []string
		for _, f := range topic.Functions {
			names = append(names, f.Name)
		}
		fmt.Fprintf(&text, "%s:\n%s\n", topic.Title, wrapped(strings.Join(names, " "), "  "))
	}
	return text.String()
}

func wrapped(text, indent string) string {
	const width = 78
	lines := []string{indent}
	for word := range strings.FieldsSeq(text) {
		switch last := &lines[len(lines)-1]; {
		case *last == indent:
			*last += word
		case len(*last)+len(word) < width:
			*last += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}

// Reference returns the page docs/functions.md.
func Reference() string {
	var page strings.Builder
	page.WriteString("# Functions\n\n`pbw help NAME` prints the same entries. A function of one module, map or resolution also takes a list of them.\n" +
		"[The language](language.md) says on which side things act.\n\n<!-- Generated: go test ./cmd/internal/script -update -->\n")
	for _, topic := range topics {
		fmt.Fprintf(&page, "\n## %s\n", topic.Title)
		for _, f := range topic.Functions {
			fmt.Fprintf(&page, "\n### `%s`\n\n%s\n\n```pbw\n%s\n```\n", strings.Join(f.Forms(), "`, `"), f.Meaning, f.Example)
		}
	}
	return page.String()
}
