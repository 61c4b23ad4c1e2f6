package groebner

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// Divisors is a Gröbner basis with unit leading coefficients, whose syzygies are found as they are asked for.
type Divisors[E any] struct {
	*basis[E]
	generators int              // the elements after so many are those of an ideal
	earliest   [][]*element[E]  // by component
	indexes    []*mono.Divisors // of the same, or nil
}

// NewDivisors keeps the order of the rows. Their terms in a component where none leads add nothing to any quotient.
// The syzygies are those modulo a two-sided ideal, whose basis with the rows must be one of their span.
func NewDivisors[E any](space *product.Space[E], s Setting, rows, ideal []Row[E]) *Divisors[E] {
	leading := make([]bool, s.Rank)
	for _, row := range rows {
		leading[space.Table.Comp(row.Cols[0])] = true
	}
	short := make([]Row[E], len(rows))
	space.Each(len(rows), 64, func(_ *product.Worker[E], i int) {
		short[i] = Row[E]{Cols: make([]mono.ID, 0, rows[i].Len()), Coefs: make([]E, 0, rows[i].Len())}
		for k, t := range rows[i].Cols {
			if leading[space.Table.Comp(t)] {
				short[i].Append(t, rows[i].Coefs[k])
			}
		}
	})
	for comp := range int32(s.Rank) {
		for i := 0; leading[comp] && i < len(ideal); i++ {
			short = append(short, space.Moved(ideal[i], comp))
		}
	}
	return basisOf(space, s, short).inSequence(len(rows))
}

// inSequence puts the elements of the ideal first.
func (b *basis[E]) inSequence(generators int) *Divisors[E] {
	const many = 32
	d := &Divisors[E]{b, generators, make([][]*element[E], b.Rank), make([]*mono.Divisors, b.Rank)}
	leads := make(mono.Ideals, b.Rank)
	for _, e := range slices.Concat(b.elements[generators:], b.elements[:generators]) {
		d.earliest[e.comp] = append(d.earliest[e.comp], e)
		leads[e.comp] = append(leads[e.comp], e.lead)
	}
	for comp, own := range leads {
		if len(own) >= many {
			d.indexes[comp] = mono.NewDivisors(b.Vars, own)
		}
	}
	return d
}

// earliestDivisor keeps the term of Schreyer's frame in the lead of a syzygy, and its other terms standard.
func (d *Divisors[E]) earliestDivisor(t mono.ID) *element[E] {
	exps, comp := d.Table.Exps(t), d.Table.Comp(t)
	if index := d.indexes[comp]; index != nil {
		if i := index.First(exps, func(int) bool { return true }); i >= 0 {
			return d.earliest[comp][i]
		}
		return nil
	}
	for _, e := range d.earliest[comp] {
		if mono.Divides(e.lead, exps) {
			return e
		}
	}
	return nil
}

// Syzygies returns those that lead at some terms of Schreyer's frame, on a generator for each row.
func (d *Divisors[E]) Syzygies(leads []mono.ID) []Row[E] {
	frame := make([]source, len(leads))
	for i, t := range leads {
		e := d.elements[d.Table.Comp(t)]
		frame[i] = source{term: d.Table.Add(d.Table.WithComp(t, 0), e.Cols[0]), element: e.index}
	}
	return d.dividing(frame)
}

func (d *Divisors[E]) dividing(frame []source) (syzygies []Row[E]) {
	for chunk := range slices.Chunk(frame, matrixRows) {
		syzygies = append(syzygies, d.divisions(chunk)...)
	}
	return syzygies
}

// divisions ignores the remainders, which are zero unless rows were cut short.
func (d *Divisors[E]) divisions(frame []source) []Row[E] {
	generator := func(t mono.ID, e *element[E]) mono.ID {
		return d.Table.WithComp(d.cofactor(d.Table.Exps(t), e), int32(e.index))
	}
	isGenerator := func(e *element[E]) bool { return e != nil && e.index < d.generators }
	rows := make([]Row[E], len(frame))
	d.Each(len(frame), 16, func(w *product.Worker[E], i int) {
		rows[i] = d.multipleAt(w, frame[i].term, d.elements[frame[i].element])
	})
	m := d.newMatrix(rows, d.earliestDivisor)
	m.Divide(m.rows, d.Ring.One())
	d.Each(len(m.terms), 256, func(_ *product.Worker[E], col int) {
		if e := m.reducers[col]; isGenerator(e) {
			m.terms[col] = generator(m.terms[col], e)
			m.leads[col] = arith.Quo(d.Ring, d.Ring.Neg(d.Ring.One()), m.leads[col])
		}
	})
	d.Each(len(frame), 16, func(_ *product.Worker[E], i int) {
		syzygy := Row[E]{Cols: make([]mono.ID, 0, rows[i].Len()), Coefs: make([]E, 0, rows[i].Len())}
		last := rows[i].Len() - 1
		syzygy.Append(generator(frame[i].term, d.elements[frame[i].element]), rows[i].Coefs[last])
		for k, col := range rows[i].Cols[:last] {
			if isGenerator(m.reducers[col]) {
				syzygy.Append(m.terms[col], d.Ring.Mul(rows[i].Coefs[k], m.leads[col]))
			}
		}
		rows[i] = d.Rows.Normalize(syzygy)
	})
	return rows
}

// ModuloEchelon returns the normal forms of rows over a field, modulo others
// whose echelon form is a Gröbner basis. Those are independent, and are used up.
func ModuloEchelon[E any](space *product.Space[E], s Setting, divisors, rows []Row[E]) []Row[E] {
	m := newBasis(space, s).newMatrix(divisors, func(mono.ID) *element[E] { return nil })
	echelon, _ := linalg.Eliminate(m.Triangle, m.rows)
	return NormalFormsByMatrix(space, s, m.restored(echelon), rows)
}
