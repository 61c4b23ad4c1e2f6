package script

import (
	"context"
	"math/big"
	"strings"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

const (
	maxList   = 1 << 20
	maxDigits = 10_000_000 // of an integer that is typed, a power or a product
	maxBits   = maxDigits * 10 / 3
)

func (e *evaluator) eval(n *syntax.Node) value.Value {
	defer e.place(n)
	switch n.Kind {
	case syntax.Number:
		return e.number(n)
	case syntax.Name:
		return e.name(n)
	case syntax.Sum:
		return e.sum(value.Each(n.Args, e.eval))
	case syntax.Negative:
		return e.negative(e.eval(n.Args[0]))
	case syntax.Product:
		return e.product(n.Args)
	case syntax.Power:
		return e.power(n)
	case syntax.List:
		return value.Each(n.Args, e.eval)
	case syntax.Call:
		return e.call(n)
	case syntax.Index:
		return e.index(n)
	}
	switch n.Text {
	case "..":
		return e.interval(e.integer(n.Args[0]), e.integer(n.Args[1]))
	case "==", "!=":
		return value.Bool(e.equal(e.eval(n.Args[0]), e.eval(n.Args[1])) == (n.Text == "=="))
	}
	refuse("| belongs in an algebraic extension, such as QQ(w | w^2 + 1)")
	return nil
}

func (e *evaluator) number(n *syntax.Node) value.Value {
	if len(n.Text) > maxDigits {
		refuse("%w: a number has at most %d digits", pbw.ErrLimit, maxDigits)
	}
	if !strings.ContainsAny(n.Text, ".eE") {
		return value.Int{Int: decimal(n.Text)}
	}
	e.checkExponentMark(n, func(name string) bool { return e.lookup(name) != nil })
	// Read exactly over QQ first, since 2.0 and 1e3 are integers in any ring.
	exact := must(e.rationals.Parse(e.ctx, n.Text))
	if whole, ok := new(big.Int).SetString(exact.String(), 10); ok {
		return value.Int{Int: whole}
	}
	return value.Poly{Poly: e.poly(value.Poly{Poly: exact}, e.scope.Algebra)}
}

// decimal reads digits by halves, since big.Int takes time quadratic in their number.
func decimal(digits string) *big.Int {
	const short = 5000
	if len(digits) <= short {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	return n.Add(n.Mul(n, decimal(digits[:half])), decimal(digits[half:]))
}

// checkExponentMark refuses 2e-3 where e is a name, and 2e3 where e or e3 is.
func (e *evaluator) checkExponentMark(n *syntax.Node, known func(name string) bool) {
	at := strings.IndexAny(n.Text, "eE")
	if at < 0 {
		return
	}
	for _, name := range []string{n.Text[at:], n.Text[at : at+1]} {
		if known(name) {
			e.fail(n, "%s is ambiguous, since %s is a name here: write %s*%s for a product, or %[3]s*10^%[5]s for the number",
				n.Text, name, n.Text[:at], n.Text[at:], n.Text[at+1:])
		}
	}
}

// integer evaluates what must be an integer of moderate size.
func (e *evaluator) integer(n *syntax.Node) int {
	defer e.place(n)
	return toInt(e.eval(n))
}

func toInt(v value.Value) int {
	n := as[value.Int](v)
	if n.BitLen() > 62 {
		refuse("%w: %.30s is too large here", pbw.ErrLimit, n.String())
	}
	return int(n.Int64())
}

// as returns a value that must have a type.
func as[V value.Value](v value.Value) V {
	typed, ok := v.(V)
	if !ok {
		refuse("expected %s, found %s", typed.Kind(), v.Kind())
	}
	return typed
}

// checkNesting keeps a list that is bound again and again from growing too deep to walk.
func (e *evaluator) checkNesting(name *syntax.Node, v value.Value, depth int) {
	if list, ok := v.(value.List); ok {
		if e.check(name.At, context.Cause(e.ctx)); depth == syntax.MaxDepth {
			e.fail(name, "%w: a list is nested at most %d deep", pbw.ErrLimit, syntax.MaxDepth)
		}
		for _, item := range list {
			e.checkNesting(name, item, depth+1)
		}
	}
}

func (e *evaluator) interval(first, last int) value.List {
	if last-first >= maxList {
		refuse("%w: a list has at most %d items", pbw.ErrLimit, maxList)
	}
	list := make(value.List, max(0, last-first+1))
	for i := range list {
		list[i] = value.Integer(first + i)
	}
	return list
}

func (e *evaluator) index(n *syntax.Node) value.Value {
	target, positions := e.eval(n.Args[0]), n.Args[1:]
	at := func(k, size int) int {
		i := e.integer(positions[k])
		if i < 0 || i >= size {
			e.fail(positions[k], "the index %d is out of range: there are %d, counted from 0", i, size)
		}
		return i
	}
	switch target := target.(type) {
	case value.Coefficients:
		return e.algebra(target.Ring, positions, nil, nil)
	case value.List:
		if len(positions) == 1 {
			return target[at(0, len(target))]
		}
	case value.Matrix:
		if len(positions) == 2 {
			return value.Poly{Poly: target.At(at(0, target.Rows()), at(1, target.Cols()))}
		} else if len(positions) == 1 {
			// A matrix is indexed as the list that it prints as.
			i, row := at(0, target.Rows()), make(value.List, target.Cols())
			for j := range row {
				row[j] = value.Poly{Poly: target.At(i, j)}
			}
			if len(row) == 1 {
				return row[0]
			}
			return row
		}
	default:
		refuse("%s cannot be indexed", target.Kind())
	}
	refuse("a list takes one index, and a matrix one or two")
	return nil
}
