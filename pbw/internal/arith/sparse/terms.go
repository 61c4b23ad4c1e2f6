package sparse

import "slices"

// Term is a coefficient, with an exponent for each variable.
type Term[E any] struct {
	Exps []int32
	Coef E
}

// FromTerms returns the sum of nonzero terms with distinct exponents.
func (r *Ring[E]) FromTerms(terms []Term[E]) Poly[E] {
	f := r.reserve(len(terms))
	ascending := func(s, t Term[E]) int { return slices.Compare(s.Exps, t.Exps) }
	for i, t := range slices.SortedFunc(slices.Values(terms), ascending) {
		f.push(r.one.monomials, t.Coef)
		for k, e := range t.Exps {
			raise(r.monomial(f, i), k, int(e))
		}
	}
	return f
}

// Terms returns those of f, ascending.
func (r *Ring[E]) Terms(f Poly[E]) []Term[E] {
	terms := make([]Term[E], f.Len())
	for i, c := range f.coeffs {
		terms[i] = Term[E]{make([]int32, r.variables), c}
		for k := range r.variables {
			terms[i].Exps[k] = int32(r.Exponent(f, i, k))
		}
	}
	return terms
}
