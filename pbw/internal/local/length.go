package local

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/smith"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/work"
)

// The tangent cone is nearly always the cheaper way to a dimension or a length. But its basis is one in an order
// without regard to cost, so truncations and resolutions, which use the working order, take turns with it.

// hasCones reports whether a ring uses tangent cones. The reference for them does without.
func hasCones(ctx context.Context, r *linear.Ring) bool {
	return r.Coefficients.IsField() && r.Vars() > 0 && !work.From(ctx).Reference
}

// raceWithCone runs two ways to the same result until one has ended.
func raceWithCone(ctx context.Context, r *linear.Ring, byCone, otherwise func(context.Context)) {
	if !hasCones(ctx, r) {
		otherwise(ctx)
		return
	}
	shares := strategy.SharesOf(ctx)
	winner, _ := work.Race(ctx,
		work.Racer{Turn: shares.ConeShare * shares.LocalTurn, Run: byCone},
		work.Racer{Turn: shares.LocalTurn, Run: otherwise})
	if winner == 0 {
		strategy.Took(ctx, strategy.ByTangentCone)
	}
}

// VectorDim returns that of the cokernel over the field of coefficients, or nil if it is infinite.
func (l Ring) VectorDim(ctx context.Context, a linear.Matrix) (vdim *big.Int) {
	byCone := func(ctx context.Context) {
		leads, vars := l.cone(ctx, a, false)
		vdim = leads.Count(ctx, vars)
	}
	raceWithCone(ctx, a.Ring, byCone, func(ctx context.Context) {
		if part, found := l.FinitePart(ctx, a); found {
			vdim = growth.VectorDim(ctx, part)
		}
	})
	return vdim
}

// Length returns that of the cokernel, or nil if it is infinite.
func (l Ring) Length(ctx context.Context, a linear.Matrix, scalars *linear.Ring) *big.Int {
	if a.Ring.Coefficients.IsField() {
		vdim := l.VectorDim(ctx, a)
		if vdim == nil {
			return nil
		}
		return new(big.Int).Quo(vdim, growth.VectorDim(ctx, l.Maximal))
	}
	part, found := l.FinitePart(ctx, a)
	if !found {
		return nil
	}
	// Each composition factor is the residue field, a sum of copies of Z/p.
	residue := smith.Invariants(ctx, finite.New(ctx, l.Maximal, scalars).Relations)
	prime, steps := residue[0], int64(0)
	for _, order := range smith.Invariants(ctx, finite.New(ctx, part, scalars).Relations) {
		for order.BitLen() > 1 {
			order.Quo(order, prime)
			steps++
		}
	}
	return big.NewInt(steps / int64(len(residue)))
}

// Dim returns the Krull dimension of the cokernel, or -1 if it is zero.
func (l Ring) Dim(ctx context.Context, a linear.Matrix) (dim int) {
	raceWithCone(ctx, a.Ring,
		func(ctx context.Context) { dim = l.coneDim(ctx, a) },
		func(ctx context.Context) { dim = l.dimByGrade(ctx, a) })
	return dim
}

// coneDim tells a finite length from zero by Nakayama's lemma, since rough leading terms cannot.
func (l Ring) coneDim(ctx context.Context, a linear.Matrix) int {
	leads, vars := l.cone(ctx, a, true)
	dim, _ := leads.Growth(ctx, vars)
	if dim != 0 {
		return dim
	}
	free := a.Ring.Identity(ctx, a.Cols)
	if l.timesMaximal(ctx, free).Stack(a.With(a.Rows)).Contains(ctx, free) {
		return -1
	}
	return 0
}

// dimByGrade returns the height of m minus the grade, over the polynomial ring.
// That ring is Gorenstein, and all its maximal ideals have the same height.
func (l Ring) dimByGrade(ctx context.Context, a linear.Matrix) int {
	ambient := a.Ring
	if ambient.Ideal != nil {
		ambient = ambient.Ideal.Ring
	}
	smooth := Ring{ambient.Matrix(1, l.Maximal.WorkingBasis(ctx))}
	d := ambient.Matrix(a.Cols, slices.Concat(a.Rows, a.Ring.IdealRows(a.Cols)))
	if smooth.Contains(ctx, d, ambient.Identity(ctx, a.Cols)) {
		return -1
	}
	if _, short := l.nearPoint(ctx, a); short {
		return 0
	}
	height := growth.Dim(ctx, ambient.Matrix(1, nil))
	incoming := ambient.Matrix(a.Cols, nil) // the dual of the map before
	for grade := range height {
		d = linear.Trimmed(ctx, smooth, d)
		dual := d.Transpose()
		if !smooth.Contains(ctx, incoming, smooth.Syzygies(ctx, dual, dual.With(nil))) {
			return height - grade
		}
		incoming = dual
		d = smooth.Syzygies(ctx, d, d.With(nil))
	}
	return 0
}
