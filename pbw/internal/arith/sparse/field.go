package sparse

import (
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith/scalar"
)

// MaxPoints bounds the points of one interpolation, which is quadratic in them.
const MaxPoints = 1 << 14

// Field is a polynomial ring over a finite field. Its gcd evaluates at random
// points, which decide how long it takes but never the answer.
type Field[E any] struct {
	*Ring[E]
	points uint64
	point  func(i uint64) E
}

// NewField returns the polynomial ring over a field in which point(0), ...,
// point(points - 1) are distinct.
func NewField[E any](scalars scalar.Ring[E], variables int, points uint64, point func(i uint64) E) *Field[E] {
	return &Field[E]{New(scalars, variables), points, point}
}

// GCD returns the monic gcd of a, b != 0. It fails if the field has too few
// points, which one variable never needs.
func (f *Field[E]) GCD(a, b Poly[E]) (Poly[E], bool) {
	if a.IsConstant() || b.IsConstant() {
		return f.one, true
	}
	support := f.Support(a, b)
	if len(support) == 1 {
		return interpolate(f, a, b)
	}
	point := f.randomPoint()
	aValues, bValues := f.termValues(a, point), f.termValues(b, point)
	absent := slices.DeleteFunc(slices.Clone(support), func(k int) bool { return !f.provedAbsent(aValues, bValues, k) })
	switch len(absent) {
	case 0:
		return interpolate(f, a, b)
	case len(support):
		return f.one, true
	}
	// A gcd without x is the gcd of all coefficients of the powers of x.
	parts := []Poly[E]{a, b}
	for _, k := range absent {
		var finer []Poly[E]
		for _, part := range parts {
			_, coeffs := f.Collect(part, k)
			finer = append(finer, coeffs...)
		}
		parts = finer
	}
	slices.SortFunc(parts, func(x, y Poly[E]) int { return x.Len() - y.Len() })
	g, ok := f.monic(parts[0]), true
	for _, part := range parts[1:] {
		if _, divides := f.Divide(part, g); !divides {
			if g, ok = f.GCD(g, part); !ok {
				break
			}
		}
	}
	return g, ok
}

func (f *Field[E]) monic(a Poly[E]) Poly[E] { return f.Unscale(a, a.Lead()) }

// termValues replaces each coefficient by the value of its term, even if that is zero.
func (f *Field[E]) termValues(a Poly[E], point []E) Poly[E] {
	values := slices.Clone(a.coeffs)
	for i := range values {
		for k, x := range point {
			if e := f.Exponent(a, i, k); e > 0 {
				values[i] = f.scalars.Mul(values[i], scalar.Pow(f.scalars, x, int64(e)))
			}
		}
	}
	return Poly[E]{a.monomials, values}
}

// provedAbsent reports whether variable k is shown not to occur in the gcd, from
// the term values at a point. On the line through the point in direction k, the
// gcd keeps its degree if a or b does, and it divides both restrictions.
func (f *Field[E]) provedAbsent(a, b Poly[E], k int) bool {
	aDegree, bDegree := f.Degree(a, k), f.Degree(b, k)
	if aDegree == 0 || bDegree == 0 {
		return true
	}
	x, y := f.restrict(a, k), f.restrict(b, k)
	return (len(x) > aDegree || len(y) > bDegree) && len(f.dense.GCD(x, y)) == 1
}

// restrict sets every variable but k to 1.
func (f *Field[E]) restrict(a Poly[E], k int) []E {
	line := zeros[E](f.Degree(a, k) + 1)
	for i, c := range a.coeffs {
		e := f.Exponent(a, i, k)
		line[e] = f.scalars.Add(line[e], c)
	}
	return f.dense.Trim(line)
}

// interpolate treats the last variable y as part of the scalars K[y], whose
// primes y - c have the residue field K.
func interpolate[E any](f *Field[E], a, b Poly[E]) (Poly[E], bool) {
	if a.IsConstant() || b.IsConstant() {
		return f.one, true
	}
	support := f.Support(a, b)
	y := support[len(support)-1]
	if len(support) == 1 {
		return f.FromDense(f.dense.GCD(f.Dense(a, y), f.Dense(b, y)), y), true
	}
	domain := Euclidean[[]E, E]{
		GCD:   f.dense.GCD,
		Small: func(c, modulus []E) bool { return len(c)+1 < len(modulus) },
		Primes: func(yield func(Prime[[]E, E]) bool) {
			start := rand.Uint64N(f.points)
			for i := range min(f.points, MaxPoints) {
				c := f.point((start + i) % f.points)
				if !yield(Prime[[]E, E]{
					Generator: f.dense.Linear(f.scalars.Neg(c)),
					Reduce:    func(a []E) E { return f.dense.Eval(a, c) },
					Lift:      func(c E) []E { return []E{c} },
					Images:    f,
				}) {
					return
				}
			}
		},
	}
	nested := New[[]E](f.dense, f.variables)
	x, z := nest(f.Ring, a, y), nest(f.Ring, b, y)
	xContent, zContent := nested.Content(x, domain.GCD), nested.Content(z, domain.GCD)
	common, ok := liftGCD(nested, domain, nested.Unscale(x, xContent), nested.Unscale(z, zContent), interpolate[E])
	if !ok {
		return Poly[E]{}, false
	}
	var g Poly[E]
	for i, coeffs := range nested.Scale(common.GCD, domain.GCD(xContent, zContent)).coeffs {
		f.pushDense(&g, nested.monomial(common.GCD, i), coeffs, y)
	}
	return f.monic(g), true
}

// nest moves y, the last variable that occurs in a, into the coefficients.
func nest[E any](r *Ring[E], a Poly[E], y int) (nested Poly[[]E]) {
	rest := slices.Clone(a.monomials)
	others := func(i int) []uint64 { return rest[i*r.words : (i+1)*r.words] }
	for i := range a.coeffs {
		raise(others(i), y, -r.Exponent(a, i, y))
	}
	start := 0
	for end := 1; end <= a.Len(); end++ {
		if end == a.Len() || compare(others(end), others(start)) != 0 {
			nested.push(others(start), r.Dense(Poly[E]{a.monomials[start*r.words:], a.coeffs[start:end]}, y))
			start = end
		}
	}
	return nested
}
