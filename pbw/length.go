package pbw

import (
	"context"
	"math/big"

	"pbwkit/pbw/internal/fault"
)

// Over a local ring, a cokernel of finite length equals M/m^k·M for large k, and
// by Nakayama's lemma from the first k at which that stops growing. Its relations
// A + m^k·F have no component away from the point, so their bases are cheap
// however hard that of A is.

// truncations calls more with a basis of A + m^k·F for growing k, until it is
// stable or more declines. It returns the stable one, over the global ring.
func (a Matrix) truncations(ctx context.Context, more func(k, size int) bool) (stable Matrix, found bool) {
	global := a.r.global
	layer := global.identity(a.cols)
	for k := 1; more(k, len(layer.rows)); k++ {
		next := a.with(a.cols, layer.rows).timesMaximal(ctx).stack(global.matrix(a.cols, a.rows))
		if next.contains(ctx, layer) {
			return next, true
		}
		layer = global.matrix(a.cols, next.workingBasis(ctx))
	}
	return stable, false
}

// The search for a finite length is given up at a depth, or at a basis of some
// rows and a few for each column: early if it is only a shortcut, later if the
// length itself is wanted, since the test of dimension costs a resolution.
const (
	searchDepth   = 16
	shortcutBasis = 50
	lengthBasis   = 500
)

func (a Matrix) within(rows int) func(k, size int) bool {
	return func(k, size int) bool { return k <= searchDepth && size <= rows+5*a.cols }
}

// nearPoint returns, if the cokernel has small finite length, rows over the global
// ring with the same local span and no other component.
func (a Matrix) nearPoint(ctx context.Context) (near Matrix, short bool) {
	if a.span.near.Load() == nil {
		// By the principal ideal theorem, finite length takes this many relations.
		if len(a.rows)+a.cols*a.r.Ideal().Rows() >= a.cols+len(a.r.variables)-1 {
			near, _ = a.truncations(ctx, a.within(shortcutBasis))
		}
		a.span.near.Store(&near)
	}
	near = *a.span.near.Load()
	return near, near.r != nil
}

// simplest returns rows with the same span, local or not, whose basis is cheapest.
func (a Matrix) simplest(ctx context.Context) Matrix {
	if a.r.IsLocal() {
		if near, short := a.nearPoint(ctx); short {
			near.r = a.r
			return near
		}
		if len(a.rows) > a.cols && a.span.weight() == 0 {
			return a.trimmed(ctx)
		}
	}
	return a
}

// finitePart returns the cokernel as one over the global ring, if its length is finite.
func (a Matrix) finitePart(ctx context.Context) (finite Matrix, found bool) {
	if finite, found = a.nearPoint(ctx); found {
		return finite, true
	}
	if finite, found = a.truncations(ctx, a.within(lengthBasis)); found || a.localDim(ctx) > 0 {
		return finite, found
	}
	return a.truncations(ctx, func(int, int) bool { return true })
}

// CokernelLength returns the length of the cokernel over a local ring, or nil if that is infinite.
func (a Matrix) CokernelLength(ctx context.Context) (length *big.Int, err error) {
	defer fault.Catch(&err)
	r := a.r
	if r.check(); !r.IsLocal() {
		refuse("length is for modules over a local ring; ask for vdim or invariants, or localize")
	}
	finite, found := a.finitePart(ctx)
	if !found {
		return nil, nil
	}
	if r.coefficients.IsField() {
		length = must(finite.CokernelVectorDim(ctx))
		return length.Quo(length, must(r.maximal.CokernelVectorDim(ctx))), nil
	}
	// Each composition factor is the residue field, a sum of copies of Z/p.
	residue, steps := must(r.maximal.CokernelInvariants(ctx)), int64(0)
	for _, order := range must(finite.CokernelInvariants(ctx)) {
		for ; order.BitLen() > 1; steps++ {
			order.Quo(order, residue[0])
		}
	}
	return big.NewInt(steps / int64(len(residue))), nil
}
