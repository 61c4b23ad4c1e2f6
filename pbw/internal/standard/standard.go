// Package standard lists the monomials outside a monomial ideal, one weight at a time.
//
// Those monomials are cut into boxes, in which each exponent runs through an interval of its own.
// The variables whose interval has no end span a cone of weights. Where that cone is pointed, the box
// has finitely many monomials of each weight. Where it is not, some monomial other than 1 in those
// variables has weight 0, so the box has infinitely many of a weight as soon as it has one.
// All arithmetic is exact.
package standard

import (
	"context"
	"fmt"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/work"
)

// Monomials are those outside an ideal. They are safe for concurrent use.
type Monomials struct {
	vars    int
	weights []vector // of the variables
	rank    int
	boxes   []*box
}

// New prepares the monomials outside the ideal with these generators. The weight of variable v is axes[·][v].
func New(ctx context.Context, ideal [][]int32, vars int, axes [][]int64) *Monomials {
	m := &Monomials{vars: vars, weights: make([]vector, vars), rank: len(axes)}
	for v := range m.weights {
		for _, axis := range axes {
			m.weights[v] = append(m.weights[v], arith.NewInt(axis[v]))
		}
	}
	cones := map[string]*lazyCone{}
	cutIntoBoxes(ctx, ideal, vars, func(b *box) {
		key := fmt.Sprint(b.free)
		if cones[key] == nil {
			cones[key] = &lazyCone{}
		}
		b.cone = cones[key]
		b.reach = m.reachOf(b)
		m.boxes = append(m.boxes, b)
	})
	return m
}

// reachOf returns the values that each coordinate of the weight takes on a box.
func (m *Monomials) reachOf(b *box) reach {
	all := reachAt(b.cornerWeight(m.weights, m.rank))
	for _, side := range b.sides() {
		all.extend(m.weights[side.variable], side.length)
	}
	return all
}

// OfWeight visits each monomial of a weight, always in the same order. If they are infinitely many, it visits
// none and returns false. The exponents are valid until visit returns. Without axes, every monomial has the one weight.
func (m *Monomials) OfWeight(ctx context.Context, weight []int64, visit func(exps []int32)) (finite bool) {
	work.Check(ctx)
	wanted := make(vector, m.rank)
	for a := range wanted {
		wanted[a] = arith.NewInt(weight[a])
	}
	var pointed []*plan
	for _, b := range m.boxes {
		if !b.reach.holds(wanted) {
			continue
		}
		p := m.planOf(ctx, b)
		if p.cone.isPointed {
			pointed = append(pointed, p)
		} else if p.meets(ctx, wanted) {
			return false
		}
	}
	exps := make([]int32, m.vars)
	for _, p := range pointed {
		p.list(ctx, wanted, exps, visit)
	}
	return true
}

// manyMonomials is how many are visited before all are counted, which takes no memory.
const manyMonomials = 1 << 16

// AtMost is [Monomials.OfWeight], but raises a fault early if there are more than so many.
func (m *Monomials) AtMost(ctx context.Context, most int, excess error, weight []int64, visit func(exps []int32)) bool {
	visited := 0
	return m.OfWeight(ctx, weight, func(exps []int32) {
		visited++
		if visited == min(manyMonomials, most+1) {
			counted := 0
			m.OfWeight(ctx, weight, func([]int32) {
				counted++
				if counted > most {
					fault.Raise(excess)
				}
			})
		}
		visit(exps)
	})
}

// planOf prepares the search of a box when a weight first comes near it.
func (m *Monomials) planOf(ctx context.Context, b *box) *plan {
	if known := b.plan.Load(); known != nil {
		return known
	}
	c := b.cone.Load()
	if c == nil {
		c = newCone(ctx, m.weights, m.rank, b.free)
		b.cone.Store(c)
	}
	p := newPlan(b, c)
	b.plan.Store(p)
	return p
}
