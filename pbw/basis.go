package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// Ordered returns the matrix with an order on its free module, which its bases
// and normal forms then use. Any other matrix is ordered term over position.
func (a Matrix) Ordered(order ModuleOrder) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	order.compile(a.r, a.cols)
	b = a.with(a.cols, a.rows)
	b.order = order
	return b, nil
}

// LeftBasis returns the reduced Gröbner basis of the left span of the rows, by
// ascending leading term. It is monic over a field and strong over any other
// ring. Over a quotient it leaves out what the ideal's own basis accounts for.
func LeftBasis(ctx context.Context, a Matrix) (basis Matrix, err error) {
	defer fault.Catch(&err)
	a.r.checkGlobal()
	basis = a.published(a.ownBasis(ctx))
	if working := a.span.working.Load(); working != nil {
		basis.span.working.Store(working)
	}
	return basis, nil
}

// TwoSidedBasis returns the reduced left basis of the two-sided span of the
// rows, where the algebra acts on the right of each entry.
func TwoSidedBasis(ctx context.Context, a Matrix) (basis Matrix, err error) {
	defer fault.Catch(&err)
	a.r.checkGlobal()
	return a.twoSided(ctx), nil
}

func (a Matrix) twoSided(ctx context.Context) Matrix {
	return a.published(a.r.complete(ctx, a.ownOrder(), a.cols, groebner.TwoSidedBasis, a.r.idealRows(a.cols, true), a.rows))
}

// RightBasis returns the reduced Gröbner basis of the right span of the rows.
func RightBasis(ctx context.Context, a Matrix) (basis Matrix, err error) {
	defer fault.Catch(&err)
	if a.r.checkGlobal(); a.r.IsCommutative() {
		return LeftBasis(ctx, a)
	}
	r, b := a.r, a.opposed(ctx)
	order := a.ownOrder()
	mirrored := order.Mirror(len(r.variables))
	rows := b.r.complete(ctx, mirrored, a.cols, groebner.Basis, nil, slices.Concat(b.r.idealRows(a.cols, true), b.rows))
	// A right module is scaled on the right, so it is made monic in the opposite algebra.
	rows = mapped(b.r.monic(rows, mirrored), func(p engine.Poly) engine.Poly { return r.opposedPoly(ctx, p) })
	return r.matrix(a.cols, r.outsideIdeal(rows, order)), nil
}

func (r *Algebra) checkGlobal() {
	if r.check(); r.IsLocal() {
		refuse("a local ring has no monomial order, and so no Gröbner bases; take the basis in the ring before localizing")
	}
}

// published returns a reduced basis in a's own order as users see it.
func (a Matrix) published(basis []engine.Vec) Matrix {
	order := a.ownOrder()
	b := a.r.matrix(a.cols, a.r.monic(a.r.outsideIdeal(basis, order), order))
	b.order = a.order
	b.remember(basis)
	return b
}

func (c *core) monic(rows []engine.Vec, order *mono.ModuleOrder) []engine.Vec {
	if !c.coefficients.IsField() {
		return rows
	}
	one, monic := c.one(), slices.Clone(rows)
	for i, row := range rows {
		entry, term := row.Lead(order)
		if inverse, _ := c.engine.Inv(c.engine.Coefficient(entry.Poly, term)); !c.engine.Equal(inverse, one) {
			monic[i] = mapped(rows[i:i+1], func(p engine.Poly) engine.Poly { return c.engine.Scale(inverse, p) })[0]
		}
	}
	return monic
}

// outsideIdeal drops the members of a reduced basis that lead as a member of the ideal's does.
func (r *Algebra) outsideIdeal(basis []engine.Vec, order *mono.ModuleOrder) []engine.Vec {
	if r.ideal == nil {
		return basis
	}
	return slices.DeleteFunc(slices.Clone(basis), func(row engine.Vec) bool {
		entry, _ := row.Lead(order)
		return slices.ContainsFunc(r.ideal.rows, func(g engine.Vec) bool {
			return slices.Equal(g[0].Exps(0), entry.Exps(0)) &&
				(r.coefficients.IsField() || r.engine.Equal(r.engine.Coefficient(g[0].Poly, 0), r.engine.Coefficient(entry.Poly, 0)))
		})
	})
}

// Reduce returns the normal form of each row of b modulo the span of a. It is
// zero exactly for the rows in the span. In a local ring that is all it promises.
func Reduce(ctx context.Context, b, a Matrix) (remainder Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	a.ownBasis(ctx)
	remainder = b.with(b.cols, slices.Clone(a.remainders(ctx, b.rows)))
	if a.r.IsLocal() {
		for i := range remainder.rows {
			if a.contains(ctx, b.with(b.cols, remainder.rows[i:i+1])) {
				remainder.rows[i] = nil
			}
		}
	}
	return remainder, nil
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
	if a.r.IsLocal() {
		return a.containsLocally(ctx, b)
	}
	return allZero(a.remainders(ctx, b.rows))
}

// SameSpan reports whether the rows of a and of b span the same submodule.
func SameSpan(ctx context.Context, a, b Matrix) (same bool, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	return a.contains(ctx, b) && b.contains(ctx, a), nil
}
