package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Over ZZ and ZZi, each pivot that Euclid's algorithm has to make can double the length of all entries. The entries
// of a Hermite form are bounded by minors. So an elimination that swells puts its rest into Hermite form, on a
// side whose operations it need not record.

// swollenBits is the length of entries at which that is first done. Later it waits until they have doubled.
const swollenBits = 128

// runTamed is run for ZZ and ZZi, when at most one side is recorded.
func (el *elimination[E]) runTamed(ctx context.Context) {
	limit := el.swollenBits
	for el.step(ctx) {
		if el.longest(el.latest) <= limit {
			continue
		}
		rest := el.tamedRest(ctx)
		for i, row := range rest {
			el.replace(uint32(i), row)
			limit = max(limit, 2*el.longest(row))
		}
	}
}

// longest returns the length of the longest entry, or 0 if all are short.
func (e euclid[E]) longest(row linalg.Row[E]) (bits int) {
	for _, c := range row.Coefs {
		bits = max(bits, e.size(c)-exactMagnitudes)
	}
	return bits
}

func (el *elimination[E]) tamedRest(ctx context.Context) []linalg.Row[E] {
	if el.record.rows {
		el.mixed = true
		return transposed(el.hermite(ctx, transposed(el.rows, el.width), el.height), el.height)
	}
	return el.hermite(ctx, el.rows, el.width)
}

// hermite returns rows with the same span, in the places of the first ones that are not zero. Rows are inserted
// one at a time, and after each change the form is reduced (Kannan and Bachem).
func (e euclid[E]) hermite(ctx context.Context, rows []linalg.Row[E], width int) []linalg.Row[E] {
	pivots := make([]linalg.Row[E], width)
	places := linalg.NonzeroAt(rows)
	order := slices.Clone(places)
	slices.SortStableFunc(order, func(i, j int) int { return e.length(rows[i]) - e.length(rows[j]) })
	for _, i := range order {
		if !e.insert(ctx, pivots, rows[i]) {
			continue
		}
		for col, pivot := range slices.Backward(pivots) {
			pivots[col] = e.reducedFrom(ctx, pivots, pivot, 1)
		}
	}
	result := make([]linalg.Row[E], len(rows))
	for k, col := range linalg.NonzeroAt(pivots) {
		result[places[k]] = pivots[col]
	}
	return result
}

// insert adds a row to the span of pivots, which are listed by leading column, and reports whether that grew.
func (e euclid[E]) insert(ctx context.Context, pivots []linalg.Row[E], row linalg.Row[E]) (grew bool) {
	for {
		row = e.reducedFrom(ctx, pivots, row, 0)
		if row.Len() == 0 {
			return grew
		}
		grew = true
		col := row.Cols[0]
		pivot := pivots[col]
		if pivot.Len() == 0 {
			pivots[col] = row
			return true
		}
		// The determinant s·a/g + t·b/g of this step is 1.
		g, s, t := e.ring.Bezout(pivot.Coefs[0], row.Coefs[0])
		a, _ := e.quoRem(pivot.Coefs[0], g)
		b, _ := e.quoRem(row.Coefs[0], g)
		pivots[col] = e.reducedFrom(ctx, pivots, e.combination(s, pivot, t, row), 1)
		row = e.combination(e.ring.Neg(b), pivot, a, row)
	}
}

func (e euclid[E]) combination(s E, a linalg.Row[E], t E, b linalg.Row[E]) linalg.Row[E] {
	return e.addMul(e.addMul(linalg.Row[E]{}, s, a), t, b)
}

// reducedFrom divides the entries of a row, from a position on, by the pivots of their columns.
func (e euclid[E]) reducedFrom(ctx context.Context, pivots []linalg.Row[E], row linalg.Row[E], at int) linalg.Row[E] {
	for at < row.Len() {
		col := row.Cols[at]
		if pivots[col].Len() > 0 {
			q, _ := e.quoRem(row.Coefs[at], pivots[col].Coefs[0])
			if !e.ring.IsZero(q) {
				work.Check(ctx)
				row = e.addMul(row, e.ring.Neg(q), pivots[col])
			}
		}
		at, _ = slices.BinarySearch(row.Cols, col+1)
	}
	return row
}
