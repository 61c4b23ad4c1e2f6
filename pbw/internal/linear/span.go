package linear

import (
	"context"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// Span is what is known of the submodule that a matrix spans.
type Span struct {
	order *mono.ModuleOrder // the matrix's own, or nil for the user's order, term over position
	// If hinted, known is a working basis of a part, and rest generates the remainder.
	hinted      bool
	known, rest []engine.Vec
	working     atomic.Pointer[[]engine.Vec] // a basis in the working order, term over position
	own         atomic.Pointer[[]engine.Vec] // the reduced basis in the matrix's own order
	// NearPoint is where package local keeps what it finds, for a matrix over a local ring.
	NearPoint atomic.Pointer[Matrix]
}

// hint may be called only before the span is shared.
func (s *Span) hint(known, rest []engine.Vec) {
	s.hinted = true
	s.known = known
	s.rest = rest
}

// Weight tells how much of a basis is at hand.
func (s *Span) Weight() int {
	if basis := s.working.Load(); basis != nil {
		return len(*basis)
	}
	return len(s.known)
}

// WithBasis returns the span of rows over the PBW algebra that are a working basis of it, ideal included.
func (r *Ring) WithBasis(ctx context.Context, cols int, basis []engine.Vec) Matrix {
	a := r.Matrix(cols, engine.Nonzero(r.Reduced(ctx, basis)))
	a.Span.hint(basis, nil)
	return a
}

// Ordered returns the same rows with an order of their own. Nil is the user's, term over position.
func (a Matrix) Ordered(order *mono.ModuleOrder) Matrix {
	a.Span = &Span{order: order}
	return a
}

// OwnOrder returns the order of the bases and normal forms that users see.
func (a Matrix) OwnOrder() *mono.ModuleOrder {
	if a.Span.order == nil {
		return &mono.ModuleOrder{Monomials: a.Ring.Order}
	}
	return a.Span.order
}

func (a Matrix) hasWorkingOrder() bool { return a.Ring.SameOrder && a.Span.order == nil }

// generators returns a working basis of a part of the span, and rows that generate the remainder.
func (a Matrix) generators() (known, rest []engine.Vec) {
	if basis := a.Span.working.Load(); basis != nil {
		return *basis, nil
	}
	if a.Span.hinted {
		return a.Span.known, a.Span.rest
	}
	return a.Ring.IdealRows(a.Cols), a.Rows
}

// shifts returns degrees of the columns that make every row homogeneous, if there are any.
func (r *Ring) shifts(cols int, matrices ...[]engine.Vec) (degrees []int64, homogeneous bool) {
	fitted := grading.Loose(r.Weights, cols).Fit(matrices...)
	if !fitted.Holds() {
		return nil, false
	}
	return slices.Clone(fitted.Axes()[0].Generators), true
}

// problem describes a submodule to the engine. Rows that can be graded are.
func (r *Ring) problem(order *mono.ModuleOrder, cols int, goal groebner.Goal, known, rows []engine.Vec) engine.Problem {
	shifts, homogeneous := r.shifts(cols, known, rows)
	setting := groebner.Setting{
		Rank: cols, Order: order, Weights: r.Weights, Shifts: shifts, Graded: homogeneous && r.Graded,
	}
	return engine.Problem{Setting: setting, Goal: goal, Known: known, Rows: rows, Working: r.Working}
}

// Basis returns the reduced basis of the left span of rows over the PBW algebra, in any order.
func (r *Ring) Basis(ctx context.Context, order *mono.ModuleOrder, cols int, rows []engine.Vec) []engine.Vec {
	return r.complete(ctx, r.problem(order, cols, groebner.Basis, nil, rows))
}

func (r *Ring) complete(ctx context.Context, p engine.Problem) []engine.Vec {
	basis, _ := r.Engine.Solve(ctx, p)
	r.verifyBasis(ctx, p, basis)
	return basis
}

// WorkingBasis returns a basis in the working order, term over position.
func (a Matrix) WorkingBasis(ctx context.Context) []engine.Vec {
	r := a.Ring
	basis, rest := a.generators()
	if !engine.AllZero(rest) {
		basis = r.complete(ctx, r.problem(r.WorkingOrder(), a.Cols, groebner.Basis, basis, rest))
		if a.hasWorkingOrder() {
			a.Span.own.Store(&basis)
		}
	}
	a.Span.working.Store(&basis)
	return basis
}

// OwnBasis returns the reduced basis in the matrix's own order.
func (a Matrix) OwnBasis(ctx context.Context) []engine.Vec {
	if basis := a.Span.own.Load(); basis != nil {
		return *basis
	}
	known, rest := a.Ring.OwnIdealRows(a.Cols), a.Rows
	if a.hasWorkingOrder() {
		known, rest = a.generators()
	}
	basis := a.Ring.complete(ctx, a.Ring.problem(a.OwnOrder(), a.Cols, groebner.Basis, known, rest))
	a.remember(basis)
	return basis
}

func (a Matrix) remember(ownBasis []engine.Vec) {
	a.Span.own.Store(&ownBasis)
	if a.hasWorkingOrder() {
		a.Span.working.Store(&ownBasis)
	}
}

// LeftBasis returns the reduced basis as users see it: monic, and without what the ideal accounts for.
func (a Matrix) LeftBasis(ctx context.Context) Matrix {
	basis := a.published(a.OwnBasis(ctx))
	basis.ShareBasis(a)
	return basis
}

// TwoSidedBasis is [Matrix.LeftBasis] for the two-sided span.
func (a Matrix) TwoSidedBasis(ctx context.Context) Matrix {
	r := a.Ring
	p := r.problem(a.OwnOrder(), a.Cols, groebner.TwoSidedBasis, r.OwnIdealRows(a.Cols), a.Rows)
	return a.published(r.complete(ctx, p))
}

func (a Matrix) published(ownBasis []engine.Vec) Matrix {
	order := a.OwnOrder()
	b := a.With(a.Ring.Monic(a.Ring.OutsideIdeal(ownBasis, order), order)).Ordered(a.Span.order)
	b.remember(ownBasis)
	return b
}

// ShareBasis takes over any working basis of a matrix with the same span.
func (a Matrix) ShareBasis(same Matrix) {
	if basis := same.Span.working.Load(); basis != nil {
		a.Span.working.Store(basis)
	}
}

// Remainders reduces rows by whichever basis of the span is at hand.
func (a Matrix) Remainders(ctx context.Context, rows []engine.Vec) []engine.Vec {
	if engine.AllZero(rows) {
		return rows
	}
	if basis := a.Span.own.Load(); basis != nil {
		return a.normalForms(ctx, a.OwnOrder(), *basis, rows)
	}
	return a.WorkingRemainders(ctx, rows)
}

// WorkingRemainders returns the normal forms of rows in the working order.
func (a Matrix) WorkingRemainders(ctx context.Context, rows []engine.Vec) []engine.Vec {
	return a.normalForms(ctx, a.Ring.WorkingOrder(), a.WorkingBasis(ctx), rows)
}

func (a Matrix) normalForms(ctx context.Context, order *mono.ModuleOrder, basis, rows []engine.Vec) []engine.Vec {
	if len(basis) == 0 {
		return rows
	}
	setting := groebner.Setting{Rank: a.Cols, Order: order, Weights: a.Ring.Weights}
	return a.Ring.Engine.NormalForms(ctx, setting, basis, rows)
}

// Contains reports whether the span of a holds every row of b.
func (a Matrix) Contains(ctx context.Context, b Matrix) bool {
	return engine.AllZero(a.Remainders(ctx, b.Rows))
}

// SchreyerMaps returns up to length maps of Schreyer's resolution of the
// cokernel. The ring must be a PBW algebra over a domain, and no quotient.
func (a Matrix) SchreyerMaps(ctx context.Context, length int) (maps []Matrix) {
	r := a.Ring
	setting := groebner.Setting{Rank: a.Cols, Order: r.WorkingOrder(), Weights: r.Weights}
	cols := a.Cols
	for _, rows := range r.Engine.Resolve(ctx, setting, a.WorkingBasis(ctx), length) {
		maps = append(maps, r.Matrix(cols, rows))
		cols = len(rows)
	}
	return maps
}
