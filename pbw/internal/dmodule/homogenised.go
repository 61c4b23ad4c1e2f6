package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// homogenisedRing has a last variable h, with ∂·x = x·∂ + h^2. Among the
// terms of one degree, its order is that of the filtration. All degrees must be 1.
func (f *Filtered) homogenisedRing() *Algebra {
	h := f.Vars()
	degrees := mono.Ones(h + 1)
	order := f.order.Monomials.Under(degrees)
	plain := newRing(f.Coefficients, degrees, order, nil)
	square := plain.Engine.Term(plain.One(), plain.Exponents(h, h))
	return &Algebra{newRing(f.Coefficients, degrees, order, weylRelations(plain, f.Pairs, square)), f.Pairs}
}

func (f *Filtered) homogenised(rows []engine.Vec, over *Algebra) []engine.Vec {
	homogeneous := make([]engine.Vec, len(rows))
	for i, row := range rows {
		degree := f.degree(row)
		homogeneous[i] = over.reshaped(row, func(exps []int32, col int) ([]int32, int) {
			return append(slices.Clip(exps), int32(degree)-int32(mono.Total(exps))), col
		})
	}
	return homogeneous
}

// verifyBasis checks the criterion, with h written out, in place of the series.
func (f *Filtered) verifyBasis(ctx context.Context, input []engine.Vec) {
	const check = "a basis for a weight reduces its pairs and its input to zero, and lies in the span"
	linear.Verify(ctx, check, func(plain context.Context) bool {
		r := f.homogenisedRing()
		cols := f.Relations.Cols
		return r.IsBasis(plain, cols, f.homogenised(f.Basis, r), f.homogenised(input, r)) &&
			f.Relations.Contains(plain, f.Relations.With(f.Basis))
	})
}

// Resolution is the beginning of a free resolution that is adapted to a
// filtration: the initial forms of its maps resolve the graded module.
type Resolution struct {
	Maps   [][]engine.Vec // from F_1 → F_0 on
	Shifts [][]int64      // the orders of the generators, from F_0 on
}

// Resolve returns Schreyer's resolution of the homogenised module, with h set to 1.
// Its leading terms are those of the initial forms, which therefore are Schreyer's maps too.
func (f *Filtered) Resolve(ctx context.Context, length int) Resolution {
	cols := f.Relations.Cols
	if f.isGraded {
		return f.withShifts(rowsOf(f.WithBasis(ctx, cols, f.Basis).SchreyerMaps(ctx, length)))
	}
	r := f.homogenisedRing()
	maps := rowsOf(r.WithBasis(ctx, cols, f.homogenised(f.Basis, r)).SchreyerMaps(ctx, length))
	for _, rows := range maps {
		for i, row := range rows {
			rows[i] = f.reshaped(row, func(exps []int32, col int) ([]int32, int) { return exps[:f.Vars()], col })
		}
	}
	return f.withShifts(maps)
}

func rowsOf(matrices []linear.Matrix) (maps [][]engine.Vec) {
	for _, a := range matrices {
		maps = append(maps, a.Rows)
	}
	return maps
}

// withShifts gives each generator the order of its image.
func (f *Filtered) withShifts(maps [][]engine.Vec) Resolution {
	r := Resolution{maps, [][]int64{f.shifts}}
	for k, rows := range maps {
		shifts := make([]int64, len(rows))
		for i, row := range rows {
			shifts[i] = highest(row, f.ordersUnder(r.Shifts[k]))
		}
		r.Shifts = append(r.Shifts, shifts)
	}
	return r
}
