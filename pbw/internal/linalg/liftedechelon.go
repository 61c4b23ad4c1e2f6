package linalg

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// Elimination over QQ passes through all the leading minors, which can be far
// longer than the entries of the reduced echelon form. That form is then guessed
// from many primes. If the rows reduce to zero by it, it spans at least what they
// do, and no more, since their rank modulo a prime is already its own.

// Lifting pays on this many rows, once a pivot is this many bits past 1.5 times the longest entry.
const (
	liftedRows    = 5
	swellingAbove = 256
)

// ownEchelon eliminates until the pivots swell.
func (rationalKernels) ownEchelon(t *Triangle[arith.Rat], rows []Row[arith.Rat]) (basis []Row[arith.Rat], independent []int) {
	height := 0
	for _, row := range rows {
		height = max(height, heightOf(row))
	}
	reduced, mayLift := slices.Clone(rows), len(rows) >= liftedRows
	for wave := range slices.Chunk(reduced, t.wave()) {
		t.Extend(wave)
		if mayLift && slices.ContainsFunc(wave, func(row Row[arith.Rat]) bool { return heightOf(row) > height+height/2+swellingAbove }) {
			if basis, independent, mayLift = liftedEchelon(t, rows); mayLift {
				return basis, independent
			}
		}
	}
	return t.backSubstitute(), nonzeroAt(reduced)
}

// liftedEchelon takes integer rows. It fails if the first prime is unlucky, and unless
// the independent rows come first: no prime proves that a row depends on just those before it.
func liftedEchelon(t *Triangle[arith.Rat], rows []Row[arith.Rat]) (basis []Row[arith.Rat], independent []int, ok bool) {
	width, primes, alone := len(t.pivots)-1, arith.NewPrimes(), work.Alone(t.ctx)
	modulo := func(field arith.PrimeField, rows []Row[arith.Rat]) ([]Row[uint32], []int) {
		images := make([]Row[uint32], len(rows))
		for i, row := range rows {
			images[i] = newRow[uint32](row.Len())
			for k, x := range row.Coefs {
				if residue := field.FromInt(x.Num()); residue != 0 {
					images[i].Append(row.Cols[k], residue)
				}
			}
		}
		return Over[uint32](field).NewSolver().NewTriangle(alone, make([]Row[uint32], width)).ownEchelon(images)
	}
	first := primes.Next()
	image, independent := modulo(first, rows)
	if len(independent) == 0 || independent[len(independent)-1] >= len(independent) {
		return nil, nil, false
	}
	for lifting := NewLifting(first, image); !ok; {
		if lifting.IsStuck() {
			return nil, nil, false
		}
		basis, ok = lifting.Advance(t.ctx, primes, func(field arith.PrimeField) ([]Row[uint32], bool) {
			image, _ := modulo(field, rows[:len(independent)])
			return image, true
		})
	}
	pivots, rests := make([]Row[arith.Rat], width), slices.Clone(rows)
	for _, row := range basis {
		pivots[row.Cols[0]] = row
	}
	t.NewSolver().NewTriangle(t.ctx, pivots).Reduce(rests, Normalized)
	return basis, independent, nonzeroAt(rests) == nil
}
