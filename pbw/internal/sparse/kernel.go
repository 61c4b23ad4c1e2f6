package sparse

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
)

// Kernel returns generators of the x for which x·rows lies in the span of the relations, the shortest first.
// Without relations and over a domain they are a basis. Columns may come in any order, and leave ascending.
func Kernel[E any](
	ctx context.Context, ring arith.Ring[E], rows, relations []linalg.Row[E], width int,
) (kernel []linalg.Row[E]) {
	e := newEuclid(ring)
	all := slices.Concat(rows, relations)
	if _, inWords := arith.Domain(ring).(arith.PrimeField); inWords {
		kernel = e.taggedKernel(ctx, all, width)
	} else {
		ascending := transposed(transposed(all, width), len(all))
		kernel = e.diagonalize(ctx, ascending, width, record{rows: true}).kernel(ctx)
	}
	kernel = slices.DeleteFunc(cut(kernel, len(rows)), func(row linalg.Row[E]) bool { return row.Len() == 0 })
	if ring.IsField() {
		arithmetic := linalg.Over(ring)
		for i, row := range kernel {
			kernel[i] = arithmetic.Normalize(row)
		}
	}
	if lattice, integral := any(kernel).([]linalg.Row[arith.Int]); integral && ring.Characteristic().Sign() == 0 {
		shorten(ctx, lattice, len(rows))
	}
	slices.SortStableFunc(kernel, func(a, b linalg.Row[E]) int { return e.length(a) - e.length(b) })
	return kernel
}

// taggedKernel eliminates over a field, with a column for each row that records its combinations.
// The tags descend, so a row that vanishes leads with its own, and no later row is reduced by it.
func (e euclid[E]) taggedKernel(ctx context.Context, rows []linalg.Row[E], width int) (kernel []linalg.Row[E]) {
	lastTag := uint32(width + len(rows) - 1)
	tagged := make([]linalg.Row[E], len(rows))
	for i, row := range rows {
		tagged[i] = linalg.Row[E]{Cols: slices.Clip(row.Cols), Coefs: slices.Clip(row.Coefs)}
		tagged[i].Append(lastTag-uint32(i), e.ring.One())
	}
	linalg.Over(e.ring).NewSolver().NewTriangle(ctx, make([]linalg.Row[E], width+len(rows))).Extend(tagged)
	for _, row := range tagged {
		if int(row.Cols[0]) < width {
			continue
		}
		combination := newRow[E](row.Len())
		for k, tag := range slices.Backward(row.Cols) {
			combination.Append(lastTag-tag, row.Coefs[k])
		}
		kernel = append(kernel, combination)
	}
	return kernel
}

// PrimeImage returns a ring map from a subring of a field to a large prime field, if one is found.
// The function reports false outside that subring.
func PrimeImage[E any](
	ctx context.Context, ring arith.Ring[E],
) (field arith.PrimeField, image func(E) (uint32, bool), found bool) {
	if !ring.IsField() || ring.Characteristic().Sign() != 0 {
		return field, nil, false
	}
	primes := arith.NewPrimes()
	if _, rational := arith.Domain(ring).(arith.Rationals); rational {
		field = primes.Next()
		return field, any(field.FromRat).(func(E) (uint32, bool)), true
	}
	for attempt := range pointAttempts {
		if at, exists := pointOf(ctx, ring, primes.Next(), attempt); exists {
			return at.PrimeField, valueAt(ring, at), true
		}
	}
	return field, nil, false
}

// MappedRows applies a partial map to the entries, and reports whether it was defined on all.
func MappedRows[E any](rows []linalg.Row[E], image func(E) (uint32, bool)) ([]linalg.Row[uint32], bool) {
	images := make([]linalg.Row[uint32], len(rows))
	for i, row := range rows {
		images[i] = newRow[uint32](row.Len())
		for k, c := range row.Coefs {
			residue, defined := image(c)
			if !defined {
				return nil, false
			}
			if residue != 0 {
				images[i].Append(row.Cols[k], residue)
			}
		}
	}
	return images, true
}

// TorsionExponent returns the least positive number that kills the torsion of the cokernel of integer rows.
func TorsionExponent(ctx context.Context, rows []linalg.Row[arith.Int], width int) arith.Int {
	ascending := transposed(transposed(rows, width), len(rows))
	exponent := arith.NewInt(1)
	for _, p := range newEuclid[arith.Int](arith.Integers{}).eliminate(ctx, ascending, width).pivots {
		exponent = exponent.LCM(p.value.Abs())
	}
	return exponent
}
