// Package scalar names what polynomial arithmetic needs of its coefficients.
// Every arith.Ring qualifies, and so does a ring of dense polynomials.
package scalar

// Ring is a commutative ring with division. The zero value of E is 0.
type Ring[E any] interface {
	One() E
	IsZero(a E) bool
	Equal(a, b E) bool
	Add(a, b E) E
	Neg(a E) E
	Mul(a, b E) E
	Inv(a E) (E, bool)
	QuoRem(a, b E) (q, r E)
}

// Bezout returns the greatest common divisor g = s*a + t*b in a Euclidean ring,
// for a != 0. Each remainder is multiplied by the unit that normalizer returns,
// which makes g canonical and keeps rational coefficients small.
func Bezout[E any](r Ring[E], a, b E, normalizer func(E) E) (g, s, t E) {
	var zero E
	normalize := func(row [3]E) [3]E {
		unit := normalizer(row[0])
		return [3]E{r.Mul(unit, row[0]), r.Mul(unit, row[1]), r.Mul(unit, row[2])}
	}
	x, y := normalize([3]E{a, r.One(), zero}), [3]E{b, zero, r.One()}
	for !r.IsZero(y[0]) {
		y = normalize(y)
		q, rest := r.QuoRem(x[0], y[0])
		q = r.Neg(q)
		x, y = y, [3]E{rest, r.Add(x[1], r.Mul(q, y[1])), r.Add(x[2], r.Mul(q, y[2]))}
	}
	return x[0], x[1], x[2]
}

// Map returns the images of a row.
func Map[D, E any](row []D, image func(D) E) []E {
	images := make([]E, len(row))
	for i, c := range row {
		images[i] = image(c)
	}
	return images
}

// Pow returns a^n for n >= 0.
func Pow[E any](r Ring[E], a E, n int64) E {
	result := r.One()
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = r.Mul(result, a)
		}
		if n > 1 {
			a = r.Mul(a, a)
		}
	}
	return result
}
