package groebner

import (
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// divider reduces one row at a time, term by term. The row lies in an array
// indexed by term, with a heap of the terms present, so adding a multiple needs
// no sorting, and a comparison only for a term that is new.
type divider[E any] struct {
	*basis[E]
	sums    linalg.Accumulator[E]
	present []bool
	heap    []mono.ID
	quoRem  func(a, b E) (q, r E)
}

func (b *basis[E]) newDivider() *divider[E] {
	return &divider[E]{basis: b, sums: b.Rows.NewAccumulator(), quoRem: b.Ring.QuoRem}
}

// preferSmall gives up canonical remainders, which over ZZ turn -1 into a number as long as the divisor.
func (d *divider[E]) preferSmall() *divider[E] {
	if ring, ok := d.Ring.(interface{ NearestQuoRem(a, b E) (q, r E) }); ok {
		d.quoRem = ring.NearestQuoRem
	}
	return d
}

// bestDivisor returns the shortest element whose leading term divides c·t.
// Failing that, it returns one that leaves a least remainder of c, or nil.
func (b *basis[E]) bestDivisor(t mono.ID, c E, degree int64) (best *element[E]) {
	exps := b.Table.Exps(t)
	absent, slack := ^mono.Mask(exps), b.slack(t, degree)
	for _, g := range b.reducers[b.Table.Comp(t)] {
		switch {
		case g.mask&absent != 0 || g.ecart > slack || !mono.Divides(g.lead, exps):
		case b.divides(g.Coefs[0], c):
			return g.element
		case best == nil || b.divides(g.Coefs[0], best.Coefs[0]) && !b.divides(best.Coefs[0], g.Coefs[0]):
			best = g.element
		}
	}
	return best
}

func (d *divider[E]) remainder(row Row[E]) Row[E] {
	rest, scale := d.scaledRemainder(row, nil, unbounded)
	return d.Rows.Scale(arith.Quo(d.Ring, d.Ring.One(), scale), rest)
}

func (d *divider[E]) withReducedTail(row Row[E]) Row[E] {
	head := Row[E]{Cols: []mono.ID{row.Cols[0]}, Coefs: []E{row.Coefs[0]}}
	rest, _ := d.scaledRemainder(row.Tail(), &head, unbounded)
	return d.Rows.Normalize(rest)
}

// scaledRemainder returns a unit, and that unit times the sum of head, which
// may be nil, and the remainder of row. The unit spares a field of fractions its divisions.
func (d *divider[E]) scaledRemainder(row Row[E], head *Row[E], degree int64) (rest Row[E], scale E) {
	ring := d.Ring
	scale = ring.One()
	if head != nil {
		rest = *head
	}
	d.addMul(scale, row)
	for len(d.heap) > 0 {
		t := d.popLargest()
		c := d.sums.Take(t)
		d.present[t] = false
		if ring.IsZero(c) {
			continue
		}
		e := d.bestDivisor(t, c, degree)
		if e == nil || !ring.IsField() && d.isOwnRemainder(c, e.Coefs[0]) {
			rest.Append(t, c)
			continue
		}
		work.Check(d.Ctx)
		multiple := d.Worker().Multiple(d.cofactor(d.Table.Exps(t), e), &e.Multiples)
		d.spend(int64(multiple.Len()) * (termSteps + d.Rows.ProductSteps(e.height)))
		var q E
		if ring.IsField() {
			var u E
			u, q = ring.Cofactors(c, multiple.Coefs[0])
			if !arith.IsOne(ring, u) {
				scale = ring.Mul(u, scale)
				rest = d.Rows.Scale(u, rest)
				d.scaleWaiting(u)
			}
		} else {
			q, c = d.quoRem(c, multiple.Coefs[0])
			if !ring.IsZero(c) {
				rest.Append(t, c)
			}
		}
		d.addMul(ring.Neg(q), multiple.Tail())
	}
	return rest, scale
}

// scaleWaiting multiplies the terms that are still to be reduced.
func (d *divider[E]) scaleWaiting(u E) {
	var waiting Row[E]
	for _, t := range d.heap {
		waiting.Append(t, d.sums.Take(t))
	}
	d.addMul(u, waiting)
}

func (d *divider[E]) isOwnRemainder(c, divisor E) bool {
	_, rest := d.quoRem(c, divisor)
	return d.Ring.Equal(rest, c)
}

func (d *divider[E]) addMul(c E, row Row[E]) {
	if missing := d.Table.Len() - len(d.present); missing > 0 {
		d.present = append(d.present, make([]bool, missing)...)
	}
	d.sums.AddMul(c, row, len(d.present))
	for _, t := range row.Cols {
		if !d.present[t] {
			d.present[t] = true
			d.push(t)
		}
	}
}

func (d *divider[E]) above(s, t mono.ID) bool { return d.Order.Compare(d.Table, s, t) > 0 }

func (d *divider[E]) push(t mono.ID) {
	d.heap = append(d.heap, t)
	d.rise(len(d.heap)-1, t)
}

// rise puts t in the hole at a position, or above it.
func (d *divider[E]) rise(at int, t mono.ID) {
	for ; at > 0 && d.above(t, d.heap[(at-1)/2]); at = (at - 1) / 2 {
		d.heap[at] = d.heap[(at-1)/2]
	}
	d.heap[at] = t
}

// popLargest sinks the hole to a leaf first, which takes one comparison a level.
func (d *divider[E]) popLargest() mono.ID {
	largest, size := d.heap[0], len(d.heap)-1
	hole := 0
	for child := 1; child < size; child = 2*hole + 1 {
		if child+1 < size && d.above(d.heap[child+1], d.heap[child]) {
			child++
		}
		d.heap[hole], hole = d.heap[child], child
	}
	d.rise(hole, d.heap[size])
	d.heap = d.heap[:size]
	return largest
}
