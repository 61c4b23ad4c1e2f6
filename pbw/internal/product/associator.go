package product

import (
	"slices"

	"pbwkit/pbw/internal/work"
)

// Associator returns the first i < j < k for which (x_k·x_j)·x_i - x_k·(x_j·x_i)
// is not zero, with that difference. By the diamond lemma, if there are none,
// and the variables act on the coefficients consistently, then the standard
// monomials are a basis.
func (w *Worker[E]) Associator() (i, j, k int, rest Row[E]) {
	acts := w.ActsOnCoefficients()
	hasTail := func(s Relation[E]) bool { return len(s.TailExps) > 0 }
	if !acts && !slices.ContainsFunc(w.Relations, hasTail) {
		return 0, 0, 0, rest // both products pick up the same three units
	}
	if table := w.linearBrackets(); table != nil && !acts {
		triple := table.firstFailure(w.Ctx)
		if triple == nil {
			return 0, 0, 0, rest
		}
		k, j, i = triple[0], triple[1], triple[2]
		return i, j, k, w.tailProducts(i, j, k, w.rule(j, i), w.rule(k, i), w.rule(k, j))
	}
	pairs := make([][]*rule[E], w.Vars)
	for j := range pairs {
		pairs[j] = make([]*rule[E], j)
		for r := range w.rules[j] {
			pairs[j][w.rules[j][r].Earlier] = &w.rules[j][r]
		}
	}
	for k := range w.Vars {
		for j := range k {
			work.Check(w.Ctx)
			for i := range j {
				if acts {
					rest = w.tripleProducts(i, j, k)
				} else {
					rest = w.tailProducts(i, j, k, pairs[j][i], pairs[k][i], pairs[k][j])
				}
				if rest.Len() > 0 {
					return i, j, k, rest
				}
			}
		}
	}
	return 0, 0, 0, rest
}

func (w *Worker[E]) tripleProducts(i, j, k int) Row[E] {
	left, right := w.TimesVar(*w.varTimesTerm(k, w.vars[j]), i), w.VarTimes(k, *w.varTimesTerm(j, w.vars[i]))
	return w.Combine([]*Row[E]{&left, &right}, []E{w.one[0], w.Ring.Neg(w.one[0])})
}

// tailProducts is tripleProducts with the terms in x_i·x_j·x_k cancelled by
// hand, which keeps a large Lie algebra from meeting every cubic monomial.
func (w *Worker[E]) tailProducts(i, j, k int, ij, ik, jk *rule[E]) Row[E] {
	var rows []*Row[E]
	var factors []E
	c := func(r *rule[E]) E {
		if r == nil {
			return w.one[0]
		}
		return r.C
	}
	// add contributes before·x_v·tail + after·tail·x_v.
	add := func(r *rule[E], v int, before, after E) {
		if r != nil && len(r.TailExps) > 0 {
			left, right := w.VarTimes(v, w.tails[r.index]), w.TimesVar(w.tails[r.index], v)
			rows, factors = append(rows, &left, &right), append(factors, before, after)
		}
	}
	ring := w.Ring
	add(ij, k, ring.Neg(w.one[0]), ring.Mul(c(ik), c(jk)))
	add(ik, j, c(jk), ring.Neg(c(ij)))
	add(jk, i, ring.Neg(ring.Mul(c(ij), c(ik))), w.one[0])
	if rows == nil {
		return Row[E]{}
	}
	return w.Combine(rows, factors)
}
