package arith

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

// towerField factors over a tower, by norms to the rational functions under it.
type towerField struct {
	*Tower
	inX dense.Ring[Fraction]
	ctx context.Context
}

func (k towerField) gcd(a, b []Fraction) []Fraction {
	for len(b) > 0 {
		b = k.inX.Monic(b)
		a, b = b, k.inX.Rem(a, b)
	}
	return a
}

// pthRoot uses that the constants are perfect: the p-th powers are the functions of the p-th powers
// of the parameters, and the p-th root of the generator of GF(p^n) is its power p^(n-1).
func (k towerField) pthRoot(c Fraction) (Fraction, bool) {
	exponent := new(big.Int).Exp(k.Characteristic(), big.NewInt(int64(k.constants.Degree()-1)), nil)
	generator := k.constants.polys.Until(k.ctx).PowMod([]Int{{}, one}, exponent, k.constants.minimal)
	den, isPower := k.flat.pthRoot(Entire(k.flat.den(c)))
	var coefficients []Fraction
	for _, coefficient := range k.inRoot(c.num) {
		root, exists := k.flat.pthRoot(coefficient)
		coefficients = append(coefficients, root)
		isPower = isPower && exists
	}
	if !isPower {
		return c, false
	}
	return Quo(k.Tower, k.inX.Eval(coefficients, k.fromRoot(scalar.Map(generator, k.FromInt))), den), true
}

// split is Trager's method, as for a number field. A finite field may have no good
// shift, so in characteristic p the multiples of the root are by powers of a parameter.
func (k towerField) split(f []Fraction) iter.Seq[[]Fraction] {
	if len(f) == 2 {
		return slices.Values([][]Fraction{f})
	}
	ground := functionField{k.flat, dense.New(k.flat).Until(k.ctx), k.ctx}
	for multiple := (Fraction{}); ; multiple = k.nextMultiple(multiple) {
		shift := k.Mul(multiple, k.Parameter(0))
		moved := k.inX.Translate(f, shift)
		norm := k.norm(moved)
		derivative := ground.inX.Derivative(norm)
		if len(derivative) == 0 || len(ground.gcd(norm, ground.inX.Monic(derivative))) > 1 {
			continue
		}
		return yieldEach(ground.split(norm), func(factor []Fraction) []Fraction {
			if len(factor) == len(norm) {
				return f
			}
			return k.inX.Translate(k.gcd(factor, moved), k.Neg(shift))
		})
	}
}

// nextMultiple never repeats itself.
func (k towerField) nextMultiple(multiple Fraction) Fraction {
	if k.IsZero(multiple) || !k.constants.isFinite() {
		return k.Add(multiple, k.One())
	}
	return k.Mul(multiple, k.Parameter(1))
}

// norm returns the product of the conjugates of a monic f: the determinant of multiplication
// by f on the powers of the root. Its leading minors are monic, so Bareiss's method needs no search for pivots.
func (k towerField) norm(f []Fraction) []Fraction {
	const largestDegree = 64
	n, r := k.constants.Degree(), dense.New(k.flat).Until(k.ctx)
	if n > largestDegree {
		fault.Raise(fault.Limit("over a tower, factoring needs a root of degree at most %d", largestDegree))
	}
	matrix := make([][][]Fraction, n)
	for i := range matrix {
		matrix[i] = k.byPowersOfRoot(f)
		f = k.inX.Scale(f, k.Parameter(0))
	}
	previous := r.One()
	for pivot, top := range matrix {
		for _, row := range matrix[pivot+1:] {
			for j := pivot + 1; j < n; j++ {
				minor := r.Sub(r.Mul(top[pivot], row[j]), r.Mul(row[pivot], top[j]))
				row[j], _ = r.QuoRem(minor, previous)
			}
		}
		previous = top[pivot]
	}
	return previous
}

// byPowersOfRoot returns the coordinates of a polynomial, which are polynomials without the root.
func (k towerField) byPowersOfRoot(f []Fraction) [][]Fraction {
	coordinates := make([][]Fraction, k.constants.Degree())
	for j := range coordinates {
		coordinates[j] = make([]Fraction, len(f))
	}
	for e, c := range f {
		for j, part := range k.inRoot(c.num) {
			coordinates[j][e] = k.flat.reduced(part.num, k.flat.den(c))
		}
	}
	return scalar.Map(coordinates, k.polys.Trim)
}
