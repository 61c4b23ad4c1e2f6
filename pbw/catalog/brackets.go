package catalog

import (
	"math/big"
	"slices"

	"pbwkit/pbw"
)

// hasBrackets reports whether the relations of r, which has the basis of g as its variables, are
// the brackets of g. It compares the two tables, and multiplies nothing.
func (g *Lie) hasBrackets(r *pbw.Algebra) bool {
	names := r.Variables()
	vanishes := func(t term) bool { return integer(r, t.coefficient).IsZero() }
	missing := map[[2]string][]term{}
	for _, b := range g.brackets {
		terms := slices.DeleteFunc(slices.Clone(b.terms), vanishes)
		if len(terms) > 0 {
			missing[[2]string{b.left, b.right}] = terms
		}
	}
	for factors, product := range r.Relations() {
		pair, sign := factors, 1
		if missing[pair] == nil {
			pair, sign = [2]string{factors[1], factors[0]}, -1
		}
		if missing[pair] == nil || !isBracket(product, names, pair, sign, missing[pair]) {
			return false
		}
		delete(missing, pair)
	}
	return len(missing) == 0
}

// isBracket reports whether a product is the standard monomial of a pair, plus the terms times a sign.
func isBracket(product pbw.Poly, names []string, pair [2]string, sign int, terms []term) bool {
	for c, exponents := range product.All() {
		var factors []string
		for v, e := range exponents {
			if e > 1 {
				return false
			}
			if e == 1 {
				factors = append(factors, names[v])
			}
		}
		wanted := 0
		if len(factors) == 2 && slices.Contains(factors, pair[0]) && slices.Contains(factors, pair[1]) {
			wanted = 1
		}
		for _, t := range terms {
			if len(factors) == 1 && factors[0] == t.name {
				wanted = sign * t.coefficient
			}
		}
		if difference, err := c.Sub(integer(product.Algebra(), wanted)); err != nil || !difference.IsZero() {
			return false
		}
	}
	return product.Terms() == len(terms)+1
}

func integer(r *pbw.Algebra, n int) pbw.Poly { return r.Int(big.NewInt(int64(n))) }
