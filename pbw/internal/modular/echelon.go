package modular

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Elimination over QQ passes through all the leading minors, which
// can be far longer than the entries of the reduced echelon form.
//
// Hypothesis: B has the terms of the echelon form modulo a prime, so it is in reduced
//             echelon form, and its number r of rows is at most the rank over QQ.
// Checks:     RowsVanish: B spans at least what the rows do.
//             IndependentFirst: the first r rows are independent modulo the prime, and so over QQ.
// Conclusion: B is the echelon form, and just the first r rows are independent of those before them.
//
// No prime proves that a row depends on only those before it, so other patterns are left to elimination.

// LiftEchelon is [linalg.Eliminate] for rows of a width, unless the next prime is unlucky or the pattern is another.
func LiftEchelon(
	ctx context.Context, rows []Row[Rat], width int, primes *Primes, door Door,
) (basis []Row[Rat], independent []int, ok bool) {
	image := primes.Next()
	first, independent := echelonIn(ctx, image, rows, width)
	if !first.ok {
		return nil, nil, false
	}
	compute := func(ctx context.Context, image Image[Rat]) outcome {
		chosen := make([]Row[Rat], len(independent))
		for k, i := range independent {
			chosen[k] = rows[i]
		}
		result, _ := echelonIn(ctx, image, chosen, width)
		return result
	}
	basis, ok = certify(door, claim[[]Row[Rat]]{
		premises: []condition{{IndependentFirst, func() bool { return isInitialSegment(independent) }}},
		guess:    newLifter(ctx, primes, image.Field, first.rows, compute).guess,
		conditions: func(basis []Row[Rat]) []condition {
			return []condition{{RowsVanish, func() bool { return spansAll(ctx, basis, rows, width) }}}
		},
	})
	if !ok {
		return nil, nil, false
	}
	return basis, independent, true
}

func echelonIn(ctx context.Context, image Image[Rat], rows []Row[Rat], width int) (result outcome, independent []int) {
	images, ok := image.thinnedRows(rows)
	if !ok {
		return outcome{}, nil
	}
	triangle := linalg.Over[uint32](image.Field).NewSolver().NewTriangle(work.Alone(ctx), make([]Row[uint32], width))
	basis, independent := linalg.Eliminate(triangle, images)
	return outcome{rows: basis, ok: true}, independent
}

// isInitialSegment reports whether ascending positions are 0, 1, 2 and so on.
func isInitialSegment(positions []int) bool {
	return len(positions) == 0 || positions[len(positions)-1] == len(positions)-1
}

func spansAll(ctx context.Context, echelon, rows []Row[Rat], width int) bool {
	pivots := make([]Row[Rat], width)
	for _, row := range echelon {
		pivots[row.Cols[0]] = row
	}
	rests := slices.Clone(rows)
	linalg.Over[Rat](arith.Rationals{}).NewSolver().NewTriangle(ctx, pivots).Reduce(rests, linalg.Normalized)
	return linalg.NonzeroAt(rests) == nil
}
