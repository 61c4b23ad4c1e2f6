package arith

import (
	"slices"

	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/arith/sparse"
)

// Rows of rational functions are worked on without their denominators.

// Polynomial is a numerator or a denominator: it has coefficients in ZZ, or in [0, p).
type Polynomial = sparse.Poly[Int]

// Polynomials returns the ring of the numerators.
func (f *Functions) Polynomials() *sparse.Ring[Int] { return f.polys.Ring }

// Scalars returns the coefficients of the numerators.
func (f *Functions) Scalars() Ring[Int] { return f.polys.scalars }

// Parts returns a = num/den in lowest terms.
func (f *Functions) Parts(a Fraction) (num, den Polynomial) { return a.num, f.den(a) }

// Entire returns a/1.
func Entire(a Polynomial) Fraction { return Fraction{num: a} }

// Ratio returns num/den for den != 0.
func (f *Functions) Ratio(num, den Polynomial) Fraction { return f.reduced(num, den) }

// Cancel returns a/g and b/g for the gcd g of a, b != 0 that leaves b/g canonical.
func (f *Functions) Cancel(a, b Polynomial) (aRest, bRest Polynomial) {
	return f.Parts(f.reduced(a, b))
}

// Cleared returns row = nums/den with the least den.
func (f *Functions) Cleared(row []Fraction) (nums []Polynomial, den Polynomial) {
	r := f.polys
	if !slices.ContainsFunc(row, func(c Fraction) bool { return c.den != nil }) {
		return scalar.Map(row, func(c Fraction) polynomial { return c.num }), r.One()
	}
	var distinct []polynomial
	positionOf := func(c Fraction) int {
		return slices.IndexFunc(distinct, func(d polynomial) bool { return r.Equal(d, f.den(c)) })
	}
	const fewDenominators = 16 // past so many, looking one up costs more than it saves
	den = r.One()
	for _, c := range row {
		if positionOf(c) >= 0 {
			continue
		}
		_, lacking := f.Cancel(den, f.den(c))
		den = r.Mul(den, lacking)
		if len(distinct) < fewDenominators {
			distinct = append(distinct, f.den(c))
		}
	}
	cofactorOf := func(d polynomial) polynomial {
		quotient, _ := r.Divide(den, d)
		return quotient
	}
	cofactors := scalar.Map(distinct, cofactorOf)
	return scalar.Map(row, func(c Fraction) polynomial {
		if at := positionOf(c); at >= 0 {
			return r.Mul(c.num, cofactors[at])
		}
		return r.Mul(c.num, cofactorOf(f.den(c)))
	}), den
}

// HasAlikeDenominators reports whether those of a row, without their monomial factors, all divide the longest one.
// Their least common multiple is then no longer than that.
func (f *Functions) HasAlikeDenominators(row []Fraction) bool {
	r, longest := f.polys, f.polys.One()
	for _, c := range row {
		if c.den != nil && c.den.Len() > longest.Len() {
			longest = *c.den
		}
	}
	if longest.Len() == 1 {
		return true
	}
	var known []polynomial
	for _, c := range row {
		if c.den == nil || c.den.Len() == 1 {
			continue
		}
		// The same coefficients are all but always those of a multiple by a monomial, and an error costs only time.
		isAlike := func(d polynomial) bool { return integerPolys.Equal(d.Coeffs(), c.den.Coeffs()) }
		if slices.ContainsFunc(known, isAlike) {
			continue
		}
		if r.gcd(longest, *c.den).B.Len() > 1 {
			return false
		}
		known = append(known, *c.den)
	}
	return true
}

// FromWords returns the polynomial in the first parameter with these coefficients, from an exponent on.
func (f *Functions) FromWords(coefs []int64, low int) Polynomial {
	return f.polys.FromRange(coefs, low, func(c int64) Int { return f.polys.scalars.FromInt(NewInt(c)) })
}

// Primitive returns nonzero polynomials in the working form that Normalizer gives.
func (f *Functions) Primitive(row []Polynomial) []Polynomial {
	r := f.polys
	row = r.withoutCommonFactor(r.WithoutCommonMonomial(row))
	if r.p.IsZero() {
		return r.withoutCommonInteger(row)
	}
	unit := r.unit(row[0])
	return scalar.Map(row, func(a polynomial) polynomial { return r.Scale(a, unit) })
}

// withoutCommonFactor leaves constants alone. It guesses the factor from two
// entries, and needs a further gcd only where a division fails.
func (r *polynomials) withoutCommonFactor(row []polynomial) []polynomial {
	content := slices.MinFunc(row, func(a, b polynomial) int { return a.Len() - b.Len() })
	if content.Len() == 1 {
		return row
	}
	content = r.primitive(r.gcd(row[len(row)-1], content).GCD)
	quotients := make([]polynomial, 0, len(row))
	for _, a := range row {
		if content.Len() == 1 {
			return row
		}
		quotient, divides := r.tryQuotient(a, content)
		if !divides {
			c := r.gcd(a, content)
			for j := 0; j < len(quotients) && c.GCD.Len() > 1; j++ {
				quotients[j] = r.Mul(quotients[j], c.B)
			}
			quotient = c.A
			content = c.GCD
		}
		quotients = append(quotients, quotient)
	}
	if content.Len() == 1 {
		return row
	}
	return quotients
}

// withoutCommonInteger also makes the first entry lead with a positive number. It
// guesses the content from the leading coefficients, and starts again if that was too much.
func (r *polynomials) withoutCommonInteger(row []polynomial) []polynomial {
	content := row[0].Lead()
	for _, a := range row {
		content = content.GCD(a.Lead())
	}
	for {
		divisor, isExact := content.Mul(signOf(row[0].Lead())), true
		if divisor.IsOne() {
			return row
		}
		quotients := scalar.Map(row, func(a polynomial) polynomial {
			return sparse.Map(r.Ring, a, func(c Int) Int {
				quotient, rest := c.DivMod(divisor)
				if !rest.IsZero() {
					content = content.GCD(rest)
					isExact = false
				}
				return quotient
			})
		})
		if isExact {
			return quotients
		}
	}
}

// Height returns the bit length of the longest coefficient.
func Height(a Polynomial) int { return height(a.Coeffs()) }

// tryQuotient is Divide, except that it leaves alone degrees so high that a failure would be costly.
func (r *polynomials) tryQuotient(a, b polynomial) (quotient polynomial, ok bool) {
	const highestTrial = 1 << 12
	for k := range r.variables {
		if r.Degree(a, k) > highestTrial {
			return quotient, false
		}
	}
	return r.Divide(a, b)
}
