package sparse

import (
	"container/heap"
	"slices"

	"pbwkit/pbw/internal/fault"
)

// maxPairs bounds the pairs of terms that one product multiplies out.
const maxPairs = 1 << 30

func (r *Ring[E]) Mul(a, b Poly[E]) Poly[E] {
	if a.Len() < b.Len() || a.Len() == 1 && r.IsOne(a) {
		a, b = b, a
	}
	switch b.Len() {
	case 0:
		return b
	case 1:
		return r.shift(r.Scale(a, b.coeffs[0]), b.monomials)
	}
	aGrid, bGrid := r.grids(a, b, make(grid, 0, 8))
	box := append(make(grid, 0, 4), aGrid...)
	for k, x := range bGrid {
		box[k].low += x.low
		if box[k].high += x.high; box[k].high > MaxExponent {
			fault.Raise(errExponent)
		}
	}
	pairs := a.Len() * b.Len()
	if box.size() <= min(2*pairs, MaxTerms) {
		return r.unflatten(r.dense.Mul(r.flatten(a, aGrid, box), r.flatten(b, bGrid, box)), box)
	}
	if pairs > maxPairs {
		fault.Raise(errTerms)
	}
	var product Poly[E]
	rows := rowHeap[E]{ring: r, factor: a}
	for i, c := range b.coeffs {
		rows.insert(r.monomial(b, i), c, 0)
	}
	for m := make([]uint64, r.words); rows.Len() > 0; {
		copy(m, rows.least())
		r.grow(&product, m, rows.take(m))
	}
	return product
}

func (r *Ring[E]) grow(f *Poly[E], m []uint64, c E) {
	if f.Len() == MaxTerms {
		fault.Raise(errTerms)
	}
	if !r.scalars.IsZero(c) {
		f.push(m, c)
	}
}

// Divide returns a/b for b != 0, and whether b divides a.
func (r *Ring[E]) Divide(a, b Poly[E]) (q Poly[E], ok bool) {
	if a.Len() == 0 || r.IsOne(b) {
		return a, true
	}
	if _, rest := r.scalars.QuoRem(a.Lead(), b.Lead()); !r.scalars.IsZero(rest) {
		return q, false
	}
	// Least and greatest exponents add in a product, which confines the quotient.
	aGrid, bGrid := r.grids(a, b, make(grid, 0, 8))
	qGrid := append(make(grid, 0, 4), aGrid...)
	for k, x := range bGrid {
		qGrid[k].low -= x.low
		if qGrid[k].high -= x.high; qGrid[k].low < 0 || qGrid[k].high < qGrid[k].low {
			return q, false
		}
	}
	if aGrid.size() > min(8*a.Len()+256, MaxTerms) {
		return r.divideByTerms(a, b, qGrid)
	}
	flat, ok := r.dense.Divide(r.flatten(a, aGrid, aGrid), r.flatten(b, bGrid, aGrid))
	if !ok {
		return q, false
	}
	for k, x := range bGrid {
		aGrid[k].low -= x.low
		aGrid[k].high -= x.low
	}
	// The substitution is injective on the grid of a, which holds q*b if qGrid holds q.
	q = r.unflatten(flat, aGrid)
	for k := 1; k < r.variables; k++ {
		if r.Degree(q, k) > qGrid[k].high {
			return Poly[E]{}, false
		}
	}
	return q, true
}

// divideByTerms finds the quotient from its least term up.
func (r *Ring[E]) divideByTerms(a, b Poly[E], qGrid grid) (q Poly[E], ok bool) {
	rows := rowHeap[E]{ring: r, factor: b}
	m := make([]uint64, r.words)
	for i := 0; i < a.Len() || rows.Len() > 0; {
		var c E
		if i < a.Len() && (rows.Len() == 0 || compare(r.monomial(a, i), rows.least()) <= 0) {
			copy(m, r.monomial(a, i))
			c = a.coeffs[i]
			i++
		} else {
			copy(m, rows.least())
		}
		if c = r.scalars.Add(c, rows.take(m)); r.scalars.IsZero(c) {
			continue
		}
		c, rest := r.scalars.QuoRem(c, b.coeffs[0])
		if !r.scalars.IsZero(rest) {
			return Poly[E]{}, false
		}
		for k, x := range qGrid {
			e := r.Exponent(b, 0, k)
			if left := exponent(m, k) - e; left < x.low || left > x.high {
				return Poly[E]{}, false
			}
			raise(m, k, -e)
		}
		r.grow(&q, m, c)
		rows.insert(r.monomial(q, q.Len()-1), r.scalars.Neg(c), 1)
	}
	return q, true
}

// rowHeap yields the terms of a sum of multiples of one factor in ascending order
// (Johnson, Sparse polynomial arithmetic, 1974).
type rowHeap[E any] struct {
	ring   *Ring[E]
	factor Poly[E]
	rows   []*row[E]
}

// A row is coeff * multiplier * factor, from term next of the factor on.
type row[E any] struct {
	coeff      E
	multiplier []uint64
	next       int
	head       []uint64 // the monomial of the first term left
}

func (h *rowHeap[E]) Len() int           { return len(h.rows) }
func (h *rowHeap[E]) Less(i, j int) bool { return compare(h.rows[i].head, h.rows[j].head) < 0 }
func (h *rowHeap[E]) Swap(i, j int)      { h.rows[i], h.rows[j] = h.rows[j], h.rows[i] }
func (h *rowHeap[E]) Push(x any)         { h.rows = append(h.rows, x.(*row[E])) }

func (h *rowHeap[E]) Pop() any {
	h.rows = h.rows[:len(h.rows)-1]
	return nil
}

func (h *rowHeap[E]) least() []uint64 { return h.rows[0].head }

func (h *rowHeap[E]) insert(m []uint64, c E, next int) {
	if x := (&row[E]{c, m, next, slices.Clone(m)}); h.load(x) {
		heap.Push(h, x)
	}
}

// load computes the head of x, and reports whether any term is left.
func (h *rowHeap[E]) load(x *row[E]) bool {
	if x.next == h.factor.Len() {
		return false
	}
	for i, w := range h.ring.monomial(h.factor, x.next) {
		x.head[i] = w + x.multiplier[i]
	}
	return true
}

// take removes the terms at m, below which there are none, and returns their sum.
func (h *rowHeap[E]) take(m []uint64) (sum E) {
	s := h.ring.scalars
	for h.Len() > 0 && compare(h.least(), m) == 0 {
		x := h.rows[0]
		sum = s.Add(sum, s.Mul(x.coeff, h.factor.coeffs[x.next]))
		if x.next++; h.load(x) {
			heap.Fix(h, 0)
		} else {
			heap.Pop(h)
		}
	}
	return sum
}
