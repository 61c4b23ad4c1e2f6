package product

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
)

// Graded returns the associated graded algebra, for weights that no relation raises.
// No variable may act on the coefficients.
func (r *Rules[E]) Graded(weights []int64) *Rules[E] {
	var relations []Relation[E]
	for _, s := range r.Relations {
		top := Relation[E]{Later: s.Later, Earlier: s.Earlier, C: s.C}
		for k, exps := range s.TailExps {
			if mono.Weigh(weights, exps) == weights[s.Later]+weights[s.Earlier] {
				top.TailExps = append(top.TailExps, exps)
				top.TailCoefs = append(top.TailCoefs, s.TailCoefs[k])
			}
		}
		relations = append(relations, top)
	}
	return NewRules(r.Ring, r.Vars, relations, nil)
}

// WeylPairs counts pairs of variables whose commutator is a constant, and which commute with the other pairs.
// Over a field on which nothing acts, they generate a Weyl algebra.
func (r *Rules[E]) WeylPairs() int {
	var paired []int
	for _, s := range r.Relations {
		isWeyl := len(s.TailExps) == 1 && mono.Total(s.TailExps[0]) == 0 && arith.IsOne(r.Ring, s.C)
		interferes := func(v int) bool { return !r.Commute(v, s.Later) || !r.Commute(v, s.Earlier) }
		if isWeyl && !slices.ContainsFunc(paired, interferes) {
			paired = append(paired, s.Later, s.Earlier)
		}
	}
	return len(paired) / 2
}
