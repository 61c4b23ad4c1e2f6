package bimodule

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// Enveloping returns R ⊗ R^op, whose left modules are the bimodules over R. It
// has the variables of R, and then those of the opposite with the suffix _op:
// x acts on the left of a bimodule, and x_op on the right.
func Enveloping(ctx context.Context, r *pbw.Algebra) (*pbw.Algebra, error) {
	opposite, err := r.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	return pbw.Tensor(ctx, r, opposite, twinSuffix)
}

const twinSuffix = "_op"

// Syzygies returns the syzygy bimodule of the rows of a, over a new [Enveloping]
// algebra: generators of the rows (f_i ⊗ g_i) for which the sum of the f_i·a_i·g_i
// is zero, or lies in the two-sided span of any further matrices.
//
// As a bimodule R is R ⊗ R^op modulo the left ideal of the x - x_op, so these
// are relative syzygies over the enveloping algebra.
func Syzygies(ctx context.Context, a pbw.Matrix, modulo ...pbw.Matrix) (pbw.Matrix, error) {
	enveloping, err := Enveloping(ctx, a.Algebra())
	if err != nil {
		return pbw.Matrix{}, err
	}
	diagonal, err := diagonalIdeal(ctx, a.Algebra(), enveloping)
	if err != nil {
		return diagonal, err
	}
	diagonal, err = diagonal.Repeat(a.Cols())
	if err != nil {
		return diagonal, err
	}
	var lifted []pbw.Matrix
	for _, rows := range append([]pbw.Matrix{a}, modulo...) {
		rows, err = enveloping.Import(ctx, rows)
		if err != nil {
			return rows, err
		}
		lifted = append(lifted, rows)
	}
	syzygies, err := pbw.Syzygies(ctx, lifted[0], append(lifted[1:], diagonal)...)
	if err != nil {
		return syzygies, err
	}
	return syzygies.Trimmed(ctx)
}

func diagonalIdeal(ctx context.Context, r, enveloping *pbw.Algebra) (pbw.Matrix, error) {
	names, count := enveloping.Variables(), len(r.Variables())
	var rows [][]pbw.Poly
	for v := range count {
		left, right := formula.Name(names[v]), formula.Name(names[twinOf(r, v)])
		difference, err := enveloping.Eval(ctx, formula.Sum(left, formula.Neg(right)))
		if err != nil {
			return pbw.Matrix{}, err
		}
		rows = append(rows, []pbw.Poly{difference})
	}
	return enveloping.Matrix(rows)
}
