package dmodule

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// homogenisedRing has a last variable h, whose power stands for 1 in ∂·x = x·∂ + 1.
// Among the terms of one degree, its order is that of the filtration.
func (f *Filtered) homogenisedRing() *Algebra {
	h := f.Vars()
	degrees := append(slices.Clone(f.Weights), 1)
	order := f.order.Monomials.Under(degrees)
	plain := newRing(f.Coefficients, degrees, order, nil)
	relations := weylRelations(plain, f.Pairs)
	for i := range relations {
		exps := plain.Exponents()
		exps[h] = int32(degrees[i] + degrees[f.Pairs+i])
		relations[i].Tail = plain.Engine.Term(plain.One(), exps)
	}
	return &Algebra{Ring: newRing(f.Coefficients, degrees, order, relations), Pairs: f.Pairs}
}

func (f *Filtered) homogenised(rows []engine.Vec, over *Algebra) []engine.Vec {
	homogeneous := make([]engine.Vec, len(rows))
	for i, row := range rows {
		degree := f.degree(row)
		homogeneous[i] = over.reshaped(row, func(exps []int32, col int) ([]int32, int) {
			return append(slices.Clip(exps), int32(degree-mono.Weigh(f.Weights, exps))), col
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
		r.Shifts = append(r.Shifts, f.ordersOfRows(rows, r.Shifts[k]))
	}
	return r
}

func (f *Filtered) ordersOfRows(rows []engine.Vec, shifts []int64) []int64 {
	orders := make([]int64, len(rows))
	for i, row := range rows {
		orders[i] = highest(row, f.ordersUnder(shifts))
	}
	return orders
}
