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
	outline *Module
	options pbw.Options
	present func(context.Context) (*Module, error)

	mu        sync.Mutex
	presented atomic.Pointer[Module]
}

// Defer returns a module over r whose presentation the function computes, once, when it is first needed. The
// outline is an isomorphic module over the scalars, and until then gives its sizes, invariants and weight spaces.
func Defer(ctx context.Context, r *pbw.Algebra, outline *Module, present func(context.Context) (*Module, error)) *Module {
	return &Module{deferred: &deferred{algebra: r, outline: outline, options: pbw.OptionsOf(ctx), present: present}}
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

// outline returns a module that is the same over the scalars, and has a presentation at hand.
func (m *Module) outline() *Module {
	if m == nil || m.deferred == nil {
		return m
	}
	return m.deferred.outline
}
