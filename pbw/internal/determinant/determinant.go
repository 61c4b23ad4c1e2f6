// Package determinant computes determinants and ranks of dense matrices whose entries commute.
package determinant

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/work"
)

// Ring is a commutative ring. The zero value of E is 0.
type Ring[E any] interface {
	One() E
	IsZero(a E) bool
	Neg(a E) E
	// Dot returns the sum of the a[i]*b[i].
	Dot(a, b []E) E
}

// Domain is a Ring without zero divisors.
type Domain[E any] interface {
	Ring[E]
	// DivisionBy returns the function that divides the multiples of b != 0 by it.
	DivisionBy(b E) func(E) E
	// Size tells how costly it is to multiply by a.
	Size(a E) int
}

// Bareiss returns the rank of a matrix, which it overwrites, and its determinant if it is square.
//
// After k steps each remaining entry is the minor on the k pivots and its own place. By Sylvester's
// identity the next step is a 2×2 determinant over the pivot before, so nothing outgrows a minor.
// A row with 0 below the pivot would only be scaled. It is left behind, with the pivot of its last step.
func Bareiss[E any](ctx context.Context, r Domain[E], a [][]E) (rank int, det E) {
	previous, negated := r.One(), false
	divideByLast := slices.Repeat([]func(E) E{r.DivisionBy(previous)}, len(a))
	for ; len(a) > 0; rank++ {
		work.Check(ctx)
		row, col, found := smallestEntry(r, a)
		if !found {
			return rank, det
		}
		if col > 0 {
			for _, entries := range a {
				entries[0], entries[col] = entries[col], entries[0]
			}
			negated = !negated
		}
		if row%2 == 1 {
			negated = !negated
		}
		pivotRow := a[row]
		combine(ctx, r, pivotRow, []E{previous}, nil, divideByLast[row])
		a = slices.Delete(a, row, row+1)
		divideByLast = slices.Delete(divideByLast, row, row+1)
		previous = pivotRow[0]
		divideByPivot := r.DivisionBy(previous)
		for i, entries := range a {
			a[i] = entries[1:]
			if !r.IsZero(entries[0]) {
				combine(ctx, r, a[i], []E{previous, r.Neg(entries[0])}, pivotRow[1:], divideByLast[i])
				divideByLast[i] = divideByPivot
			}
		}
	}
	if negated {
		return rank, r.Neg(previous)
	}
	return rank, previous
}

// combine replaces a row by its combination with another, or by a multiple if other is nil, and divides that.
func combine[E any](ctx context.Context, r Domain[E], row, factors, other []E, divide func(E) E) {
	const pollEvery = 64 // entries, if they are cheap
	column := make([]E, len(factors))
	for j := range row {
		if r.IsZero(row[j]) && (other == nil || r.IsZero(other[j])) {
			continue
		}
		if j%pollEvery == 0 || r.Size(factors[0]) > 1 {
			work.Check(ctx)
		}
		column[0] = row[j]
		if other != nil {
			column[1] = other[j]
		}
		row[j] = divide(r.Dot(factors, column))
	}
}

func smallestEntry[E any](r Domain[E], a [][]E) (row, col int, found bool) {
	for i := range a {
		for j, entry := range a[i] {
			if r.IsZero(entry) || found && r.Size(entry) >= r.Size(a[row][col]) {
				continue
			}
			if r.Size(entry) == 1 {
				return i, j, true
			}
			row, col, found = i, j, true
		}
	}
	return row, col, found
}

// Berkowitz returns the determinant of an n×n matrix, by about n^4/4 products and no division.
//
// Let a leading submatrix B grow by a row u, a column v and a corner c. Its characteristic polynomial
// is then multiplied by the series t - c - u·v/t - u·B·v/t^2 - ..., whose negative powers cancel.
func Berkowitz[E any](ctx context.Context, r Ring[E], a [][]E) E {
	characteristic := []E{r.One()} // the leading coefficient first
	for k := range a {
		series := []E{r.One(), r.Neg(a[k][k])}
		v := make([]E, k)
		for i := range v {
			v[i] = a[i][k]
		}
		for step := range k {
			if step > 0 {
				v = apply(ctx, r, a[:k], v)
			}
			series = append(series, r.Neg(r.Dot(a[k][:k], v)))
		}
		slices.Reverse(series)
		next := make([]E, k+2)
		for i := range next {
			count := min(i, k) + 1
			next[i] = r.Dot(characteristic[:count], series[k+1-i:][:count])
		}
		characteristic = next
	}
	if len(a)%2 == 1 {
		return r.Neg(characteristic[len(a)])
	}
	return characteristic[len(a)]
}

// apply multiplies a column by the square matrix at the left of some rows.
func apply[E any](ctx context.Context, r Ring[E], rows [][]E, v []E) []E {
	image := make([]E, len(rows))
	for i, row := range rows {
		work.Check(ctx)
		image[i] = r.Dot(row[:len(v)], v)
	}
	return image
}
