package linalg

import (
	"context"
	"math/big"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// rationalKernels serve QQ. They clear denominators and work on integers.
type rationalKernels struct{}

var qq arith.Rationals

func (rationalKernels) lanes() int { return 1 }

func (rationalKernels) scale(c arith.Rat, row Row[arith.Rat]) Row[arith.Rat] {
	return plainKernels[arith.Rat]{qq}.scale(c, row)
}

func (rationalKernels) pivot(row Row[arith.Rat]) Row[arith.Rat] {
	return Row[arith.Rat]{row.Cols, cleared(row.Coefs, arith.CommonDenominator(row.Coefs))}
}

// cleared returns den*coefs for a common denominator den.
func cleared(coefs []arith.Rat, den arith.Int) []arith.Rat {
	if den.IsOne() {
		return coefs
	}
	whole := make([]arith.Rat, len(coefs))
	for i, x := range coefs {
		whole[i] = arith.Whole(x.Num().Mul(den.Quo(x.Den())))
	}
	return whole
}

// normalize guesses the content from two entries, and needs a further gcd only
// where a division leaves a remainder.
func (k rationalKernels) normalize(row Row[arith.Rat]) Row[arith.Rat] {
	row = k.pivot(row)
	lead := row.Coefs[0].Num()
	content := lead.GCD(row.Coefs[row.Len()-1].Num())
	var quotients []arith.Rat
	for i := 0; i < row.Len() && !content.IsOne(); i++ {
		x := row.Coefs[i].Num()
		q, r := x.DivMod(content)
		if !r.IsZero() {
			smaller := content.GCD(r)
			lost := content.Quo(smaller)
			content, q = smaller, x.Quo(smaller)
			for j := 0; j < i && !content.IsOne(); j++ {
				quotients[j] = arith.Whole(quotients[j].Num().Mul(lost))
			}
		}
		if quotients == nil {
			quotients = make([]arith.Rat, row.Len())
		}
		quotients[i] = arith.Whole(q)
	}
	if !content.IsOne() {
		row.Coefs = quotients
	}
	return k.scale(arith.Whole(arith.NewInt(int64(lead.Sign()))), row)
}

type rationalCombiner struct {
	slots slots
	sums  wideSums
	at    []uint32
	value big.Int
}

func (rationalKernels) newCombiner() Combiner[arith.Rat] { return &rationalCombiner{} }

func (r *rationalCombiner) Combine(rows []*Row[arith.Rat], c []arith.Rat, width int) Row[arith.Rat] {
	r.slots.reset(width)
	r.sums.reset(0)
	outer, inner := arith.CommonDenominator(c), arith.NewInt(1)
	for _, row := range rows {
		if den := arith.CommonDenominator(row.Coefs); !den.IsOne() {
			inner = inner.LCM(den)
		}
	}
	for k, factor := range cleared(c, outer) {
		r.at = r.at[:0]
		for _, col := range rows[k].Cols {
			r.at = append(r.at, r.slots.slot(col))
		}
		r.sums.reserve(len(r.slots.columns))
		r.sums.addMul(r.at, cleared(rows[k].Coefs, inner), factor.Num(), len(r.slots.columns))
	}
	sum, den := newRow[arith.Rat](len(r.slots.columns)), outer.Mul(inner)
	for at, col := range r.slots.columns {
		if r.sums.take(&r.value, at).Sign() != 0 {
			sum.Append(col, arith.NewRat(snapshot(&r.value), den))
		}
	}
	return sum
}

// rationalSweeper holds a multiple of the row with integer entries. Where a
// pivot does not divide the entry that it clears, the multiple grows.
type rationalSweeper struct {
	sums                         wideSums
	marks                        marks
	value, quotient, rest, other big.Int
	lead                         big.Int
}

func (rationalKernels) newSweeper(width int) sweeper[arith.Rat] {
	s := &rationalSweeper{marks: make(marks, width)}
	s.sums.reset(width)
	return s
}

func (s *rationalSweeper) extend(ctx context.Context, rows, pivots []Row[arith.Rat]) {
	oneAtATime(ctx, s, rows, pivots)
}

func (s *rationalSweeper) addMul(c arith.Int, row Row[arith.Rat]) {
	for _, col := range row.Cols {
		s.marks[col] = 1
	}
	s.sums.addMul(row.Cols, row.Coefs, c, len(s.marks))
}

func (s *rationalSweeper) reduce(ctx context.Context, rows, pivots []Row[arith.Rat], mode Mode) {
	multiple := arith.CommonDenominator(rows[0].Coefs)
	s.addMul(arith.NewInt(1), Row[arith.Rat]{rows[0].Cols, cleared(rows[0].Coefs, multiple)})
	var result Row[arith.Rat]
	var multiples []arith.Int // at the time of each entry of result
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col) {
		s.marks[col] = 0
		if s.sums.take(&s.value, col).Sign() == 0 {
			continue
		}
		pivot := pivots[col]
		if pivot.Len() == 0 || mode == WithQuotients {
			result.Append(uint32(col), arith.Whole(snapshot(&s.value)))
			multiples = append(multiples, multiple)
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
			s.scaleFrom(col, growth)
		}
		s.addMul(arith.FromBig(s.quotient.Neg(&s.quotient)), pivot.Tail())
	}
	rows[0] = unscaled(result, multiples, mode)
}

func (s *rationalSweeper) scaleFrom(col int, growth arith.Int) {
	factor := growth.Big()
	for col = s.marks.next(col); col >= 0; col = s.marks.next(col + 1) {
		s.sums.put(col, s.other.Mul(s.sums.take(&s.value, col), factor), len(s.marks))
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
