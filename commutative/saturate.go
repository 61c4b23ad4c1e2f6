package commutative

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Saturate returns generators of the rows that some power of an ideal, given as a column,
// multiplies into the span of a.
//
// The spans a : I, (a : I) : I, ... ascend, and stop at the saturation. Any ideal with the
// radical of I serves in any step, so after a few steps each squares the generators.
func Saturate(ctx context.Context, a, ideal pbw.Matrix) (pbw.Matrix, error) {
	const plainSteps = 4
	if err := checkRing(module.Coker(a), module.Coker(ideal)); err != nil {
		return pbw.Matrix{}, err
	}
	if ideal.Cols() != 1 {
		return pbw.Matrix{}, fmt.Errorf("an ideal is a single column, such as [f, g], not %d columns", ideal.Cols())
	}
	for step := 0; ; step++ {
		larger, err := colonByIdeal(ctx, a, ideal)
		if err != nil {
			return larger, err
		}
		if settled, err := pbw.Contains(ctx, a, larger); err != nil {
			return larger, err
		} else if settled {
			return a.Trimmed(ctx)
		}
		a = larger
		if step >= plainSteps {
			ideal, err = squares(ctx, ideal)
			if err != nil {
				return ideal, err
			}
		}
	}
}

// colonByIdeal returns the rows that each generator of an ideal multiplies into the span of a.
func colonByIdeal(ctx context.Context, a, ideal pbw.Matrix) (pbw.Matrix, error) {
	multiples, err := ideal.Transpose().Spread(a.Cols())
	if err != nil {
		return multiples, err
	}
	copies, err := a.Repeat(ideal.Rows())
	if err != nil {
		return copies, err
	}
	colon, err := pbw.Syzygies(ctx, multiples, copies)
	if err != nil {
		return colon, err
	}
	return pbw.Stack(a, colon)
}

func squares(ctx context.Context, ideal pbw.Matrix) (pbw.Matrix, error) {
	rows := make([][]pbw.Poly, ideal.Rows())
	for i := range rows {
		square, err := ideal.At(i, 0).Pow(ctx, 2)
		if err != nil {
			return pbw.Matrix{}, err
		}
		rows[i] = []pbw.Poly{square}
	}
	return ideal.Algebra().Matrix(rows)
}
