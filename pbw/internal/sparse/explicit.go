package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// explicit is a complex whose matrices are written out.
type explicit[E any] struct {
	sizes     []int
	maps      [][]linalg.Row[E]
	relations [][]linalg.Row[E]
}

func newExplicit[E any](terms int) explicit[E] {
	return explicit[E]{
		sizes:     make([]int, terms),
		maps:      make([][]linalg.Row[E], terms-1),
		relations: make([][]linalg.Row[E], terms),
	}
}

func (s *Solver[E]) written(ctx context.Context, c Complex) explicit[E] {
	written := newExplicit[E](c.Terms())
	for k := range written.sizes {
		written.sizes[k] = c.Size(k)
		for _, relation := range c.Relations(k) {
			written.relations[k] = append(written.relations[k], s.row(relation))
		}
	}
	var entries []Entry
	for k := range written.maps {
		written.maps[k] = make([]linalg.Row[E], c.Size(k))
		for i := range written.maps[k] {
			work.Check(ctx)
			entries = c.AppendRow(entries[:0], k, i)
			written.maps[k][i] = s.row(entries)
		}
	}
	return written
}

func (s *Solver[E]) row(entries []Entry) linalg.Row[E] {
	terms := make([]term[E], len(entries))
	for i, entry := range entries {
		terms[i] = term[E]{uint32(entry.Col), s.values[entry.Value]}
	}
	return s.sum(terms)
}

// subquotients serves any ring, and any relations.
func (e euclid[E]) subquotients(ctx context.Context, c explicit[E]) []Group[E] {
	groups := make([]Group[E], len(c.sizes)-2)
	for k := range groups {
		for _, order := range e.subquotient(ctx, c, k+1).homology.orders {
			if e.ring.IsZero(order) {
				groups[k].Free++
			} else {
				groups[k].Torsion = append(groups[k].Torsion, order)
			}
		}
	}
	return groups
}

// freeHomology serves free modules over a domain. There the cycles are a summand, so the
// torsion is that of the cokernel of the map before, and two ranks give the rest.
//
// A plain pivot replaces the basis element of its column by one that has a multiple among
// the boundaries. That is a cycle, so the next map does without this row.
func (e euclid[E]) freeHomology(ctx context.Context, c explicit[E]) []Group[E] {
	groups := make([]Group[E], len(c.sizes))
	var settled []pivot[E]
	for k, rows := range c.maps {
		rows = slices.Clone(rows)
		for _, p := range settled {
			rows[p.col] = linalg.Row[E]{}
		}
		el := e.newElimination(rows, c.sizes[k+1])
		el.run(ctx)
		settled = el.pivots[:el.plain]
		groups[k].Free -= len(el.pivots)
		groups[k+1].Free = c.sizes[k+1] - len(el.pivots)
		for _, p := range el.pivots {
			if !e.isUnit(p.value) {
				groups[k+1].Torsion = append(groups[k+1].Torsion, e.associate(p.value))
			}
		}
	}
	return groups[1 : len(groups)-1]
}
