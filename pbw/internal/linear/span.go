package linear

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// Span is what is known of the submodule that a matrix spans.
type Span struct {
	order   *mono.ModuleOrder  // the matrix's own, or nil for the user's order, term over position
	hint    *generators        // or nil; it is set only before the span is shared
	working Memo[[]engine.Vec] // a basis in the working order, term over position
	own     Memo[[]engine.Vec] // the reduced basis in the matrix's own order
	other   Memo[OrderedBasis] // one that an elimination has left in an order of its choice
	// NearPoint is where package local keeps what it finds, for a matrix over a local ring.
	NearPoint Memo[Matrix]
}

// OrderedBasis is a Gröbner basis with its order.
type OrderedBasis struct {
	Rows  []engine.Vec
	Order *mono.ModuleOrder
}

// generators is a working basis of a part of a span, and rows that generate the remainder.
type generators struct {
	known, rest []engine.Vec
	standing    // of known
}

// Weight tells how much of a basis is at hand.
func (s *Span) Weight() int {
	if basis := s.working.latest.Load(); basis != nil {
		return len(basis.value)
	}
	if s.hint != nil {
		return len(s.hint.known)
	}
	return 0
}

// WithBasis returns the span of rows over the PBW algebra that are a working basis of it, ideal included.
func (r *Ring) WithBasis(ctx context.Context, cols int, basis []engine.Vec) Matrix {
	a := r.Matrix(cols, engine.Nonzero(r.Reduced(ctx, basis)))
	a.Span.hint = &generators{known: basis, standing: standing{proved: standingOf(ctx).proved}}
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

// best returns the generators with the most of a basis, whatever their standing.
func (a Matrix) best() generators {
	if basis := a.Span.working.latest.Load(); basis != nil {
		return generators{known: basis.value, standing: basis.standing}
	}
	if a.Span.hint != nil {
		return *a.Span.hint
	}
	return a.given()
}

func (a Matrix) given() generators {
	return generators{known: a.Ring.IdealRows(a.Cols), rest: a.Rows, standing: beyondDoubt}
}

// start returns the generators from which a basis is computed under a context.
func (a Matrix) start(ctx context.Context) generators {
	if best := a.best(); best.serves(ctx) {
		return best
	}
	return a.given()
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

// IsBasis tests rows by plain division in the working order, and that the members reduce to zero.
func (r *Ring) IsBasis(ctx context.Context, cols int, rows, members []engine.Vec) bool {
	return r.Engine.IsBasis(ctx, groebner.Setting{Rank: cols, Order: r.WorkingOrder(), Weights: r.Weights}, rows, members)
}

func (r *Ring) complete(ctx context.Context, p engine.Problem) []engine.Vec {
	basis, _ := r.Engine.Solve(ctx, r.regraded(ctx, p))
	r.verifyBasis(ctx, p, basis)
	return basis
}

// WorkingBasis returns a basis in the working order, term over position.
func (a Matrix) WorkingBasis(ctx context.Context) []engine.Vec {
	r, start := a.Ring, a.start(ctx)
	if engine.AllZero(start.rest) {
		a.Span.working.latest.CompareAndSwap(nil, &found[[]engine.Vec]{start.known, start.standing})
		return start.known
	}
	basis := r.complete(ctx, r.problem(r.WorkingOrder(), a.Cols, groebner.Basis, start.known, start.rest))
	a.Span.working.Keep(ctx, basis)
	if a.hasWorkingOrder() {
		a.Span.own.Keep(ctx, basis)
	}
	return basis
}

// AnyBasis returns one that is at hand, or else the working one.
func (a Matrix) AnyBasis(ctx context.Context) OrderedBasis {
	if basis, known := a.Span.other.Recall(ctx); known {
		return basis
	}
	return OrderedBasis{a.WorkingBasis(ctx), a.Ring.WorkingOrder()}
}

// OwnBasis returns the reduced basis in the matrix's own order.
func (a Matrix) OwnBasis(ctx context.Context) []engine.Vec {
	if basis, known := a.Span.own.Recall(ctx); known {
		return basis
	}
	start := generators{known: a.Ring.OwnIdealRows(a.Cols), rest: a.Rows}
	if a.hasWorkingOrder() {
		start = a.start(ctx)
	}
	basis := a.Ring.complete(ctx, a.Ring.problem(a.OwnOrder(), a.Cols, groebner.Basis, start.known, start.rest))
	a.remember(ctx, basis)
	return basis
}

func (a Matrix) remember(ctx context.Context, ownBasis []engine.Vec) {
	a.Span.own.Keep(ctx, ownBasis)
	if a.hasWorkingOrder() {
		a.Span.working.Keep(ctx, ownBasis)
	}
}

// LeftBasis returns the reduced basis as users see it: monic, and without what the ideal accounts for.
func (a Matrix) LeftBasis(ctx context.Context) Matrix {
	basis := a.published(ctx, a.OwnBasis(ctx))
	// An unproved basis may span something else than the rows that it came from.
	if standingOf(ctx).proved {
		basis.shareBasis(a)
	}
	return basis
}

// TwoSidedBasis is [Matrix.LeftBasis] for the two-sided span.
func (a Matrix) TwoSidedBasis(ctx context.Context) Matrix {
	r := a.Ring
	p := r.problem(a.OwnOrder(), a.Cols, groebner.TwoSidedBasis, r.OwnIdealRows(a.Cols), a.Rows)
	return a.published(ctx, r.complete(ctx, p))
}

func (a Matrix) published(ctx context.Context, ownBasis []engine.Vec) Matrix {
	order := a.OwnOrder()
	b := a.With(a.Ring.Monic(a.Ring.OutsideIdeal(ownBasis, order), order)).Ordered(a.Span.order)
	b.remember(ctx, ownBasis)
	return b
}

// shareBasis takes over any working basis of a matrix with the same span.
func (a Matrix) shareBasis(same Matrix) { a.Span.working.share(&same.Span.working) }

// Remainders reduces rows by whichever basis of the span is at hand.
func (a Matrix) Remainders(ctx context.Context, rows []engine.Vec) []engine.Vec {
	if engine.AllZero(rows) {
		return rows
	}
	if basis, known := a.Span.own.Recall(ctx); known {
		return a.normalForms(ctx, a.OwnOrder(), basis, rows)
	}
	return a.WorkingRemainders(ctx, rows)
}

// WorkingRemainders returns the normal forms of rows in the working order.
func (a Matrix) WorkingRemainders(ctx context.Context, rows []engine.Vec) []engine.Vec {
	return a.normalForms(ctx, a.Ring.WorkingOrder(), a.WorkingBasis(ctx), rows)
}

// Orbit returns the normal forms of p·v, p^2·v and so on, in the working order. The coefficients are a field.
func (a Matrix) Orbit(ctx context.Context, p engine.Poly, v engine.Vec, count int) []engine.Vec {
	setting := groebner.Setting{Rank: a.Cols, Order: a.Ring.WorkingOrder(), Weights: a.Ring.Weights}
	return a.Ring.Engine.Orbit(ctx, setting, a.WorkingBasis(ctx), p, v, count)
}

func (a Matrix) normalForms(ctx context.Context, order *mono.ModuleOrder, basis, rows []engine.Vec) []engine.Vec {
	if len(basis) == 0 || len(rows) == 0 {
		return rows
	}
	setting := groebner.Setting{Rank: a.Cols, Order: order, Weights: a.Ring.Weights}
	return a.Ring.Engine.NormalForms(ctx, setting, basis, rows)
}

// Contains reports whether the span of a holds every row of b.
func (a Matrix) Contains(ctx context.Context, b Matrix) bool {
	return engine.AllZero(a.Remainders(ctx, b.Rows))
}
