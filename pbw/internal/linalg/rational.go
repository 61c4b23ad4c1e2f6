package linalg

import (
	"context"
	"math/big"
	"math/bits"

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

func (rationalKernels) prepare(ctx context.Context, pivots []Row[arith.Rat]) {
	work.Each(ctx, work.From(ctx).Threads, len(pivots), 1024, func(_, col int) { pivots[col] = whole(pivots[col]) })
}

// whole returns the least positive multiple of a row that has no denominators.
func whole(row Row[arith.Rat]) Row[arith.Rat] {
	return Row[arith.Rat]{row.Cols, cleared(row.Coefs, arith.CommonDenominator(row.Coefs))}
}

// cleared returns den*coefs for a common denominator den.
func cleared(coefs []arith.Rat, den arith.Int) []arith.Rat {
	if den.IsOne() {
		return coefs
	}
	multiples := make([]arith.Rat, len(coefs))
	for i, x := range coefs {
		multiples[i] = arith.Whole(x.Num().Mul(den.Quo(x.Den())))
	}
	return multiples
}

// normalize guesses the content from two entries, and needs a further gcd only
// where a division leaves a remainder.
func (k rationalKernels) normalize(row Row[arith.Rat]) Row[arith.Rat] {
	row = whole(row)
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
	sums  sparseSums
	value big.Int
	words []int128
}

func (rationalKernels) newCombiner() Combiner[arith.Rat] { return &rationalCombiner{} }

func (r *rationalCombiner) Combine(rows []*Row[arith.Rat], c []arith.Rat, width int) Row[arith.Rat] {
	if sum, fits := r.combineWords(rows, c, width); fits {
		return sum
	}
	r.slots.reset(width)
	outer, inner := arith.CommonDenominator(c), arith.NewInt(1)
	for _, row := range rows {
		if den := arith.CommonDenominator(row.Coefs); !den.IsOne() {
			inner = inner.LCM(den)
		}
	}
	for k, factor := range cleared(c, outer) {
		r.sums.prepare(factor.Num(), width)
		for i, x := range cleared(rows[k].Coefs, inner) {
			r.slots.slot(rows[k].Cols[i])
			r.sums.add(rows[k].Cols[i], x.Num())
		}
	}
	sum, den := newRow[arith.Rat](len(r.slots.columns)), outer.Mul(inner)
	for _, col := range r.slots.columns {
		if r.sums.take(&r.value, col).Sign() != 0 {
			sum.Append(col, arith.NewRat(snapshot(&r.value), den))
		}
	}
	return sum
}

// int128 is in two's complement.
type int128 struct{ hi, lo uint64 }

// combineWords is Combine for integers that fit a word, as most products of a
// Lie or Weyl algebra have. It gives up on a fraction, and on a product past
// 2^96, so that 2^31 of them cannot overflow.
func (r *rationalCombiner) combineWords(rows []*Row[arith.Rat], c []arith.Rat, width int) (sum Row[arith.Rat], fits bool) {
	r.slots.reset(width)
	r.words = r.words[:0]
	for k, row := range rows {
		factor, small := c[k].Word()
		for i, col := range row.Cols {
			x, fits := row.Coefs[i].Word()
			hi, lo := bits.Mul64(uint64(factor), uint64(x))
			hi -= uint64(factor>>63&x) + uint64(x>>63&factor)
			if !small || !fits || hi+1<<32 > 1<<33 {
				return sum, false
			}
			if at := int(r.slots.slot(col)); at == len(r.words) {
				r.words = append(r.words, int128{hi, lo})
			} else {
				var carry uint64
				r.words[at].lo, carry = bits.Add64(r.words[at].lo, lo, 0)
				r.words[at].hi += hi + carry
			}
		}
	}
	sum = newRow[arith.Rat](len(r.words))
	for at, x := range r.words {
		if x != (int128{}) {
			sum.Append(r.slots.columns[at], arith.Whole(x.value()))
		}
	}
	return sum, true
}

func (x int128) value() arith.Int {
	if int64(x.hi) == int64(x.lo)>>63 {
		return arith.NewInt(int64(x.lo))
	}
	n := big.NewInt(int64(x.hi))
	return arith.FromBig(n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(x.lo)))
}

// rationalSweeper holds a multiple of the row with integer entries. Where a
// pivot does not divide the entry that it clears, the multiple grows.
type rationalSweeper struct {
	sums                               sparseSums
	marks                              marks
	value, quotient, rest, other, lead big.Int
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
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col) {
		s.marks[col] = 0
		if s.sums.take(&s.value, uint32(col)).Sign() == 0 {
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
