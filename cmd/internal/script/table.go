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
	// Forms are the ways to call it, which also fix the numbers of arguments. A last "..." is any number more.
	Forms   []string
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
		{"Matrices", matrixFunctions()},
		{"Bases and linear systems", basisFunctions()},
		{"Modules", moduleFunctions()},
		{"Maps", mapFunctions()},
		{"Homology", homologyFunctions()},
		{"Invariants", invariantFunctions()},
	}
	for _, topic := range topics {
		for _, f := range topic.Functions {
			functions[f.Name()] = f
		}
	}
}

// define returns a row. Its forms are separated by semicolons.
func define(forms, meaning, example string, run func(c *call) value.Value) *Function {
	return &Function{strings.Split(forms, "; "), meaning, example, run}
}

// The rings of the examples.
const (
	inPlane = "ring R = QQ[x, y]\n"
	inWeyl  = "ring D = QQ[x, d] with d*x = x*d + 1\n"
	inSL2   = "ring U = enveloping(QQ, A1)\n"
	inLine  = "ring R = QQ[x]\nf = map(coker([x^3]), coker([x^2]), [x])\n"
	inLocal = "ring L = localize(QQ[x, y], [x, y])\n"
)

// Name returns the name that the function is called by.
func (f *Function) Name() string {
	name, _, _ := strings.Cut(f.Forms[0], "(")
	return name
}

func (f *Function) accepts(count int) bool {
	return slices.ContainsFunc(f.Forms, func(form string) bool {
		listed := strings.Count(form, ",") + 1
		if strings.HasSuffix(form, "()") {
			listed = 0
		}
		return count == listed || strings.HasSuffix(form, "...)") && count >= listed-1
	})
}

// apply runs the function. One whose only module is called M also takes a list of modules.
func (f *Function) apply(c *call) value.Value {
	at := -1
	if form := f.Forms[0]; strings.HasSuffix(form, "(M)") {
		at = 0
	} else if strings.HasSuffix(form, "(i, M)") {
		at = 1
	}
	if at < 0 {
		return f.run(c)
	}
	list, isList := c.value(at).(value.List)
	if !isList || slices.ContainsFunc(list, func(item value.Value) bool { return item.Kind() != value.Module{}.Kind() }) {
		return f.run(c)
	}
	return value.Each(list, func(m value.Value) value.Value {
		c.values[at] = m
		return f.run(c)
	})
}

// Help describes one function.
func Help(name string) (string, error) {
	f := functions[name]
	if f == nil {
		return "", fmt.Errorf("there is no function %s%s", name, suggestion(name, slices.Sorted(maps.Keys(functions))))
	}
	return fmt.Sprintf("%s\n\n%s\n\n    %s\n", strings.Join(f.Forms, "\n"), wrapped(f.Meaning, ""), strings.ReplaceAll(f.Example, "\n", "\n    ")), nil
}

// Overview lists the functions by topic.
func Overview() string {
	var text strings.Builder
	for _, topic := range topics {
		var names []string
		for _, f := range topic.Functions {
			names = append(names, f.Name())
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
	page.WriteString("# Functions\n\n`pbw help NAME` prints the same entries. A function of one module `M` also takes a list of modules.\n" +
		"[Conventions](mathematics.md) says on which side things act.\n\n<!-- Generated: go test ./cmd/internal/script -update -->\n")
	for _, topic := range topics {
		fmt.Fprintf(&page, "\n## %s\n", topic.Title)
		for _, f := range topic.Functions {
			fmt.Fprintf(&page, "\n### `%s`\n\n%s\n\n```pbw\n%s\n```\n", strings.Join(f.Forms, "`, `"), f.Meaning, f.Example)
		}
	}
	return page.String()
}
