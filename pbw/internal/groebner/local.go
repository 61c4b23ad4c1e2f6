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
// But it follows every branch of the module, however far from the point. So it takes turns with truncated runs, in
// which the terms that vanish to some depth count as zero. Those find the leading terms short of that depth. Once all
// but finitely many terms lead, so do all of some degree, and by Nakayama's lemma they lie in the local span. A
// truncated run that is so deep misses nothing.

// A Local problem is a submodule of a free module over a polynomial ring with a field of coefficients.
type Local[E any] struct {
	Rank      int
	Vanishing []int64  // by variable, 1 or 0
	Rows      []Row[E] // not zero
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

const (
	// truncatedShare is the work that truncated runs get for each step of Lazard's method.
	truncatedShare = 3
	// deepening makes each truncated run deeper than the last by one part in so many.
	deepening = 4
)

// LocalLeads returns generators of the leading terms under [LocalOrder].
func LocalLeads[E any](space *product.Space[E], p Local[E]) mono.Ideals {
	setting := Setting{Rank: p.Rank, Order: LocalOrder(p.Vanishing), Weights: mono.Ones(space.Vars)}
	plain := Problem[E]{Setting: setting, Rows: Reordered(space.Table, setting.Order, p.Rows)}
	homogenised := plain
	homogenised.Homogenise = true
	lazard := NewF4(space, homogenised)
	corner := cornerSearch[E]{leads: make(mono.Ideals, p.Rank), degree: unbounded}

	// By the principal ideal theorem, finite length takes this many relations.
	mayBeFinite := len(p.Rows) >= p.Rank+space.Vars-1 && !VanishOnAnAxis(space.Table, p.Rank, space.Vars, p.Rows)
	depth := int64(1)
	for _, row := range plain.Rows {
		depth = max(depth, 1+mono.Weigh(p.Vanishing, space.Table.Exps(row.Cols[0])))
	}
	truncated := newTruncatedF4(space, plain, p.Vanishing, depth)
	var earlierSteps int64
	for !lazard.Done() && !(p.Roughly && corner.degree != unbounded) {
		switch {
		case !mayBeFinite || earlierSteps+truncated.Steps() > truncatedShare*lazard.Steps():
			corner.step(lazard)
		case !truncated.Done():
			truncated.truncation.degree = min(depth, corner.degree)
			corner.step(truncated)
		case corner.degree <= depth:
			return corner.leads
		default:
			earlierSteps += truncated.Steps()
			depth += 1 + depth/deepening
			truncated = newTruncatedF4(space, plain, p.Vanishing, depth)
		}
	}
	return corner.leads
}

// cornerSearch gathers the leading terms of runs, and watches for a degree from which on all terms lead.
type cornerSearch[E any] struct {
	leads  mono.Ideals
	degree int64 // or unbounded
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

func newTruncatedF4[E any](space *product.Space[E], p Problem[E], vanishing []int64, degree int64) *F4[E] {
	run := NewF4(space, p)
	run.truncation = &truncation[E]{vanishing: vanishing, degree: degree}
	for comp := range int32(p.Rank) {
		one := run.newElement(space.Term(space.Table.WithComp(mono.One, comp)))
		run.truncation.generators = append(run.truncation.generators, one)
	}
	return run
}

// removes reports whether a term counts as zero. A nil truncation removes none.
func (t *truncation[E]) removes(exps []int32) bool {
	return t != nil && mono.Weigh(t.vanishing, exps) >= t.degree
}
