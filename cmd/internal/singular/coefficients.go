package singular

import (
	"math/big"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// Singular takes the coefficients of an ssi file on trust, so they are written in its own normal forms.

// smallBits bounds the integers that every build of Singular holds in a word.
const smallBits = 27

func (w *writer) coefficient(c pbw.Poly) error {
	switch {
	case w.ring.overIntegers:
		w.integer(number(c).Num())
	case w.ground == nil:
		w.primeFieldElement(number(c))
	case w.ring.hasMinpoly():
		p, err := w.ground.Eval(w.ctx, c.Formula())
		if err != nil {
			return err
		}
		return w.groundPolynomial(p, big.NewRat(1, 1))
	default:
		return w.rationalFunction(c.Formula())
	}
	return nil
}

// number returns a constant of a prime ring. A residue comes as some representative.
func number(c pbw.Poly) *big.Rat {
	if q, isRational := c.Rat(); isRational {
		return q
	}
	f := c.Formula()
	if f.Kind() == formula.KindNeg {
		magnitude := f.Operand(0).Int()
		return new(big.Rat).SetInt(magnitude.Neg(magnitude))
	}
	return new(big.Rat).SetInt(f.Int())
}

func (w *writer) integer(n *big.Int) {
	w.text = n.Append(w.text, hexadecimal)
	w.text = append(w.text, ' ')
}

func (w *writer) primeFieldElement(q *big.Rat) {
	p := w.ring.characteristic
	switch {
	case p.Sign() > 0:
		residue := new(big.Int).Set(q.Num())
		if !q.IsInt() {
			residue.Mul(residue, new(big.Int).ModInverse(q.Denom(), p))
		}
		w.ints(int(residue.Mod(residue, p).Int64()))
	case !q.IsInt():
		w.ints(reducedFraction)
		w.integer(q.Num())
		w.integer(q.Denom())
	case q.Num().BitLen() <= smallBits:
		w.ints(smallInteger, int(q.Num().Int64()))
	default:
		w.ints(largeInteger)
		w.integer(q.Num())
	}
}

// groundPolynomial writes a multiple of a polynomial in the parameters.
func (w *writer) groundPolynomial(p pbw.Poly, scale *big.Rat) error {
	w.ints(p.Terms())
	for c, exponents := range p.All() {
		w.primeFieldElement(new(big.Rat).Mul(number(c), scale))
		w.ints(0) // the component
		if err := w.exponents(exponents, w.ring.maxParameterExponent); err != nil {
			return err
		}
	}
	return nil
}

// rationalFunction writes a numerator and a denominator, which has no terms if it is 1.
func (w *writer) rationalFunction(f formula.Formula) error {
	top, bottom := fractionOf(f)
	numerator, err := w.ground.Eval(w.ctx, top)
	if err != nil {
		return err
	}
	denominator, err := w.ground.Eval(w.ctx, bottom)
	if err != nil {
		return err
	}
	scale := w.normalScale(numerator, denominator)
	if err := w.groundPolynomial(numerator, scale); err != nil {
		return err
	}
	if denominator.IsConstant() && new(big.Rat).Inv(scale).Cmp(number(denominator)) == 0 {
		w.ints(0)
		return nil
	}
	return w.groundPolynomial(denominator, scale)
}

// fractionOf takes apart the formula of a rational function, in whose sums only numbers divide.
func fractionOf(f formula.Formula) (numerator, denominator formula.Formula) {
	switch f.Kind() {
	case formula.KindNeg:
		numerator, denominator = fractionOf(f.Operand(0))
		return formula.Neg(numerator), denominator
	case formula.KindQuotient:
		return f.Operand(0), f.Operand(1)
	}
	return f, formula.Int64(1)
}

// normalScale returns the factor that makes a denominator monic. In characteristic 0 it only makes that lead
// with a positive number, and leaves the coefficients of the whole fraction integers without a common divisor.
func (w *writer) normalScale(numerator, denominator pbw.Poly) *big.Rat {
	var lead *big.Rat
	for c := range denominator.All() {
		lead = number(c)
		break
	}
	if w.ring.characteristic.Sign() > 0 {
		return lead.Inv(lead)
	}
	gcd := new(big.Int)
	lcm := big.NewInt(1)
	for _, p := range []pbw.Poly{numerator, denominator} {
		for c := range p.All() {
			q := number(c)
			gcd.GCD(nil, nil, gcd, q.Num())
			shared := new(big.Int).GCD(nil, nil, lcm, q.Denom())
			lcm.Mul(lcm, shared.Quo(q.Denom(), shared))
		}
	}
	if lead.Sign() < 0 {
		lcm.Neg(lcm)
	}
	return new(big.Rat).SetFrac(lcm, gcd)
}
