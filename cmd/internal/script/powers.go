package script

import (
	"math/big"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

func (e *evaluator) power(n *syntax.Node) value.Value {
	if n.Args[0].Kind != syntax.Name || n.Args[1].Kind != syntax.Number {
		return e.raised(n)
	}
	key := [2]string{n.Args[0].Text, n.Args[1].Text}
	if known := e.powers[key]; known != nil {
		return known
	}
	v := e.raised(n)
	// A short form is not kept, since (xy)^2 has the same texts as xy^2, which is refused.
	if _, isPoly := v.(value.Poly); isPoly && e.lookup(key[0]) != nil {
		if e.powers == nil {
			e.powers = map[[2]string]value.Value{}
		}
		e.powers[key] = v
	}
	return v
}

func (e *evaluator) raised(n *syntax.Node) value.Value {
	e.checkBase(n.Args[0])
	base := e.operand(n.Args[0])
	exponent := e.integer(n.Args[1])
	if f, isRingMap := base.(value.RingMap); isRingMap {
		return e.iterated(f, exponent)
	}
	switch l := levelOf(base); {
	case l == formulas:
		return base.(symbolic).power(exponent)
	case l <= polynomials && e.isLeftToTheDraft(exponent):
		return e.scope.draft.element(base).power(exponent)
	case l == integers && exponent >= 0:
		return integerPower(base.(value.Int), exponent)
	case l == integers && base.(value.Int).BitLen() == 1: // A sign stays an integer, also in characteristic p.
		return integerPower(base.(value.Int), -exponent)
	case l <= polynomials:
		return value.Poly{Poly: must(e.poly(base, e.ringOf(base)).Pow(e.ctx, exponent))}
	case l == matrices && exponent >= 0:
		return value.Matrix{Matrix: e.matrixPower(e.matrix(base, e.ringOf(base)), exponent)}
	}
	refuse("%s has no power %d", base.Kind(), exponent)
	return nil
}

func integerPower(base value.Int, exponent int) value.Int {
	if exponent <= moderateBits && base.BitLen()*exponent <= moderateBits {
		power := 1
		for range exponent {
			power *= int(base.Int64())
		}
		return value.Integer(power)
	}
	if bits := base.BitLen() - 1; bits > 0 && exponent > maxBits/bits {
		refuse("%w: a power of a number has at most %d digits", pbw.ErrLimit, maxDigits)
	}
	return value.Int{Int: new(big.Int).Exp(base.Int, big.NewInt(int64(exponent)), nil)}
}

// isLeftToTheDraft reports whether a power of a number is a long one in a relation modulo n, where it stays short.
func (e *evaluator) isLeftToTheDraft(exponent int) bool {
	const long = 1 << 16
	d := e.scope.draft
	return d != nil && max(exponent, -exponent) > long && d.coefficients.Characteristic().Sign() != 0
}

func (e *evaluator) matrixPower(square pbw.Matrix, exponent int) pbw.Matrix {
	if square.Rows() != square.Cols() {
		refuse("only a square matrix has powers, and this one is %d×%d", square.Rows(), square.Cols())
	}
	result := must(square.Algebra().Identity(square.Rows()))
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = must(result.Mul(e.ctx, square))
		}
		if exponent > 1 {
			square = must(square.Mul(e.ctx, square))
		}
	}
	return result
}
