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

func (t *table[E]) written(ctx context.Context, c Complex) explicit[E] {
	written := newExplicit[E](c.Terms())
	for k := range written.sizes {
		written.sizes[k] = c.Size(k)
		for _, relation := range c.Relations(k) {
			written.relations[k] = append(written.relations[k], t.row(relation))
		}
	}
	var entries []Entry
	for k := range written.maps {
		written.maps[k] = make([]linalg.Row[E], c.Size(k))
		for i := range written.maps[k] {
			work.Check(ctx)
			entries = c.AppendRow(entries[:0], k, i)
			written.maps[k][i] = t.row(entries)
		}
	}
	return written
}

func (t *table[E]) row(entries []Entry) linalg.Row[E] {
	terms := make([]term[E], len(entries))
	for i, entry := range entries {
		terms[i] = term[E]{uint32(entry.Col), t.values[entry.Value]}
	}
	return t.sum(terms)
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

// freeHomology serves free modules over a domain.
func (e euclid[E]) freeHomology(ctx context.Context, c explicit[E]) []Group[E] {
	eliminate := func(ctx context.Context, rows []linalg.Row[E], width int) (outcome[E], bool) {
		return e.eliminate(ctx, rows, width), true
	}
	groups, _ := e.freeHomologyBy(ctx, c, eliminate)
	return groups
}

// An eliminator makes a matrix diagonal, or gives up.
type eliminator[E any] func(ctx context.Context, rows []linalg.Row[E], width int) (outcome[E], bool)

// freeHomologyBy uses that the cycles are a summand. So the torsion is that of
// the cokernel of the map before, and two ranks give the rest.
//
// A plain pivot replaces the basis element of its column by one that has a multiple among
// the boundaries. That is a cycle, so the next map does without this row.
func (e euclid[E]) freeHomologyBy(ctx context.Context, c explicit[E], eliminate eliminator[E]) ([]Group[E], bool) {
	groups := make([]Group[E], len(c.sizes))
	var found outcome[E]
	for k, rows := range c.maps {
		rows = slices.Clone(rows)
		for _, p := range found.pivots[:found.plain] {
			rows[p.col] = linalg.Row[E]{}
		}
		found = outcome[E]{}
		if entriesOf(rows) > 0 {
			var ok bool
			found, ok = eliminate(ctx, rows, c.sizes[k+1])
			if !ok {
				return nil, false
			}
		}
		groups[k].Free -= len(found.pivots)
		groups[k+1].Free = c.sizes[k+1] - len(found.pivots)
		for _, p := range found.pivots {
			if !e.isUnit(p.value) {
				groups[k+1].Torsion = append(groups[k+1].Torsion, e.associate(p.value))
			}
		}
	}
	return groups[1 : len(groups)-1], true
}

func entriesOf[E any](rows []linalg.Row[E]) (count int) {
	for _, row := range rows {
		count += row.Len()
	}
	return count
}

// listed is a free Complex whose rows are stored.
type listed struct {
	sizes []int
	maps  [][][]Entry
}

func (c *listed) Terms() int                              { return len(c.sizes) }
func (c *listed) Size(k int) int                          { return c.sizes[k] }
func (c *listed) AppendRow(row []Entry, k, i int) []Entry { return append(row, c.maps[k][i]...) }
func (c *listed) Relations(int) [][]Entry                 { return nil }

// listed takes a free complex, and returns it with a table of its own.
func (c explicit[E]) listed() (*listed, []E) {
	listing := &listed{sizes: c.sizes, maps: make([][][]Entry, len(c.maps))}
	var values []E
	for k, rows := range c.maps {
		listing.maps[k] = make([][]Entry, len(rows))
		for i, row := range rows {
			for at, col := range row.Cols {
				listing.maps[k][i] = append(listing.maps[k][i], Entry{int32(col), int32(len(values) + at)})
			}
			values = append(values, row.Coefs...)
		}
	}
	return listing, values
}
