package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"pbwkit/pbw/internal/arith"
)

// Target is a ring in which expressions are evaluated.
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

// Eval computes n in t. The quotient f/c is (1/c)*f, and [a, b] is a*b - b*a.
func Eval[V any](t Target[V], n *Node) (result V, err error) {
	switch n.Kind {
	case Number:
		return number(t, n.Text)
	case Name:
		return t.Name(n.Text)
	case Power:
		return power(t, n.Args[0], n.Args[1])
	}
	args := make([]V, len(n.Args))
	for i, arg := range n.Args {
		if args[i], err = Eval(t, arg); err != nil {
			return result, err
		}
	}
	switch n.Kind {
	case Sum:
		return t.Sum(args)
	case Negative:
		return t.Neg(args[0]), nil
	case Divisor:
		return t.Inv(args[0])
	case List:
		return commutator(t, args)
	}
	result = args[0]
	for i := 1; i < len(args) && err == nil; i++ {
		if n.Args[i].Kind == Divisor {
			result, err = t.Mul(args[i], result)
		} else {
			result, err = t.Mul(result, args[i])
		}
	}
	return result, err
}

func commutator[V any](t Target[V], args []V) (result V, err error) {
	if len(args) != 2 {
		return result, errors.New("a list cannot stand in a polynomial; a commutator [a, b] has two entries")
	}
	ab, err := t.Mul(args[0], args[1])
	if err != nil {
		return result, err
	}
	ba, err := t.Mul(args[1], args[0])
	if err != nil {
		return result, err
	}
	return t.Sum([]V{ab, t.Neg(ba)})
}

func power[V any](t Target[V], base, exponent *Node) (result V, err error) {
	n, err := Eval[int64](exponents{}, exponent)
	if err != nil {
		return result, err
	}
	if result, err = Eval(t, base); err == nil && n < 0 {
		result, err = t.Inv(result)
	}
	if err != nil {
		return result, err
	}
	return t.Pow(result, max(n, -n))
}

func number[V any](t Target[V], text string) (result V, err error) {
	value, err := decimal(text)
	if err != nil {
		return result, err
	}
	if result, err = t.Integer(value.Num()); err != nil || value.IsWhole() {
		return result, err
	}
	den, err := t.Integer(value.Den())
	if err == nil {
		den, err = t.Inv(den)
	}
	if err != nil {
		return result, err
	}
	return t.Mul(den, result)
}

// decimal reads 12, 0.25 or 1e-3 exactly.
func decimal(text string) (arith.Rat, error) {
	if !strings.ContainsAny(text, ".eE") {
		n, _ := new(big.Int).SetString(text, 10)
		return arith.Whole(arith.FromBig(n)), nil
	}
	d, _, err := apd.NewFromString(text)
	if err != nil {
		return arith.Rat{}, fmt.Errorf("%.40s is not a decimal number with an exponent of at most %d", text, apd.MaxExponent)
	}
	digits := arith.FromBig(d.Coeff.MathBigInt())
	scale := arith.FromBig(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(d.Exponent, -d.Exponent))), nil))
	if d.Exponent < 0 {
		return arith.NewRat(digits, scale), nil
	}
	return arith.Whole(digits.Mul(scale)), nil
}
