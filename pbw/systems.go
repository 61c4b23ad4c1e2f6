package pbw

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// Syzygies returns generators of the rows X with X·a = 0 or, given further
// matrices, with X·a in the sum of their spans. [Trim] drops those that are not needed.
func Syzygies(ctx context.Context, a Matrix, modulo ...Matrix) (syzygies Matrix, err error) {
	defer fault.Catch(&err)
	return a.syzygies(ctx, a.sumOf(modulo)), nil
}

// sumOf stacks matrices, perhaps none, that are as wide as a.
func (a Matrix) sumOf(matrices []Matrix) Matrix {
	if a.r.check(); len(matrices) == 0 {
		return a.r.matrix(a.cols, nil)
	}
	a.checkWidth(matrices[0])
	return matrices[0].stack(matrices[1:]...)
}

// Denominators are units, so they change neither syzygies nor spans.
func (a Matrix) syzygies(ctx context.Context, modulo Matrix) (syzygies Matrix) {
	r := a.r
	switch {
	case a.IsZero():
		return r.identity(len(a.rows))
	case len(r.variables) == 0 && r.ideal == nil && !r.IsLocal():
		syzygies = a.constantSyzygies(ctx, modulo)
	default:
		syzygies = a.taggedSyzygies(ctx, modulo.simplest(ctx))
	}
	r.verifySyzygies(ctx, syzygies, a, modulo)
	return syzygies
}

func (a Matrix) taggedSyzygies(ctx context.Context, modulo Matrix) Matrix {
	setting, known, rows := a.tagged(ctx, modulo)
	rows, _ = a.r.engine.Solve(ctx, setting, groebner.Syzygies, known, rows)
	return a.r.matrix(len(a.rows), nonzero(a.r.reduced(ctx, shifted(rows, -a.cols))))
}

// constantSyzygies reads X·a = 0 as equations for the entries of X, and solves
// as many of them as have a unit by sparse elimination.
func (a Matrix) constantSyzygies(ctx context.Context, modulo Matrix) Matrix {
	equations := a.stack(modulo).Transpose().cancel(ctx)
	free := equations.rest.Transpose()
	solutions := equations.project(ctx, a.r.matrix(equations.width, a.r.identity(len(a.rows)).rows)).Transpose()
	if !free.IsZero() {
		solutions = free.taggedSyzygies(ctx, free.sumOf(nil)).times(ctx, solutions)
	}
	return a.r.matrix(len(a.rows), nonzero(solutions.rows))
}

// tagged returns the rows [a | I], in an order that eliminates the columns of a.
// Whatever the engine does to them, the tags record which combination each row
// is. They are ordered as Schreyer does, which keeps their degrees low.
func (a Matrix) tagged(ctx context.Context, modulo Matrix) (s groebner.Setting, known, rows []engine.Vec) {
	r, tags := a.r, len(a.rows)
	known = modulo.workingBasis(ctx)
	s = r.setting(r.workingOrder(), a.cols, known, a.rows)
	s.Rank, s.Tags, s.Shifts = a.cols+tags, tags, append(s.Shifts, make([]int64, a.cols+tags-len(s.Shifts))...)
	order := &mono.ModuleOrder{Monomials: r.working, Blocks: append(slices.Repeat([]int32{1}, a.cols), make([]int32, tags)...),
		Offsets: slices.Repeat([][]int32{r.exponents()}, s.Rank)}
	one := r.one()
	for i, row := range a.rows {
		if len(row) > 0 {
			entry, term := row.Lead(s.Order)
			order.Offsets[a.cols+i] = entry.Exps(term)
			s.Shifts[a.cols+i] = mono.Weigh(r.weights, entry.Exps(term)) + s.Shifts[entry.Col]
		}
		rows = append(rows, append(slices.Clip(row), engine.Entry{Col: a.cols + i, Poly: one}))
	}
	s.Order = order
	return s, slices.Concat(known, shifted(r.idealRows(tags, false), a.cols)), rows
}

// Solve returns an X with X·a = b or, given further matrices, with X·a - b in
// the sum of their spans. If there is none, the error is an [ErrNoSolution].
// In a local ring X has a denominator only if it must.
func Solve(ctx context.Context, a, b Matrix, modulo ...Matrix) (x Matrix, err error) {
	defer fault.Catch(&err)
	a.checkWidth(b)
	sum := a.sumOf(modulo).simplest(ctx)
	x, unsolved := a.solve(ctx, b, sum)
	if a.r.IsLocal() {
		x, unsolved = a.solveLocally(ctx, b, sum, x, unsolved)
	}
	if len(unsolved) > 0 {
		return Matrix{}, fmt.Errorf("%w: row %d of the right side, %.200s, is not in the span", ErrNoSolution,
			unsolved[0]+1, b.with(b.cols, pick(b.rows, unsolved[:1])))
	}
	a.r.verifySolution(ctx, x, a, b, sum)
	return x, nil
}

// solve works on numerators, and lists the rows of b that have no solution.
func (a Matrix) solve(ctx context.Context, b, modulo Matrix) (x Matrix, unsolved []int) {
	r, forms := a.r, b.rows
	if !b.IsZero() {
		setting, known, rows := a.tagged(ctx, modulo)
		basis, _ := r.engine.Solve(ctx, setting, groebner.Cofactors, known, rows)
		forms = r.engine.NormalForms(ctx, setting, basis, b.rows)
	}
	for i, form := range forms {
		if len(form) > 0 && form[0].Col < a.cols {
			unsolved = append(unsolved, i)
		}
	}
	return r.entered(ctx, len(a.rows), mapped(shifted(forms, -a.cols), r.negative)), unsolved
}

// Trim returns the positions of rows of a that span the same submodule, modulo
// the spans of any further matrices. They are as few as can be if the rows are
// graded over a field, or the ring is local.
func Trim(ctx context.Context, a Matrix, modulo ...Matrix) (needed []int, err error) {
	defer fault.Catch(&err)
	sum := a.sumOf(modulo)
	candidates := upTo(len(a.rows))
	slices.SortStableFunc(candidates, func(i, j int) int { return cmp.Compare(termsOf(a.rows[i]), termsOf(a.rows[j])) })
	sorted := a.with(a.cols, pick(a.rows, candidates))
	if a.r.IsLocal() {
		needed = sorted.neededLocally(ctx, sum)
	} else {
		needed = sorted.needed(ctx, sum)
	}
	return slices.Sorted(slices.Values(pick(candidates, needed))), nil
}

// needed prefers the rows of low degree, and then the earlier ones.
func (a Matrix) needed(ctx context.Context, modulo Matrix) []int {
	if a.IsZero() {
		return nil
	}
	known := modulo.workingBasis(ctx)
	_, needed := a.r.engine.Solve(ctx, a.r.setting(a.r.workingOrder(), a.cols, known, a.rows), groebner.Needed, known, a.rows)
	return needed
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Trimmed returns the rows that [Trim] keeps.
func (a Matrix) Trimmed(ctx context.Context, modulo ...Matrix) (b Matrix, err error) {
	defer fault.Catch(&err)
	return a.trimmed(ctx, modulo...), nil
}

func (a Matrix) trimmed(ctx context.Context, modulo ...Matrix) Matrix {
	b := a.with(a.cols, pick(a.rows, must(Trim(ctx, a, modulo...))))
	if basis := a.span.working.Load(); basis != nil && len(modulo) == 0 && !a.r.IsLocal() {
		b.span.working.Store(basis)
	}
	return b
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
	if r.check(); r.ideal != nil || r.IsLocal() || !r.coefficients.IsField() && r.coefficients.Characteristic().Sign() != 0 {
		return nil, false, nil
	}
	if length <= 0 {
		return nil, true, nil
	}
	cols := a.cols
	for _, rows := range r.engine.Resolve(ctx, groebner.Setting{Rank: cols, Order: r.workingOrder(), Weights: r.weights}, a.workingBasis(ctx), length) {
		maps, cols = append(maps, r.matrix(cols, rows)), len(rows)
	}
	return maps, true, nil
}
