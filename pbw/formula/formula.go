// Package formula holds arithmetic expressions as trees that belong to no ring.
//
// A [Formula] says what text such as "x*y - [x, z]/2" says, without the text.
// Package pbw evaluates one in an algebra, defines an algebra by some, and gives
// that of an element. Formulas are immutable, and nothing simplifies them.
package formula

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Kind is the operation at the root of a formula.
type Kind uint8

// Each kind is made by the function of the same name.
const (
	KindInt Kind = iota // never negative
	KindName
	KindSum // of two operands or more
	KindNeg
	KindProduct // of two operands or more
	KindQuotient
	KindPower
	KindCommutator
)

// Formula is an expression. The zero value is the integer 0. Formulas that are ==
// are the same, but two that were built apart may be the same and not ==.
type Formula struct{ root *node }

type node struct {
	kind     Kind
	small    int      // an exponent, or an integer unless large is set
	large    *big.Int // an integer that small cannot hold
	name     string
	operands []Formula
}

var (
	zeroNode = &node{}
	one      = Formula{&node{small: 1}}
	minusOne = Neg(one)
)

func (f Formula) node() *node {
	if f.root == nil {
		return zeroNode
	}
	return f.root
}

func operation(kind Kind, operands ...Formula) Formula {
	return Formula{&node{kind: kind, operands: operands}}
}

// Int returns an integer. A negative one is the [Neg] of its absolute value, and nil is 0.
func Int(n *big.Int) Formula {
	switch {
	case n == nil:
		return Formula{}
	case n.BitLen() < bits.UintSize:
		return Int64(n.Int64())
	}
	magnitude := Formula{&node{large: new(big.Int).Abs(n)}}
	if n.Sign() < 0 {
		return Neg(magnitude)
	}
	return magnitude
}

// Int64 is [Int] for a machine integer.
func Int64(n int64) Formula {
	switch {
	case n == 1:
		return one
	case n == -1:
		return minusOne
	case n == math.MinInt64:
		return Int(big.NewInt(n))
	case n < 0:
		return Neg(Int64(-n))
	}
	return Formula{&node{small: int(n)}}
}

// Name returns a variable or a parameter.
func Name(name string) Formula { return Formula{&node{kind: KindName, name: name}} }

// Sum returns the sum of the terms: 0 for none, and the term itself for one.
func Sum(terms ...Formula) Formula { return chain(KindSum, terms, Formula{}) }

// Product returns the product of the factors in their order: 1 for none, and the factor itself for one.
func Product(factors ...Formula) Formula { return chain(KindProduct, factors, one) }

func chain(kind Kind, operands []Formula, empty Formula) Formula {
	switch len(operands) {
	case 0:
		return empty
	case 1:
		return operands[0]
	}
	return operation(kind, slices.Clone(operands)...)
}

// Neg returns -f.
func Neg(f Formula) Formula { return operation(KindNeg, f) }

// Quotient returns f/c, which stands for (1/c)*f. The value of c must be a
// coefficient that is a unit or, in a local ring, any unit.
func Quotient(f, c Formula) Formula { return operation(KindQuotient, f, c) }

// Power returns base^n. For a negative n the base must be one that can divide.
func Power(base Formula, n int) Formula {
	return Formula{&node{kind: KindPower, small: n, operands: []Formula{base}}}
}

// Commutator returns [a, b], which stands for a*b - b*a.
func Commutator(a, b Formula) Formula { return operation(KindCommutator, a, b) }

// Kind returns the operation at the root of f.
func (f Formula) Kind() Kind { return f.node().kind }

// Len returns the number of operands, which is 0 for an integer or a name, and 1 for a power.
func (f Formula) Len() int { return len(f.node().operands) }

// Operand returns the i-th operand, counted from 0 in the order in which f is written.
// It panics unless 0 <= i < f.Len().
func (f Formula) Operand(i int) Formula { return f.node().operands[i] }

// Int returns a copy of the value of a [KindInt], and nil for any other kind.
func (f Formula) Int() *big.Int {
	switch n := f.node(); {
	case n.kind != KindInt:
		return nil
	case n.large != nil:
		return new(big.Int).Set(n.large)
	default:
		return big.NewInt(int64(n.small))
	}
}

// Name returns that of a [KindName], and "" for any other kind.
func (f Formula) Name() string { return f.node().name }

// Exponent returns that of a [KindPower], and 0 for any other kind.
func (f Formula) Exponent() int {
	if f.Kind() != KindPower {
		return 0
	}
	return f.root.small
}
