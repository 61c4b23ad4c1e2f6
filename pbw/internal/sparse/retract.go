package sparse

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// A retract moves cycles between the middle of three terms and that of their Morse complex. Both moves keep the class.
type retract[E any] struct {
	euclid[E]
	critical []uint32
	in, out  matched[E]
}

// matched is a matrix with its matching.
type matched[E any] struct {
	matrix *matrix[E]
	pivots []pair
}

// retract keeps the storage of m, which must not serve again.
func (m *morse[E]) retract() *retract[E] {
	upright := func(k int) matched[E] {
		l := &m.levels[m.level(k)]
		if m.dual {
			return matched[E]{l.matrix.transpose(), mirrored(l.matched)}
		}
		return matched[E]{&l.matrix, l.matched}
	}
	return &retract[E]{euclid: m.euclid, critical: unsettled(nil, m.settled[1]), in: upright(0), out: upright(1)}
}

// basis takes one of the Morse complex to one of the given complex.
func (r *retract[E]) basis(ctx context.Context, small *Basis[E]) *Basis[E] {
	classes := func(ctx context.Context, cycles []linalg.Row[E]) []linalg.Row[E] {
		return small.Classes(ctx, eachRow(ctx, cycles, r.project))
	}
	return &Basis[E]{Cycles: eachRow(ctx, small.Cycles, r.lift), Orders: small.Orders, classes: classes}
}

func eachRow[E any](ctx context.Context, rows []linalg.Row[E], f func(linalg.Row[E]) linalg.Row[E]) []linalg.Row[E] {
	images := make([]linalg.Row[E], len(rows))
	work.Each(ctx, work.From(ctx).Threads, len(rows), 1, func(_, i int) {
		if rows[i].Len() > 0 {
			images[i] = f(rows[i])
		}
	})
	return images
}

// lift adds the matched rows that cancel the image of a cycle in the matched columns.
func (r *retract[E]) lift(cycle linalg.Row[E]) linalg.Row[E] {
	image := make([]E, r.out.matrix.width)
	var terms []term[E]
	for k, col := range cycle.Cols {
		terms = append(terms, term[E]{r.critical[col], cycle.Coefs[k]})
		r.addTo(image, cycle.Coefs[k], r.out.matrix.row(r.critical[col]))
	}
	return r.sum(append(terms, r.clear(image, r.out)...))
}

// project adds the boundaries that cancel the matched columns of a cycle, and keeps the critical ones.
func (r *retract[E]) project(cycle linalg.Row[E]) (small linalg.Row[E]) {
	sums := make([]E, r.in.matrix.width)
	r.addTo(sums, r.ring.One(), cycle)
	r.clear(sums, r.in)
	for j, col := range r.critical {
		if !r.ring.IsZero(sums[col]) {
			small.Append(uint32(j), sums[col])
		}
	}
	return small
}

// clear adds multiples of the matched rows until their columns are zero, and returns the factors.
func (r *retract[E]) clear(sums []E, by matched[E]) (factors []term[E]) {
	for _, p := range by.pivots {
		if r.ring.IsZero(sums[p.col]) {
			continue
		}
		factor := r.ring.Neg(arith.Quo(r.ring, sums[p.col], by.matrix.coefs[by.matrix.position(p.row, p.col)]))
		r.addTo(sums, factor, by.matrix.row(p.row))
		factors = append(factors, term[E]{p.row, factor})
	}
	return factors
}

func (r *retract[E]) addTo(sums []E, c E, row linalg.Row[E]) {
	for k, col := range row.Cols {
		sums[col] = r.ring.Add(sums[col], r.ring.Mul(c, row.Coefs[k]))
	}
}
