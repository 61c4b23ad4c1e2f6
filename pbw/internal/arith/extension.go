package arith

import (
	"context"
	"fmt"
	"math/big"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
)

// MaxExtensionDegree bounds the degree of a minimal polynomial.
const MaxExtensionDegree = 1 << 12

// Algebraic is an element of a simple extension: a polynomial in the generator,
// of degree below the minimal polynomial, over a positive integer.
type Algebraic struct {
	num []Int
	den Int // coprime to num; 0 stands for 1, and over GF(p) there is no other
}

func (a Algebraic) denominator() Int { return Rat{den: a.den}.Den() }

// Extension is the field that a root of an irreducible polynomial generates over QQ or GF(p).
type Extension struct {
	functions *Functions // in one parameter, named as the generator
	polys     dense.Ring[Int]
	minimal   []Int // primitive with a positive leading coefficient, or monic over GF(p)
}

// NewExtension adjoins a root of minimal, an element of a field of functions in
// one parameter, to the base of that field.
func NewExtension(ctx context.Context, functions *Functions, minimal Fraction) (_ *Extension, err error) {
	defer fault.Catch(&err)
	degree := functions.polys.Degree(minimal.num, 0)
	switch {
	case degree == 0 || !functions.den(minimal).IsConstant():
		return nil, fmt.Errorf("a minimal polynomial is a polynomial of positive degree in %s, and %s is not",
			functions.names[0], functions.Format(minimal))
	case degree > MaxExtensionDegree:
		return nil, fault.Limit("the degree of a minimal polynomial is at most %d", MaxExtensionDegree)
	}
	k := &Extension{functions: functions, polys: dense.New(functions.polys.scalars)}
	k.minimal = functions.polys.Dense(functions.polys.primitive(minimal.num), 0)
	factor, err := k.factorOfMinimal(ctx)
	if err != nil {
		return nil, err
	}
	if factor != nil {
		return nil, fmt.Errorf("the minimal polynomial %s is reducible over %v: it has the factor %s",
			k.MinimalPolynomial(), k.Base(), k.Format(Algebraic{factor, factor[len(factor)-1]}))
	}
	return k, nil
}

// factorOfMinimal returns a proper factor over the base, with a positive leading coefficient, or nil.
func (k *Extension) factorOfMinimal(ctx context.Context) ([]Int, error) {
	if k.isFinite() {
		return ProperFactor(ctx, k.functions.polys.scalars, k.minimal)
	}
	factor, err := ProperFactor(ctx, Rationals{}, scalar.Map(k.minimal, Whole))
	if factor == nil {
		return nil, err
	}
	whole, _ := clearDenominators(factor)
	return whole, nil
}

func (k *Extension) String() string {
	return fmt.Sprintf("%v(%s | %s)", k.Base(), k.functions.names[0], k.MinimalPolynomial())
}

// MinimalPolynomial returns the monic minimal polynomial of the generator.
func (k *Extension) MinimalPolynomial() formula.Formula {
	return k.Formula(Algebraic{k.minimal, k.minimal[k.Degree()]})
}

func (k *Extension) Degree() int                     { return len(k.minimal) - 1 }
func (k *Extension) isFinite() bool                  { return !k.functions.polys.p.IsZero() }
func (k *Extension) Base() Domain                    { return k.functions.base }
func (k *Extension) Characteristic() *big.Int        { return k.functions.Characteristic() }
func (k *Extension) IsField() bool                   { return true }
func (k *Extension) Parameters() []string            { return k.functions.Parameters() }
func (k *Extension) Parameter(int) Algebraic         { return k.reduce([]Int{{}, one}, one) }
func (k *Extension) One() Algebraic                  { return Algebraic{num: k.functions.polys.One().Coeffs()} }
func (k *Extension) IsZero(a Algebraic) bool         { return len(a.num) == 0 }
func (k *Extension) Neg(a Algebraic) Algebraic       { return Algebraic{k.polys.Neg(a.num), a.den} }
func (k *Extension) Annihilator(Algebraic) Algebraic { return Algebraic{} }

func (k *Extension) FromInt(n Int) Algebraic {
	return Algebraic{num: k.functions.FromInt(n).num.Coeffs()}
}

func (k *Extension) Equal(a, b Algebraic) bool {
	return a.den.Equal(b.den) && k.polys.Equal(a.num, b.num)
}

// reduce returns num/den for den > 0 and num of any degree.
func (k *Extension) reduce(num []Int, den Int) Algebraic {
	if lead, excess := k.minimal[k.Degree()], len(num)-k.Degree(); excess > 0 && !lead.IsOne() {
		// With this factor, every step of the division is exact over ZZ.
		scale := Pow(Integers{}, lead, int64(excess))
		num, den = k.polys.Scale(num, scale), den.Mul(scale)
	}
	num = k.polys.Rem(num, k.minimal)
	g := den
	for i := 0; i < len(num) && !g.IsOne(); i++ {
		g = g.GCD(num[i])
	}
	if !g.IsOne() {
		num, den = scalar.Map(num, func(c Int) Int { return c.Quo(g) }), den.Quo(g)
	}
	return Algebraic{num, lowest(one, den).den}
}

func (k *Extension) Add(a, b Algebraic) Algebraic {
	switch {
	case k.IsZero(a):
		return b
	case k.IsZero(b):
		return a
	case a.den.Equal(b.den):
		return k.reduce(k.polys.Add(a.num, b.num), a.denominator())
	}
	u, v := Integers{}.Cofactors(a.denominator(), b.denominator())
	return k.reduce(k.polys.Add(k.polys.Scale(a.num, u), k.polys.Scale(b.num, v)), u.Mul(a.denominator()))
}

func (k *Extension) Mul(a, b Algebraic) Algebraic {
	return k.reduce(k.polys.Mul(a.num, b.num), a.denominator().Mul(b.denominator()))
}

func (k *Extension) Inv(a Algebraic) (Algebraic, bool) {
	if k.IsZero(a) {
		return Algebraic{}, false
	}
	if len(a.num) == 1 && a.num[0].IsOne() && a.den.IsZero() {
		return a, true
	}
	if k.isFinite() {
		_, inverse, _ := dense.Bezout(k.polys, a.num, k.minimal)
		return k.reduce(inverse, one), true
	}
	_, inverse, _ := dense.Bezout(rationalPolys, a.coordinates(), scalar.Map(k.minimal, Whole))
	return k.reduce(clearDenominators(inverse)), true
}

func (k *Extension) QuoRem(a, b Algebraic) (q, r Algebraic)    { return Quo(k, a, b), Algebraic{} }
func (k *Extension) Bezout(a, _ Algebraic) (g, s, t Algebraic) { return a, k.One(), Algebraic{} }
func (k *Extension) Cofactors(a, b Algebraic) (u, v Algebraic) { return k.One(), Quo(k, a, b) }
func (k *Extension) Normalizer(row []Algebraic) Algebraic      { return Quo(k, k.One(), row[0]) }

var rationalPolys = dense.New[Rat](Rationals{})

// coordinates returns an element of a number field as a polynomial in the generator.
func (a Algebraic) coordinates() []Rat {
	return scalar.Map(a.num, func(c Int) Rat { return NewRat(c, a.denominator()) })
}

// clearDenominators returns row = num/den with the least den.
func clearDenominators(row []Rat) (num []Int, den Int) {
	den = CommonDenominator(row)
	return scalar.Map(row, func(c Rat) Int { return c.num.Mul(den.Quo(c.Den())) }), den
}
