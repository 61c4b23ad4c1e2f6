package linalg

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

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

func (rationalKernels) prepare(ctx context.Context, pivots []Row[arith.Rat], sweepers []sweeper[arith.Rat]) {
	// Pivots that come one by one share large factors with the rows, which only words can cancel.
	var shared *ledger
	if slices.ContainsFunc(pivots, func(row Row[arith.Rat]) bool { return row.Len() > 0 }) {
		shared = &ledger{records: map[coefficients]*pivotRecord{}}
	}
	for _, s := range sweepers {
		s.(*rationalSweeper).ledger, s.(*rationalSweeper).needed = shared, 0
	}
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
	// By slot, for lonelyEntries.
	lonely []*arith.Rat
	summed []bool
}

func (rationalKernels) newCombiner() Combiner[arith.Rat] { return &rationalCombiner{} }

func (r *rationalCombiner) Combine(rows []*Row[arith.Rat], c []arith.Rat, width int) Row[arith.Rat] {
	if sum, fits := r.combineWords(rows, c, width); fits {
		return sum
	}
	outer, inner := arith.CommonDenominator(c), arith.NewInt(1)
	for _, row := range rows {
		if den := arith.CommonDenominator(row.Coefs); !den.IsOne() {
			inner = inner.LCM(den)
		}
	}
	sum, summed := r.lonelyEntries(rows, c, width)
	for k, factor := range cleared(c, outer) {
		r.sums.prepare(factor.Num(), width)
		for i, x := range cleared(rows[k].Coefs, inner) {
			if col := rows[k].Cols[i]; summed[r.slots.slot(col)] {
				r.sums.add(col, x.Num())
			}
		}
	}
	den, kept := outer.Mul(inner), 0
	for at, col := range r.slots.columns {
		value := sum.Coefs[at]
		if summed[at] {
			value = arith.NewRat(snapshot(r.sums.take(&r.value, col)), den)
		}
		if !qq.IsZero(value) {
			sum.Cols[kept] = col
			sum.Coefs[kept] = value
			kept++
		}
	}
	return Row[arith.Rat]{sum.Cols[:kept:kept], sum.Coefs[:kept:kept]}
}

// lonelyEntries gives each column a slot, and returns a row with room for all. Where only one
// summand falls and one of its factors is 1, the row shares the other. The rest are to be summed.
func (r *rationalCombiner) lonelyEntries(
	rows []*Row[arith.Rat], c []arith.Rat, width int,
) (sum Row[arith.Rat], summed []bool) {
	r.slots.reset(width)
	r.lonely = r.lonely[:0]
	summed = r.summed[:0]
	for k, row := range rows {
		for i, col := range row.Cols {
			at := int(r.slots.slot(col))
			if at < len(summed) {
				summed[at] = true
				continue
			}
			shared := cofactorOfOne(&c[k], &row.Coefs[i])
			r.lonely = append(r.lonely, shared)
			summed = append(summed, shared == nil)
		}
	}
	r.summed = summed
	sum = Row[arith.Rat]{make([]uint32, len(summed)), make([]arith.Rat, len(summed))}
	for at, shared := range r.lonely {
		if !summed[at] {
			sum.Coefs[at] = *shared
		}
	}
	return sum, summed
}

// cofactorOfOne returns the product of two numbers if one of them is 1, and otherwise nil.
func cofactorOfOne(a, b *arith.Rat) *arith.Rat {
	if n, short := a.Word(); short && n == 1 {
		return b
	}
	if n, short := b.Word(); short && n == 1 {
		return a
	}
	return nil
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
