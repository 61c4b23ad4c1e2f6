// Package sparse is the arithmetic of commutative polynomials in several
// variables over a domain, with their greatest common divisors.
package sparse

import (
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

const (
	// MaxExponent leaves the top bit of each half word free to show an overflow.
	MaxExponent  = 1<<31 - 1
	overflowBits = 1<<63 | 1<<31
	// MaxTerms bounds the terms of a product, and the length of a dense form.
	MaxTerms = 1 << 23
)

var (
	errExponent = fault.Limit("the exponent of a parameter is at most %d", MaxExponent)
	errTerms    = fault.Limit("a coefficient, or the dense form that its gcd needs, has at most %d terms", MaxTerms)
)

// Poly is an immutable polynomial. Its terms ascend in the lexicographic order
// with variable 0 the largest, and the zero value is 0.
type Poly[E any] struct {
	monomials []uint64 // Ring.words to a term, and two exponents to a word
	coeffs    []E      // none is zero
}

// Len is the number of terms.
func (f Poly[E]) Len() int { return len(f.coeffs) }

// Coeffs returns the coefficients, which the caller must not change.
func (f Poly[E]) Coeffs() []E { return f.coeffs }

// Lead returns the last coefficient of f != 0.
func (f Poly[E]) Lead() E { return f.coeffs[len(f.coeffs)-1] }

// IsConstant reports whether no variable occurs.
func (f Poly[E]) IsConstant() bool {
	return f.Len() <= 1 && !slices.ContainsFunc(f.monomials, func(w uint64) bool { return w != 0 })
}

func (f *Poly[E]) push(m []uint64, c E) {
	if len(m) == 1 { // the usual case, spared a call to copy
		f.monomials = append(f.monomials, m[0])
	} else {
		f.monomials = append(f.monomials, m...)
	}
	f.coeffs = append(f.coeffs, c)
}

// Ring is a polynomial ring in a fixed number of variables.
type Ring[E any] struct {
	scalars   scalar.Ring[E]
	dense     dense.Ring[E]
	variables int
	words     int
	one       Poly[E]
}

// New returns the polynomial ring over a domain in at least one variable.
func New[E any](scalars scalar.Ring[E], variables int) *Ring[E] {
	words := (variables + 1) / 2
	return &Ring[E]{scalars, dense.New(scalars), variables, words, Poly[E]{make([]uint64, words), []E{scalars.One()}}}
}

func (r *Ring[E]) reserve(terms int) Poly[E] {
	return Poly[E]{make([]uint64, 0, terms*r.words), make([]E, 0, terms)}
}

func (r *Ring[E]) monomial(f Poly[E], i int) []uint64 { return f.monomials[i*r.words : (i+1)*r.words] }

// exponent reads variable k of a monomial.
func exponent(m []uint64, k int) int { return int(uint32(m[k>>1] >> (32 * (^k & 1)))) }

// raise multiplies a monomial by the e-th power of variable k. A negative e divides.
func raise(m []uint64, k, e int) { m[k>>1] += uint64(e) << (32 * (^k & 1)) }

// Exponent returns the exponent of variable k in term i.
func (r *Ring[E]) Exponent(f Poly[E], i, k int) int { return exponent(f.monomials[i*r.words:], k) }

// Degree returns the degree in variable k, and 0 for the zero polynomial.
func (r *Ring[E]) Degree(f Poly[E], k int) (degree int) {
	for i := range f.coeffs {
		degree = max(degree, r.Exponent(f, i, k))
	}
	return degree
}

// TotalDegree returns the degree of term i.
func (r *Ring[E]) TotalDegree(f Poly[E], i int) (degree int) {
	for k := range r.variables {
		degree += r.Exponent(f, i, k)
	}
	return degree
}

// Support lists the variables that occur in a or b.
func (r *Ring[E]) Support(a, b Poly[E]) (variables []int) {
	for k := range r.variables {
		if r.Degree(a, k) > 0 || r.Degree(b, k) > 0 {
			variables = append(variables, k)
		}
	}
	return variables
}

func (r *Ring[E]) One() Poly[E] { return r.one }

// IsOne reports whether f is 1.
func (r *Ring[E]) IsOne(f Poly[E]) bool { return f.Len() == 1 && r.Equal(f, r.one) }

// Constant returns c as a polynomial.
func (r *Ring[E]) Constant(c E) Poly[E] {
	if r.scalars.IsZero(c) {
		return Poly[E]{}
	}
	return Poly[E]{r.one.monomials, []E{c}}
}

// Variable returns variable k.
func (r *Ring[E]) Variable(k int) Poly[E] {
	m := make([]uint64, r.words)
	raise(m, k, 1)
	return Poly[E]{m, r.one.coeffs}
}

func (r *Ring[E]) Equal(a, b Poly[E]) bool {
	return slices.Equal(a.monomials, b.monomials) && r.dense.Equal(a.coeffs, b.coeffs)
}

func (r *Ring[E]) Neg(f Poly[E]) Poly[E] { return Poly[E]{f.monomials, r.dense.Neg(f.coeffs)} }

// Scale returns c*f for c != 0.
func (r *Ring[E]) Scale(f Poly[E], c E) Poly[E] {
	if r.scalars.Equal(c, r.one.coeffs[0]) {
		return f
	}
	return Poly[E]{f.monomials, r.dense.Scale(f.coeffs, c)}
}

// Unscale returns f/c for a c that divides every coefficient.
func (r *Ring[E]) Unscale(f Poly[E], c E) Poly[E] {
	if inverse, ok := r.scalars.Inv(c); ok {
		return r.Scale(f, inverse)
	}
	return Map(r, f, func(x E) E {
		q, _ := r.scalars.QuoRem(x, c)
		return q
	})
}

func (r *Ring[E]) Add(a, b Poly[E]) Poly[E] {
	switch {
	case a.Len() == 0:
		return b
	case b.Len() == 0:
		return a
	}
	sum := r.reserve(r.unionSize(a, b))
	i, j := 0, 0
	for i < a.Len() && j < b.Len() {
		x, y := r.monomial(a, i), r.monomial(b, j)
		switch compare(x, y) {
		case -1:
			sum.push(x, a.coeffs[i])
			i++
		case 1:
			sum.push(y, b.coeffs[j])
			j++
		default:
			if c := r.scalars.Add(a.coeffs[i], b.coeffs[j]); !r.scalars.IsZero(c) {
				sum.push(x, c)
			}
			i, j = i+1, j+1
		}
	}
	if i == a.Len() {
		a, i = b, j
	}
	return Poly[E]{append(sum.monomials, a.monomials[i*r.words:]...), append(sum.coeffs, a.coeffs[i:]...)}
}

// unionSize bounds the terms of a + b, for a, b != 0. In one variable the range
// of exponents is often much the better bound.
func (r *Ring[E]) unionSize(a, b Poly[E]) int {
	if r.variables > 1 {
		return a.Len() + b.Len()
	}
	low := min(r.Exponent(a, 0, 0), r.Exponent(b, 0, 0))
	high := max(r.Exponent(a, a.Len()-1, 0), r.Exponent(b, b.Len()-1, 0))
	return min(a.Len()+b.Len(), high-low+1)
}

// compare orders monomials. Unlike slices.Compare, it is inlined.
func compare(x, y []uint64) int {
	for i, w := range x {
		if w < y[i] {
			return -1
		} else if w > y[i] {
			return 1
		}
	}
	return 0
}

// Map sends the coefficients of f into the scalars of target, which has the same variables.
func Map[D, E any](target *Ring[E], f Poly[D], image func(D) E) Poly[E] {
	g := Poly[E]{f.monomials, scalar.Map(f.coeffs, image)}
	if !slices.ContainsFunc(g.coeffs, target.scalars.IsZero) {
		return g
	}
	return target.Filter(g, func(i int) bool { return !target.scalars.IsZero(g.coeffs[i]) })
}

// Filter returns the sum of the terms whose index is kept.
func (r *Ring[E]) Filter(f Poly[E], keep func(i int) bool) Poly[E] {
	kept := r.reserve(f.Len())
	for i, c := range f.coeffs {
		if keep(i) {
			kept.push(r.monomial(f, i), c)
		}
	}
	return kept
}

// Derivative differentiates by variable k. The map integer takes ZZ to the scalars.
func (r *Ring[E]) Derivative(f Poly[E], k int, integer func(int) E) Poly[E] {
	d := r.reserve(f.Len())
	for i, c := range f.coeffs {
		if c = r.scalars.Mul(c, integer(r.Exponent(f, i, k))); !r.scalars.IsZero(c) {
			d.push(r.monomial(f, i), c)
			raise(r.monomial(d, d.Len()-1), k, -1)
		}
	}
	return d
}

// Collect writes f as the sum of coeffs[j] * x^powers[j], for the variable x of
// index k. The powers ascend, and the coefficients are nonzero and free of x.
func (r *Ring[E]) Collect(f Poly[E], k int) (powers []int, coeffs []Poly[E]) {
	order := make([]int, f.Len())
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return r.Exponent(f, i, k) - r.Exponent(f, j, k) })
	all, start := r.reserve(f.Len()), 0
	for n, i := range order {
		e := r.Exponent(f, i, k)
		all.push(r.monomial(f, i), f.coeffs[i])
		raise(r.monomial(all, n), k, -e)
		if n+1 == len(order) || r.Exponent(f, order[n+1], k) != e {
			powers = append(powers, e)
			coeffs = append(coeffs, Poly[E]{all.monomials[start*r.words:], all.coeffs[start:]})
			start = n + 1
		}
	}
	return powers, coeffs
}

// Dense returns the coefficients of f, in which only variable k occurs.
func (r *Ring[E]) Dense(f Poly[E], k int) []E {
	if f.Len() == 0 {
		return nil
	}
	length := r.Exponent(f, f.Len()-1, k) + 1
	if length == f.Len() {
		return f.coeffs
	}
	coeffs := zeros[E](length)
	for i, c := range f.coeffs {
		coeffs[r.Exponent(f, i, k)] = c
	}
	return coeffs
}

// FromDense is the inverse of Dense.
func (r *Ring[E]) FromDense(coeffs []E, k int) Poly[E] {
	f := r.reserve(len(coeffs))
	r.pushDense(&f, r.one.monomials, coeffs, k)
	return f
}

// pushDense appends the monomial m times a polynomial in variable k.
func (r *Ring[E]) pushDense(f *Poly[E], m []uint64, coeffs []E, k int) {
	for e, c := range coeffs {
		if !r.scalars.IsZero(c) {
			f.push(m, c)
			raise(r.monomial(*f, f.Len()-1), k, e)
		}
	}
}

func zeros[E any](length int) []E {
	if length > MaxTerms {
		fault.Raise(errTerms)
	}
	return make([]E, length)
}
