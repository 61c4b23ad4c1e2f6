package script

import (
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func listFunctions() []*Function {
	return []*Function{
		define("count", takes("L").alsoInRelations(),
			"The number of items of a list.", "count(2..5)  #=> 4",
			func(c *call) value.Value { return value.Integer(len(c.list(0))) }),
		define("sum", takes("L").alsoInRelations(),
			"The sum of the items of a list, and 0 for an empty one.",
			"sum([k^2 for k in 1..3])  #=> 14",
			func(c *call) value.Value {
				terms := c.list(0)
				if len(terms) == 0 {
					return value.Integer(0)
				}
				return c.sum(terms)
			}),
		define("product", takes("L").alsoInRelations(),
			"The product of the items of a list, in their order, and 1 for an empty one.",
			inWeyl+"product([d, x])  #=> x*d + 1",
			func(c *call) value.Value { return c.productOf(c.list(0)) }),
		define("min", takes("L").or("a", "b").andMore(),
			"The least item of a list, or the least argument, in the order of sort.",
			"min([3, 1/2, infinity])  #=> 1/2",
			func(c *call) value.Value { return slices.MinFunc(c.candidates(), compareItems) }),
		define("max", takes("L").or("a", "b").andMore(),
			"The greatest item of a list, or the greatest argument, in the order of sort.",
			"max(3, 7)  #=> 7",
			func(c *call) value.Value { return slices.MaxFunc(c.candidates(), compareItems) }),
		define("sort", takes("L"),
			"The items in ascending order. They are rational numbers and infinity, or strings, "+
				"or lists of such, which compare by the first item that differs.",
			"sort([[2, 1], [1, 5], [1, 3]])  #=> [[1, 3], [1, 5], [2, 1]]",
			func(c *call) value.Value {
				sorted := slices.Clone(c.list(0))
				slices.SortStableFunc(sorted, compareItems)
				return sorted
			}),
		define("reverse", takes("L").alsoInRelations(),
			"The items from the last to the first.",
			"reverse(1..3)  #=> [3, 2, 1]",
			func(c *call) value.Value {
				reversed := slices.Clone(c.list(0))
				slices.Reverse(reversed)
				return reversed
			}),
		define("concat", takes("L").andMore().alsoInRelations(),
			"The lists one after the other; a single list of lists is joined too. "+
				"If an argument is a string, the text of all of them, which may be numbers and polynomials.",
			"concat([1], 4..5)  #=> [1, 4, 5]\nconcat([1..k for k in 1..2])  #=> [1, 1, 2]\n"+
				"print(concat(\"H_\", 3))  #=> H_3",
			concat),
	}
}

// productOf multiplies by halves, so that long products of numbers have factors of like size.
func (e *evaluator) productOf(factors value.List) value.Value {
	must(0, e.ctx.Err())
	switch {
	case len(factors) == 0:
		return value.Integer(1)
	case levelOf(factors...) == integers && len(factors) > 1:
		half := len(factors) / 2
		return e.times(e.productOf(factors[:half]), e.productOf(factors[half:]))
	}
	result := factors[0]
	for _, factor := range factors[1:] {
		must(0, e.ctx.Err())
		result = e.times(result, factor)
	}
	return result
}

// arguments returns the values of all of them, or the items of the only one.
func (c *call) arguments() value.List {
	if c.count() == 1 {
		return c.list(0)
	}
	return c.all()
}

// candidates returns what a least or greatest item is chosen from.
func (c *call) candidates() value.List {
	items := c.arguments()
	if len(items) == 0 {
		refuse("an empty list has no least or greatest item")
	}
	return items
}

func isString(v value.Value) bool {
	_, is := v.(value.String)
	return is
}

func concat(c *call) value.Value {
	parts := c.all()
	if only, isList := parts[0].(value.List); isList && len(parts) == 1 && !slices.ContainsFunc(only, isSingleItem) {
		parts = only
	}
	if slices.ContainsFunc(parts, isString) {
		return joinedText(parts)
	}
	joined := value.List{}
	for _, part := range parts {
		items := listOf(part)
		checkLength(len(joined) + len(items))
		joined = append(joined, items...)
	}
	return joined
}

// isSingleItem reports whether a value is nothing that concat could join.
func isSingleItem(v value.Value) bool {
	switch v.(type) {
	case value.List, value.Matrix, value.String:
		return false
	}
	return true
}

func joinedText(parts value.List) value.String {
	const mostBytes = 1 << 24
	var text strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case value.String:
			text.WriteString(string(part))
		case value.Int:
			text.WriteString(part.String())
		case value.Poly:
			text.WriteString(part.String())
		default:
			refuse("a string is joined with strings, numbers and polynomials, not with %s", part.Kind())
		}
		if text.Len() > mostBytes {
			refuse("%w: a string has at most %d bytes", pbw.ErrLimit, mostBytes)
		}
	}
	return value.String(text.String())
}
