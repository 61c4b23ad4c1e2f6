package sparse

import (
	"math/rand/v2"
	"slices"
)

// guess returns a monic common divisor of a and b with the leading monomial of
// skeleton, on the assumption that their gcd has no other monomials than it.
//
// This is Zippel's interpolation: evaluate all variables but one, x, at the powers
// of a point, and solve for the coefficient of each power of x. It takes as many
// univariate gcds as the longest of those has terms. Each is known only up to a
// scalar, which a coefficient with a single term fixes; without one, guess fails.
func (f *Field[E]) guess(a, b, skeleton Poly[E]) (g Poly[E], ok bool) {
	x, samples, ok := f.mainVariable(skeleton)
	if !ok {
		return g, false
	}
	s, one := f.scalars, f.scalars.One()
	point := f.randomPoint()
	point[x] = one
	nodes := func(a Poly[E]) Poly[E] {
		return f.termValues(Poly[E]{a.monomials, slices.Repeat([]E{one}, a.Len())}, point)
	}
	powers, groups := f.Collect(nodes(skeleton), x)
	pivot := slices.IndexFunc(groups, func(group Poly[E]) bool { return group.Len() == 1 })
	aNodes, bNodes, pivotValue := nodes(a), nodes(b), one
	aValues, bValues := Poly[E]{a.monomials, slices.Clone(a.coeffs)}, Poly[E]{b.monomials, slices.Clone(b.coeffs)}
	advance := func(values, nodes Poly[E]) []E {
		for i, node := range nodes.coeffs {
			values.coeffs[i] = s.Mul(values.coeffs[i], node)
		}
		return f.restrict(values, x)
	}
	sums := make([][]E, len(groups))
	for range samples {
		line := f.dense.GCD(advance(aValues, aNodes), advance(bValues, bNodes))
		if len(line) != powers[len(powers)-1]+1 || s.IsZero(line[powers[pivot]]) {
			return g, false
		}
		pivotValue = s.Mul(pivotValue, groups[pivot].coeffs[0])
		scale, _ := s.QuoRem(pivotValue, line[powers[pivot]])
		for j, e := range powers {
			sums[j] = append(sums[j], s.Mul(scale, line[e]))
		}
	}
	for j, group := range groups {
		coeffs, ok := f.solveVandermonde(group.coeffs, sums[j])
		if !ok {
			return g, false
		}
		m := make([]uint64, f.words)
		raise(m, x, powers[j])
		g = f.Add(g, f.shift(Map(f.Ring, Poly[E]{group.monomials, coeffs}, func(c E) E { return c }), m))
	}
	if g.Len() == 0 || f.compareLeads(g, skeleton.monomials) != 0 {
		return g, false
	}
	g = f.monic(g)
	_, ok = f.DivideBoth(a, b, g)
	return g, ok
}

// mainVariable chooses, among the variables in which the skeleton has a coefficient
// with one term, that whose longest coefficient is shortest. In fewer than three
// variables there is nothing to gain.
func (f *Field[E]) mainVariable(skeleton Poly[E]) (x, longest int, ok bool) {
	support := f.Support(skeleton, Poly[E]{})
	if len(support) < 3 {
		return 0, 0, false
	}
	byLength := func(a, b Poly[E]) int { return a.Len() - b.Len() }
	for _, k := range support {
		_, groups := f.Collect(skeleton, k)
		if n := slices.MaxFunc(groups, byLength).Len(); slices.MinFunc(groups, byLength).Len() == 1 && (!ok || n < longest) {
			x, longest, ok = k, n, true
		}
	}
	return x, longest, ok
}

// solveVandermonde finds c with sum_j c[j]*nodes[j]^(i+1) = sums[i], if the nodes
// are distinct and nonzero. Weighting the equations by the coefficients of a
// polynomial that vanishes at all nodes but one isolates that unknown.
func (f *Field[E]) solveVandermonde(nodes, sums []E) ([]E, bool) {
	s, all := f.scalars, f.dense.One()
	for _, node := range nodes {
		all = f.dense.Mul(all, f.dense.Linear(s.Neg(node)))
	}
	c := make([]E, len(nodes))
	for j, node := range nodes {
		// Horner's rule yields the coefficients of all/(z - node) from the top.
		var weight, weighted, atNode E
		for i := len(nodes) - 1; i >= 0; i-- {
			weight = s.Add(s.Mul(weight, node), all[i+1])
			weighted = s.Add(weighted, s.Mul(weight, sums[i]))
			atNode = s.Add(s.Mul(atNode, node), weight)
		}
		inverse, ok := s.Inv(s.Mul(atNode, node))
		if !ok {
			return nil, false
		}
		c[j] = s.Mul(weighted, inverse)
	}
	return c, true
}

func (f *Field[E]) randomPoint() []E {
	point := make([]E, f.variables)
	for k := range point {
		point[k] = f.point(rand.Uint64N(f.points))
	}
	return point
}
