package sparse

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/literal"
	"pbwkit/pbw/internal/linalg"
)

// A shortcut is a faster method for one kind of ring. Where it returns false, the general one runs.
type shortcut[E any] interface {
	homology(ctx context.Context, c Complex) ([]Group[E], bool)
	// duals serves the middle of three terms, over a field.
	duals(ctx context.Context, c Complex) (duals[E], bool)
}

// duals are cycles and cocycles that give dual bases of homology and cohomology.
//
// From minors, each has a 1 at its own critical element. Its other entries lie in the rows of the minor
// after for a cycle, and in the columns of the minor before for a cocycle. Those are disjoint.
type duals[E any] struct{ cycles, cocycles []linalg.Row[E] }

func (e euclid[E]) basisOf(d duals[E], size int) *Basis[E] {
	pairing := transposed(d.cocycles, size)
	classes := func(ctx context.Context, cycles []linalg.Row[E]) []linalg.Row[E] {
		return e.product(ctx, cycles, pairing, len(d.cocycles))
	}
	return &Basis[E]{Cycles: d.cycles, Orders: make([]E, len(d.cycles)), classes: classes}
}

// shortcutFor may return nil.
func shortcutFor[E any](t *table[E]) shortcut[E] {
	switch ring := arith.Domain(t.ring).(type) {
	case arith.PrimeField:
		return any(newPrime(ring, any(t.values).([]uint32))).(shortcut[E])
	case arith.Rationals:
		return any(newRational(any(t).(*table[arith.Rat]))).(shortcut[E])
	case arith.Integers:
		return any(newIntegral(any(t).(*table[arith.Int]))).(shortcut[E])
	case interface{ Base() arith.Domain }:
		constant, ok := overBase(t, ring.Base())
		if ok {
			return constant
		}
		if t.isField {
			return &specialised[E]{table: t}
		}
	}
	return nil
}

// overBase returns the shortcut for values without parameters.
func overBase[E any](t *table[E], base arith.Domain) (shortcut[E], bool) {
	switch base := base.(type) {
	case arith.Rationals:
		return extend(t, base, func(a arith.Rat) E {
			return arith.Quo(t.ring, t.ring.FromInt(a.Num()), t.ring.FromInt(a.Den()))
		})
	case arith.PrimeField:
		return extend(t, base, func(a uint32) E { return t.ring.FromInt(arith.NewInt(int64(a))) })
	default:
		return extend(t, base.(arith.Ring[arith.Int]), t.ring.FromInt)
	}
}

// extended is the shortcut for a complex that is defined over a subring B. The
// ring is a free module over B, so extending the scalars commutes with homology.
type extended[B, E any] struct {
	base  *Solver[B]
	embed func(B) E
}

func extend[B, E any](t *table[E], base arith.Ring[B], embed func(B) E) (shortcut[E], bool) {
	values, ok := mapped(t.values, func(value E) (B, bool) {
		constant, err := literal.Eval(base, t.ring.Formula(value))
		return constant, err == nil
	})
	if !ok {
		return nil, false
	}
	return extended[B, E]{NewSolver(base, values), embed}, true
}

func (x extended[B, E]) homology(ctx context.Context, c Complex) ([]Group[E], bool) {
	var groups []Group[E]
	for _, group := range x.base.Homology(ctx, c) {
		groups = append(groups, Group[E]{Free: group.Free, Torsion: x.embedAll(group.Torsion)})
	}
	return groups, true
}

func (x extended[B, E]) duals(ctx context.Context, c Complex) (d duals[E], ok bool) {
	if x.base.shortcut == nil {
		return d, false
	}
	below, ok := x.base.shortcut.duals(ctx, c)
	return duals[E]{cycles: x.embedRows(below.cycles), cocycles: x.embedRows(below.cocycles)}, ok
}

func (x extended[B, E]) embedAll(values []B) (images []E) {
	for _, value := range values {
		images = append(images, x.embed(value))
	}
	return images
}

func (x extended[B, E]) embedRows(rows []linalg.Row[B]) (images []linalg.Row[E]) {
	for _, row := range rows {
		images = append(images, linalg.Row[E]{Cols: row.Cols, Coefs: x.embedAll(row.Coefs)})
	}
	return images
}
