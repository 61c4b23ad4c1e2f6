package pbw

import (
	"context"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// CokernelAnnihilatorUpTo returns a column of elements that kill the cokernel. Their left multiples span all that do
// so up to a degree, for the [Algebra.Weights]. The coefficients must be a field that commutes with the variables.
func (a Matrix) CokernelAnnihilatorUpTo(ctx context.Context, degree int) (ideal Matrix, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.checkBounded("an annihilator up to a degree", degree)
	if r.ActsOnCoefficients() {
		refuse("the annihilator is not computed where variables act on the coefficients")
	}
	elements := r.bounded().Annihilator(ctx, a.numerators(), int64(degree))
	linear.Verify(ctx, "an annihilator kills its module", func(plain context.Context) bool {
		return r.bounded().Kills(plain, elements, a.numerators())
	})
	return r.monicColumn(ctx, elements), nil
}
