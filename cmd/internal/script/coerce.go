package script

import (
	"slices"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// ringOf returns the ring of the first value that has one of its own, or else the current ring.
func (e *evaluator) ringOf(values ...value.Value) *pbw.Algebra {
	for _, v := range values {
		if r := value.AlgebraOf(v); r != nil && r != e.rationals {
			return r
		}
	}
	return e.scope.Algebra
}

func (e *evaluator) checkSameRing(v value.Value, r *pbw.Algebra) {
	if own := value.AlgebraOf(v); own != r {
		first, second := e.describeRing(own), e.describeRing(r)
		if first == second {
			second = "another such ring, since each definition makes a new one"
		}
		refuse("%s of %s meets a value of %s; a ring's name moves a value into it, as in S(f)", v.Kind(), first, second)
	}
}

// poly returns an integer or a polynomial as an element of r.
func (e *evaluator) poly(v value.Value, r *pbw.Algebra) pbw.Poly {
	if n, ok := v.(value.Int); ok {
		return r.Int(n.Int)
	}
	p := as[value.Poly](v)
	if p.Algebra() == e.rationals {
		return must(r.Import(e.ctx, p.Matrix())).At(0, 0)
	}
	e.checkSameRing(p, r)
	return p.Poly
}

// matrix returns a list of rows, a flat list, a polynomial or a matrix as a matrix over r.
func (e *evaluator) matrix(v value.Value, r *pbw.Algebra) pbw.Matrix {
	switch v := v.(type) {
	case value.Vector:
		return e.matrix(value.Matrix{Matrix: v.Matrix}, r)
	case value.Matrix:
		if v.Algebra() == e.rationals {
			return must(r.Import(e.ctx, v.Matrix))
		}
		e.checkSameRing(v, r)
		return v.Matrix
	case value.Int, value.Poly:
		return e.poly(v, r).Matrix()
	case value.List:
		return must(r.Matrix(e.rows(v, r)))
	case value.Module:
		refuse("expected a matrix, found a module; presentation(M) gives its relations")
	}
	refuse("expected a matrix, found %s", v.Kind())
	return pbw.Matrix{}
}

func (e *evaluator) rows(list value.List, r *pbw.Algebra) [][]pbw.Poly {
	rows, width, lists := make([][]pbw.Poly, len(list)), 0, 0
	for i, item := range list {
		switch item := item.(type) {
		case value.List:
			lists++
			for _, entry := range item {
				rows[i] = append(rows[i], e.poly(entry, r))
			}
		case value.Vector:
			a := e.matrix(item, r)
			width = max(width, a.Cols())
			for j := range a.Cols() {
				rows[i] = append(rows[i], a.At(0, j))
			}
		case value.Matrix:
			refuse("a list of matrices is no matrix; join them with stack(A, B)")
		default:
			rows[i] = []pbw.Poly{e.poly(item, r)}
		}
	}
	if lists > 0 && lists < len(list) {
		refuse("a matrix is a list of rows or one flat column, not a mixture")
	}
	for i := range rows {
		for len(rows[i]) < width {
			rows[i] = append(rows[i], r.Int(nil))
		}
	}
	return rows
}

// shown turns a list of rows over one ring into the matrix that it stands for, so that it prints as one.
func (e *evaluator) shown(v value.Value) value.Value {
	list, _ := v.(value.List)
	if !isMatrixLiteral(list) {
		return v
	}
	r := value.AlgebraOf(list)
	isNoEntry := func(entry value.Value) bool {
		_, isInt := entry.(value.Int)
		p, isPoly := entry.(value.Poly)
		return !isInt && (!isPoly || p.Algebra() != r)
	}
	for _, item := range list {
		row, _ := item.(value.List)
		if len(row) < 2 || len(row) != len(list[0].(value.List)) || slices.ContainsFunc(row, isNoEntry) {
			return v
		}
	}
	return value.Matrix{Matrix: e.matrix(list, r)}
}
