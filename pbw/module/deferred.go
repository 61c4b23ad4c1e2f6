package module

import (
	"context"
	"sync"
	"sync/atomic"

	"pbwkit/pbw"
)

// deferred is a module whose presentation is found when somebody needs it.
type deferred struct {
	algebra *pbw.Algebra
	outline pbw.Matrix
	graded  func() *Module // the same with its grading
	options pbw.Options
	present func(context.Context) (*Module, error)

	mu        sync.Mutex
	presented atomic.Pointer[Module]
}

// Defer returns a module over r whose presentation the function present computes, once, when it is first needed.
// The outline presents it over the scalars, and with its grading gives the sizes, invariants and weight spaces.
func Defer(
	ctx context.Context, r *pbw.Algebra,
	outline pbw.Matrix, grading func() pbw.Grading, present func(context.Context) (*Module, error),
) *Module {
	return &Module{deferred: &deferred{
		algebra: r,
		outline: outline,
		graded:  sync.OnceValue(func() *Module { return New(outline, grading()) }),
		options: pbw.OptionsOf(ctx),
		present: present,
	}}
}

// Present computes a presentation that was deferred, as that of a large Tor is. Any method that needs the generators
// does so itself, but cannot be cancelled meanwhile, and on a failure has a zero Matrix for the relations.
func (m *Module) Present(ctx context.Context) error {
	if m == nil || m.deferred == nil || m.deferred.presented.Load() != nil {
		return nil
	}
	d := m.deferred
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.presented.Load() != nil {
		return nil
	}
	presented, err := d.present(ctx)
	if err == nil {
		d.presented.Store(presented)
	}
	return err
}

// presentation returns the relations and the grading. Those of nil are refused by every operation.
func (m *Module) presentation() presentation {
	switch {
	case m == nil:
		return presentation{}
	case m.deferred == nil:
		return m.given
	case m.deferred.presented.Load() == nil:
		if m.Present(pbw.WithOptions(context.Background(), m.deferred.options)) != nil {
			return presentation{}
		}
	}
	return m.deferred.presented.Load().presentation()
}

// outline returns relations that are at hand, of a module that is the same over the scalars.
func (m *Module) outline() pbw.Matrix {
	if m == nil || m.deferred == nil {
		return m.Relations()
	}
	return m.deferred.outline
}

// gradedOutline returns that module, with the weights of m.
func (m *Module) gradedOutline() *Module {
	if m == nil || m.deferred == nil {
		return m
	}
	return m.deferred.graded()
}
