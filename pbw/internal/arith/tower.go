package arith

import (
	"math/big"
	"slices"
	"strings"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
)

// Tower is a field of rational functions over a simple extension k(a) of QQ or GF(p).
//
// The minimal polynomial of a stays irreducible over k(t), so k(a)(t) = k(t)(a). An element is
// therefore just one fraction in t and a over k whose denominator is free of a, and whose numerator
// has a lower degree in a than the minimal polynomial. Every gcd is then one over the prime field.
type Tower struct {
	constants *Extension
	flat      *Functions // in the parameters and, last, the root
	root      int
	polys     dense.Ring[Fraction] // in the root, over the fractions without it
	minimal   []Fraction           // monic
}

// NewTower returns constants(names...). The caller has checked that the names are
// well formed, distinct and not that of the root, and that there is at least one.
func NewTower(constants *Extension, names []string) *Tower {
	flat, _ := NewFunctions(constants.Base(), slices.Concat(names, constants.Parameters()))
	t := &Tower{constants: constants, flat: flat, root: len(names), polys: dense.New(flat)}
	t.minimal = t.polys.Monic(scalar.Map(constants.minimal, flat.FromInt))
	return t
}

func (t *Tower) String() string {
	return t.constants.String() + "(" + strings.Join(t.flat.names[:t.root], ", ") + ")"
}

// Constants returns the field that the root generates.
func (t *Tower) Constants() *Extension { return t.constants }

// Flat returns the field in which the root is one more parameter, the last. It holds the same values.
func (t *Tower) Flat() *Functions { return t.flat }

// Parameters names the root first.
func (t *Tower) Parameters() []string {
	return slices.Concat(t.constants.Parameters(), t.flat.names[:t.root])
}

func (t *Tower) Parameter(i int) Fraction {
	if i == 0 {
		return t.reduce(t.flat.Parameter(t.root))
	}
	return t.flat.Parameter(i - 1)
}

func (t *Tower) MinimalPolynomial() formula.Formula { return t.constants.MinimalPolynomial() }
func (t *Tower) Base() Domain                       { return t.flat.base }
func (t *Tower) Characteristic() *big.Int           { return t.flat.Characteristic() }
func (t *Tower) IsField() bool                      { return true }
func (t *Tower) One() Fraction                      { return t.flat.One() }
func (t *Tower) FromInt(n Int) Fraction             { return t.flat.FromInt(n) }
func (t *Tower) Formula(a Fraction) formula.Formula { return t.flat.Formula(a) }
func (t *Tower) Format(a Fraction) string           { return t.flat.Format(a) }
func (t *Tower) IsZero(a Fraction) bool             { return t.flat.IsZero(a) }
func (t *Tower) Equal(a, b Fraction) bool           { return t.flat.Equal(a, b) }
func (t *Tower) Add(a, b Fraction) Fraction         { return t.flat.Add(a, b) }
func (t *Tower) Neg(a Fraction) Fraction            { return t.flat.Neg(a) }
func (t *Tower) Mul(a, b Fraction) Fraction         { return t.reduce(t.flat.Mul(a, b)) }
func (t *Tower) Annihilator(Fraction) Fraction      { return Fraction{} }
func (t *Tower) sub(a, b Fraction) Fraction         { return t.flat.sub(a, b) }

func (t *Tower) QuoRem(a, b Fraction) (q, r Fraction)    { return Quo(t, a, b), Fraction{} }
func (t *Tower) Bezout(a, _ Fraction) (g, s, u Fraction) { return a, t.One(), Fraction{} }

// inRoot returns the coefficients of the powers of the root.
func (t *Tower) inRoot(a polynomial) (coefficients []Fraction) {
	powers, parts := t.flat.polys.Collect(a, t.root)
	for i, e := range powers {
		coefficients = append(coefficients, make([]Fraction, e+1-len(coefficients))...)
		coefficients[e] = Entire(parts[i])
	}
	return coefficients
}

// fromRoot is the converse of inRoot, for coefficients with any denominators.
func (t *Tower) fromRoot(coefficients []Fraction) Fraction {
	return t.polys.Eval(coefficients, t.flat.Parameter(t.root))
}

// reduce takes a fraction whose denominator is free of the root.
func (t *Tower) reduce(a Fraction) Fraction {
	if t.flat.polys.Degree(a.num, t.root) < t.constants.Degree() {
		return a
	}
	rest := t.fromRoot(t.polys.Rem(t.inRoot(a.num), t.minimal))
	return Quo(t.flat, rest, Entire(t.flat.den(a)))
}

func (t *Tower) Inv(a Fraction) (Fraction, bool) {
	if t.flat.polys.Degree(a.num, t.root) == 0 {
		return t.flat.Inv(a)
	}
	_, inverse, _ := dense.Bezout(t.polys, t.inRoot(a.num), t.minimal)
	return t.Mul(t.fromRoot(inverse), Entire(t.flat.den(a))), true
}

func (t *Tower) Cofactors(a, b Fraction) (u, v Fraction) {
	v, u = t.flat.Split(Quo(t, a, b))
	return u, v
}

// Normalizer makes a row monic, and then clears its denominators. So the root is not in its first entry.
func (t *Tower) Normalizer(row []Fraction) Fraction {
	inverse, _ := t.Inv(row[0])
	monic := scalar.Map(row, func(c Fraction) Fraction { return t.Mul(inverse, c) })
	return t.Mul(inverse, t.flat.Normalizer(monic))
}

// Partial differentiates by parameter k. Every derivation kills the root, so for k = 0 it gives 0.
func (t *Tower) Partial(a Fraction, k int) Fraction {
	if k == 0 {
		return Fraction{}
	}
	return t.flat.Partial(a, k-1)
}

// IsTranscendental reports whether parameter k of a ring is a variable of a field of rational functions.
func IsTranscendental(r Domain, k int) bool {
	switch r.(type) {
	case *Functions:
		return true
	case *Tower:
		return k > 0
	}
	return false
}

// HasFunctions reports whether a ring is a field of rational functions, over any constants.
func HasFunctions(r Domain) bool { return IsTranscendental(r, len(r.Parameters())-1) }
