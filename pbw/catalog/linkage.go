package catalog

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/work"
)

// Where a highest-weight module can have singular vectors, in characteristic 0.
//
// Let I be the simple roots on whose coroots λ is a natural number. The simple module L(λ) is a quotient of the
// generalised Verma module M_I(λ), and a singular vector in any quotient of that is the highest weight of one of its
// composition factors. By Jantzen's sum formula, the factors of the maximal submodule of M_I(ν) are those of
//
//	the sum of θ(s_β·ν) over the positive roots β outside the span of I with <ν + ρ, β> = 1, 2, 3, ....
//
// Here θ(μ) is zero if a reflection of the Weyl group of I fixes μ under the dot action. Else it is
// det(w)·M_I(w·μ), for the w in that group that makes w·μ dominant on I. So every factor of M_I(λ) is
// reached by passing, again and again, from ν to a weight whose M_I has a coefficient in that sum.

// maxDepth bounds how often a simple root is taken from λ, as the exponents of a polynomial are bounded.
const maxDepth = 1<<31 - 1

// farLabel stands for any larger value on a coroot: no weight within maxDepth of λ changes its sign.
const farLabel = 1 << 45

// linkage is the dot action on the weights below λ. Each is given by its depth: λ minus it, in the simple roots.
type linkage struct {
	// integral holds the positive roots on whose coroots λ is an integer, outside the span of I.
	integral []wall
	levi     []wall // I
}

// wall is a positive root β.
type wall struct {
	root   root
	label  int   // <λ + ρ, β>
	simple []int // <α_i, β>
}

// at returns <ν + ρ, β> for the weight ν of a depth.
func (w wall) at(depth root) int { return w.label - dot(w.simple, depth) }

// newLinkage takes the values of λ on the coroots where they are integers, by the position of the root.
func newLinkage(d rootDatum, labels map[int]int) linkage {
	var l linkage
	inLevi := make([]bool, d.rank)
	for k, pair := range d.positive {
		label, isIntegral := labels[k]
		if !isIntegral {
			continue
		}
		w := wall{root: pair.root, label: label + d.rho(pair.coroot)}
		for _, simple := range d.positive[:d.rank] {
			w.simple = append(w.simple, dot(simple.values, pair.coroot))
		}
		switch {
		case k < d.rank && label >= 0:
			inLevi[k] = true
			l.levi = append(l.levi, w)
		case !pair.root.liesIn(inLevi):
			l.integral = append(l.integral, w)
		}
	}
	return l
}

// liesIn reports whether a root is a sum of the chosen simple ones.
func (r root) liesIn(chosen []bool) bool {
	for i, c := range r {
		if c != 0 && !chosen[i] {
			return false
		}
	}
	return true
}

// depths returns those of the composition factors of M_I(λ) below λ, and perhaps others.
func (l linkage) depths(ctx context.Context, rank int) []root {
	found, seen := []root{make(root, rank)}, map[string]bool{}
	for k := 0; k < len(found); k++ {
		work.Check(ctx)
		for _, depth := range l.jantzenSum(found[k]) {
			if slices.Max(depth) > maxDepth {
				fault.Raise(fault.Limit("a singular vector would have an exponent above %d", maxDepth))
			}
			if key := fmt.Sprint(depth); !seen[key] {
				seen[key] = true
				found = append(found, depth)
			}
		}
	}
	return found[1:]
}

// jantzenSum returns the depths of the modules M_I with a coefficient in the sum formula for one of them.
func (l linkage) jantzenSum(from root) (depths []root) {
	coefficients, byKey := map[string]int{}, map[string]root{}
	for _, w := range l.integral {
		if n := w.at(from); n > 0 {
			depth, sign := l.dominant(from.plus(n, w.root))
			key := fmt.Sprint(depth)
			coefficients[key] += sign
			byKey[key] = depth
		}
	}
	for _, key := range slices.Sorted(maps.Keys(coefficients)) {
		if coefficients[key] != 0 {
			depths = append(depths, byKey[key])
		}
	}
	return depths
}

// dominant returns θ of a weight: a depth and a sign, which may be 0.
func (l linkage) dominant(depth root) (root, int) {
	for sign := 1; ; sign = -sign {
		i := slices.IndexFunc(l.levi, func(w wall) bool { return w.at(depth) <= 0 })
		if i < 0 {
			return depth, sign
		}
		n := l.levi[i].at(depth)
		if n == 0 {
			return depth, 0
		}
		depth = depth.plus(n, l.levi[i].root)
	}
}
