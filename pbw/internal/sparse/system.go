package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// A side is a map of a complex, or its transpose, whose excess rows depend modulo p on those of a minor.
// The dependences are cycles, or cocycles for the transpose: one for each dimension of the homology modulo p.
type side struct {
	k          int
	transposed bool
	minor      minor
	excess     []uint32
}

// cycleSide is for the cycles in C_k.
func (r *ranks) cycleSide(k int) side { return r.side(k, k, false) }

// cocycleSide is for the linear forms on C_k that vanish on the boundaries.
func (r *ranks) cocycleSide(k int) side { return r.side(k-1, k, true) }

func (r *ranks) side(k, term int, transposed bool) side {
	s := side{k: k, transposed: transposed, minor: r.levels[r.level(k)].minor}
	s.excess = unsettled(nil, r.settled[r.term(term)])
	if transposed != r.dual {
		s.minor = s.minor.transposed()
	}
	return s
}

func (t *table[E]) matrixOf(ctx context.Context, c Complex, s side) *matrix[E] {
	var m matrix[E]
	l := loader[E]{table: t}
	l.load(ctx, work.From(ctx).Threads, &m, c, s.k, nil)
	if s.transposed {
		return m.transpose()
	}
	return &m
}

// pivots lists those of the minor, the matched ones first.
func (s side) pivots() []pair { return slices.Concat(s.minor.matched, s.minor.dense) }

// square returns the minor with pivot i at (i, i), and below it the excess rows in the same columns.
func square[E any](m *matrix[E], s side) *matrix[E] {
	pivots := s.pivots()
	numbers := make([]uint32, m.width)
	var rows []uint32
	for i, p := range pivots {
		numbers[p.col] = uint32(i + 1)
		rows = append(rows, p.row)
	}
	var result matrix[E]
	result.reset(len(pivots))
	for _, i := range append(rows, s.excess...) {
		row := m.row(i)
		for k, col := range row.Cols {
			if numbers[col] != 0 {
				result.add(numbers[col]-1, row.Coefs[k])
			}
		}
		result.endRow()
	}
	return &result
}

// A system solves x·A = b over GF(p), for a square A that begins with a triangle. It is safe for concurrent use.
type system struct {
	field      arith.PrimeField
	a          *matrix[uint32]
	reciprocal []uint32             // of the diagonal of the triangle
	inverse    []linalg.Row[uint32] // of the Schur complement
}

func newSystem(ctx context.Context, field arith.PrimeField, a *matrix[uint32], triangular int) *system {
	s := &system{field: field, a: a, reciprocal: make([]uint32, triangular)}
	rest := complement[uint32]{matrix: a}
	for i := range uint32(a.width) {
		if int(i) < triangular {
			s.reciprocal[i], _ = field.Inv(a.coefs[a.position(i, i)])
			rest.matched = append(rest.matched, pair{i, i})
		} else {
			rest.rows = append(rest.rows, i)
		}
	}
	rest.cols = rest.rows
	if len(rest.rows) > 0 {
		w := newSweeper(field)
		s.inverse = inverseOf(ctx, w.solver, w.entries(ctx, rest))
	}
	return s
}

// inverseOf reads the inverse of S off the reduced echelon form of (S | 1).
func inverseOf(ctx context.Context, solver *linalg.Solver[uint32], rows []linalg.Row[uint32]) []linalg.Row[uint32] {
	n := len(rows)
	for i := range rows {
		rows[i].Append(uint32(n+i), 1)
	}
	inverse, _ := linalg.Eliminate(solver.NewTriangle(ctx, make([]linalg.Row[uint32], 2*n)), rows)
	for i, row := range inverse {
		inverse[i] = row.Tail()
		for k := range inverse[i].Cols {
			inverse[i].Cols[k] -= uint32(n)
		}
	}
	return inverse
}

// solve uses b up. What the triangle leaves of b gives the last unknowns, and without their rows it leaves nothing.
func (s *system) solve(b []uint32) (x []uint32) {
	x = make([]uint32, len(b))
	triangular := len(s.reciprocal)
	if len(s.inverse) > 0 {
		left := slices.Clone(b)
		s.sweep(x, left)
		for i, row := range s.inverse {
			s.addMul(x[triangular:], left[triangular+i], row)
		}
		for i := triangular; i < len(x); i++ {
			s.addMul(b, s.field.Neg(x[i]), s.a.row(uint32(i)))
		}
	}
	s.sweep(x, b)
	return x
}

func (s *system) sweep(x, b []uint32) {
	for i, reciprocal := range s.reciprocal {
		x[i] = s.field.Mul(b[i], reciprocal)
		s.addMul(b, s.field.Neg(x[i]), s.a.row(uint32(i)))
	}
}

func (s *system) addMul(sums []uint32, c uint32, row linalg.Row[uint32]) {
	if c == 0 {
		return
	}
	field, coefs := s.field, row.Coefs[:row.Len()]
	for k, col := range row.Cols {
		sums[col] = field.Reduce(uint64(sums[col]) + uint64(c)*uint64(coefs[k]))
	}
}

// dependences returns, for each excess row, the dependence in which it has the coefficient 1.
func (p *prime) dependences(ctx context.Context, c Complex, s side) []linalg.Row[uint32] {
	a := square(p.matrixOf(ctx, c, s), s)
	system := newSystem(ctx, p.field, a, len(s.minor.matched))
	pivots := s.pivots()
	rows := make([]linalg.Row[uint32], len(s.excess))
	work.Each(ctx, work.From(ctx).Threads, len(rows), 1, func(_, e int) {
		b := make([]uint32, a.width)
		system.addMul(b, p.field.Neg(1), a.row(uint32(a.width+e)))
		terms := []term[uint32]{{s.excess[e], 1}}
		for i, x := range system.solve(b) {
			if x != 0 {
				terms = append(terms, term[uint32]{pivots[i].row, x})
			}
		}
		rows[e] = p.sum(terms)
	})
	return rows
}

func (p *prime) duals(ctx context.Context, c Complex) (d duals[uint32], ok bool) {
	r := p.ranks(ctx, c)
	if r.dimension(1) > 0 {
		d.cycles = p.dependences(ctx, c, r.cycleSide(1))
		d.cocycles = p.dependences(ctx, c, r.cocycleSide(1))
	}
	p.pool.Put(r)
	return d, true
}
