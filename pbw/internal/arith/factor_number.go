package arith

import (
	"context"
	"iter"
	"slices"

	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
)

// numberField factors over an extension of QQ.
type numberField struct {
	*Extension
	inX dense.Ring[Algebraic]
	ctx context.Context
}

func (k numberField) pthRoot(c Algebraic) (Algebraic, bool) { return c, false }

// gcd keeps each remainder monic, without which the coefficients swell far more.
func (k numberField) gcd(a, b []Algebraic) []Algebraic {
	for len(b) > 0 {
		b = k.inX.Monic(b)
		a, b = b, k.inX.Rem(a, b)
	}
	return a
}

// split is Trager's method. For all but finitely many integers s, f(x + s*generator) has
// a squarefree norm, and then its factors are its gcds with the factors of the norm over QQ.
func (k numberField) split(f []Algebraic) iter.Seq[[]Algebraic] {
	if len(f) == 2 {
		return slices.Values([][]Algebraic{f})
	}
	for shift := (Algebraic{}); ; shift = k.Add(shift, k.Parameter(0)) {
		moved := k.inX.Translate(f, shift)
		norm, _ := clearDenominators(k.norm(k.inX, moved))
		if len(integerGCD(norm, integerPolys.Derivative(norm))) > 1 {
			continue
		}
		return yieldEach(integerFactors(k.ctx, norm), func(factor []Int) []Algebraic {
			if len(factor) == len(norm) {
				return f
			}
			return k.inX.Translate(k.gcd(scalar.Map(factor, k.FromInt), moved), k.Neg(shift))
		})
	}
}

// norm returns the product of the conjugates of a monic f. The power sums of its
// roots are the traces of those of f, and Newton's identities recover it from them.
func (k *Extension) norm(r dense.Ring[Algebraic], f []Algebraic) []Rat {
	var q Rationals
	n := k.Degree() * (len(f) - 1)
	traces := powerSums(rationalPolys, rationalPolys.Monic(scalar.Map(k.minimal, Whole)), k.Degree())
	sums := scalar.Map(powerSums(r, f, n+1), func(a Algebraic) Rat { return dot(a.coordinates(), traces) })
	norm := make([]Rat, n+1)
	norm[n] = q.One()
	for i := 1; i <= n; i++ {
		r.Poll()
		norm[n-i] = q.Mul(dot(norm[n-i+1:], sums[1:]), NewRat(one, NewInt(int64(-i))))
	}
	return norm
}

// powerSums returns the sums of the powers 0, ..., count - 1 of the roots of a
// monic f. They are the coefficients of f'/f in powers of 1/x.
func powerSums[E any](r dense.Ring[E], f []E, count int) []E {
	series, _ := r.QuoRem(append(make([]E, count), r.Derivative(f)...), f)
	sums := make([]E, count)
	for i := range sums {
		sums[i] = series[count-1-i]
	}
	return sums
}

func dot(a, b []Rat) (sum Rat) {
	var q Rationals
	for i, c := range a {
		sum = q.Add(sum, q.Mul(c, b[i]))
	}
	return sum
}
