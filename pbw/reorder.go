package pbw

import (
	"context"
	"slices"
	"time"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/groebner"
)

// Under an order that does not compare by degree, a basis with a finite-dimensional
// cokernel is often best found in the working order, and converted by linear algebra.
// The working order is seldom the harder one, but may be, so the two get longer and longer turns.
// A reduced basis is unique, so the clock cannot change the result.

const (
	firstTurn = 20 * time.Millisecond
	// largestConverted is the dimension whose dense matrices take about a gigabyte.
	largestConverted = 8000
)

// reducedBasis runs the engine by whichever way is quicker.
func (r *Algebra) reducedBasis(ctx context.Context, s groebner.Setting, goal groebner.Goal, known, rest []engine.Vec) (basis []engine.Vec) {
	directly := func(ctx context.Context) { basis, _ = r.engine.Solve(ctx, s, goal, known, rest) }
	if s.Homogenise && r.mayBeFinite(len(known)+len(rest)) {
		rows := slices.Concat(known, rest)
		working := r.setting(r.workingOrder(), s.Rank, rows)
		for turn := firstTurn; ; turn *= 8 {
			if finishes(ctx, turn, directly) {
				return basis
			}
			if finishes(ctx, 10*turn, func(ctx context.Context) { basis, _ = r.engine.Solve(ctx, working, goal, nil, rows) }) {
				break
			}
		}
		if dim, finite := r.convertibleDim(ctx, s.Rank, basis); finite {
			return r.engine.Convert(ctx, s, goal, known, rest, working, basis, dim)
		}
	}
	directly(ctx)
	return basis
}

// mayBeFinite rules out too few commutative equations, and Weyl pairs, which have no small modules.
func (r *Algebra) mayBeFinite(rows int) bool {
	if !r.coefficients.IsField() || r.ActsOnCoefficients() || r.IsCommutative() && rows < len(r.variables) {
		return false
	}
	return !slices.ContainsFunc(r.relations, func(s engine.Relation) bool {
		return s.Tail.Len() > 0 && s.Tail.IsConstant() && r.engine.Equal(s.C, r.one())
	})
}

func (r *Algebra) convertibleDim(ctx context.Context, cols int, workingBasis []engine.Vec) (dim int, finite bool) {
	krull, size := r.growth(ctx, byColumn(r.cornersOf(workingBasis, r.workingOrder()), cols, always))
	return int(size.Int64()), krull <= 0 && size.IsInt64() && size.Int64() <= largestConverted
}

// finishes reports whether a job ends within a time.
func finishes(ctx context.Context, turn time.Duration, job func(context.Context)) bool {
	bounded, cancel := context.WithTimeout(ctx, turn)
	defer cancel()
	err := func() (err error) {
		defer fault.Catch(&err)
		job(bounded)
		return nil
	}()
	if err != nil && (ctx.Err() != nil || bounded.Err() == nil) {
		fault.Raise(err)
	}
	return err == nil
}
