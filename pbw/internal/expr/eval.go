package expr

import (
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
)

// maxHeight bounds the nesting of a formula that a program built, so that none overflows the stack.
const maxHeight = 100_000

// Target is a ring in which formulas are evaluated.
type Target[V any] interface {
	Integer(n arith.Int) (V, error)
	Name(name string) (V, error)
	Sum(terms []V) (V, error)
	Neg(a V) V
	Mul(a, b V) (V, error)
	// Inv inverts a coefficient, and refuses anything else.
	Inv(a V) (V, error)
	// Pow returns a^n for n >= 0.
	Pow(a V, n int64) (V, error)
}

// withUnits is a target in which more than the coefficients have negative powers. They still
// cannot divide, since a quotient would not tell on which side the inverse stands.
type withUnits[V any] interface {
	InvUnit(a V) (V, error)
}

// Eval computes f in t.
func Eval[V any](t Target[V], f formula.Formula) (V, error) { return eval(t, f, 0) }

func eval[V any](t Target[V], f formula.Formula, depth int) (result V, err error) {
	if depth > maxHeight {
		return result, fault.Limit("a formula is nested at most %d deep", maxHeight)
	}
	operands := make([]V, f.Len())
	for i := range operands {
		operands[i], err = eval(t, f.Operand(i), depth+1)
		if err != nil {
			return result, err
		}
	}
	switch f.Kind() {
	case formula.KindInt:
		return t.Integer(arith.FromBig(f.Int()))
	case formula.KindName:
		return t.Name(f.Name())
	case formula.KindSum:
		return t.Sum(operands)
	case formula.KindNeg:
		return t.Neg(operands[0]), nil
	case formula.KindProduct:
		return product(t, operands)
	case formula.KindQuotient:
		return quotient(t, operands[0], operands[1])
	case formula.KindPower:
		return power(t, operands[0], int64(f.Exponent()))
	}
	return commutator(t, operands[0], operands[1])
}

func product[V any](t Target[V], factors []V) (result V, err error) {
	result = factors[0]
	for _, factor := range factors[1:] {
		result, err = t.Mul(result, factor)
		if err != nil {
			break
		}
	}
	return result, err
}

func quotient[V any](t Target[V], a, c V) (V, error) {
	inverse, err := t.Inv(c)
	if err != nil {
		return inverse, err
	}
	return t.Mul(inverse, a)
}

func power[V any](t Target[V], base V, n int64) (V, error) {
	if n > maxPower || n < -maxPower {
		return base, errExponent
	}
	if n >= 0 {
		return t.Pow(base, n)
	}
	invert := t.Inv
	if units, hasMore := t.(withUnits[V]); hasMore {
		invert = units.InvUnit
	}
	inverse, err := invert(base)
	if err != nil {
		return inverse, err
	}
	return t.Pow(inverse, -n)
}

func commutator[V any](t Target[V], a, b V) (V, error) {
	ab, err := t.Mul(a, b)
	if err != nil {
		return ab, err
	}
	ba, err := t.Mul(b, a)
	if err != nil {
		return ba, err
	}
	return t.Sum([]V{ab, t.Neg(ba)})
}
