package linalg

import (
	"context"
	"math/big"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// rationalSweeper holds a multiple of the row with integer entries. Where a
// pivot does not divide the entry that it clears, the multiple grows.
type rationalSweeper struct {
	sums                               sparseSums
	marks                              marks
	value, quotient, rest, other, lead big.Int
	usual                              arith.Int // the multiple that the last row reached
}

func (rationalKernels) newSweeper() sweeper[arith.Rat] { return &rationalSweeper{} }

func (s *rationalSweeper) extend(ctx context.Context, rows, pivots []Row[arith.Rat]) {
	oneAtATime(ctx, s, rows, pivots)
}

func (s *rationalSweeper) addMul(c arith.Int, row Row[arith.Rat]) {
	s.sums.prepare(c, len(s.marks))
	for i, col := range row.Cols {
		s.marks[col] = 1
		s.sums.add(col, row.Coefs[i].Num())
	}
}

func (s *rationalSweeper) reduce(ctx context.Context, rows, pivots []Row[arith.Rat], mode Mode) {
	s.marks = s.marks.sized(len(pivots))
	multiple := arith.CommonDenominator(rows[0].Coefs)
	s.addMul(arith.NewInt(1), Row[arith.Rat]{rows[0].Cols, cleared(rows[0].Coefs, multiple)})
	var result Row[arith.Rat]
	var multiples []arith.Int // at the time of each entry of result
	keep := func(col int) {
		result.Append(uint32(col), arith.Whole(snapshot(&s.value)))
		multiples = append(multiples, multiple)
	}
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col) {
		s.marks[col] = 0
		if s.sums.take(&s.value, uint32(col)).Sign() == 0 {
			continue
		}
		pivot := pivots[col]
		if pivot.Len() == 0 || mode == WithQuotients {
			keep(col)
		}
		if pivot.Len() == 0 {
			continue
		}
		work.Check(ctx)
		lead := pivot.Coefs[0].Num().View(&s.lead)
		if s.quotient.QuoRem(&s.value, lead, &s.rest); s.rest.Sign() != 0 {
			gcd := s.other.GCD(nil, nil, lead, &s.rest)
			s.quotient.Quo(&s.value, gcd)
			growth := snapshot(s.rest.Quo(lead, gcd))
			multiple = multiple.Mul(growth)
			// The rows of a matrix share most denominators, and one large step costs less than many small ones.
			if size := s.usual.BitLen(); size > 0 && size < 2*multiple.BitLen()+64 {
				extra := s.usual.Quo(s.usual.GCD(multiple))
				multiple, growth, s.usual = multiple.Mul(extra), growth.Mul(extra), arith.Int{}
				s.quotient.Mul(&s.quotient, extra.Big())
			}
			s.scaleFrom(col, growth)
		}
		s.addMul(arith.FromBig(s.quotient.Neg(&s.quotient)), pivot.Tail())
		// As in Bareiss's method, most of a large multiple divides the row again.
		// Removing it saves 40% on cyclic-7, at any threshold from one to four pivots.
		if mode == Normalized && multiple.BitLen() > 2*lead.BitLen()+1024 {
			for col = s.marks.next(col); col >= 0; col = s.marks.next(col) {
				if s.marks[col] = 0; s.sums.take(&s.value, uint32(col)).Sign() != 0 {
					keep(col)
				}
			}
			multiple = arith.NewInt(1)
			s.addMul(multiple, unscaled(result, multiples, mode))
			result, multiples, col = Row[arith.Rat]{}, nil, 0
		}
	}
	rows[0], s.usual = unscaled(result, multiples, mode), multiple
}

func (s *rationalSweeper) scaleFrom(col int, growth arith.Int) {
	s.sums.prepare(growth, len(s.marks))
	for col = s.marks.next(col); col >= 0; col = s.marks.next(col + 1) {
		s.sums.add(uint32(col), arith.FromBig(s.sums.take(&s.value, uint32(col))))
	}
}

// unscaled returns the row with entries row[i]/multiples[i], where each multiple divides the next.
func unscaled(row Row[arith.Rat], multiples []arith.Int, mode Mode) Row[arith.Rat] {
	if row.Len() == 0 {
		return row
	}
	if mode != Normalized {
		for i, x := range row.Coefs {
			row.Coefs[i] = arith.NewRat(x.Num(), multiples[i])
		}
		return row
	}
	last, factor := multiples[row.Len()-1], arith.Int{}
	for i, x := range row.Coefs {
		if i == 0 || multiples[i] != multiples[i-1] {
			factor = last.Quo(multiples[i])
		}
		row.Coefs[i] = arith.Whole(x.Num().Mul(factor))
	}
	return rationalKernels{}.normalize(row)
}
