package pbw

import (
	"context"
	"fmt"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// Syzygies returns generators of the rows X with X·a = 0 or, given further
// matrices, with X·a in the sum of their spans. [Trim] drops those that are not needed.
func Syzygies(ctx context.Context, a Matrix, modulo ...Matrix) (syzygies Matrix, err error) {
	defer fault.Catch(&err)
	sum := a.sumOf(modulo)
	return a.r.wrap(a.r.computable().Syzygies(ctx, a.numerators(), sum.numerators())), nil
}

// sumOf stacks matrices, perhaps none, that are as wide as a.
func (a Matrix) sumOf(matrices []Matrix) Matrix {
	a.r.check()
	if len(matrices) == 0 {
		return a.r.matrix(a.cols, nil)
	}
	a.checkWidth(matrices[0])
	return matrices[0].stack(matrices[1:]...)
}

// Solve returns an X with X·a = b or, given further matrices, with X·a - b in
// the sum of their spans. If there is none, the error is an [ErrNoSolution].
// In a local ring X has a denominator only if it must.
func Solve(ctx context.Context, a, b Matrix, modulo ...Matrix) (x Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	sum := a.sumOf(modulo)
	x, unsolved := a.solve(ctx, b, sum)
	if len(unsolved) > 0 {
		return Matrix{}, fmt.Errorf("%w: row %d of the right side, %.200s, is not in the span",
			ErrNoSolution, unsolved[0]+1, must(b.SelectRows(unsolved[0])))
	}
	linear.Verify(ctx, "a solution solves its system", func(plain context.Context) bool {
		return sum.contains(plain, must(x.times(plain, a).Sub(b)))
	})
	return x, nil
}

func (a Matrix) solve(ctx context.Context, b, modulo Matrix) (x Matrix, unsolved []int) {
	r := a.r
	if r.IsLocal() {
		solution, unsolved := r.point().Solve(ctx, a.fractions(), b.fractions(), modulo.numerators())
		return r.wrapFractions(solution), unsolved
	}
	solution, unsolved := a.numerators().Solve(ctx, b.numerators(), modulo.numerators())
	return r.wrap(solution), unsolved
}

// Trim returns the positions of rows of a that span the same submodule, modulo
// the spans of any further matrices. They are as few as can be if the rows are
// graded over a field, or the ring is local.
func Trim(ctx context.Context, a Matrix, modulo ...Matrix) (needed []int, err error) {
	defer fault.Catch(&err)
	sum := a.sumOf(modulo)
	return linear.Trim(ctx, a.r.computable(), a.numerators(), sum.numerators()), nil
}

// Trimmed returns the rows that [Trim] keeps.
func (a Matrix) Trimmed(ctx context.Context, modulo ...Matrix) (b Matrix, err error) {
	defer fault.Catch(&err)
	a.r.check()
	if len(modulo) > 0 {
		return a.SelectRows(must(Trim(ctx, a, modulo...))...)
	}
	return a.r.wrapOver(linear.Trimmed(ctx, a.r.computable(), a.numerators()), a.den), nil
}

// SchreyerMaps returns the first maps of Schreyer's free resolution of the
// cokernel of a, as many as asked for unless it ends before. The first spans
// what a spans, and each spans the syzygies of the one before. It has at most
// one map more than there are variables, and is seldom minimal. Over quotient
// rings, local rings and coefficients with zero divisors the method does not
// apply, and ok is false.
func SchreyerMaps(ctx context.Context, a Matrix, length int) (maps []Matrix, ok bool, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	isDomain := r.coefficients.IsField() || r.coefficients.Characteristic().Sign() == 0
	if r.ideal != nil || r.IsLocal() || !isDomain {
		return nil, false, nil
	}
	if length <= 0 {
		return nil, true, nil
	}
	for _, d := range a.numerators().SchreyerMaps(ctx, length) {
		maps = append(maps, r.wrap(d))
	}
	return maps, true, nil
}
