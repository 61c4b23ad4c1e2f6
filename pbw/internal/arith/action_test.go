package arith_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
)

func newAction(f arith.OreField[arith.Fraction], sigma, delta string) (arith.Action[arith.Fraction], error) {
	return f.NewAction(readRow(f, sigma), readRow(f, delta))
}

func TestActionLaws(t *testing.T) {
	for _, c := range []struct {
		base                   arith.Domain
		sigma, delta, opposite string
	}{
		{qq, "s, t", "0, 0", ""},
		{qq, "s, t", "1, 0", ""},
		{qq, "s, t", "t/s, s^2 + 1/2", ""},
		{gf("2"), "s, t", "1, s", ""},
		{qq, "s + 1, t", "0, 0", ""},
		{qq, "s + 1/2, t - 1", "1, -2", ""},
		{gf("7"), "s - t^2, t", "1, 0", ""},
		{qq, "s*t, t", "1, 0", ""},
		{qq, "t, s", "1, -1", ""},
		{qq, "(t*s + 1)/(s - t), 1/t", "0, 0", ""},
		{qq, "s + t, s*t", "0, 0", "no inverse was found"},
		{qq, "s^2, t", "1, 0", "not invertible"},
		{gf("3"), "s^3, t", "0, 0", "not invertible"},
		{gf("3"), "(s + t)^3, s - t", "0, 0", "no inverse was found"},
	} {
		f, random := functions(c.base, "s t"), newRandom()
		t.Run(c.sigma, func(t *testing.T) {
			t.Parallel()
			x := must(newAction(f, c.sigma, c.delta))
			for k := range 2 {
				requireEqual(t, f, readRow(f, c.sigma)[k], x.Sigma(f.Parameter(k)), "sigma on a parameter")
				requireEqual(t, f, readRow(f, c.delta)[k], x.Delta(f.Parameter(k)), "delta on a parameter")
			}
			opposite, err := x.Opposite()
			if c.opposite == "" {
				require.NoError(t, err)
			} else {
				require.ErrorContains(t, err, c.opposite)
			}
			for range 12 {
				a, b := randomElement(f, random), randomElement(f, random)
				checkAction(t, f, x, a, b)
				if err == nil {
					checkAction(t, f, opposite, a, b)
					requireEqual(t, f, a, opposite.Sigma(x.Sigma(a)), "inverse")
					requireEqual(t, f, f.Neg(x.Delta(a)), opposite.Delta(x.Sigma(a)), "opposite delta")
				}
			}
		})
	}
}

func checkAction(t *testing.T, f *arith.Functions, x arith.Action[arith.Fraction], a, b arith.Fraction) {
	requireEqual(t, f, f.Add(x.Sigma(a), x.Sigma(b)), x.Sigma(f.Add(a, b)), "sigma adds")
	requireEqual(t, f, f.Mul(x.Sigma(a), x.Sigma(b)), x.Sigma(f.Mul(a, b)), "sigma multiplies")
	requireEqual(t, f, f.Add(x.Delta(a), x.Delta(b)), x.Delta(f.Add(a, b)), "delta adds")
	requireEqual(t, f, f.Add(f.Mul(x.Sigma(a), x.Delta(b)), f.Mul(x.Delta(a), b)), x.Delta(f.Mul(a, b)), "Leibniz")
}

func TestActionOnHighPowers(t *testing.T) {
	f := functions(qq, "q t")
	x := must(newAction(f, "q, q*t", "0, 0"))
	requireEqual(t, f, read(f, "(q*t)^1000000 + 1/q/t"), x.Sigma(read(f, "t^1000000 + 1/t")), "q-shift")
}

func TestRefusedActions(t *testing.T) {
	for _, c := range []struct {
		base                  arith.Domain
		sigma, delta, message string
	}{
		{qq, "1, t", "0, 0", "not injective"},
		{qq, "0, 0", "0, 0", "not injective"},
		{qq, "t, t", "0, 0", "not injective"},
		{qq, "s/t, t^2/s^2 + 1", "0, 0", "not injective"},
		{gf("5"), "s*t, 2", "0, 0", "not injective"},
		{gf("5"), "s*t, (s*t)^5", "0, 0", "not injective"},
		{qq, "s + 1, t", "0, 1", "past s*t and past t*s"},
		{qq, "s + 1, t + 1", "1, 2", "past s*t and past t*s"},
		{qq, "s", "0", "each parameter"},
	} {
		_, err := newAction(functions(c.base, "s t"), c.sigma, c.delta)
		require.ErrorContains(t, err, c.message, c.sigma)
	}
}
