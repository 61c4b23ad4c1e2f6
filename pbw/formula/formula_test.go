package formula_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	. "pbwkit/pbw/formula"
)

func TestText(t *testing.T) {
	x, y, two := Name("x"), Name("y"), Int64(2)
	for text, f := range map[string]Formula{
		"0":                    Sum(),
		"1":                    Product(),
		"x - (x + y)":          Sum(x, Neg(Sum(x, y))),
		"x - (-y)":             Sum(x, Neg(Neg(y))),
		"(-2)^2":               Power(Int64(-2), 2),
		"-2^2":                 Neg(Power(two, 2)),
		"(x^2)^-3":             Power(Power(x, 2), -3),
		"x/2*y":                Product(Quotient(x, two), y),
		"x*(y/2)":              Product(x, Quotient(y, two)),
		"(x + y)/(2*y)":        Quotient(Sum(x, y), Product(two, y)),
		"[x, x + y]^2":         Power(Commutator(x, Sum(x, y)), 2),
		"-9223372036854775808": Int64(math.MinInt64),
	} {
		assert.Equal(t, text, f.String())
	}
}

func TestFormulasShareNothingWithTheirCallers(t *testing.T) {
	n := new(big.Int).Lsh(big.NewInt(1), 64)
	terms := []Formula{Int(n), Name("x")}
	f := Sum(terms...)
	n.SetInt64(0)
	terms[1] = Name("y")
	f.Operand(0).Int().SetInt64(0)
	assert.Equal(t, "18446744073709551616 + x", f.String())
}
