package engine

import (
	"context"

	"pbwkit/pbw/internal/audit"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/rewrite"
	"pbwkit/pbw/internal/strategy"
	"pbwkit/pbw/internal/units"
)

// Problem is a [groebner.Problem] whose coefficients have no type.
type Problem struct {
	groebner.Setting
	Goal        groebner.Goal
	Known, Rows []Vec
	// Working is the algebra's order that compares by its weights first.
	Working mono.Order
}

// Pivot is a row that units.Cancel chose.
type Pivot struct {
	Row, Column int
	Entries     Vec
}

// Solver is the part of an [Engine] that computes with submodules.
type Solver interface {
	Solve(ctx context.Context, p Problem) (result []Vec, needed []int)
	NormalForms(ctx context.Context, s groebner.Setting, basis, rows []Vec) []Vec
	// Dependences returns a basis of the linear relations among rows of scalars from a field.
	Dependences(ctx context.Context, vectors []Vec, width int) []Vec
	// Homology returns the dimensions at the inner terms of a complex of vector spaces, whose maps come in turn.
	Homology(ctx context.Context, maps [][]Vec, lastSize int) []int
	// Rewrite is [rewrite.NormalForms]. The divisors lead by the order, and the result is over the scalars.
	Rewrite(ctx context.Context, order *mono.ModuleOrder, divisors []Vec, sums [][]rewrite.Term, r rewrite.Rules) []Vec
	// Orbit, Restrict and LocalLeads are those of package groebner.
	Orbit(ctx context.Context, s groebner.Setting, basis []Vec, p Poly, v Vec, count int) []Vec
	Restrict(ctx context.Context, s groebner.Setting, basis []Vec, kept []int, working mono.Order) []Vec
	LocalLeads(ctx context.Context, rank int, vanishing []int64, rows []Vec, roughly bool) mono.Ideals
	Resolve(ctx context.Context, s groebner.Setting, basis []Vec, length int) [][]Vec
	Cancel(ctx context.Context, rows []Vec, columns, mostTerms int) (rest []Vec, pivots []Pivot)
	Project(ctx context.Context, pivots []Pivot, rows []Vec, columns int) []Vec
	// ProvesExact is [strategy.ProvesExact], for an algebra without variables. The rows of out have next columns.
	ProvesExact(ctx context.Context, in, out []Vec, next int) bool

	IsBasis(ctx context.Context, s groebner.Setting, basis, members []Vec) bool
	LiesInSpan(ctx context.Context, p Problem, basis []Vec) audit.Verdict
	Spans(ctx context.Context, p Problem, members []Vec) audit.Verdict
	GeneratesSyzygies(ctx context.Context, p Problem, syzygies []Vec) audit.Verdict
}

func (s session[E]) problem(p Problem) groebner.Problem[E] {
	return groebner.Problem[E]{
		Setting: p.Setting, Goal: p.Goal, Known: s.rows(p.Known, p.Order), Rows: s.rows(p.Rows, p.Order),
	}
}

func (e *engine[E]) Solve(ctx context.Context, p Problem) ([]Vec, []int) {
	s := e.begin(ctx)
	result := strategy.Solve(s.Space, s.problem(p), p.Working)
	vecs := s.vecs(result.Rows)
	s.end()
	return vecs, result.Needed
}

func (e *engine[E]) NormalForms(ctx context.Context, setting groebner.Setting, basis, rows []Vec) []Vec {
	s := e.begin(ctx)
	forms := s.vecs(strategy.NormalForms(s.Space, setting, s.rows(basis, setting.Order), s.rows(rows, nil)))
	s.end()
	return forms
}

func (e *engine[E]) Orbit(ctx context.Context, setting groebner.Setting, basis []Vec, p Poly, v Vec, count int) []Vec {
	s := e.begin(ctx)
	divisors := s.rows(basis, setting.Order)
	forms := s.vecs(groebner.Orbit(s.Space, setting, divisors, s.row(Single(0, p), nil), s.row(v, nil), count))
	s.end()
	return forms
}

func (e *engine[E]) Rewrite(
	ctx context.Context, order *mono.ModuleOrder, divisors []Vec, sums [][]rewrite.Term, r rewrite.Rules,
) []Vec {
	s := e.begin(ctx)
	forms := scalarVecs(rewrite.NormalForms(s.Space, s.rows(divisors, order), sums, r))
	for _, form := range forms {
		SortByColumn(form)
	}
	s.end()
	return forms
}

func (e *engine[E]) Restrict(
	ctx context.Context, setting groebner.Setting, basis []Vec, kept []int, working mono.Order,
) []Vec {
	s := e.begin(ctx)
	p := groebner.Restriction[E]{Setting: setting, Basis: s.rows(basis, setting.Order), Kept: kept, Working: working}
	relations := s.vecs(groebner.Restrict(s.Space, p))
	s.end()
	return relations
}

func (e *engine[E]) LocalLeads(ctx context.Context, rank int, vanishing []int64, rows []Vec, roughly bool) mono.Ideals {
	s := e.begin(ctx)
	p := groebner.Local[E]{Rank: rank, Vanishing: vanishing, Rows: s.rows(rows, nil), Roughly: roughly}
	leads := groebner.LocalLeads(s.Space, p)
	s.end()
	return leads
}

func (e *engine[E]) Resolve(ctx context.Context, setting groebner.Setting, basis []Vec, length int) (maps [][]Vec) {
	s := e.begin(ctx)
	for _, rows := range strategy.Resolve(s.Space, setting, s.rows(basis, setting.Order), length) {
		maps = append(maps, s.vecs(rows))
	}
	s.end()
	return maps
}

func (e *engine[E]) Cancel(ctx context.Context, vecs []Vec, columns, mostTerms int) (rest []Vec, pivots []Pivot) {
	s := e.begin(ctx)
	rows := s.rows(vecs, nil)
	for _, p := range units.Cancel(s.Space, rows, columns, mostTerms) {
		pivots = append(pivots, Pivot{p.Row, p.Column, s.vec(p.Entries)})
	}
	rest = s.vecs(rows)
	s.end()
	return rest, pivots
}

func (e *engine[E]) Project(ctx context.Context, pivots []Pivot, vecs []Vec, columns int) []Vec {
	s := e.begin(ctx)
	interned := make([]units.Pivot[E], len(pivots))
	for k, p := range pivots {
		interned[k] = units.Pivot[E]{Row: p.Row, Column: p.Column, Entries: s.row(p.Entries, nil)}
	}
	rows := s.rows(vecs, nil)
	units.Project(s.Space, interned, rows, columns)
	vecs = s.vecs(rows)
	s.end()
	return vecs
}

func (e *engine[E]) ProvesExact(ctx context.Context, in, out []Vec, next int) bool {
	s := e.begin(ctx)
	exact := strategy.ProvesExact(s.Space, Terms(in)+Terms(out), func() modular.Complex[E] {
		return modular.Complex[E]{In: s.rows(in, nil), Out: s.rows(out, nil), Next: next}
	})
	s.end()
	return exact
}

func (e *engine[E]) IsBasis(ctx context.Context, setting groebner.Setting, basis, members []Vec) bool {
	s := e.begin(ctx)
	holds := groebner.IsBasis(s.Space, setting, s.rows(basis, setting.Order), s.rows(members, nil))
	s.end()
	return holds
}

func (e *engine[E]) LiesInSpan(ctx context.Context, p Problem, basis []Vec) audit.Verdict {
	s := e.begin(ctx)
	verdict := audit.LiesInSpan(s.Space, s.problem(p), p.Working, s.rows(basis, p.Order))
	s.end()
	return verdict
}

func (e *engine[E]) Spans(ctx context.Context, p Problem, members []Vec) audit.Verdict {
	s := e.begin(ctx)
	verdict := audit.Spans(s.Space, s.problem(p), s.rows(members, p.Order))
	s.end()
	return verdict
}

func (e *engine[E]) GeneratesSyzygies(ctx context.Context, p Problem, syzygies []Vec) audit.Verdict {
	s := e.begin(ctx)
	verdict := audit.GeneratesSyzygies(s.Space, s.problem(p), s.rows(syzygies, p.Order))
	s.end()
	return verdict
}
