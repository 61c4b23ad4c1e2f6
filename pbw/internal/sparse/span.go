package sparse

import (
	"context"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Span is a submodule of a free module over the coefficients. It is immutable, so a caller can try
// what some rows would add. Spans that come from one another belong to one goroutine.
//
// It is held in Howell's form: the members that vanish before a column are combinations of the pivots
// from that column on. So division by the pivots decides membership, also among zero divisors.
type Span[E any] struct {
	*spanTools[E]
	pivots []linalg.Row[E] // by leading column
}

type spanTools[E any] struct {
	euclid[E]
	solver *linalg.Solver[E]
	// The row that is being divided, and the columns that it may have. Both are zero between uses.
	sums    linalg.Accumulator[E]
	touched []bool
}

// NewSpan returns the zero submodule.
func NewSpan[E any](ring arith.Ring[E], width int) Span[E] {
	rows := linalg.Over(ring)
	tools := &spanTools[E]{newEuclid(ring), rows.NewSolver(), rows.NewAccumulator(), make([]bool, width)}
	return Span[E]{tools, make([]linalg.Row[E], width)}
}

// FullPivot is what a pivot that leads with a unit adds to [Span.Size].
const FullPivot = 1 << 16

// Size grows with the span. Each pivot counts for FullPivot, less the bits of its leading coefficient.
func (s Span[E]) Size() (size int) {
	for _, pivot := range s.pivots {
		switch {
		case pivot.Len() == 0:
		case s.isField:
			size += FullPivot
		default:
			size += FullPivot + 1 - bits.Len(uint(s.size(pivot.Coefs[0])))
		}
	}
	return size
}

// With returns the span with more rows, and the positions of those that the ones before did not give.
func (s Span[E]) With(ctx context.Context, rows []linalg.Row[E]) (larger Span[E], news []int) {
	larger = Span[E]{s.spanTools, append(make([]linalg.Row[E], 0, len(s.pivots)+1), s.pivots...)}
	if !s.isField {
		for i, row := range rows {
			if larger.include(ctx, row) {
				news = append(news, i)
			}
		}
		return larger, news
	}
	reduced := slices.Clone(rows)
	s.solver.NewTriangle(ctx, larger.pivots).Extend(reduced)
	news = linalg.NonzeroAt(reduced)
	for _, i := range news {
		larger.pivots[reduced[i].Cols[0]] = reduced[i]
	}
	return larger, news
}

// Outside returns the positions of the rows that are no members.
func (s Span[E]) Outside(ctx context.Context, rows []linalg.Row[E]) []int {
	rests := slices.Clone(rows)
	if s.isField {
		s.solver.NewTriangle(ctx, slices.Clone(s.pivots)).Reduce(rests, linalg.Normalized)
		return linalg.NonzeroAt(rests)
	}
	for i, row := range rests {
		rests[i] = s.remainder(ctx, row)
	}
	return linalg.NonzeroAt(rests)
}

// include changes the pivots in place, and reports whether the span grew. A remainder that leads in the
// column of a pivot has the smaller coefficient, so exchanging the two is a step of Euclid's algorithm.
func (s Span[E]) include(ctx context.Context, row linalg.Row[E]) (grew bool) {
	for waiting := []linalg.Row[E]{row}; len(waiting) > 0; waiting = waiting[1:] {
		rest := s.remainder(ctx, waiting[0])
		if rest.Len() == 0 {
			continue
		}
		grew = true
		col := rest.Cols[0]
		if s.pivots[col].Len() > 0 {
			waiting = append(waiting, s.pivots[col])
		}
		s.pivots[col] = rest
		if killer := s.ring.Annihilator(rest.Coefs[0]); !s.ring.IsZero(killer) {
			waiting = append(waiting, s.addMul(linalg.Row[E]{}, killer, rest))
		}
	}
	return grew
}

// remainder takes a row whose columns come in any order.
func (s Span[E]) remainder(ctx context.Context, row linalg.Row[E]) (rest linalg.Row[E]) {
	if row.Len() == 0 {
		return rest
	}
	work.Check(ctx)
	s.add(s.ring.One(), row)
	for col := slices.Min(row.Cols); int(col) < len(s.touched); col++ {
		if !s.touched[col] {
			continue
		}
		s.touched[col] = false
		c := s.sums.Take(col)
		if pivot := s.pivots[col]; pivot.Len() > 0 && !s.ring.IsZero(c) {
			var quotient E
			quotient, c = s.quoRem(c, pivot.Coefs[0])
			s.add(s.ring.Neg(quotient), pivot.Tail())
		}
		if !s.ring.IsZero(c) {
			rest.Append(col, c)
		}
	}
	return rest
}

func (t *spanTools[E]) add(c E, row linalg.Row[E]) {
	if t.ring.IsZero(c) {
		return
	}
	t.sums.AddMul(c, row, len(t.touched))
	for _, col := range row.Cols {
		t.touched[col] = true
	}
}
