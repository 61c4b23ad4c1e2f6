package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Kernels, solutions and cokernels are read off a diagonal form D = P·M·Q. Homology is made of these three,
// over any ring and with any relations.

// timesP multiplies rows by P. All go through an operation at once, so they are held by columns.
func (d *diagonal[E]) timesP(ctx context.Context, rows []linalg.Row[E]) []linalg.Row[E] {
	columns := transposed(rows, d.height)
	for _, op := range slices.Backward(d.rowOps) {
		d.addColumn(ctx, columns, op.from, op.factor, op.to)
	}
	return transposed(columns, len(rows))
}

func (d *diagonal[E]) timesQ(ctx context.Context, rows []linalg.Row[E]) []linalg.Row[E] {
	columns := transposed(rows, d.width)
	for _, op := range d.colOps {
		d.addColumn(ctx, columns, op.to, op.factor, op.from)
	}
	return transposed(columns, len(rows))
}

func (d *diagonal[E]) timesInverseQ(ctx context.Context, rows []linalg.Row[E]) []linalg.Row[E] {
	columns := transposed(rows, d.width)
	for _, op := range slices.Backward(d.colOps) {
		d.addColumn(ctx, columns, op.to, d.ring.Neg(op.factor), op.from)
	}
	return transposed(columns, len(rows))
}

func (d *diagonal[E]) addColumn(ctx context.Context, columns []linalg.Row[E], to uint32, factor E, from uint32) {
	if columns[from].Len() > 0 {
		work.Check(ctx)
		columns[to] = d.addMul(columns[to], factor, columns[from])
	}
}

// kernel generates the x with x·M = 0. They are the y·P with y·D = 0.
func (d *diagonal[E]) kernel(ctx context.Context) []linalg.Row[E] {
	killers := slices.Repeat([]E{d.ring.One()}, d.height)
	for _, p := range d.pivots {
		killers[p.row] = d.ring.Annihilator(p.value)
	}
	var rows []linalg.Row[E]
	for i, killer := range killers {
		if !d.ring.IsZero(killer) {
			rows = append(rows, single(i, killer))
		}
	}
	return d.timesP(ctx, rows)
}

// solve returns an x with x·M = b, for each b of some rows in the span of M. It is y·P with y·D = b·Q.
func (d *diagonal[E]) solve(ctx context.Context, rows []linalg.Row[E]) []linalg.Row[E] {
	byColumn := make([]*pivot[E], d.width)
	for i, p := range d.pivots {
		byColumn[p.col] = &d.pivots[i]
	}
	quotients := make([]linalg.Row[E], len(rows))
	for i, row := range d.timesQ(ctx, rows) {
		for k, col := range row.Cols {
			p := byColumn[col]
			if p == nil {
				panic("sparse: a row is outside the span")
			}
			q, r := d.quoRem(row.Coefs[k], p.value)
			if !d.ring.IsZero(r) {
				panic("sparse: a row is outside the span")
			}
			quotients[i].Append(p.row, q)
		}
	}
	return d.timesP(ctx, quotients)
}

// cokernel is a sum of cyclic modules, one for each column of D that holds no unit.
type cokernel[E any] struct {
	form    *diagonal[E]
	columns []uint32 // of the summands
	orders  []E
}

func (e euclid[E]) cokernel(ctx context.Context, rows []linalg.Row[E], width int) cokernel[E] {
	c := cokernel[E]{form: e.diagonalize(ctx, rows, width, record{cols: true})}
	entries := make([]E, width)
	for _, p := range c.form.pivots {
		entries[p.col] = p.value
	}
	for col, entry := range entries {
		if !e.isUnit(entry) {
			c.columns = append(c.columns, uint32(col))
			c.orders = append(c.orders, e.associate(entry))
		}
	}
	return c
}

// associate returns the canonical generator of an ideal.
func (e euclid[E]) associate(a E) E {
	if e.ring.IsZero(a) {
		return a
	}
	return e.ring.Mul(e.ring.Normalizer([]E{a}), a)
}

// representatives takes combinations of the summands' generators to rows.
func (c cokernel[E]) representatives(ctx context.Context, combinations []linalg.Row[E]) []linalg.Row[E] {
	rows := make([]linalg.Row[E], len(combinations))
	for i, combination := range combinations {
		for k, summand := range combination.Cols {
			rows[i].Append(c.columns[summand], combination.Coefs[k])
		}
	}
	return c.form.timesInverseQ(ctx, rows)
}

func (c cokernel[E]) generators(ctx context.Context) []linalg.Row[E] {
	units := make([]linalg.Row[E], len(c.columns))
	for i := range units {
		units[i] = single(i, c.form.ring.One())
	}
	return c.representatives(ctx, units)
}

// classes takes rows to combinations of the summands' generators.
func (c cokernel[E]) classes(ctx context.Context, rows []linalg.Row[E]) []linalg.Row[E] {
	ring := c.form.ring
	classes := make([]linalg.Row[E], len(rows))
	for i, row := range c.form.timesQ(ctx, rows) {
		for k, col := range row.Cols {
			summand, found := slices.BinarySearch(c.columns, col)
			if !found {
				continue
			}
			x := row.Coefs[k]
			if !ring.IsZero(c.orders[summand]) {
				_, x = ring.QuoRem(x, c.orders[summand])
			}
			if !ring.IsZero(x) {
				classes[i].Append(uint32(summand), x)
			}
		}
	}
	return classes
}

// subquotient is homology as a submodule of the chains modulo the boundaries.
type subquotient[E any] struct {
	euclid[E]
	chains   cokernel[E]     // modulo boundaries and relations
	cycles   []linalg.Row[E] // generate the homology, in the summands of chains
	span     *diagonal[E]    // of the cycles, and below them the orders of chains
	homology cokernel[E]     // of the relations between the cycles
}

func (e euclid[E]) subquotient(ctx context.Context, c explicit[E], k int) *subquotient[E] {
	s := &subquotient[E]{euclid: e}
	s.chains = e.cokernel(ctx, slices.Concat(c.maps[k-1], c.relations[k]), c.sizes[k])
	summands := len(s.chains.orders)

	generators := s.chains.generators(ctx)
	if arith.IsDomain(e.ring) && len(c.relations[k+1]) == 0 {
		// The next term has no torsion, so that of this one maps to zero.
		for summand, order := range s.chains.orders {
			if !e.ring.IsZero(order) {
				generators[summand] = linalg.Row[E]{}
			}
		}
	}
	images := append(e.product(ctx, generators, c.maps[k], c.sizes[k+1]), c.relations[k+1]...)
	s.cycles = cut(e.diagonalize(ctx, images, c.sizes[k+1], record{rows: true}).kernel(ctx), summands)

	spanning := slices.Clone(s.cycles)
	for summand, order := range s.chains.orders {
		if !e.ring.IsZero(order) {
			spanning = append(spanning, single(summand, order))
		}
	}
	s.span = e.diagonalize(ctx, spanning, summands, record{rows: true, cols: true})
	s.homology = e.cokernel(ctx, cut(s.span.kernel(ctx), len(s.cycles)), len(s.cycles))
	return s
}

func (s *subquotient[E]) basis(ctx context.Context) *Basis[E] {
	generators := s.product(ctx, s.homology.generators(ctx), s.cycles, len(s.chains.orders))
	return &Basis[E]{Cycles: s.chains.representatives(ctx, generators), Orders: s.homology.orders, classes: s.classes}
}

func (s *subquotient[E]) classes(ctx context.Context, cycles []linalg.Row[E]) []linalg.Row[E] {
	combinations := s.span.solve(ctx, s.chains.classes(ctx, cycles))
	return s.homology.classes(ctx, cut(combinations, len(s.cycles)))
}
