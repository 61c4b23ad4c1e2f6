package coeff_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/coeff"
)

func must(r coeff.Ring, err error) coeff.Ring {
	if err != nil {
		panic(err)
	}
	return r
}

func TestDescriptions(t *testing.T) {
	f7 := must(coeff.GF(big.NewInt(7)))
	rings := []struct {
		ring                coeff.Ring
		text, base, minimal string
		characteristic      int64
		isField             bool
		parameters          []string
	}{
		{coeff.Ring{}, "QQ", "QQ", "", 0, true, nil},
		{coeff.ZZ(), "ZZ", "ZZ", "", 0, false, nil},
		{coeff.ZZi(), "ZZi", "ZZ", "", 0, false, []string{"i"}},
		{f7, "GF(7)", "GF(7)", "", 7, true, nil},
		{must(coeff.GF(big.NewInt(1<<61 - 1))), "GF(2305843009213693951)", "GF(2305843009213693951)", "", 1<<61 - 1, true, nil},
		{must(coeff.Zmod(big.NewInt(7))), "Zmod(7)", "Zmod(7)", "", 7, true, nil},
		{must(coeff.Zmod(big.NewInt(10))), "Zmod(10)", "Zmod(10)", "", 10, false, nil},
		{must(coeff.RationalFunctions(f7, "a", "b")), "GF(7)(a, b)", "GF(7)", "", 7, true, []string{"a", "b"}},
		{must(coeff.Extension(t.Context(), coeff.QQ(), "w", "1 - 2*w^2")), "QQ(w | w^2 - 1/2)", "QQ", "w^2 - 1/2", 0, true, []string{"w"}},
		{must(coeff.Extension(t.Context(), f7, "a", "3*a^2 + 10")), "GF(7)(a | a^2 + 1)", "GF(7)", "a^2 + 1", 7, true, []string{"a"}},
	}
	for i, c := range rings {
		require.Equal(t, c.text, c.ring.String())
		require.Equal(t, c.base, c.ring.Base().String())
		require.Equal(t, c.minimal, c.ring.MinimalPolynomial())
		require.Equal(t, c.characteristic, c.ring.Characteristic().Int64())
		require.Equal(t, c.isField, c.ring.IsField())
		require.Equal(t, c.parameters, c.ring.Parameters())
		for j, other := range rings {
			require.Equal(t, i == j, c.ring.Equal(other.ring))
		}
	}
}

func TestRingsShareNothingWithTheCaller(t *testing.T) {
	n, names := new(big.Int).Lsh(big.NewInt(1), 70), []string{"q"}
	residues, functions := must(coeff.Zmod(n)), must(coeff.RationalFunctions(coeff.QQ(), names...))
	want := "Zmod(" + n.String() + ")"
	n.SetInt64(3)
	residues.Characteristic().SetInt64(5)
	names[0], functions.Parameters()[0] = "s", "t"
	require.Equal(t, want, residues.String())
	require.Equal(t, "QQ(q)", functions.String())
}

func TestRefusals(t *testing.T) {
	refused := func(_ coeff.Ring, err error) func(string) {
		return func(message string) {
			t.Helper()
			require.ErrorContains(t, err, message)
		}
	}
	ctx, qq := t.Context(), coeff.QQ()
	refused(coeff.GF(nil))("prime")
	refused(coeff.GF(big.NewInt(1)))("prime")
	refused(coeff.GF(big.NewInt(-7)))("prime")
	refused(coeff.GF(big.NewInt(561)))("divisible by 3")
	refused(coeff.GF(big.NewInt(1000003 * 1000003)))("divisible by 1000003")
	refused(coeff.GF(big.NewInt(10007 * (1<<31 - 1))))("divisible by 10007")
	refused(coeff.Zmod(nil))("at least 2")
	refused(coeff.Zmod(big.NewInt(1)))("at least 2")
	refused(coeff.RationalFunctions(qq))("at least one")
	refused(coeff.RationalFunctions(qq, "q", "q"))("twice")
	refused(coeff.RationalFunctions(qq, "2q"))("cannot name")
	refused(coeff.RationalFunctions(coeff.ZZ(), "q"))("not a field")
	refused(coeff.RationalFunctions(must(coeff.Zmod(big.NewInt(4))), "q"))("not a field")
	refused(coeff.Extension(ctx, must(coeff.RationalFunctions(qq, "q")), "w", "w^2 - q"))("tower")
	gaussian := must(coeff.Extension(ctx, qq, "i", "i^2 + 1"))
	refused(coeff.Extension(ctx, gaussian, "w", "w^2 - 2"))("generates both i and w")
	refused(coeff.RationalFunctions(gaussian, "t", "i"))("twice")
	refused(coeff.RationalFunctions(coeff.ZZi(), "t"))("not a field")
	refused(coeff.Extension(ctx, must(coeff.GF(big.NewInt(2))), "w", "w^2 + 1"))("factor w + 1")
	for minimal, message := range map[string]string{
		"(2*w - 1)^2": "factor w - 1/2", "w^4 + 4": "reducible", "w^2": "factor w",
		"0": "positive degree", "3": "positive degree", "w + 1/w": "positive degree",
		"w + x": "unknown name x", "w/0": "division by zero", "": "expected",
		"w^5000 - 2": "at most", "w^2147483647*w": "at most",
	} {
		refused(coeff.Extension(ctx, qq, "w", minimal))(message)
	}
	var missing context.Context
	refused(coeff.Extension(missing, qq, "w", "w^2 + 1"))("nil")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	refused(coeff.Extension(cancelled, qq, "w", "w^2 + 1"))("canceled")
}
