package local

import (
	"context"

	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/work"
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
// length itself is wanted and there is no tangent cone, since the test of dimension then costs a resolution.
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
	if relations >= a.Cols+a.Ring.Vars()-1 && l.isWorthSearching(ctx, a) {
		near, short = l.truncations(ctx, a, within(a, shortcutBasis))
	}
	a.Span.NearPoint.Keep(ctx, near)
	return near, short
}

// isWorthSearching reports whether the tangent cone shows a finite length, and does so before the global basis is found.
func (l Ring) isWorthSearching(ctx context.Context, a linear.Matrix) (worth bool) {
	if !hasCones(ctx, a.Ring) {
		return true
	}
	turn := strategy.SharesOf(ctx).LocalTurn
	work.Race(ctx,
		work.Racer{Turn: turn, Run: func(ctx context.Context) { worth = l.coneDim(ctx, a) <= 0 }},
		work.Racer{Turn: turn, Run: func(ctx context.Context) { a.WorkingBasis(ctx) }})
	return worth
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
	if !hasCones(ctx, a.Ring) {
		if stable, found := l.truncations(ctx, a, within(a, lengthBasis)); found {
			return stable, true
		}
	}
	if l.Dim(ctx, a) > 0 {
		return part, false
	}
	return l.truncations(ctx, a, func(int, int) bool { return true })
}
