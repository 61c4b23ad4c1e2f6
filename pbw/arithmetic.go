package pbw

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Add returns a + b.
func (a Matrix) Add(b Matrix) (sum Matrix, err error) {
	defer fault.Catch(&err)
	a.r.own(b)
	if a.shape() != b.shape() {
		refuse("matrices of sizes %s and %s cannot be added or subtracted", a.shape(), b.shape())
	}
	both, den := a.r.alike(a, b)
	return a.r.wrapOver(both[0].Plus(context.Background(), both[1]), den), nil
}

// Neg returns -a. Like [Poly.Neg], it cannot fail.
func (a Matrix) Neg() Matrix {
	return a.withEntries(func(p engine.Poly) engine.Poly { return Poly{r: a.r, num: p}.Neg().num })
}

// Sub returns a - b.
func (a Matrix) Sub(b Matrix) (Matrix, error) {
	return a.Add(b.withEntries(func(p engine.Poly) engine.Poly { return b.r.negative(p) }))
}

// withEntries applies a function to the numerator of each nonzero entry.
func (a Matrix) withEntries(image func(engine.Poly) engine.Poly) Matrix {
	if a.IsZero() {
		return a
	}
	b := a.r.unchecked(a.cols, engine.Mapped(a.rows, image))
	b.den = a.den
	return b
}

// Mul returns a·b, with the entries of a on the left.
func (a Matrix) Mul(ctx context.Context, b Matrix) (product Matrix, err error) {
	defer fault.Catch(&err)
	a.r.own(b)
	if a.cols != len(b.rows) {
		refuse("matrices of sizes %s and %s cannot be multiplied", a.shape(), b.shape())
	}
	return a.times(ctx, b), nil
}

func (a Matrix) times(ctx context.Context, b Matrix) Matrix {
	product := a.r.entered(ctx, b.cols, a.r.engine.Mul(ctx, a.rows, b.rows))
	product.den = a.r.denominatorProduct(a.den, b.den)
	return product
}

// LeftScale returns p·a.
func (a Matrix) LeftScale(ctx context.Context, p Poly) (product Matrix, err error) {
	defer fault.Catch(&err)
	a.r.ownPolys(p)
	return p.Matrix().spread(len(a.rows)).times(ctx, a), nil
}

// Equal reports whether a and b have the same size and the same entries.
func (a Matrix) Equal(ctx context.Context, b Matrix) (equal bool, err error) {
	defer fault.Catch(&err)
	a.r.own(b)
	if a.shape() != b.shape() {
		return false, nil
	}
	difference := must(a.Sub(b))
	if difference.IsZero() || !a.r.IsLocal() {
		return difference.IsZero(), nil
	}
	return a.r.matrix(a.cols, nil).contains(ctx, difference), nil
}
