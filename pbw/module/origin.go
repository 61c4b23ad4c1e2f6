package module

import "context"

// An Origin says what the generators of a module stand for, where its relations do not. Two computations of one Tor
// may give equal presentations on different cycles, and then a map into the one must not meet a map out of the other.
type Origin interface {
	// Meets fails if other stands for the same module on other generators.
	Meets(ctx context.Context, other Origin) error
}

// WithOrigin returns the same module with an origin, which is asked wherever the ends of two maps must agree.
func (m *Module) WithOrigin(o Origin) *Module {
	if m == nil {
		return nil
	}
	return &Module{given: m.given, deferred: m.deferred, origin: o}
}

// checkOrigins takes two modules with equal presentations.
func checkOrigins(ctx context.Context, m, n *Module) error {
	if m == n || m.origin == nil || n.origin == nil {
		return nil
	}
	return m.origin.Meets(ctx, n.origin)
}
