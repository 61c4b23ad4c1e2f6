package script

import (
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

func programFunctions() []*Function {
	return []*Function{
		define("print", takes().or("a").andMore(),
			"Prints its arguments on one line, with a space between them, and strings without their quotes.",
			"for n in 3..3 { print(\"n =\", n, \"gives\", [n, n^2]) }  #=> n = 3 gives [3, 9]",
			printLine),
		define("table", takes("rows").or("rows", "headings"),
			"A table of a list of rows: aligned in text, and a tabular in LaTeX. "+
				"Short rows are filled with empty cells.",
			"table([[n, 2^n] for n in 1..3], [\"n\", \"subsets\"])",
			table),
		define("load", takes("path"),
			"Runs another script as if its statements stood here. "+
				"The path is relative to the script that has this call.",
			"if false { load(\"common.pbw\") }",
			func(c *call) value.Value {
				if c.statement.Action != syntax.Print || c.statement.Value != c.node {
					refuse("load is a statement of its own, and has no value")
				}
				c.load(c.node, string(arg[value.String](c, 0)))
				return nil
			}),
		define("defined", takes("name"),
			"Whether a name has a value. It gives a default to a name that `--set` may bind.",
			"if not defined(n) { n = 5 }\nn  #=> 5",
			func(c *call) value.Value {
				if c.nodes[0].Kind != syntax.Name {
					c.fail(c.nodes[0], "expected a name")
				}
				return value.Bool(c.lookup(c.nodes[0].Text) != nil)
			}),
	}
}

func isTable(v value.Value) bool {
	_, is := v.(value.Table)
	return is
}

func printLine(c *call) value.Value {
	items := value.Each(c.all(), c.shown)
	switch {
	case len(items) == 1 && isTable(items[0]):
		c.print(c.statement, items[0])
	case slices.ContainsFunc(items, isTable):
		refuse("a table takes several lines, so it is printed alone")
	default:
		c.print(c.statement, value.Line{Items: items})
	}
	return nil
}

func table(c *call) value.Value {
	var t value.Table
	width := 0
	for _, row := range c.list(0) {
		cells, isList := row.(value.List)
		if !isList {
			cells = value.List{row}
		}
		t.Rows = append(t.Rows, c.cells(cells))
		width = max(width, len(cells))
	}
	if c.count() == 2 {
		t.Headings = c.cells(c.list(1))
		if len(t.Headings) < width || len(t.Rows) > 0 && len(t.Headings) > width {
			c.fail(c.nodes[1], "the table has %d columns, and %d headings", width, len(t.Headings))
		}
		width = len(t.Headings)
	}
	if width == 0 {
		refuse("a table needs a column")
	}
	checkLength(len(t.Rows) * width)
	for i, row := range t.Rows {
		t.Rows[i] = append(row, slices.Repeat(value.List{value.String("")}, width-len(row))...)
	}
	return t
}

func (c *call) cells(row value.List) value.List {
	if slices.ContainsFunc(row, isTable) {
		refuse("a table cannot be a cell of another")
	}
	return value.Each(row, c.shown)
}
