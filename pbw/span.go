package pbw

import (
	"context"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
)

// span is what is known of the submodule that a matrix's numerators span. It
// lies in a free module over the ambient algebra, so in a quotient it includes
// the ideal in every column, and the engine need not know of quotients at all.
type span struct {
	// If hinted, known is a working basis of a part, and rest generates the remainder.
	hinted      bool
	known, rest []engine.Vec
	working     atomic.Pointer[[]engine.Vec] // a basis in the working order, term over position
	own         atomic.Pointer[[]engine.Vec] // the reduced basis in the matrix's own order
	near        atomic.Pointer[Matrix]       // over a local ring: the result of nearPoint
}

// hint may be called only before the span is shared.
func (s *span) hint(known, rest []engine.Vec) { s.hinted, s.known, s.rest = true, known, rest }

// weight tells how much of a basis is at hand.
func (s *span) weight() int {
	if basis := s.working.Load(); basis != nil {
		return len(*basis)
	}
	return len(s.known)
}

// generators returns a working basis of a part of the span, and rows that generate the remainder.
func (a Matrix) generators() (known, rest []engine.Vec) {
	if basis := a.span.working.Load(); basis != nil {
		return *basis, nil
	}
	if a.span.hinted {
		return a.span.known, a.span.rest
	}
	return a.r.idealRows(a.cols, false), a.rows
}

// idealRows returns a basis of the ideal in each column, for the algebra's own order or the working one.
func (r *Algebra) idealRows(cols int, ownOrder bool) (rows []engine.Vec) {
	if r.ideal == nil {
		return nil
	}
	basis := r.ideal.rows
	if !ownOrder {
		basis, _ = r.ideal.generators()
	}
	for col := range cols {
		rows = append(rows, shifted(basis, col)...)
	}
	return rows
}

// setting describes a free module to the engine. Rows that can be graded are.
func (r *Algebra) setting(order *mono.ModuleOrder, cols int, rows ...[]engine.Vec) groebner.Setting {
	shifts, homogeneous := r.grade(cols, rows...)
	byDegree := order.Blocks == nil && order.Offsets == nil && (len(r.variables) == 0 || slices.Equal(order.Monomials[0], r.working[0]))
	return groebner.Setting{Rank: cols, Order: order, Weights: r.weights, Shifts: shifts, Homogenise: !byDegree, Graded: homogeneous && r.isGraded()}
}

func (r *Algebra) workingOrder() *mono.ModuleOrder { return &mono.ModuleOrder{Monomials: r.working} }

func (a Matrix) ownOrder() *mono.ModuleOrder { return a.order.compile(a.r, a.cols) }

func (a Matrix) hasWorkingOrder() bool { return a.r.sameOrder && a.order == ModuleOrder{} }

// complete runs the engine for a reduced basis.
func (r *Algebra) complete(ctx context.Context, order *mono.ModuleOrder, cols int, goal groebner.Goal, known, rest []engine.Vec) []engine.Vec {
	setting := r.setting(order, cols, known, rest)
	basis := r.reducedBasis(ctx, setting, goal, known, rest)
	r.verifyBasis(ctx, setting, goal, basis, known, rest)
	return basis
}

func (a Matrix) workingBasis(ctx context.Context) []engine.Vec {
	basis, rest := a.generators()
	if !allZero(rest) {
		basis = a.r.complete(ctx, a.r.workingOrder(), a.cols, groebner.Basis, basis, rest)
		if a.hasWorkingOrder() {
			a.span.own.Store(&basis)
		}
	}
	a.span.working.Store(&basis)
	return basis
}

func (a Matrix) ownBasis(ctx context.Context) []engine.Vec {
	if basis := a.span.own.Load(); basis != nil {
		return *basis
	}
	known, rest := a.r.idealRows(a.cols, true), a.rows
	if a.hasWorkingOrder() {
		known, rest = a.generators()
	}
	return a.remember(a.r.complete(ctx, a.ownOrder(), a.cols, groebner.Basis, known, rest))
}

func (a Matrix) remember(ownBasis []engine.Vec) []engine.Vec {
	if a.span.own.Store(&ownBasis); a.hasWorkingOrder() {
		a.span.working.Store(&ownBasis)
	}
	return ownBasis
}

// remainders reduces rows by whichever basis of the span is at hand.
func (a Matrix) remainders(ctx context.Context, rows []engine.Vec) []engine.Vec {
	if allZero(rows) {
		return rows
	}
	if basis := a.span.own.Load(); basis != nil {
		return a.r.normalForms(ctx, a.ownOrder(), a.cols, *basis, rows)
	}
	return a.r.normalForms(ctx, a.r.workingOrder(), a.cols, a.workingBasis(ctx), rows)
}

func (c *core) normalForms(ctx context.Context, order *mono.ModuleOrder, cols int, basis, rows []engine.Vec) []engine.Vec {
	if len(basis) == 0 {
		return rows
	}
	return c.engine.NormalForms(ctx, groebner.Setting{Rank: cols, Order: order, Weights: c.weights}, basis, rows)
}

// reduced brings every entry to its normal form modulo the ideal.
func (r *Algebra) reduced(ctx context.Context, rows []engine.Vec) []engine.Vec {
	if r.ideal == nil {
		return rows
	}
	forms := r.ideal.remainders(ctx, column(entries(rows)))
	return mapped(rows, func(engine.Poly) (p engine.Poly) {
		p, forms = forms[0].At(0), forms[1:]
		return p
	})
}
