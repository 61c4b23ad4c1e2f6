package arith

import "math/big"

// Rat is an immutable rational number in lowest terms.
type Rat struct {
	num Int
	den Int // 0 stands for 1, so that the zero value is 0
}

// Whole returns n/1.
func Whole(n Int) Rat { return Rat{num: n} }

// NewRat returns num/den for den != 0.
func NewRat(num, den Int) Rat {
	if den.IsOne() {
		return Rat{num: num}
	}
	g := num.GCD(den)
	if den.Sign() < 0 {
		g = g.Neg()
	}
	return lowest(num.Quo(g), den.Quo(g))
}

func lowest(num, den Int) Rat {
	if den.IsOne() || num.IsZero() {
		return Rat{num: num}
	}
	return Rat{num, den}
}

func (a Rat) Num() Int      { return a.num }
func (a Rat) IsWhole() bool { return a.den.IsZero() }

// Word returns the value, and whether it is an integer that fits.
func (a *Rat) Word() (int64, bool) { return a.num.small, a.num.large == nil && a.den.IsZero() }

func (a Rat) Den() Int {
	if a.IsWhole() {
		return Int{small: 1}
	}
	return a.den
}

// Rationals is QQ.
type Rationals struct{ field[Rat] }

func (Rationals) String() string           { return "QQ" }
func (Rationals) Characteristic() *big.Int { return new(big.Int) }
func (Rationals) One() Rat                 { return Rat{num: Int{small: 1}} }
func (Rationals) FromInt(n Int) Rat        { return Rat{num: n} }
func (Rationals) IsZero(a Rat) bool        { return a.num.IsZero() }
func (Rationals) Equal(a, b Rat) bool      { return a.num.Equal(b.num) && a.den.Equal(b.den) }
func (Rationals) Neg(a Rat) Rat            { return Rat{a.num.Neg(), a.den} }

// Add follows Henrici: only the common part of the denominators can cancel.
func (Rationals) Add(a, b Rat) Rat {
	if a.IsWhole() && b.IsWhole() {
		return Rat{num: a.num.Add(b.num)}
	}
	common := a.Den().GCD(b.Den())
	aRest, bRest := a.Den().Quo(common), b.Den().Quo(common)
	num := a.num.Mul(bRest).Add(b.num.Mul(aRest))
	g := common.GCD(num)
	return lowest(num.Quo(g), aRest.Mul(b.Den().Quo(g)))
}

func (Rationals) Mul(a, b Rat) Rat {
	if a.IsWhole() && b.IsWhole() {
		return Rat{num: a.num.Mul(b.num)}
	}
	g, h := b.Den().GCD(a.num), a.Den().GCD(b.num)
	return lowest(a.num.Quo(g).Mul(b.num.Quo(h)), a.Den().Quo(h).Mul(b.Den().Quo(g)))
}

func (Rationals) Inv(a Rat) (Rat, bool) {
	switch a.num.Sign() {
	case 0:
		return a, false
	case -1:
		return lowest(a.Den().Neg(), a.num.Neg()), true
	}
	return lowest(a.Den(), a.num), true
}

func (q Rationals) QuoRem(a, b Rat) (Rat, Rat)      { return Quo[Rat](q, a, b), Rat{} }
func (q Rationals) Bezout(a, _ Rat) (Rat, Rat, Rat) { return a, q.One(), Rat{} }

func (q Rationals) Cofactors(a, b Rat) (u, v Rat) {
	ratio := Quo[Rat](q, a, b)
	return Whole(ratio.Den()), Whole(ratio.num)
}

func (Rationals) Normalizer(row []Rat) Rat {
	content := row[0].num
	for _, c := range row {
		content = content.GCD(c.num)
		if content.IsOne() {
			break
		}
	}
	if row[0].num.Sign() < 0 {
		content = content.Neg()
	}
	return NewRat(CommonDenominator(row), content)
}

// CommonDenominator returns the least common denominator of a row.
func CommonDenominator(row []Rat) Int {
	den := Int{small: 1}
	for i := range row {
		if !row[i].IsWhole() && !row[i].den.Equal(den) {
			den = den.LCM(row[i].den)
		}
	}
	return den
}

// field supplies the methods that every field without parameters shares.
type field[E any] struct{}

func (field[E]) IsField() bool          { return true }
func (field[E]) Parameters() []string   { return nil }
func (field[E]) Annihilator(E) (zero E) { return zero }
func (field[E]) Parameter(int) E        { panic("arith: the ring has no parameters") }
