package script

import (
	"cmp"
	"slices"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

func (e *evaluator) comparison(operator string, a, b value.Value) bool {
	switch operator {
	case "==":
		return e.equal(a, b)
	case "!=":
		return !e.equal(a, b)
	case "<":
		return compareNumbers(a, b) < 0
	case "<=":
		return compareNumbers(a, b) <= 0
	case ">":
		return compareNumbers(a, b) > 0
	}
	return compareNumbers(a, b) >= 0
}

// compareNumbers orders the rational numbers, with infinity above them.
func compareNumbers(a, b value.Value) int {
	m, isInt := a.(value.Int)
	if n, both := b.(value.Int); isInt && both {
		return m.Cmp(n.Int)
	}
	_, firstIsInfinite := a.(value.Infinity)
	_, secondIsInfinite := b.(value.Infinity)
	first, second := orderedNumber(a), orderedNumber(b)
	switch {
	case firstIsInfinite && secondIsInfinite:
		return 0
	case firstIsInfinite:
		return 1
	case secondIsInfinite:
		return -1
	}
	return first.Cmp(second)
}

// compareItems is the order of sort, min and max. It also takes strings, and lists in lexicographic order.
func compareItems(a, b value.Value) int {
	switch a := a.(type) {
	case value.String:
		return cmp.Compare(a, as[value.String](b))
	case value.List:
		return slices.CompareFunc(a, as[value.List](b), compareItems)
	}
	return compareNumbers(a, b)
}

func (e *evaluator) equal(a, b value.Value) bool {
	if m, n, areSmall := smallPair(a, b); areSmall {
		return m == n
	}
	first, isList := a.(value.List)
	if second, both := b.(value.List); isList && both && !(isMatrixLike(first, second) || isMatrixLike(second, first)) {
		return slices.EqualFunc(first, second, e.equal)
	}
	for _, pair := range [][2]value.Value{{a, b}, {b, a}} {
		switch v := pair[0].(type) {
		case value.Bool:
			return v == as[value.Bool](pair[1])
		case value.String:
			return v == as[value.String](pair[1])
		case value.Infinity:
			return compareNumbers(a, b) == 0
		case symbolic:
			return sameVariable(v, pair[1])
		case value.RingMap:
			return must(v.Equal(e.ctx, as[value.RingMap](pair[1]).RingMap))
		case value.Module:
			refuse("modules cannot be compared with ==; compare presentations with samespan, or test a map with isiso")
		}
	}
	switch levelOf(a, b) {
	case integers:
		return compareNumbers(a, b) == 0
	case vectors:
		return e.vanishes(e.matrix(e.sum(value.List{a, e.negative(b)}), e.ringOf(a, b)))
	case homomorphisms:
		return must(as[value.Map](a).Equal(e.ctx, as[value.Map](b).Map))
	}
	r := e.ringOf(a, b)
	left, right := e.matrix(a, r), e.matrix(b, r)
	if (levelOf(a) <= polynomials) != (levelOf(b) <= polynomials) && !(isSingle(left) && isSingle(right)) {
		refuse("a matrix cannot be compared with a single polynomial; use iszero(A) or zero(r, c)")
	}
	return must(left.Equal(e.ctx, right))
}

func isSingle(a pbw.Matrix) bool { return a.Rows() == 1 && a.Cols() == 1 }

// isMatrixLike reports whether a list compares with another as a matrix, and not item by item.
func isMatrixLike(list, other value.List) bool {
	return isMatrixLiteral(list) && !holdsText(list) && !holdsText(other)
}

// holdsText reports whether a list has an item that no matrix can have.
func holdsText(list value.List) bool {
	return slices.ContainsFunc(list, func(item value.Value) bool {
		switch item := item.(type) {
		case value.String, value.Bool, value.Infinity:
			return true
		case value.List:
			return holdsText(item)
		}
		return false
	})
}

// isMatrixLiteral reports whether a list holds elements of a ring.
func isMatrixLiteral(list value.List) bool {
	return slices.ContainsFunc(list, func(item value.Value) bool {
		switch item := item.(type) {
		case value.Poly, value.Vector:
			return true
		case value.List:
			return isMatrixLiteral(item)
		}
		return false
	})
}

// sameVariable is all of equality that is known before the relations are.
func sameVariable(a symbolic, v value.Value) bool {
	b, isSymbolic := v.(symbolic)
	if !isSymbolic || a.Formula.Kind() != formula.KindName || b.Formula.Kind() != formula.KindName {
		refuse("while a ring is being defined, only its variables can be compared")
	}
	return a.Name() == b.Name()
}

// vanishes asks more than Matrix.IsZero: in a local ring an entry may be zero and still have terms.
func (e *evaluator) vanishes(a pbw.Matrix) bool {
	return must(a.Equal(e.ctx, must(a.Algebra().Zero(a.Rows(), a.Cols()))))
}
