// Package linalg is sparse linear algebra over a coefficient ring. It knows
// nothing of monomials. Each algorithm is written once and calls its ring for
// a whole row at a time; GF(p), QQ and ZZ bring loops of their own.
package linalg

import (
	"context"

	"pbwkit/pbw/internal/arith"
)

// Row is a sparse vector without zero entries. Its first entry is the leading
// one, and the rest come in any order. Rows share their slices, so nobody
// changes a row once it is built.
type Row[E any] struct {
	Cols  []uint32
	Coefs []E
}

// Len returns the number of entries.
func (r Row[E]) Len() int { return len(r.Cols) }

// Tail returns the row without its leading entry.
func (r Row[E]) Tail() Row[E] { return Row[E]{r.Cols[1:], r.Coefs[1:]} }

// Append adds an entry to a row that is being built.
func (r *Row[E]) Append(col uint32, c E) {
	r.Cols = append(r.Cols, col)
	r.Coefs = append(r.Coefs, c)
}

// NonzeroAt returns the positions of the rows that are not zero.
func NonzeroAt[E any](rows []Row[E]) (positions []int) {
	for i, row := range rows {
		if row.Len() > 0 {
			positions = append(positions, i)
		}
	}
	return positions
}

func newRow[E any](capacity int) Row[E] {
	return Row[E]{make([]uint32, 0, capacity), make([]E, 0, capacity)}
}

// A Combiner sums multiples of rows. It belongs to one goroutine.
type Combiner[E any] interface {
	// Combine returns the sum of c[k]*rows[k], for nonzero c[k] and columns below
	// width. Its entries come in the order in which the rows first meet them.
	Combine(rows []*Row[E], c []E, width int) Row[E]
}

// kernels are the row operations of one ring.
type kernels[E any] interface {
	newCombiner() Combiner[E]
	newAccumulator() Accumulator[E]
	newSweeper() sweeper[E]
	// lanes is how many rows a sweeper takes at once.
	lanes() int
	// prepare replaces pivots by the multiples of them that the sweepers want.
	prepare(ctx context.Context, pivots []Row[E], sweepers []sweeper[E])
	height(c E) int
	productSteps(height int) int64
	scale(c E, row Row[E]) Row[E]
	normalize(row Row[E]) Row[E]
}

// Arithmetic does linear algebra over one ring.
type Arithmetic[E any] struct{ kernels kernels[E] }

// Over picks the fastest row operations for a ring.
func Over[E any](ring arith.Ring[E]) Arithmetic[E] {
	var tuned interface{ lanes() int }
	switch r := arith.Domain(ring).(type) {
	case arith.PrimeField:
		tuned = modularKernels{plainKernels[uint32]{r}, r}
	case arith.Rationals:
		tuned = rationalKernels{}
	case *arith.Extension:
		tuned = kernelsOfExtension(r)
	case *arith.Functions:
		tuned = newFunctionKernels(r)
	case *arith.Tower:
		tuned = kernelsOfTower(r)
	case arith.Ring[arith.Int]:
		tuned = integerKernels{plainKernels[arith.Int]{r}}
	default:
		tuned = plainKernels[E]{ring}
	}
	return Arithmetic[E]{tuned.(kernels[E])}
}

// NewCombiner returns scratch space for linear combinations.
func (a Arithmetic[E]) NewCombiner() Combiner[E] { return a.kernels.newCombiner() }

// Scale returns c*row for a unit c.
func (a Arithmetic[E]) Scale(c E, row Row[E]) Row[E] { return a.kernels.scale(c, row) }

// Normalize returns the unit multiple of a row that the ring's Normalizer asks for.
func (a Arithmetic[E]) Normalize(row Row[E]) Row[E] {
	if row.Len() == 0 {
		return row
	}
	return a.kernels.normalize(row)
}

// grown returns s with at least n entries, the new ones zero.
func grown[T any](s []T, n int) []T {
	if n <= len(s) {
		return s
	}
	larger := make([]T, n+n/2)
	copy(larger, s)
	return larger
}
