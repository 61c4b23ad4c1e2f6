package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// Syzygies returns generators of the rows X with X·a in the span of modulo.
func (a Matrix) Syzygies(ctx context.Context, modulo Matrix) (syzygies Matrix) {
	r := a.Ring
	switch {
	case a.IsZero():
		return r.Identity(ctx, len(a.Rows))
	case r.Vars() == 0 && r.Ideal == nil:
		syzygies = a.constantSyzygies(ctx, modulo)
	default:
		syzygies = a.taggedSyzygies(ctx, modulo)
	}
	a.verifySyzygies(ctx, modulo, syzygies)
	return syzygies
}

func (a Matrix) taggedSyzygies(ctx context.Context, modulo Matrix) Matrix {
	r := a.Ring
	rows, _ := r.Engine.Solve(ctx, a.tagged(ctx, modulo, groebner.Syzygies))
	return r.Matrix(len(a.Rows), engine.Nonzero(r.Reduced(ctx, engine.Shifted(rows, -a.Cols))))
}

// constantSyzygies reads X·a = 0 as equations for the entries of X, and solves
// as many of them as have a unit by sparse elimination.
func (a Matrix) constantSyzygies(ctx context.Context, modulo Matrix) Matrix {
	r := a.Ring
	system := a.Stack(modulo).Transpose()
	equations := system.CancelUnits(ctx)
	unknowns := system.With(r.Identity(ctx, len(a.Rows)).Rows)
	solutions := equations.Project(ctx, unknowns).Transpose()
	if free := equations.Rest.Transpose(); !free.IsZero() {
		solutions = free.taggedSyzygies(ctx, free.With(nil)).Times(ctx, solutions)
	}
	return r.Matrix(len(a.Rows), engine.Nonzero(solutions.Rows))
}

// tagged returns the rows [a | I], in an order that eliminates the columns of a.
// Whatever the engine does to them, the tags record which combination each row
// is. They are ordered as Schreyer does, which keeps their degrees low.
func (a Matrix) tagged(ctx context.Context, modulo Matrix, goal groebner.Goal) engine.Problem {
	r, tags := a.Ring, len(a.Rows)
	working := r.WorkingOrder()
	p := r.problem(working, a.Cols, goal, modulo.WorkingBasis(ctx), a.Rows)
	p.Rank += tags
	p.Tags = tags
	p.Shifts = append(p.Shifts, make([]int64, p.Rank-len(p.Shifts))...)
	p.Order = &mono.ModuleOrder{
		Monomials: r.Working,
		Blocks:    append(slices.Repeat([]int32{1}, a.Cols), make([]int32, tags)...),
		Offsets:   slices.Repeat([][]int32{r.Exponents()}, p.Rank),
	}
	p.Known = slices.Concat(p.Known, engine.Shifted(r.IdealRows(tags), a.Cols))
	p.Rows = a.withTags()
	for i, row := range a.Rows {
		tag := a.Cols + i
		if len(row) > 0 {
			entry, term := row.Lead(working)
			p.Order.Offsets[tag] = entry.Exps(term)
			p.Shifts[tag] = mono.Weigh(r.Weights, entry.Exps(term)) + p.Shifts[entry.Col]
		}
	}
	return p
}

// withTags returns the rows [a | I].
func (a Matrix) withTags() []engine.Vec {
	one, rows := a.Ring.One(), make([]engine.Vec, len(a.Rows))
	for i, row := range a.Rows {
		rows[i] = append(slices.Clip(row), engine.Entry{Col: a.Cols + i, Poly: one})
	}
	return rows
}

// Solve returns an X with X·a - b in the span of modulo, but for the rows of b that it lists as unsolved.
func (a Matrix) Solve(ctx context.Context, b, modulo Matrix) (x Matrix, unsolved []int) {
	r, forms := a.Ring, b.Rows
	if !b.IsZero() {
		p := a.tagged(ctx, modulo, groebner.Cofactors)
		basis, _ := r.Engine.Solve(ctx, p)
		forms = r.Engine.NormalForms(ctx, p.Setting, basis, b.Rows)
	}
	for i, form := range forms {
		if len(form) > 0 && form[0].Col < a.Cols {
			unsolved = append(unsolved, i)
		}
	}
	a.verifyUnsolved(ctx, modulo, b.Select(unsolved...))
	return r.Entered(ctx, len(a.Rows), engine.Mapped(engine.Shifted(forms, -a.Cols), r.Negative)), unsolved
}

// Needed returns the positions of rows that span all of them, modulo a span.
// It prefers the rows of low degree, and then the earlier ones.
func (a Matrix) Needed(ctx context.Context, modulo Matrix) []int {
	if a.IsZero() {
		return nil
	}
	r := a.Ring
	p := r.problem(r.WorkingOrder(), a.Cols, groebner.Needed, modulo.WorkingBasis(ctx), a.Rows)
	_, needed := r.Engine.Solve(ctx, p)
	r.verifyNeeded(ctx, p, needed)
	return needed
}
