package pbw_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

func assertSameMatrix(t *testing.T, want, got pbw.Matrix) {
	t.Helper()
	assert.True(t, Must(want.Equal(t.Context(), got)), "want %s, got %s", want, got)
}

// Import is defined by the text of an element: the same names, multiplied out in the target.
func TestImportReadsAsTheTextDoes(t *testing.T) {
	targets := append(All(), Algebra(coeff.QQ(), "z y x", SL2...), Algebra(coeff.QQ(), "y q x", Weyl...))
	Each(t, All(), 2, func(t *testing.T, s Source) {
		p := Must(s.Poly(2).Mul(t.Context(), s.Poly(2)))
		for _, r := range targets {
			want, refusal := r.Global().Parse(t.Context(), p.String())
			got, err := r.Import(t.Context(), p.Matrix())
			require.Equal(t, refusal == nil, err == nil, "%s in %s: %v", p, r, err)
			if err == nil {
				assert.Equal(t, want.String(), got.At(0, 0).String())
			}
		}
	})
}

func values(r *pbw.Algebra, namesAndValues ...string) map[string]pbw.Poly {
	all := map[string]pbw.Poly{}
	for pair := range slices.Chunk(namesAndValues, 2) {
		all[pair[0]] = Poly(r, pair[1])
	}
	return all
}

// Whatever values are accepted give a map of rings. Products test that, since they use all the relations.
func TestSubstitutionIsMultiplicative(t *testing.T) {
	accepted := 0
	Each(t, All(), 30, func(t *testing.T, s Source) {
		ctx, names := t.Context(), append(s.Variables(), s.Coefficients().Parameters()...)
		name := names[s.IntN(len(names))]
		moved := map[string]pbw.Poly{name: Must(Must(s.Var(name)).Add(s.Poly(s.IntN(2))))}
		a, b := s.Matrix(2, 2, 2), s.Matrix(2, 1, 2)
		product, err := Must(a.Mul(ctx, b)).Substitute(ctx, moved)
		if err != nil {
			require.Regexp(t, "the values|substituting", err.Error())
			return
		}
		accepted++
		assertSameMatrix(t, product, Must(Must(a.Substitute(ctx, moved)).Mul(ctx, Must(b.Substitute(ctx, moved)))))
	})
	assert.Greater(t, accepted, 100)
}

func TestSubstitutions(t *testing.T) {
	sl2, weyl := Algebra(coeff.QQ(), "x y z", SL2...), Algebra(coeff.QQ(), "x y z", Weyl...)
	root2 := Algebra(Must(coeff.Extension(t.Context(), coeff.QQ(), "w", "w^2 - 2")), "x")
	plane := Algebra(Functions("q"), "x y")
	for _, c := range []struct {
		r            *pbw.Algebra
		element      string
		values       []string
		want, reason string
	}{
		{r: weyl, element: "x*y", values: []string{"x", "y", "y", "-x"}, want: "-x*y - 1"}, // Fourier's transform
		{r: sl2, element: "4*x*y + z^2 - 2*z", values: []string{"x", "y", "y", "x", "z", "-z"}, want: "4*x*y + z^2 - 2*z"},
		{r: root2, element: "w*x + w^2", values: []string{"w", "-w"}, want: "-w*x + 2"},
		{r: plane, element: "q^2*x + y/2", values: []string{"q", "y", "y", "q"}, want: "x*y^2 + q/2"},
		{r: Local(plane, "[x, y]"), element: "x/(1 + y)", values: []string{"y", "1"}, want: "x/2"},
		{r: Quotient(plane, "[x^2 - 1]"), element: "x*y^1000", values: []string{"y", "x"}, want: "x"},

		{r: weyl, element: "x", values: []string{"x", "0"}, reason: "y*x = x*y + 1"},
		{r: weyl, element: "x", values: []string{"z", "x"}, reason: "z*y = y*z"},
		{r: root2, element: "x", values: []string{"w", "1"}, reason: "w^2 - 2 = 0"},
		{r: Algebra(coeff.ZZi(), "x"), element: "x", values: []string{"i", "1"}, reason: "i^2 + 1 = 0"},
		{r: Algebra(Functions("q"), "x y", "y*x = q*x*y"), element: "x", values: []string{"q", "1"}, reason: "y*x = q*x*y"},
		{r: Algebra(Functions("t"), "d e", "d*t = t*d + 1"), element: "e", values: []string{"e", "t"}, reason: "e*d = d*e"},
		{r: Quotient(plane, "[x*y - 1]"), element: "x", values: []string{"x", "2"}, reason: "x*y - 1 = 0"},
		{r: plane, element: "x/(q - 1)", values: []string{"q", "1"}, reason: "division by zero"},
		{r: plane, element: "x/q", values: []string{"q", "y"}, reason: "only a coefficient can divide"},
		{r: Local(plane, "[x, y]"), element: "x/(1 + y)", values: []string{"y", "x - 1"}, reason: "denominator y + 1"},
		// Here x is zero, since the unit x - 1 kills it.
		{r: Local(Quotient(plane, "[x*(x - 1)]"), "[x, y]"), element: "x", values: []string{"x", "1"}, reason: "leave the point"},
		{r: plane, element: "x", values: []string{"z", "1"}, reason: "z is no variable"},
	} {
		image, err := Poly(c.r, c.element).Matrix().Substitute(t.Context(), values(c.r, c.values...))
		if c.reason != "" {
			assert.ErrorContains(t, err, c.reason)
		} else if assert.NoError(t, err) {
			assertSameMatrix(t, Poly(c.r, c.want).Matrix(), image)
		}
	}
}

func TestDerivativesObeyLeibniz(t *testing.T) {
	accepted := 0
	algebras := append(All(), Quotient(Algebra(GF(3), "x y"), "[x^3 - y]"))
	Each(t, algebras, 3, func(t *testing.T, s Source) {
		ctx := t.Context()
		a, b := s.Matrix(2, 2, 3), s.Matrix(2, 1, 3)
		if inverse, err := s.Poly(1).Inv(ctx); err == nil {
			a = Must(a.LeftScale(ctx, inverse))
		}
		for _, name := range append(s.Variables(), s.Coefficients().Parameters()...) {
			one, err := Must(s.Var(name)).Matrix().Derivative(ctx, name)
			if err != nil {
				require.Regexp(t, "no derivative|algebraic number", err.Error())
				continue
			}
			accepted++
			assertSameMatrix(t, Must(s.Identity(1)), one)
			left, right := Must(Must(a.Derivative(ctx, name)).Mul(ctx, b)), Must(a.Mul(ctx, Must(b.Derivative(ctx, name))))
			assertSameMatrix(t, Must(left.Add(right)), Must(Must(a.Mul(ctx, b)).Derivative(ctx, name)))
		}
	})
	assert.Greater(t, accepted, 80)
}
