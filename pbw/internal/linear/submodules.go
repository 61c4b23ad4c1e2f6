package linear

import (
	"cmp"
	"context"
	"slices"
)

// Computable is the few verbs in which a ring and its localizations differ.
// The operations of this file are written once on top of them.
type Computable interface {
	Contains(ctx context.Context, a, b Matrix) bool
	Syzygies(ctx context.Context, a, modulo Matrix) Matrix
	Needed(ctx context.Context, a, modulo Matrix) []int
}

// Global computes in the ring of the matrices itself.
type Global struct{}

// Contains is [Matrix.Contains].
func (Global) Contains(ctx context.Context, a, b Matrix) bool { return a.Contains(ctx, b) }

// Syzygies is [Matrix.Syzygies].
func (Global) Syzygies(ctx context.Context, a, modulo Matrix) Matrix { return a.Syzygies(ctx, modulo) }

// Needed is [Matrix.Needed].
func (Global) Needed(ctx context.Context, a, modulo Matrix) []int { return a.Needed(ctx, modulo) }

// Trim returns the ascending positions of rows that span all of them, modulo a span. It prefers short rows.
func Trim(ctx context.Context, ring Computable, a, modulo Matrix) []int {
	candidates := UpTo(len(a.Rows))
	slices.SortStableFunc(candidates, func(i, j int) int { return cmp.Compare(a.Rows[i].Terms(), a.Rows[j].Terms()) })
	needed := Pick(candidates, ring.Needed(ctx, a.Select(candidates...), modulo))
	slices.Sort(needed)
	return needed
}

// Trimmed returns the rows that [Trim] keeps, modulo nothing.
func Trimmed(ctx context.Context, ring Computable, a Matrix) Matrix {
	b := a.Select(Trim(ctx, ring, a, a.With(nil))...)
	if _, sameSpan := ring.(Global); sameSpan {
		b.shareBasis(a)
	}
	return b
}

// Intersect returns generators of the intersection of two spans.
func Intersect(ctx context.Context, ring Computable, a, b Matrix) Matrix {
	return Trimmed(ctx, ring, ring.Syzygies(ctx, a, b).Times(ctx, a))
}

// Colon returns generators of the left ideal of all r for which r times each row of b lies in the span of a.
func Colon(ctx context.Context, ring Computable, a, b Matrix) Matrix {
	ideal := a.Ring.Identity(ctx, 1)
	for i := range b.Rows {
		images := ideal.Times(ctx, b.Select(i))
		ideal = Trimmed(ctx, ring, ring.Syzygies(ctx, images, a).Times(ctx, ideal))
	}
	return ideal
}
