package linalg

import (
	"bytes"
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// plainKernels serve any ring, one element at a time.
type plainKernels[E any] struct{ ring arith.Ring[E] }

func (plainKernels[E]) lanes() int                                      { return 1 }
func (plainKernels[E]) prepare(context.Context, []Row[E], []sweeper[E]) {}

func (k plainKernels[E]) scale(c E, row Row[E]) Row[E] {
	if arith.IsOne(k.ring, c) {
		return row
	}
	coefs := make([]E, len(row.Coefs))
	for i, x := range row.Coefs {
		coefs[i] = k.ring.Mul(c, x)
	}
	return Row[E]{row.Cols, coefs}
}

func (k plainKernels[E]) normalize(row Row[E]) Row[E] {
	return k.scale(k.ring.Normalizer(row.Coefs), row)
}

// slots numbers the columns that one combination meets.
type slots struct {
	of      []uint32 // by column: the slot + 1, or 0
	columns []uint32 // by slot
}

func (s *slots) slot(col uint32) uint32 {
	if s.of[col] == 0 {
		s.columns = append(s.columns, col)
		s.of[col] = uint32(len(s.columns))
	}
	return s.of[col] - 1
}

func (s *slots) reset(width int) {
	for _, col := range s.columns {
		s.of[col] = 0
	}
	s.of, s.columns = grown(s.of, width), s.columns[:0]
}

type plainCombiner[E any] struct {
	ring  arith.Ring[E]
	slots slots
	sums  []E
}

func (k plainKernels[E]) newCombiner() Combiner[E] { return &plainCombiner[E]{ring: k.ring} }

func (p *plainCombiner[E]) Combine(rows []*Row[E], c []E, width int) Row[E] {
	p.slots.reset(width)
	p.sums = p.sums[:0]
	for k, row := range rows {
		for i, col := range row.Cols {
			product := p.ring.Mul(c[k], row.Coefs[i])
			if at := int(p.slots.slot(col)); at < len(p.sums) {
				p.sums[at] = p.ring.Add(p.sums[at], product)
			} else {
				p.sums = append(p.sums, product)
			}
		}
	}
	sum := newRow[E](len(p.sums))
	for at, x := range p.sums {
		if !p.ring.IsZero(x) {
			sum.Append(p.slots.columns[at], x)
		}
	}
	return sum
}

// marks has a 1 for each column of an accumulator that may be nonzero.
type marks []byte

// sized returns clear marks for a number of columns, in the storage of the clear m.
func (m marks) sized(width int) marks { return grown(m[:cap(m)], width)[:width] }

// next returns the first marked column from col on, or -1.
func (m marks) next(col int) int {
	if col < len(m) && m[col] != 0 {
		return col
	}
	if skip := bytes.IndexByte(m[col:], 1); skip >= 0 {
		return col + skip
	}
	return -1
}

// oneAtATime is the extend of a sweeper with a single lane.
func oneAtATime[E any](ctx context.Context, s sweeper[E], rows, pivots []Row[E]) {
	for i := range rows {
		if s.reduce(ctx, rows[i:i+1], pivots, Normalized); rows[i].Len() > 0 {
			pivots[rows[i].Cols[0]] = rows[i]
		}
	}
}

// plainSweeper divides by no pivot over a field of fractions: it scales the row instead.
type plainSweeper[E any] struct {
	plainKernels[E]
	sums  Accumulator[E]
	marks marks
}

func (k plainKernels[E]) newSweeper() sweeper[E] {
	return &plainSweeper[E]{plainKernels: k, sums: k.newAccumulator()}
}

func (s *plainSweeper[E]) extend(ctx context.Context, rows, pivots []Row[E]) {
	oneAtATime(ctx, s, rows, pivots)
}

func (s *plainSweeper[E]) reduce(ctx context.Context, rows, pivots []Row[E], mode Mode) {
	var result Row[E]
	ring, scale := s.ring, s.ring.One()
	s.marks = s.marks.sized(len(pivots))
	s.addMul(scale, rows[0])
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col) {
		value, pivot := s.sums.Take(uint32(col)), pivots[col]
		s.marks[col] = 0
		if ring.IsZero(value) {
			continue
		}
		if pivot.Len() == 0 || mode == withQuotients {
			result.Append(uint32(col), value)
		}
		if pivot.Len() == 0 {
			continue
		}
		work.Check(ctx)
		u, v := ring.One(), value
		if ring.IsField() {
			u, v = ring.Cofactors(value, pivot.Coefs[0])
		} else {
			v = arith.Quo(ring, value, pivot.Coefs[0])
		}
		if !arith.IsOne(ring, u) {
			scale, result = ring.Mul(u, scale), s.scale(u, result)
			var rest Row[E]
			for c := s.marks.next(col); c >= 0; c = s.marks.next(c + 1) {
				rest.Append(uint32(c), s.sums.Take(uint32(c)))
			}
			s.addMul(u, rest)
		}
		s.addMul(ring.Neg(v), pivot.Tail())
	}
	switch {
	case mode == Normalized && result.Len() > 0:
		rows[0] = s.normalize(result)
	case mode == Remainder:
		rows[0] = s.scale(arith.Quo(ring, ring.One(), scale), result)
	default:
		rows[0] = result
	}
}

func (s *plainSweeper[E]) addMul(c E, row Row[E]) {
	s.sums.AddMul(c, row, len(s.marks))
	for _, col := range row.Cols {
		s.marks[col] = 1
	}
}
