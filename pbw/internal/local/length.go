package local

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/smith"
)

// A cokernel M of finite length equals M/m^k·M for large k, and by Nakayama's lemma
// from the first k at which that stops growing. Its relations A + m^k·F have no
// component away from the point, so their bases are cheap however hard that of A is.

// truncations asks more with k and the size of a basis of A + m^(k-1)·F,
// for growing k, until that is stable or more declines. It returns the stable one.
func (l Ring) truncations(ctx context.Context, a linear.Matrix, more func(k, size int) bool) (linear.Matrix, bool) {
	layer := a.Ring.Identity(ctx, a.Cols)
	for k := 1; more(k, len(layer.Rows)); k++ {
		next := l.timesMaximal(ctx, layer).Stack(a.With(a.Rows))
		if next.Contains(ctx, layer) {
			return next, true
		}
		layer = a.With(next.WorkingBasis(ctx))
	}
	return linear.Matrix{}, false
}

// The search for a finite length is given up at a depth, or at a basis of some
// rows and a few for each column: early if it is only a shortcut, later if the
// length itself is wanted, since the test of dimension costs a resolution.
const (
	searchDepth   = 16
	shortcutBasis = 50
	lengthBasis   = 500
	rowsPerColumn = 5
)

func within(a linear.Matrix, rows int) func(k, size int) bool {
	return func(k, size int) bool { return k <= searchDepth && size <= rows+rowsPerColumn*a.Cols }
}

// nearPoint returns, if the cokernel has small finite length, rows with the same local span and no other component.
func (l Ring) nearPoint(ctx context.Context, a linear.Matrix) (near linear.Matrix, short bool) {
	if near, known := a.Span.NearPoint.Recall(ctx); known {
		return near, near.Ring != nil
	}
	relations := len(a.Rows)
	if a.Ring.Ideal != nil {
		relations += a.Cols * len(a.Ring.Ideal.Rows)
	}
	// By the principal ideal theorem, finite length takes this many relations.
	if relations >= a.Cols+a.Ring.Vars()-1 {
		near, short = l.truncations(ctx, a, within(a, shortcutBasis))
	}
	a.Span.NearPoint.Keep(ctx, near)
	return near, short
}

// simplest returns rows with the same local span whose basis is cheapest.
func (l Ring) simplest(ctx context.Context, a linear.Matrix) linear.Matrix {
	if near, short := l.nearPoint(ctx, a); short {
		return near
	}
	if len(a.Rows) > a.Cols && a.Span.Weight() == 0 {
		return linear.Trimmed(ctx, l, a)
	}
	return a
}

// FinitePart presents the cokernel over the global ring, if its length is finite.
func (l Ring) FinitePart(ctx context.Context, a linear.Matrix) (part linear.Matrix, found bool) {
	if near, short := l.nearPoint(ctx, a); short {
		return near, true
	}
	if stable, found := l.truncations(ctx, a, within(a, lengthBasis)); found {
		return stable, true
	}
	if l.Dim(ctx, a) > 0 {
		return part, false
	}
	return l.truncations(ctx, a, func(int, int) bool { return true })
}

// Length returns that of the cokernel, or nil if it is infinite.
func (l Ring) Length(ctx context.Context, a linear.Matrix, scalars *linear.Ring) *big.Int {
	part, found := l.FinitePart(ctx, a)
	if !found {
		return nil
	}
	if a.Ring.Coefficients.IsField() {
		return new(big.Int).Quo(growth.VectorDim(ctx, part), growth.VectorDim(ctx, l.Maximal))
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

// Dim returns the Krull dimension of the cokernel: the height of m minus the grade, over the
// polynomial ring. That ring is Gorenstein, and all its maximal ideals have the same height.
func (l Ring) Dim(ctx context.Context, a linear.Matrix) int {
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
