package groebner

import (
	"maps"
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// In a polynomial ring, let some variables vanish, and let an order prefer the terms of least degree in them.
// The leading terms of a submodule are then those of its tangent cone. That is no well-order, but on homogenised
// elements it is one (Lazard), and a run that works as if homogenised needs nothing else.
//
// Once all but finitely many terms lead, so do all of some degree k in the vanishing variables. By Nakayama's
// lemma they lie in the local span. They count as zero from there on, which makes the order a well-order.

// A Local problem is a submodule of a free module over a polynomial ring with a field of coefficients.
type Local[E any] struct {
	Rank      int
	Vanishing []int64 // by variable, 1 or 0
	Rows      []Row[E]
	// Roughly is content with any cofinite set of leading terms.
	Roughly bool
}

// LocalOrder returns the order that puts the vanishing variables below 1.
func LocalOrder(vanishing []int64) *mono.ModuleOrder {
	negative := make([]int64, len(vanishing))
	for v, weight := range vanishing {
		negative[v] = -weight
	}
	degRevLex := mono.RevLex(0, len(vanishing)).Under(mono.Ones(len(vanishing)))
	return &mono.ModuleOrder{Monomials: degRevLex.Under(negative)}
}

// LocalLeads returns generators of the leading terms under [LocalOrder].
func LocalLeads[E any](space *product.Space[E], p Local[E]) mono.Ideals {
	setting := Setting{Rank: p.Rank, Order: LocalOrder(p.Vanishing), Weights: mono.Ones(space.Vars), Homogenise: true}
	rows := Reordered(space.Table, setting.Order, p.Rows)
	corner := cornerSearch[E]{leads: make(mono.Ideals, p.Rank)}
	run := NewF4(space, Problem[E]{Setting: setting, Rows: rows})
	for !run.Done() && !corner.found {
		corner.step(run)
	}
	if run.Done() || p.Roughly {
		return corner.leads
	}

	setting.Homogenise = false
	run = NewF4(space, Problem[E]{Setting: setting, Rows: slices.Concat(run.Elements(), rows)})
	run.truncation = newTruncation(run.basis, p.Vanishing)
	for !run.Done() {
		run.truncation.degree = corner.degree
		corner.step(run)
	}
	return corner.leads
}

// cornerSearch gathers the leading terms of runs, and watches for a degree from which on all terms lead.
type cornerSearch[E any] struct {
	leads  mono.Ideals
	found  bool
	degree int64
}

func (c *cornerSearch[E]) step(run *F4[E]) {
	grew := false
	for _, lead := range run.Step().leads {
		comp, exps := run.Table.Comp(lead.term), run.Table.Exps(lead.term)
		if !mono.InIdeal(c.leads[comp], exps) {
			c.leads[comp] = append(c.leads[comp], exps)
			grew = true
		}
	}
	if !grew || !c.leads.AreCofinite(run.Vars) {
		return
	}
	// The series of the other terms is a polynomial, and a term has no lower total degree than order of vanishing.
	c.found = true
	c.degree = 0
	numerator := c.leads.Numerator(run.Ctx, run.Weights, nil)
	if len(numerator) > 0 {
		c.degree = slices.Max(slices.Collect(maps.Keys(numerator))) - int64(run.Vars) + 1
	}
}

// A truncation makes zero of the terms that vanish to a degree. The pairs of such a term with an
// element need no reduction, since no other term of that element vanishes less than its leading one.
type truncation[E any] struct {
	vanishing  []int64
	degree     int64
	generators []*element[E] // by component: 1, whose multiples remove those terms
}

func newTruncation[E any](b *basis[E], vanishing []int64) *truncation[E] {
	t := &truncation[E]{vanishing: vanishing}
	for comp := range int32(b.Rank) {
		t.generators = append(t.generators, b.newElement(b.Term(b.Table.WithComp(mono.One, comp))))
	}
	return t
}

// removes reports whether a term counts as zero. A nil truncation removes none.
func (t *truncation[E]) removes(exps []int32) bool {
	return t != nil && mono.Weigh(t.vanishing, exps) >= t.degree
}
