package pbw

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Add returns a + b.
func (a Matrix) Add(b Matrix) (sum Matrix, err error) {
	defer fault.Catch(&err)
	if a.r.own(b); a.shape() != b.shape() {
		refuse("matrices of sizes %s and %s cannot be added or subtracted", a.shape(), b.shape())
	}
	both := a.r.alike(a, b)
	rows := make([]engine.Vec, len(a.rows))
	for i := range rows {
		rows[i] = a.r.rowSum(both[0].rows[i], both[1].rows[i])
	}
	if !a.r.coefficients.IsField() {
		rows = a.r.reduced(context.Background(), rows)
	}
	return both[0].with(a.cols, rows), nil
}

func (c *core) rowSum(u, v engine.Vec) (sum engine.Vec) {
	for len(u) > 0 && len(v) > 0 {
		switch {
		case u[0].Col < v[0].Col:
			sum, u = append(sum, u[0]), u[1:]
		case u[0].Col > v[0].Col:
			sum, v = append(sum, v[0]), v[1:]
		default:
			sum = append(sum, engine.Single(u[0].Col, c.engine.Sum([]engine.Poly{u[0].Poly, v[0].Poly}))...)
			u, v = u[1:], v[1:]
		}
	}
	return slices.Concat(sum, u, v)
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
	b := a.r.unchecked(a.cols, mapped(a.rows, image))
	b.den = a.den
	return b
}

// Mul returns a·b, with the entries of a on the left.
func (a Matrix) Mul(ctx context.Context, b Matrix) (product Matrix, err error) {
	defer fault.Catch(&err)
	if a.r.own(b); a.cols != len(b.rows) {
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
	if a.r.own(b); a.shape() != b.shape() {
		return false, nil
	}
	difference := must(a.Sub(b))
	if difference.IsZero() || !a.r.IsLocal() {
		return difference.IsZero(), nil
	}
	return a.r.matrix(a.cols, nil).contains(ctx, difference), nil
}
