package weyl

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// Basis returns a Gröbner basis of the left span of a for the weight (-w, w): its rows
// generate the span, and their initial forms generate those of all its elements.
func Basis(ctx context.Context, a pbw.Matrix, w []int) (basis pbw.Matrix, err error) {
	defer fault.Catch(&err)
	c := chartOf(ctx, a.Algebra())
	return c.matrix(a.Cols(), c.coker(a).Filter(ctx, c.weight(w)).MonicBasis()), nil
}

// Initial returns generators of the initial forms of the left span of a, for the weight (-w, w).
// The initial form of a row is the sum of its terms of the highest order.
func Initial(ctx context.Context, a pbw.Matrix, w []int) (initial pbw.Matrix, err error) {
	defer fault.Catch(&err)
	c := chartOf(ctx, a.Algebra())
	return c.matrix(a.Cols(), c.coker(a).Filter(ctx, c.weight(w)).Initial(ctx)), nil
}

// Resolve returns at most length maps of a free resolution that is adapted to the V-filtration of a weight, from
// F_1 → F_0 on, and the orders of the generators of F_0, F_1 and so on. Those of F_0 are the generators
// of m. No map raises the order, and the initial forms of the maps resolve the cokernel of [Initial].
func Resolve(
	ctx context.Context, m *module.Module, w []int, length int,
) (maps []pbw.Matrix, orders [][]int, err error) {
	defer fault.Catch(&err)
	if length < 0 {
		refuse("a resolution cannot have %d maps", length)
	}
	c, own := open(ctx, m)
	resolution := own.Filter(ctx, c.weight(w)).Resolve(ctx, length)
	for k, rows := range resolution.Maps {
		maps = append(maps, c.matrix(len(resolution.Shifts[k]), rows))
	}
	for _, shifts := range resolution.Shifts {
		level := make([]int, len(shifts))
		for i, shift := range shifts {
			level[i] = int(shift)
		}
		orders = append(orders, level)
	}
	return maps, orders, nil
}

// BFunction returns the least monic b for which b(θ) lowers the order of each
// generator of m, where θ = Σ w·x·∂. It lies in the ring of [pbw.MinimalPolynomial].
// A holonomic module has one. If there is none, the error is [ErrNoBFunction].
func BFunction(ctx context.Context, m *module.Module, w []int) (b pbw.Poly, err error) {
	defer fault.Catch(&err)
	c, own := open(ctx, m)
	weight := c.weight(w)
	theta := own.Euler(weight)
	if c.user.IsOpposite() {
		var total int64
		for _, entry := range weight {
			total += entry
		}
		// On the right, x·∂ acts as -∂·x does on the left.
		theta = own.Negative(own.Engine.Sum([]engine.Poly{theta, own.Int(total)}))
	}
	return c.inS(own.Filter(ctx, weight).BFunction(ctx, theta)), nil
}
