// Package sample gives the tests of every package the same algebras and seeded random input.
package sample

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// Must returns the value, and panics on an error, which fails the test with its stack.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// GF returns a prime field.
func GF(p int64) coeff.Ring { return Must(coeff.GF(big.NewInt(p))) }

// Zmod returns a residue ring.
func Zmod(n int64) coeff.Ring { return Must(coeff.Zmod(big.NewInt(n))) }

// Functions returns a field of rational functions over QQ.
func Functions(names ...string) coeff.Ring {
	return Must(coeff.RationalFunctions(coeff.QQ(), names...))
}

// Relations of algebras in x, y and z.
var (
	SL2        = []string{"[x, y] = z", "[z, x] = 2*x", "[z, y] = -2*y"}
	Heisenberg = []string{"[x, y] = z"}
	Weyl       = []string{"[y, x] = 1"}
	Jordan     = []string{"y*x = x*y + y^2"}
	Skew       = []string{"y*x = -x*y", "z*y = -y*z"}
)

// Algebra returns an algebra on variables separated by spaces.
func Algebra(k coeff.Ring, variables string, relations ...string) *pbw.Algebra {
	return Ordered(k, variables, pbw.Order{}, relations...)
}

// Ordered is Algebra with an order.
func Ordered(k coeff.Ring, variables string, order pbw.Order, relations ...string) *pbw.Algebra {
	return Must(pbw.New(context.Background(), pbw.Definition{Coefficients: k, Variables: strings.Fields(variables), Relations: relations, Order: order}))
}

// Matrix parses a matrix.
func Matrix(r *pbw.Algebra, text string) pbw.Matrix {
	return Must(r.ParseMatrix(context.Background(), text))
}

// Poly parses a polynomial.
func Poly(r *pbw.Algebra, text string) pbw.Poly { return Must(r.Parse(context.Background(), text)) }

// Quotient returns r modulo an ideal.
func Quotient(r *pbw.Algebra, ideal string) *pbw.Algebra {
	return Must(r.Quotient(context.Background(), Matrix(r, ideal)))
}

// Local returns r at a maximal ideal.
func Local(r *pbw.Algebra, ideal string) *pbw.Algebra {
	return Must(r.Localize(context.Background(), Matrix(r, ideal)))
}

// OverWordFields returns PBW algebras over QQ and GF(p), where F4 has kernels of its own.
func OverWordFields() []*pbw.Algebra {
	return []*pbw.Algebra{
		Algebra(coeff.QQ(), "x y z"),
		Ordered(GF(2), "x y z", pbw.Lex()),
		Algebra(coeff.QQ(), "x y z", SL2...),
		Ordered(GF(7), "x y z", pbw.WDegLex(1, 2, 2), SL2...),
		Algebra(GF(2147483647), "x y z", Heisenberg...),
		Algebra(coeff.QQ(), "x y", Weyl...),
		Ordered(GF(3), "x y z", pbw.Block(pbw.Lex().On(1), pbw.DegRevLex()), Weyl...),
		Algebra(GF(32003), "x y", Jordan...),
		Algebra(coeff.QQ(), "x y", "y*x = -2/3*x*y + 1/2"),
		Algebra(GF(101), "x y", "y*x = x*y + x^3"),
		Algebra(GF(65521), "a b c d", "b*a = 2*a*b", "c*a = 2*a*c", "d*b = 2*b*d", "d*c = 2*c*d", "d*a = a*d + 3/2*b*c"),
	}
}

// OverOtherRings returns PBW algebras over every other kind of coefficients.
func OverOtherRings() []*pbw.Algebra {
	return []*pbw.Algebra{
		Algebra(coeff.ZZ(), "x y"),
		Algebra(coeff.ZZ(), "x y", Weyl...),
		Algebra(Zmod(12), "x y"),
		Algebra(Zmod(4), "x y z", Heisenberg...),
		Algebra(coeff.ZZi(), "x y", "y*x = i*x*y"),
		Algebra(Functions("q"), "x y", "y*x = q*x*y"),
		Algebra(Functions("t"), "d", "d*t = t*d + 1"),
		Algebra(Functions("n"), "S y", "S*n = (n + 1)*S"),
		Algebra(Must(coeff.Extension(context.Background(), coeff.QQ(), "w", "w^2 + w + 1")), "x y", "y*x = w*x*y"),
		Algebra(Must(coeff.GF(new(big.Int).SetUint64(1<<61-1))), "x y", Weyl...),
	}
}

// Derived returns quotients and local rings.
func Derived() []*pbw.Algebra {
	plane := Algebra(GF(5), "x y")
	return []*pbw.Algebra{
		Quotient(Algebra(coeff.QQ(), "x y z"), "[x*y - z^2]"),
		Quotient(Ordered(GF(3), "x y z", pbw.Lex(), Skew...), "[x^2, y^2]"),
		Quotient(Algebra(GF(101), "x y z", SL2...), "[4*x*y + z^2 - 2*z]"),
		Quotient(Algebra(coeff.ZZ(), "x"), "[x^2 + 5]"),
		Local(plane, "[x, y]"),
		Local(Quotient(plane, "[x*y*(x - 1)]"), "[x, y]"),
		Local(Algebra(coeff.ZZ(), "x"), "[2, x^2 + x + 1]"),
	}
}

// All returns the algebras of every kind.
func All() []*pbw.Algebra { return append(append(OverWordFields(), OverOtherRings()...), Derived()...) }

// Source draws random values over one algebra.
type Source struct {
	*pbw.Algebra
	*rand.Rand
}

// Each runs body as a subtest for each algebra, trials times with seeds that never change.
func Each(t *testing.T, algebras []*pbw.Algebra, trials int, body func(t *testing.T, s Source)) {
	for i, r := range algebras {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Log(r)
			for seed := range trials {
				if body(t, Source{r, rand.New(rand.NewPCG(uint64(i), uint64(seed)))}); t.Failed() {
					t.Fatal("seed", seed)
				}
			}
		})
	}
}

// Poly returns a sum of up to two terms of at most the given degree.
func (s Source) Poly(degree int) pbw.Poly {
	text, variables, parameters := "0", s.Variables(), s.Coefficients().Parameters()
	for range 1 + s.IntN(2) {
		text += fmt.Sprintf(" + (%d)", s.IntN(7)-3)
		if len(parameters) > 0 && s.IntN(3) == 0 {
			text += "*" + parameters[s.IntN(len(parameters))]
		}
		for range max(s.IntN(degree+1), s.IntN(degree+1)) {
			text += "*" + variables[s.IntN(len(variables))]
		}
	}
	return Poly(s.Algebra, text)
}

// Matrix returns a matrix of such sums.
func (s Source) Matrix(rows, cols, degree int) pbw.Matrix {
	var entries []pbw.Entry
	for k := range rows * cols {
		if cols == 1 || s.IntN(4) > 0 {
			entries = append(entries, pbw.Entry{Row: k / cols, Col: k % cols, Value: s.Poly(degree)})
		}
	}
	return Must(s.Sparse(rows, cols, entries))
}

// Small returns a matrix whose bases and syzygies are quickly found over every ring.
func (s Source) Small() pbw.Matrix {
	if s.IntN(2) == 0 {
		return s.Matrix(1+s.IntN(3), 1, 2)
	}
	return s.Matrix(1+s.IntN(3), 2, 1)
}
