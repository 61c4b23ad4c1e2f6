package sparse

import "slices"

// A box has sizes[k] exponents of variable k, from 0 on. Its points are numbered in the order of their monomials.

// Place returns the number of term i of f, in a box that holds it.
func (r *Ring[E]) Place(f Poly[E], i int, sizes []int) (place int) {
	for k, size := range sizes {
		place = place*size + r.Exponent(f, i, k)
	}
	return place
}

// FromBox returns the polynomial with the given coefficients at the first points of a box. It takes over their storage.
func (r *Ring[E]) FromBox(coeffs []E, sizes []int) Poly[E] {
	box := make(grid, len(sizes))
	for k, size := range sizes {
		box[k] = axis{high: size - 1, step: 1}
	}
	return r.unflatten(coeffs, box)
}

// WithoutCommonMonomial divides nonzero polynomials by the largest monomial that divides them all.
func (r *Ring[E]) WithoutCommonMonomial(polys []Poly[E]) []Poly[E] {
	if slices.ContainsFunc(polys, func(f Poly[E]) bool { return r.TotalDegree(f, 0) == 0 }) {
		return polys
	}
	common := slices.Repeat(grid{{low: MaxExponent, step: 1}}, r.variables)
	for k := range common {
		for _, f := range polys {
			for i := 0; i < f.Len() && common[k].low > 0; i++ {
				common[k].low = min(common[k].low, r.Exponent(f, i, k))
			}
		}
	}
	quotients := make([]Poly[E], len(polys))
	for i, f := range polys {
		quotients[i] = r.shrink(f, common)
	}
	return quotients
}

// FromRange returns the sum of the images of coefs[e] times the power low + e of
// the first variable. The image of 0 is 0.
func (r *Ring[E]) FromRange(coefs []int64, low int, image func(int64) E) Poly[E] {
	terms := 0
	for _, c := range coefs {
		if c != 0 {
			terms++
		}
	}
	f := r.reserve(terms)
	for e, word := range coefs {
		if word == 0 {
			continue
		}
		if c := image(word); !r.scalars.IsZero(c) {
			f.push(r.one.monomials, c)
			raise(r.monomial(f, f.Len()-1), 0, low+e)
		}
	}
	return f
}
