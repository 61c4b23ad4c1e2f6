package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Ordered returns the matrix with an order on its free module, which its bases
// and normal forms then use. Any other matrix is ordered term over position.
func (a Matrix) Ordered(order ModuleOrder) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	return a.r.wrapOver(a.numerators().Ordered(order.compile(a.r, a.cols)), a.den), nil
}

// LeftBasis returns the reduced Gröbner basis of the left span of the rows, by
// ascending leading term. It is monic over a field and strong over any other
// ring. Over a quotient it leaves out what the ideal's own basis accounts for.
func LeftBasis(ctx context.Context, a Matrix) (basis Matrix, err error) {
	defer fault.Catch(&err)
	a.r.checkGlobal()
	return a.r.wrap(a.numerators().LeftBasis(ctx)), nil
}

// TwoSidedBasis returns the reduced left basis of the two-sided span of the
// rows, where the algebra acts on the right of each entry.
func TwoSidedBasis(ctx context.Context, a Matrix) (basis Matrix, err error) {
	defer fault.Catch(&err)
	a.r.checkGlobal()
	return a.r.wrap(a.numerators().TwoSidedBasis(ctx)), nil
}

// RightBasis returns the reduced Gröbner basis of the right span of the rows.
func RightBasis(ctx context.Context, a Matrix) (basis Matrix, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.checkGlobal()
	if r.IsCommutative() {
		return LeftBasis(ctx, a)
	}
	order := a.numerators().OwnOrder()
	mirrored := order.Mirror(len(r.variables))
	opposed := a.opposed(ctx)
	opposite := opposed.r.ring()
	rows := opposite.Basis(ctx, mirrored, a.cols, slices.Concat(opposite.OwnIdealRows(a.cols), opposed.rows))
	// A right module is scaled on the right, so it is made monic in the opposite algebra.
	rows = opposite.Monic(rows, mirrored)
	rows = engine.Mapped(rows, func(p engine.Poly) engine.Poly { return r.opposedPoly(ctx, p) })
	return r.matrix(a.cols, r.ring().OutsideIdeal(rows, order)), nil
}

func (r *Algebra) checkGlobal() {
	r.check()
	if r.IsLocal() {
		refuse("a local ring has no monomial order, and so no Gröbner bases; " +
			"take the basis in the ring before localizing")
	}
}

// Reduce returns the normal form of each row of b modulo the span of a. It is
// zero exactly for the rows in the span. In a local ring that is all it promises.
func Reduce(ctx context.Context, b, a Matrix) (remainder Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	span := a.numerators()
	span.OwnBasis(ctx)
	rows := slices.Clone(span.Remainders(ctx, b.rows))
	if a.r.IsLocal() {
		for i := range rows {
			if a.r.point().Contains(ctx, span, span.With(rows[i:i+1])) {
				rows[i] = nil
			}
		}
	}
	return b.with(b.cols, rows), nil
}

// Divide returns the normal form of b with its cofactors: b = quotient·a + remainder.
func Divide(ctx context.Context, b, a Matrix) (quotient, remainder Matrix, err error) {
	defer fault.Catch(&err)
	remainder = must(Reduce(ctx, b, a))
	return must(Solve(ctx, a, must(b.Sub(remainder)))), remainder, nil
}

// Contains reports whether the span of a holds every row of b.
func Contains(ctx context.Context, a, b Matrix) (holds bool, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	return a.contains(ctx, b), nil
}

func (a Matrix) contains(ctx context.Context, b Matrix) bool {
	return a.r.computable().Contains(ctx, a.numerators(), b.numerators())
}

// SameSpan reports whether the rows of a and of b span the same submodule.
func SameSpan(ctx context.Context, a, b Matrix) (same bool, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	return a.contains(ctx, b) && b.contains(ctx, a), nil
}
