package pbw_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
	"pbwkit/testdata/sample"
)

func assertSamePoly(t *testing.T, want, got pbw.Poly) {
	t.Helper()
	assert.True(t, sample.Must(want.Equal(t.Context(), got)), "want %s, got %s", want, got)
}

func TestTermsAndFormulaGiveTheElementBack(t *testing.T) {
	sample.Each(t, sample.All(), 10, func(t *testing.T, s sample.Source) {
		ctx := t.Context()
		p := sample.Must(s.Poly(2).Mul(ctx, s.Poly(2)))
		sum := s.Algebra.Int(nil)
		for term, exponents := range p.All() {
			require.True(t, term.IsConstant())
			for v, name := range s.Variables() {
				term = sample.Must(term.Mul(ctx, sample.Must(s.Eval(ctx, formula.Power(formula.Name(name), exponents[v])))))
			}
			sum = sample.Must(sum.Add(term))
		}
		assertSamePoly(t, p, sum)
		assert.Equal(t, p.Formula().String(), p.String())

		if inverse, err := s.Poly(1).Inv(ctx); err == nil {
			p = sample.Must(inverse.Mul(ctx, p))
		}
		assertSamePoly(t, p, sample.Must(s.Eval(ctx, p.Formula())))
		assertSamePoly(t, p, sample.Poly(s.Algebra, p.Formula().String()))
	})
}

func TestRat(t *testing.T) {
	number := sample.Must(coeff.Extension(t.Context(), coeff.QQ(), "q", "q^2 - 2"))
	for _, k := range []coeff.Ring{coeff.QQ(), sample.Functions("q"), number} {
		r := sample.Algebra(k, "x")
		q, ok := sample.Poly(r, "-6/4").Rat()
		require.True(t, ok)
		assert.Equal(t, big.NewRat(-3, 2), q)
		for _, name := range append(k.Parameters(), "x") {
			_, ok = sample.Poly(r, name+"/2 + 1").Rat()
			assert.False(t, ok)
		}
	}
	q, ok := sample.Poly(sample.Local(sample.Algebra(coeff.ZZ(), "x"), "[2, x]"), "2/3").Rat()
	require.True(t, ok)
	assert.Equal(t, big.NewRat(2, 3), q)
	_, ok = sample.Poly(sample.Algebra(sample.GF(5), "x"), "2").Rat()
	assert.False(t, ok)
}

func TestRelationsAsFormulas(t *testing.T) {
	x, y := formula.Name("x"), formula.Name("y")
	d := pbw.Definition{Variables: []string{"x", "y", "z"}, Relations: []string{"z*x = 2*x*z"}}
	relation := formula.Sum(formula.Product(y, x), formula.Product(x, y))
	r := sample.Must(pbw.NewFromFormulas(t.Context(), d, []formula.Formula{relation}))
	assert.Equal(t, "QQ[x, y, z] with z*x = 2*x*z, y*x = -x*y", r.String())

	_, err := pbw.NewFromFormulas(t.Context(), d, []formula.Formula{relation, x})
	var faulty *pbw.RelationError
	require.ErrorAs(t, err, &faulty)
	assert.Equal(t, 2, faulty.Index)
}

func TestAnExponentMarkThatIsANameIsRefusedEverywhere(t *testing.T) {
	for name, text := range map[string]string{"e3": "2e3", "e_3": "2e3", "e": "2e-3", "E": "1.5E+1"} {
		r := sample.Algebra(coeff.QQ(), "x "+name)
		_, err := r.Parse(t.Context(), text)
		assert.ErrorContains(t, err, "ambiguous")
		_, err = r.ParseMatrix(t.Context(), "[x, "+text+"]")
		assert.ErrorContains(t, err, "ambiguous")
		_, err = pbw.New(t.Context(), pbw.Definition{Variables: r.Variables(), Relations: []string{"[x, " + name + "] = " + text}})
		assert.ErrorContains(t, err, "ambiguous")
		_, err = coeff.Extension(t.Context(), coeff.QQ(), name, name+"^2 + "+text)
		assert.ErrorContains(t, err, "ambiguous")
	}
	assert.Equal(t, "2000", sample.Poly(sample.Algebra(coeff.QQ(), "e2"), "2e3").String())
}

// Here -x*y^n reduces to x*y^n - y^2n, whose degree is past the limit.
func TestNegationPastALimit(t *testing.T) {
	r := sample.Quotient(sample.Ordered(coeff.ZZ(), "x y", pbw.Lex()), "[2*x - y^600000000]")
	p, zero := sample.Poly(r, "x*y^600000000"), r.Int(nil)
	_, err := zero.Sub(p)
	assert.ErrorIs(t, err, pbw.ErrLimit)
	_, err = zero.Matrix().Sub(p.Matrix())
	assert.ErrorIs(t, err, pbw.ErrLimit)
	_, err = r.Parse(t.Context(), "-(x*y^600000000)")
	assert.ErrorIs(t, err, pbw.ErrLimit)

	assert.True(t, sample.Must(p.Sub(p)).IsZero())
	assert.True(t, sample.Must(p.Neg().Add(p)).IsZero())
	assert.True(t, sample.Must(p.Matrix().Neg().Add(p.Matrix())).IsZero())
	assert.Equal(t, "x - y^600000000", sample.Poly(r, "x").Neg().String())
}
