package arith_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
)

// Since u and u*h + 1 are coprime, they are the cofactors of their multiples by g.
func TestPlantedGCD(t *testing.T) {
	for _, base := range []arith.Domain{qq, gf("2"), gf("3"), gf("257"), gf("32003"), gf(mersenne61), gf(mersenne127)} {
		for _, size := range []struct {
			names                 string
			terms, degree, rounds int
		}{{"q", 5, 6, 40}, {"q", 80, 200, 2}, {"a b", 6, 4, 15}, {"a b c", 5, 2, 8}, {"a b c d e", 4, 2, 4}, {"a b c d e f g h", 4, 1, 2}} {
			f := functions(base, size.names)
			t.Run(f.String(), func(t *testing.T) {
				t.Parallel()
				random := newRandom()
				next := func() arith.Fraction { return randomPolynomial(f, random, size.terms, size.degree) }
				for range size.rounds {
					g, u := next(), next()
					v := f.Add(f.Mul(u, next()), f.One())
					if u = f.Add(u, f.Mul(v, f.Parameter(0))); !f.IsZero(f.Mul(g, f.Mul(u, v))) {
						checkCofactors(t, f, g, u, v)
					}
				}
			})
		}
	}
}

func checkCofactors(t *testing.T, f *arith.Functions, g, u, v arith.Fraction) {
	t.Helper()
	x, y := f.Cofactors(f.Mul(g, u), f.Mul(g, v))
	unit := f.Normalizer([]arith.Fraction{v, u})
	require.Regexp(t, `^-?\d+$`, f.Format(unit), "the planted cofactors are coprime")
	requireEqual(t, f, f.Mul(unit, v), x, "first cofactor")
	requireEqual(t, f, f.Mul(unit, u), y, "second cofactor")
}

func TestAwkwardGCDs(t *testing.T) {
	for _, c := range []struct {
		base arith.Domain
		guv  string
	}{
		// Unlucky at the first primes, and a leading coefficient that they divide.
		{qq, "a*b + 1, a + b, a + b + 2147483647*2147483629"},
		{qq, "2147483647*a*b + 1, a + b, a - b"},
		{qq, "a + b + 2147483647*2147483629*a^2*b, a + 2, b + 3"},
		// More primes than are kept ready.
		{qq, "3^1500*a*b + a + 5^1000, a + 2, b + 3"},
		// Unlucky at every point of the prime field, and of the first extension.
		{gf("2"), "a*b + 1, a + b^2 + b, a"},
		{gf("2"), "a*b + a + 1, a + b^4096 + b + 1, a + 1"},
		{gf("257"), "(b^257 - b)*a + b + 1, a + b, a - b"},
		// Sparse, of high degree.
		{qq, "a^1000000 - 1, a^1000000 + 1, a^2000000 + 3"},
		{qq, "a^1000000, a^1000000 + a + 1, a + 2"},
		{qq, "a^500000*b + 1, a^500000 + b, b + 1"},
	} {
		f := functions(c.base, "a b")
		guv := readRow(f, c.guv)
		checkCofactors(t, f, guv[0], guv[1], guv[2])
	}
}

// gcd(q^m - 1, q^n - 1) = q^gcd(m, n) - 1.
func TestCyclotomicGCD(t *testing.T) {
	f := functions(qq, "q")
	for _, c := range [][3]int{{12, 18, 6}, {1001, 91, 91}, {610, 987, 1}, {9000, 6003, 9}} {
		_, den := f.Split(read(f, fmt.Sprintf("(q^%d - 1)/(q^%d - 1)", c[0], c[1])))
		requireEqual(t, f, read(f, fmt.Sprintf("q^%d - 1", c[1])), f.Mul(den, read(f, fmt.Sprintf("q^%d - 1", c[2]))), "gcd")
	}
}

// Products of every width and length agree with the sum of products by single terms.
func TestDenseProducts(t *testing.T) {
	f, random := functions(qq, "q"), newRandom()
	terms := func(count int, bits uint) (terms []arith.Fraction, sum arith.Fraction) {
		sign := random.IntN(3)
		for e := range count {
			c := new(big.Int).Lsh(big.NewInt(1), bits)
			if c.Sub(c, big.NewInt(int64(1+random.IntN(2)))); sign == 0 || sign == 1 && random.IntN(2) == 0 {
				c.Neg(c)
			}
			term := f.Mul(f.FromInt(arith.FromBig(c)), arith.Pow(f, f.Parameter(0), int64(e)))
			terms, sum = append(terms, term), f.Add(sum, term)
		}
		return terms, sum
	}
	for bits := uint(2); bits < 700; bits += 1 + bits/70 {
		for _, other := range []uint{2, bits} {
			_, a := terms(2+random.IntN(20), bits)
			parts, b := terms(2+random.IntN(20), other)
			var want arith.Fraction
			for _, part := range parts {
				want = f.Add(want, f.Mul(a, part))
			}
			requireEqual(t, f, want, f.Mul(a, b), "product")
			requireEqual(t, f, a, arith.Quo(f, want, b), "quotient")
		}
	}
}

func TestLimits(t *testing.T) {
	f := functions(qq, "a b c")
	for _, text := range []string{
		"a^2147483647, a", "b^2147483647 + 1, b + 1", "c^2000000000/b, c^2000000000",
		"a^2000000000 + a + 1, 1/(a^2 + 3)",
	} {
		row := readRow(f, text)
		require.ErrorIs(t, faultOf(func() { f.Mul(row[0], row[1]) }), fault.ErrLimit, text)
	}
	huge := f.FromInt(arith.FromBig(new(big.Int).Lsh(big.NewInt(1), 1<<27)))
	require.ErrorIs(t, faultOf(func() { f.Mul(huge, huge) }), fault.ErrLimit)
}

func BenchmarkFunctions(b *testing.B) {
	for _, c := range []struct{ name, names, guv string }{
		{"tiny", "q", "q^2 + 1, q^3 - q + 2, q^2 + 3*q - 1"},
		{"degree 60", "q", "(q^2 + q + 1)^10*(q - 1)^10, (q^3 - q + 2)^10, (q^5 + 3*q - 1)^6"},
		{"degree 200", "q", "(q^5 + q + 1)^20, (q^4 - q + 1)^25, (q^10 + 3*q - 1)^10"},
		{"degree 600", "q", "(q^5 + q + 1)^60, (q^4 - q + 1)^75, (q^10 + 3*q - 1)^30"},
		{"three parameters", "a b c", "(a + b*c + 1)^5, (a*b - c + 2)^5, (a - b + c)^5 + 1"},
		{"eight parameters", "a b c d e f g h", "(a*b + c*d + e*f + g*h + 1)^2, (a + c - e*h + g)^2 + b, (b*c - d + f + h)^2 + a*e*g"},
	} {
		f := functions(qq, c.names)
		guv := readRow(f, c.guv)
		x, y := f.Mul(guv[0], guv[1]), f.Mul(guv[0], guv[2])
		z, inverse := f.Add(y, f.One()), arith.Quo(f, f.One(), guv[0])
		for _, op := range []struct {
			name string
			run  func()
		}{
			{"add", func() { f.Add(x, y) }},
			{"mul", func() { f.Mul(guv[0], guv[1]) }},
			{"divide", func() { f.Mul(inverse, x) }},
			{"gcd", func() { f.Cofactors(x, y) }},
			{"coprime", func() { f.Cofactors(x, z) }},
		} {
			b.Run(c.name+"/"+op.name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					op.run()
				}
			})
		}
	}
}
