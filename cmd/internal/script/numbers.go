package script

import (
	"math/big"
	"strconv"
	"strings"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

const (
	maxDigits = 10_000_000 // of an integer that is typed, a power or a product
	maxBits   = maxDigits * 10 / 3
	// moderateBits bounds the integers whose sums and differences fit a word.
	moderateBits = 62
)

func (e *evaluator) number(n *syntax.Node) value.Value {
	if len(n.Text) > maxDigits {
		refuse("%w: a number has at most %d digits", pbw.ErrLimit, maxDigits)
	}
	if !strings.ContainsFunc(n.Text, func(r rune) bool { return r < '0' || r > '9' }) {
		return value.Int{Int: decimal(n.Text)}
	}
	e.checkExponentMark(n)
	// Read exactly over QQ first, since 2.0 and 1e3 are integers in any ring.
	exact := must(e.rationals.Parse(e.ctx, n.Text))
	if fraction, _ := exact.Rat(); fraction.IsInt() {
		return value.Int{Int: fraction.Num()}
	}
	return value.Poly{Poly: e.poly(value.Poly{Poly: exact}, e.scope.Algebra)}
}

// decimal reads digits by halves, since big.Int takes time quadratic in their number.
func decimal(digits string) *big.Int {
	const machineDigits, short = 18, 5000
	if len(digits) <= machineDigits {
		n, _ := strconv.Atoi(digits)
		return value.Integer(n).Int
	}
	if len(digits) <= short {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	n.Mul(n, decimal(digits[:half]))
	return n.Add(n, decimal(digits[half:]))
}

// checkExponentMark refuses 2e-3 where e is a name, and 2e3 where e or e3 is.
func (e *evaluator) checkExponentMark(n *syntax.Node) {
	at := strings.IndexAny(n.Text, "eE")
	if at < 0 {
		return
	}
	for _, name := range []string{n.Text[at:], n.Text[at : at+1]} {
		if e.lookup(name) != nil {
			refuse("%s is ambiguous, since %s is a name here: "+
				"write %s*%s for a product, or %[3]s*10^%[5]s for the number",
				n.Text, name, n.Text[:at], n.Text[at:], n.Text[at+1:])
		}
	}
}

// rational returns a value as a rational number, and whether it is one. A residue is none.
func rational(v value.Value) (*big.Rat, bool) {
	switch v := v.(type) {
	case value.Int:
		return new(big.Rat).SetInt(v.Int), true
	case value.Poly:
		// A quotient of a ring over ZZ may have a positive characteristic.
		if r := v.Algebra(); r.Coefficients().IsField() || r.Ideal().Rows() == 0 {
			return v.Rat()
		}
	}
	return nil, false
}

// whole returns what must be an integer, be it one that was computed in a ring.
func whole(v value.Value) *big.Int {
	if _, isPoly := v.(value.Poly); isPoly {
		fraction, isRational := rational(v)
		if isRational && fraction.IsInt() {
			return fraction.Num()
		}
		if isRational {
			refuse("expected an integer, found the fraction %.40s; div(a, b) rounds down", fraction.String())
		}
	}
	return as[value.Int](v).Int
}

// integer evaluates what must be an integer of moderate size.
func (e *evaluator) integer(n *syntax.Node) int {
	defer e.place(n)
	return toInt(e.eval(n))
}

func toInt(v value.Value) int {
	n := whole(v)
	if n.BitLen() > moderateBits {
		refuse("%w: %s is too large here", pbw.ErrLimit, brief(v))
	}
	return int(n.Int64())
}

func toInts(v value.Value) (numbers []int) {
	for _, item := range as[value.List](v) {
		numbers = append(numbers, toInt(item))
	}
	return numbers
}

// orderedNumber returns what must be a rational number, or nil for infinity.
func orderedNumber(v value.Value) *big.Rat {
	fraction, isRational := rational(v)
	if _, isInfinite := v.(value.Infinity); isRational || isInfinite {
		return fraction
	}
	if p, isPoly := v.(value.Poly); isPoly && p.IsConstant() {
		refuse("only rational numbers are ordered, and %s was computed over %s", brief(v), p.Algebra().Coefficients())
	}
	refuse("only rational numbers and infinity are ordered, and this is %s", v.Kind())
	return nil
}
