// Package cover resolves modules over an algebra that is finite over its coefficients: a group ring, a restricted
// enveloping algebra, a small quantum group.
//
// A map of free modules is then a matrix over the coefficients, and its kernel costs linear algebra alone. What
// decides the size of the resolution is how each kernel is covered by a free module. A Gröbner basis of it has several
// times as many elements as are needed, and that factor compounds. Here generators are chosen for how much they span.
package cover

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/sparse"
	"pbwkit/pbw/internal/work"
)

// Resolve returns up to length maps that continue a first one, into a free module of a positive rank, to
// a resolution. It stops early at a zero kernel. The first map has no zero row, and all are homogeneous on each axis.
func Resolve[E any](ctx context.Context, a Algebra[E], first []Row[E], rank int, axes []Axis, length int) [][]Row[E] {
	weights := newGrading(a.Words, axes)
	m := newMultiplier(ctx, a, slices.Concat(weights.wordClasses()...))
	searcher := searcherFor(m)
	var maps [][]Row[E]
	for rows := first; len(maps) < length; {
		work.From(ctx).Progress(work.Status{Stage: "resolution", Degree: len(maps) + 2, Rows: len(rows)})
		kernel := sparse.Kernel(ctx, a.Ring, m.multiples(rows...), m.torsion(rank), rank*m.dim)
		rank = len(rows)
		weights = weights.above(firstColumns(rows))
		recipes := searcher.search(kernel, weights.classes(firstColumns(kernel)), rank)
		if len(recipes) == 0 {
			break
		}
		rows = make([]Row[E], len(recipes))
		for i, r := range recipes {
			rows[i] = m.element(r, kernel, rank)
		}
		maps = append(maps, rows)
	}
	return maps
}
