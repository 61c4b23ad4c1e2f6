package script

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func (e *evaluator) index(n *syntax.Node) value.Value {
	positions := n.Args[1:]
	if stem := n.Args[0].Name(); stem != "" && e.isStem(stem) {
		return e.indexedVariables(n)
	}
	switch target := e.eval(n.Args[0]).(type) {
	case value.Coefficients:
		return e.algebra(target.Ring, positions, nil, nil)
	case value.List:
		if len(positions) == 1 {
			return e.pick(positions[0], len(target), func(i int) value.Value { return target[i] })
		}
	case value.Matrix:
		if len(positions) == 1 {
			return e.pick(positions[0], target.Rows(), func(i int) value.Value { return rowOf(target.Matrix, i) })
		}
		if len(positions) == 2 {
			i := e.position(positions[0], e.integer(positions[0]), target.Rows())
			j := e.position(positions[1], e.integer(positions[1]), target.Cols())
			return value.Poly{Poly: target.At(i, j)}
		}
	case value.Poly:
		// A named algebra drops the index where there is only one: weyl(K, 1) has x, not x1.
		isVariable := e.scope.symbols[n.Args[0].Name()] != nil && !e.isHidden(n.Args[0].Name())
		if !isVariable || len(positions) != 1 || !isOne(e.eval(positions[0])) {
			refuse("%s cannot be indexed", target.Kind())
		}
		return target
	default:
		refuse("%s cannot be indexed", target.Kind())
	}
	refuse("a list takes one index, and a matrix one or two")
	return nil
}

func isOne(v value.Value) bool {
	n, isInteger := v.(value.Int)
	return isInteger && n.IsInt64() && n.Int64() == 1
}

// pick returns the item at an index, or the list of those at a list of indices.
func (e *evaluator) pick(index *syntax.Node, size int, item func(i int) value.Value) value.Value {
	defer e.place(index)
	at := func(v value.Value) value.Value { return item(e.position(index, toInt(v), size)) }
	v := e.eval(index)
	if list, several := v.(value.List); several {
		return value.Each(list, at)
	}
	return at(v)
}

func (e *evaluator) position(index *syntax.Node, i, size int) int {
	if i < 0 || i >= size {
		e.fail(index, "the index %d is out of range: there are %d, counted from 0", i, size)
	}
	return i
}

// rowOf returns an item of the list that a matrix prints as.
func rowOf(a pbw.Matrix, i int) value.Value {
	row := make(value.List, a.Cols())
	for j := range row {
		row[j] = value.Poly{Poly: a.At(i, j)}
	}
	if len(row) == 1 {
		return row[0]
	}
	return row
}

// listOf returns a list, or a matrix as the list that it prints as.
func listOf(v value.Value) value.List {
	a, isMatrix := v.(value.Matrix)
	if !isMatrix {
		return as[value.List](v)
	}
	const mostEntries = 1 << 24
	if a.Rows()*max(1, a.Cols()) > mostEntries {
		refuse("%w: a matrix that serves as a list has at most %d entries", pbw.ErrLimit, mostEntries)
	}
	rows := make(value.List, a.Rows())
	for i := range rows {
		rows[i] = rowOf(a.Matrix, i)
	}
	return rows
}

// isStem reports whether x[i] stands for a variable such as x1: no value x is bound, and the ring has some.
func (e *evaluator) isStem(name string) bool {
	if e.isBound(name) && (e.scope.symbols[name] == nil || e.isHidden(name)) {
		return false
	}
	return slices.ContainsFunc(e.scope.letters, func(letter string) bool {
		rest, found := strings.CutPrefix(letter, name)
		return found && indexSuffix.MatchString(rest)
	})
}

var indexSuffix = regexp.MustCompile(`^_?\d`)

// indexedVariables evaluates x[i] and x[i, j]. A list among the indices gives a list of variables.
func (e *evaluator) indexedVariables(n *syntax.Node) value.Value {
	stem := n.Args[0].Text
	suffixes, several := e.suffixes(n)
	variables := value.Each(suffixes, func(suffix string) value.Value {
		v := e.scope.symbol(stem + suffix)
		// The catalogue writes e[1, 2] as e12. That cannot be e[12] where there is no e1.
		digits := strings.ReplaceAll(suffix, "_", "")
		if v == nil && len(digits) == len(n.Args)-1 && e.scope.symbol(stem+digits[:1]) == nil {
			v = e.scope.symbol(stem + digits)
		}
		if v == nil {
			refuse("%s[%s] stands for %[1]s%[3]s, which is no variable of the ring",
				stem, strings.ReplaceAll(suffix, "_", ", "), suffix)
		}
		return v
	})
	if several {
		return variables
	}
	return variables[0]
}

// suffixes returns the ends of the names that an Index stands for: 1_2 for x[1, 2]. Where indices
// are lists it returns one for each choice, with the last index running fastest, and true.
func (e *evaluator) suffixes(n *syntax.Node) (suffixes []string, several bool) {
	if len(n.Args) == 1 {
		refuse("%s[] has no index", n.Args[0].Text)
	}
	suffixes = []string{""}
	separator := ""
	for _, position := range n.Args[1:] {
		v := e.eval(position)
		choices, isList := v.(value.List)
		if !isList {
			choices = value.List{v}
		}
		several = several || isList
		checkNameCount(len(suffixes) * len(choices))
		var longer []string
		for _, start := range suffixes {
			for _, i := range toInts(choices) {
				if i < 0 {
					e.fail(position, "the index of a variable cannot be negative, and this is %d", i)
				}
				longer = append(longer, start+separator+strconv.Itoa(i))
			}
		}
		suffixes = longer
		separator = "_"
	}
	return suffixes, several
}
