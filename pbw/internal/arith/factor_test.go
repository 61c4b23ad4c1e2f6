package arith_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/dense"
	"pbwkit/pbw/internal/arith/scalar"
)

// factorDegrees factors f completely, and checks that the factors are distinct and multiply to f.
func factorDegrees[E any](t *testing.T, r arith.Ring[E], f []E) (degrees []int) {
	t.Helper()
	factors, err := arith.Factors(t.Context(), r, f)
	require.NoError(t, err)
	polys := dense.New(r)
	product := polys.One()
	for i, g := range factors {
		for _, earlier := range factors[:i] {
			require.False(t, polys.Equal(g.Poly, earlier.Poly))
		}
		for range g.Multiplicity {
			product = polys.Mul(product, g.Poly)
			degrees = append(degrees, len(g.Poly)-1)
		}
	}
	require.True(t, polys.Equal(polys.Monic(f), product))
	slices.Sort(degrees)
	return degrees
}

// rootsOfUnity returns x^n - 1.
func rootsOfUnity[E any](r arith.Ring[E], n int) []E {
	f := make([]E, n+1)
	f[0], f[n] = r.Neg(r.One()), r.One()
	return f
}

// orbits returns the sizes of the orbits on ZZ/n of the group that the multipliers
// generate. For the Galois group, these are the degrees of the factors of x^n - 1.
func orbits(n int, multipliers ...int) (sizes []int) {
	seen := make([]bool, n)
	for start := range n {
		size := 0
		for pending := []int{start}; len(pending) > 0; pending = pending[1:] {
			if k := pending[0]; !seen[k] {
				seen[k] = true
				size++
				for _, m := range multipliers {
					pending = append(pending, k*m%n)
				}
			}
		}
		if size > 0 {
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	return sizes
}

// units lists the units modulo n that are 1 modulo m.
func units(n, m int) (units []int) {
	for k := 1; k <= n; k += m {
		if arith.NewInt(int64(k)).GCD(arith.NewInt(int64(n))).IsOne() {
			units = append(units, k)
		}
	}
	return units
}

func TestCyclotomicFactors(t *testing.T) {
	for _, n := range []int{2, 8, 12, 17, 24, 30, 36, 60, 105} {
		require.Equal(t, orbits(n, units(n, 1)...), factorDegrees(t, qq, rootsOfUnity(qq, n)))
	}
	eisenstein := extension(t, qq, "w^2 + w + 1")
	for _, n := range []int{3, 9, 12, 15} {
		require.Equal(t, orbits(n, units(n, 3)...), factorDegrees(t, eisenstein, rootsOfUnity(eisenstein, n)))
	}
	f2, f7, large := gf("2").(arith.PrimeField), gf("7").(arith.PrimeField), gf(mersenne127).(arith.Residues)
	f8, f9 := extension(t, f2, "w^3 + w + 1"), extension(t, gf("3"), "w^2 + 1")
	for _, n := range []int{5, 11, 17, 31, 65} {
		require.Equal(t, orbits(n, 2), factorDegrees(t, f2, rootsOfUnity(f2, n)))
		require.Equal(t, orbits(n, 7), factorDegrees(t, f7, rootsOfUnity(f7, n)))
		require.Equal(t, orbits(n, 8), factorDegrees(t, f8, rootsOfUnity(f8, n)))
		require.Equal(t, orbits(n, 9), factorDegrees(t, f9, rootsOfUnity(f9, n)))
	}
	require.Equal(t, orbits(20, int(arith.FromBig(integer(mersenne127)).Mod64(20))), factorDegrees(t, large, rootsOfUnity(large, 20)))
	// In characteristic 2, x^12 - 1 = (x^3 - 1)^4.
	require.Equal(t, []int{1, 1, 1, 1, 2, 2, 2, 2}, factorDegrees(t, f2, rootsOfUnity(f2, 12)))
}

// swinnertonDyer returns the product of x ± sqrt(p) ± sqrt(q) ± ..., which is
// irreducible over QQ, yet has factors of degree at most 2 modulo every prime.
func swinnertonDyer(primes ...int64) []arith.Rat {
	r := dense.New(qq)
	x := r.Linear(arith.Rat{})
	f := x
	for _, prime := range primes {
		p := arith.Whole(arith.NewInt(prime))
		var even, odd []arith.Rat // f(x + sqrt(p)) = even + odd*sqrt(p)
		for i := range slices.Backward(f) {
			even, odd = r.Add(r.Add(r.Mul(even, x), r.Scale(odd, p)), f[i:i+1]), r.Add(r.Mul(odd, x), even)
		}
		f = r.Sub(r.Mul(even, even), r.Scale(r.Mul(odd, odd), p))
	}
	return f
}

func TestSwinnertonDyer(t *testing.T) {
	require.Equal(t, []int{32}, factorDegrees(t, qq, swinnertonDyer(2, 3, 5, 7, 11)))
	require.Equal(t, []int{8, 8}, factorDegrees(t, qq, dense.New(qq).Mul(swinnertonDyer(2, 3, 5), swinnertonDyer(3, 7, 11))))
	f := scalar.Map(swinnertonDyer(2, 3, 5), arith.Rat.Num)
	for minimal, want := range map[string][]int{"w^2 - 7": {8}, "3*w^2 - 2": {4, 4}, "w^4 - 10*w^2 + 1": {2, 2, 2, 2}} {
		k := extension(t, qq, minimal)
		require.Equal(t, want, factorDegrees(t, k, scalar.Map(f, k.FromInt)), minimal)
	}
}

func TestEisensteinProducts(t *testing.T) {
	r, random := dense.New(qq), newRandom()
	for range 40 {
		f, degrees := r.One(), []int{1 + random.IntN(3), 3 + random.IntN(3), 5 + random.IntN(3)}
		for _, degree := range degrees {
			g := make([]arith.Rat, degree+1)
			for i := range g {
				g[i] = arith.Whole(randomInt(random).Mul(arith.NewInt(4)))
			}
			g[0], g[degree] = qq.Add(g[0], read(qq, "2")), qq.Add(g[degree], qq.One())
			f = r.Mul(f, g)
		}
		require.Equal(t, degrees, factorDegrees(t, qq, f))
	}
}

func TestFactorsOverFunctions(t *testing.T) {
	for _, c := range []struct {
		base    arith.Domain
		factors []string // each irreducible, constant term first
	}{
		{qq, []string{"-s, 0, 1"}},
		{qq, []string{"1, 0, 1", "-2, 0, 1"}},
		{qq, []string{"0, 1", "s/t, 1", "s + 1, t - 2"}},
		{qq, []string{"-s, 0, 1", "1/t, s, 0, 1"}},
		{qq, []string{"s, t", "s, t"}},
		{gf("7"), []string{"s*t, 1", "s^2 + 1, 1"}},
		{gf("7"), []string{"-s, 0, 0, 1"}},
		{gf("2"), []string{"s, 0, 1"}},
		{gf("2"), []string{"t^2 + t, 0, 0, 1"}},     // x^3 at every point of GF(2)
		{gf("7"), []string{"-s, 0, 0, 0, 1"}},       // reducible at every point of GF(7)
		{gf("7"), []string{"1, 0, 1", "s^2, 0, 1"}}, // split over GF(49)
		{gf("7"), []string{"-s^1000000007, 0, 1"}},
		{gf("3"), []string{"s, 1", "s, 1", "s, 1", "s, 1", "t, 0, 0, 1", "t, 0, 0, 1", "s^3, 0, 0, t, 0, 0, 1"}},
		{qq, []string{"s^8*t^8, 1", "-s^8*t^8, 1"}},
		{gf("2"), []string{"s, 1", "s, 1"}},
		{gf("2"), []string{"s, 0, 1", "t, 0, 1"}},
	} {
		f := functions(c.base, "s t")
		r := dense.New(f)
		product, degrees := r.One(), []int{}
		for _, text := range c.factors {
			factor := readRow(f, text)
			product, degrees = r.Mul(product, factor), append(degrees, len(factor)-1)
		}
		require.Equal(t, degrees, factorDegrees(t, f, product), c.factors)
	}
}

// Each factor is irreducible by Eisenstein's criterion at the prime s^2 + s + c, and stays so with x + b for x.
func TestEisensteinProductsOverFunctions(t *testing.T) {
	random := newRandom()
	for base, prime := range map[string]string{"2": "s^2 + s + 1", "3": "s^2 + s + 2", "32003": "s + 5", mersenne61: "s", "": "s"} {
		for _, names := range []string{"s", "s t", "s t u"} {
			f := functions(qq, names)
			if base != "" {
				f = functions(gf(base), names)
			}
			r, p := dense.New(f), read(f, prime)
			for range 4 {
				product, degrees := r.One(), []int{1, 2, 2 + random.IntN(3)}
				for _, degree := range degrees {
					g := append(make([]arith.Fraction, degree), f.One())
					for i := range degree {
						g[i] = f.Mul(p, randomPolynomial(f, random, random.IntN(2), 1))
					}
					g[0] = f.Mul(p, f.Add(g[0], f.One()))
					product = r.Mul(product, r.Translate(g, randomPolynomial(f, random, 1, 1)))
				}
				require.Equal(t, degrees, factorDegrees(t, f, product))
			}
		}
	}
}

// Each has dozens of factors modulo every prime, or at every point.
func TestManyModularFactors(t *testing.T) {
	r := dense.New(qq)
	require.Equal(t, []int{64}, factorDegrees(t, qq, swinnertonDyer(2, 3, 5, 7, 11, 13)))
	product := r.Mul(swinnertonDyer(2, 3, 5, 7, 11), swinnertonDyer(2, 3, 5, 7, 13))
	require.Equal(t, []int{1, 32, 32}, factorDegrees(t, qq, r.Mul(product, readRow(qq, "1, 3"))))

	// x^64 - x - s is irreducible, being linear in s. Its Galois group over GF(64) has exponent 2.
	f := functions(gf("2"), "s")
	artinSchreier := func(constant string) []arith.Fraction {
		return readRow(f, constant+", 1, "+strings.Repeat("0, ", 62)+"1")
	}
	require.Equal(t, []int{64, 64}, factorDegrees(t, f, dense.New(f).Mul(artinSchreier("s"), artinSchreier("s + 1"))))
}

func TestFactorRefusals(t *testing.T) {
	_, err := arith.ProperFactor(t.Context(), arith.Integers{}, rootsOfUnity(arith.Integers{}, 2))
	require.ErrorContains(t, err, "field")
	_, err = arith.ProperFactor(t.Context(), qq, readRow(qq, "1, 0"))
	require.ErrorContains(t, err, "constant")

	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	_, err = arith.ProperFactor(ctx, qq, swinnertonDyer(2, 3, 5, 7, 11, 13))
	require.ErrorIs(t, err, context.Canceled)
}
