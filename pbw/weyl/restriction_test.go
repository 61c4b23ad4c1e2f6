package weyl_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
	. "pbwkit/testdata/sample"
)

var both = []string{"x", "y"}

func TestKoszulComplexesAgreeWithResolutions(t *testing.T) {
	d := seeded(4)
	for range 25 {
		ctx, checks := verifying(t)
		m := coker(plane, d.system())
		Must(weyl.Restriction(ctx, m, both, 0, 1, 2))
		Must(weyl.Integration(ctx, m, both, 1))
		assert.Contains(t, *checks, "the homology of a Koszul complex agrees with that by an adapted resolution")
	}
}

// The spectral sequence of two steps has two columns, so H_k is H_0(H_k) + H_1(H_(k-1)).
func TestRestrictionInTwoSteps(t *testing.T) {
	ctx, d := t.Context(), seeded(5)
	systems := []string{cusp, appell, "[x*dx - y*dy, x*y]"}
	for range 20 {
		systems = append(systems, d.system())
	}
	for _, text := range systems {
		for _, functor := range []func(*module.Module, []string, ...int) ([]*module.Module, error){
			func(m *module.Module, x []string, k ...int) ([]*module.Module, error) {
				return weyl.Restriction(ctx, m, x, k...)
			},
			func(m *module.Module, x []string, k ...int) ([]*module.Module, error) {
				return weyl.Integration(ctx, m, x, k...)
			},
		} {
			m := coker(plane, text)
			steps := Must(functor(m, []string{"y"}, 0, 1))
			first, second := dimsOf(functor(steps[0], []string{"x"}, 0, 1)), dimsOf(functor(steps[1], []string{"x"}, 0, 1))
			assert.Equal(t, []int{first[0], first[1] + second[0], second[1], 0}, dimsOf(functor(m, both, 0, 1, 2, 3)), text)

			alone := Must(functor(m, []string{"y"}, 0))[0]
			assert.Same(t, steps[0].Algebra(), alone.Algebra())
			assert.Equal(t, first, dimsOf(functor(alone, []string{"x"}, 0, 1)), text)
		}
	}
}

// Along two variables of a product, the restriction is that many copies of the third factor (Künneth).
func TestRestrictionOfAProduct(t *testing.T) {
	ctx, d := t.Context(), seeded(6)
	for range 10 {
		text := d.system()
		want := dimsOf(weyl.Restriction(ctx, coker(plane, text), both, 0, 1, 2))
		product := coker(space, text[:len(text)-1]+", dz^2 - z]")
		for k, m := range Must(weyl.Restriction(ctx, product, both, 0, 1, 2)) {
			assert.EqualValues(t, 2*want[k], Must(weyl.Rank(ctx, m)).Int64(), text)
		}
	}
}

// The integral of exp(x·y - x^3) satisfies Airy's equation.
func TestIntegralsKeepTheirSigns(t *testing.T) {
	ctx := t.Context()
	airy := Must(weyl.Integration(ctx, coker(plane, "[dx + 3*x^2 - y, dy - x]"), []string{"x"}, 0))[0]
	assert.True(t, Must(pbw.SameSpan(ctx, airy.Relations(), Matrix(airy.Algebra(), "[3*dy^2 - y]"))))
}

func TestAWeylAlgebraIsKnownByItsRelations(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		r     *pbw.Algebra
		theta string
	}{
		{Algebra(coeff.QQ(), "p q", "[p, q] = 1"), "q*p"},
		{Algebra(coeff.QQ(), "q p", "[q, p] = -3"), "q*p/3"},
		{Ordered(coeff.QQ(), "p q", pbw.Lex(), "[p, q] = 1/2"), "2*q*p"},
		{Algebra(Functions("h"), "q p", "[p, q] = h"), "q*p/h"},
		{Algebra(Must(coeff.Extension(ctx, coeff.QQ(), "i", "i^2 + 1")), "p q", "[p, q] = i"), "-i*q*p"},
	} {
		assert.Equal(t, []string{"q"}, Must(weyl.Coordinates(ctx, c.r)))
		m := coker(c.r, "["+c.theta+" - 2 + q]")
		assert.Equal(t, "s - 2", Must(weyl.BFunction(ctx, m, []int{1})).String())
		assert.Equal(t, []int{1, 1}, dimsOf(weyl.Restriction(ctx, m, []string{"q"}, 0, 1)))
		assert.True(
			t,
			Must(pbw.SameSpan(ctx, Must(weyl.Initial(ctx, m.Relations(), []int{1})), Matrix(c.r, "["+c.theta+" - 2]"))),
		)
	}
}

func TestRightModulesStayOnTheirSide(t *testing.T) {
	ctx := t.Context()
	got := Must(weyl.Restriction(ctx, rightCoker(plane, "[dx, y*dy - 3 + y]"), []string{"x"}, 0))[0]
	upright := Must(got.Algebra().Opposite(ctx))
	assert.True(t, got.Algebra().IsOpposite())
	assert.True(t, Must(got.Equal(ctx, rightCoker(upright, "[y*dy - 3 + y]"))))
}

func TestRefusals(t *testing.T) {
	ctx := t.Context()
	for r, cause := range map[*pbw.Algebra]string{
		Algebra(GF(7), "x dx", "[dx, x] = 1"):                         "positive characteristic",
		Algebra(coeff.ZZ(), "x dx", "[dx, x] = 1"):                    "no field",
		Algebra(coeff.QQ(), "x dx s", "[dx, x] = 1"):                  "s commutes with every variable",
		Algebra(coeff.QQ(), "x dx", "[dx, x] = x"):                    "the relation dx*x",
		Algebra(coeff.QQ(), "x dx", "dx*x = 2*x*dx + 1"):              "the relation dx*x",
		Algebra(coeff.QQ(), "x y dx", "[dx, x] = 1", "[dx, y] = 1"):   "dx commutes neither",
		Algebra(Functions("x"), "dx", "dx*x = x*dx + 1"):              "act on the coefficients",
		Quotient(Algebra(coeff.QQ(), "x dx s", "[dx, x] = 1"), "[s]"): "quotient",
	} {
		_, err := weyl.IsHolonomic(ctx, Must(module.Free(r, 1)))
		assert.ErrorIs(t, err, weyl.ErrNotWeyl)
		assert.ErrorContains(t, err, cause)
	}

	m := coker(plane, "[dx, dy]")
	for cause, err := range map[string]error{
		"name its coordinate, x": second(weyl.Restriction(ctx, m, []string{"dx"}, 0)),
		"listed twice":           second(weyl.Restriction(ctx, m, []string{"x", "x"}, 0)),
		"negative":               second(weyl.Integration(ctx, m, []string{"x"}, -1)),
		"an entry for each x":    second(weyl.BFunction(ctx, m, []int{1})),
		"has the derivative dy":  second(weyl.DeRham(ctx, Poly(plane, "x*dy"))),
		"is zero":                second(weyl.BernsteinSato(ctx, Poly(plane, "0"))),
		"different rings":        second(weyl.Localize(ctx, m, Poly(line, "x"))),
		"no algebra":             second(weyl.BernsteinSato(ctx, pbw.Poly{})),
		"is nil":                 second(weyl.Rank(ctx, nil)),
		"up to 16777216":         second(weyl.Restriction(ctx, coker(line, "[x*dx - 10^9]"), []string{"x"}, 0)),
	} {
		assert.ErrorContains(t, err, cause)
	}
}

func second[T any](_ T, err error) error { return err }

// x acts invertibly on x^a unless a is an integer. That is known of a root, and not of a parameter.
func TestParameters(t *testing.T) {
	ctx, x := t.Context(), []string{"x"}
	generic := Algebra(Functions("a"), "x dx", "[dx, x] = 1")
	assert.ErrorContains(t, second(weyl.Restriction(ctx, coker(generic, "[x*dx - a]"), x, 0)), "vary with a")
	assert.Equal(t, "s - a", Must(weyl.BFunction(ctx, coker(generic, "[x*dx - a]"), []int{1})).String())
	assert.Equal(t, []int{1, 0}, dimsOf(weyl.Restriction(ctx, coker(generic, "[dx - a]"), x, 0, 1)))

	roots := Must(coeff.Extension(ctx, coeff.QQ(), "r", "r^2 - 2"))
	for _, k := range []coeff.Ring{roots, Must(coeff.RationalFunctions(roots, "a"))} {
		r := Algebra(k, "x dx", "[dx, x] = 1")
		assert.Equal(t, []int{0, 0}, dimsOf(weyl.Restriction(ctx, coker(r, "[x*dx - r]"), x, 0, 1)))
		assert.Equal(t, []int{1, 1}, dimsOf(weyl.Restriction(ctx, coker(r, "[(x*dx - r)*(x*dx - r^2)]"), x, 0, 1)))
	}
}

func TestARootOnTheFarSideCarriesNothing(t *testing.T) {
	for _, text := range []string{"[x*dx + 10^30]", "[(x*dx + 20000000)*(x*dx - 1/2) + x]"} {
		assert.Equal(t, []int{0, 0}, dimsOf(weyl.Restriction(t.Context(), coker(line, text), []string{"x"}, 0, 1)))
	}
}

// mixedSum returns the direct sum of two cyclic modules, on the generators e and f - g·e.
func mixedSum(m, n *module.Module, g string) *module.Module {
	change := Matrix(m.Algebra(), "[[1, 0], ["+g+", 1]]")
	return module.Coker(Must(Must(module.DirectSum(m, n)).Relations().Mul(context.Background(), change)))
}

func added(a, b []int) (sums []int) {
	for i := range a {
		sums = append(sums, a[i]+b[i])
	}
	return sums
}

// A monomial g keeps a graded sum graded, with a shift.
func TestRestrictionIsAdditive(t *testing.T) {
	ctx, d := t.Context(), seeded(11)
	sizes := func(m *module.Module) []int {
		steps := Must(weyl.Restriction(ctx, m, []string{"y"}, 0, 1))
		return slices.Concat(dimsOf(weyl.Restriction(ctx, m, both, 0, 1, 2)),
			dimsOf(weyl.Integration(ctx, steps[0], []string{"x"}, 0, 1)),
			dimsOf(weyl.Integration(ctx, steps[1], []string{"x"}, 0, 1)))
	}
	for _, g := range []string{"x^2", "dx*dy", "y*dx", "x + dy", "1 + y^2"} {
		for _, pair := range [][2]string{{"[x*dx - 2, y*dy + 1]", cusp}, {"[x*dx + 1, y]", d.system()}} {
			m, n := coker(plane, pair[0]), coker(plane, pair[1])
			assert.Equal(t, added(sizes(m), sizes(n)), sizes(mixedSum(m, n, g)), "%s %s", pair, g)
		}
	}
}
