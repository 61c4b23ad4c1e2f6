package linalg

import (
	"math"
	"math/bits"

	"pbwkit/pbw/internal/arith"
)

// termRow is a polynomialRow that holds the terms. In one parameter, products
// with short coefficients are added in place, and become a polynomial only when read.
type termRow struct {
	functionKernels
	entries []arith.Polynomial
	slots   slotPool
	sums    []wordSum // by slot: what is still to be added to an entry
	factor  wordTerms
	other   wordTerms
}

// A wordSum is a dense polynomial in machine words.
type wordSum struct {
	coefs    []int64 // by exponent
	low, end int     // outside which they are zero
	bound    uint64  // on the absolute value of each
}

// wordTerms is scratch for a polynomial with its terms unpacked.
type wordTerms struct {
	exps  []int
	coefs []int64
}

const (
	// A wordSum takes products with coefficients of up to wordHeight bits, and with degrees below wordDegree.
	wordHeight = 62
	wordDegree = 1 << 12
	// mostWordPairs is the number of pairs of terms past which Kronecker's substitution is quicker.
	mostWordPairs = 1 << 17
)

// addsInWords reports whether a product goes to a wordSum.
func (k functionKernels) addsInWords(a, b extent) bool {
	product := a.times(b)
	return k.axes == 1 && product.height <= wordHeight &&
		product.degrees[0] < wordDegree && product.terms <= mostWordPairs
}

func (r *termRow) cover(width int) {
	r.entries = grown(r.entries, width)
	r.slots.cover(width)
}

func (r *termRow) set(col uint32, a arith.Polynomial) { r.entries[col] = a }

func (r *termRow) drop(col uint32) {
	r.entries[col] = arith.Polynomial{}
	if r.slots.slots[col] != 0 {
		sum := &r.sums[r.slots.release(col)]
		clear(sum.coefs[sum.low:sum.end])
		*sum = wordSum{coefs: sum.coefs}
	}
}

func (r *termRow) entry(col uint32) arith.Polynomial {
	if r.slots.slots[col] == 0 {
		return r.entries[col]
	}
	sum := &r.sums[r.slots.of(col)]
	coefs := sum.coefs[sum.low:sum.end]
	a := r.polys.Add(r.entries[col], r.field.FromWords(coefs, sum.low))
	r.drop(col)
	r.entries[col] = a
	return a
}

func (r *termRow) scale(c arith.Polynomial, cols []uint32) {
	factor := r.prepare(c)
	for _, col := range cols {
		a := r.entry(col)
		r.drop(col)
		if a.Len() > 0 {
			r.addProduct(col, c, factor, a)
		}
	}
}

func (r *termRow) subtract(c arith.Polynomial, cols []uint32, pivot *functionPivot) {
	r.addMultiple(r.polys.Neg(c), cols, pivot.entries[1:])
}

// addMultiple adds c != 0 times nonzero entries.
func (r *termRow) addMultiple(c arith.Polynomial, cols []uint32, entries []arith.Polynomial) {
	factor := r.prepare(c)
	for i, col := range cols {
		r.addProduct(col, c, factor, entries[i])
	}
}

// prepare sets the factor of the next products, and returns its extent.
func (r *termRow) prepare(c arith.Polynomial) extent {
	r.unpack(&r.factor, c)
	return r.extentOf(c)
}

// unpack gives a meaning only to a polynomial in one parameter, with short coefficients.
func (r *termRow) unpack(w *wordTerms, a arith.Polynomial) {
	w.exps, w.coefs = resized(w.exps, a.Len()), resized(w.coefs, a.Len())
	for i, c := range a.Coeffs() {
		w.exps[i] = r.polys.Exponent(a, i, 0)
		w.coefs[i], _ = c.Int64()
	}
}

func (r *termRow) addProduct(col uint32, c arith.Polynomial, factor extent, a arith.Polynomial) {
	other := r.extentOf(a)
	if !r.addsInWords(factor, other) {
		r.entries[col] = r.polys.Add(r.entries[col], r.polys.Mul(c, a))
		return
	}
	r.unpack(&r.other, a)
	r.sumWithRoom(col, 1<<factor.times(other).height).add(r.factor, r.other)
}

// sumWithRoom returns that of a column, after counting in a summand below a bound.
func (r *termRow) sumWithRoom(col uint32, bound uint64) *wordSum {
	if slot := r.slots.slots[col]; slot != 0 {
		if total, carry := bits.Add64(r.sums[slot-1].bound, bound, 0); carry != 0 || total > math.MaxInt64 {
			r.entry(col)
		}
	}
	slot := r.slots.of(col)
	r.sums = grown(r.sums, r.slots.count)
	r.sums[slot].bound += bound
	return &r.sums[slot]
}

func (s *wordSum) add(a, b wordTerms) {
	if len(a.exps) > len(b.exps) {
		a, b = b, a
	}
	low, end := a.exps[0]+b.exps[0], a.exps[len(a.exps)-1]+b.exps[len(b.exps)-1]+1
	if s.end > 0 {
		low, end = min(low, s.low), max(end, s.end)
	}
	s.coefs, s.low, s.end = grown(s.coefs, end), low, end
	coefs := b.coefs[:len(b.exps)]
	for i, shift := range a.exps {
		sums, c := s.coefs[shift:], a.coefs[i]
		for j, e := range b.exps {
			sums[e] += c * coefs[j]
		}
	}
}
