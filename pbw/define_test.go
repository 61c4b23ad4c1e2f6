package pbw_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

func TestRelationsInAnyForm(t *testing.T) {
	for want, forms := range map[string][]string{
		"y*x = x*y - z":         {"[x, y] = z", "x*y - y*x = z", "2*(y*x + z) = 2*x*y", "z = x*y - 1.0*y*x", "y*x/q = x*y/q - z/q"},
		"y*x = q*x*y":           {"x*y = y*x/q", "y*q*x = q^2*x*y", "(x + y)^2 = x^2 + (1 + q)*x*y + y^2"},
		"x*q = (q + 1)*x":       {"x*q = (q + 1)*x", "[x, q] = x", "x*(q - 1) = q*x"},
		"x*q = q*x + 1/(q + 1)": {"(q + 1)*[x, q] = 1"},
	} {
		for _, form := range forms {
			assert.Equal(t, []string{want}, Algebra(Functions("q"), "x y z", form).Definition().Relations, form)
		}
	}
}

func TestRightSidesAreReorderedByOtherRelations(t *testing.T) {
	r := Algebra(coeff.QQ(), "a b c d", "[d, a] = c*b", "c*b = 2*b*c", "b*a = a*b", "c*a = a*c", "d*b = 2*b*d", "d*c = c*d/2")
	assert.Contains(t, r.Definition().Relations, "d*a = a*d + 2*b*c")
}

func TestBadDefinitions(t *testing.T) {
	for _, c := range []struct {
		k                    coeff.Ring
		variables, relations string
		order                pbw.Order
		message              string
	}{
		// The Jacobi sum of these brackets, by hand.
		{coeff.QQ(), "x y z", "[y, x] = x; [z, x] = y; [z, y] = 2*z", pbw.Order{}, "not associative on x, y and z: (z*y)*x - z*(y*x) leaves y"},
		{Functions("t"), "a b", "a*t = t*a + 1; b*t = 2*t*b", pbw.Order{}, "not associative on t, a and b"},
		{Functions("s", "t"), "a", "a*t = 2*t*a; a*s = s*a + 1", pbw.Order{}, "relations of a with the coefficients are not consistent"},
		{coeff.QQ(), "x y", "y*x = x*y + x^3", pbw.DegRevLex(), "does not put x^3 below x*y, but wdegrevlex(1, 3) does"},
		{coeff.QQ(), "x y", "y*x = x*y + x^2 + y^2", pbw.Order{}, "no monomial order"},
		{coeff.ZZ(), "x y", "y*x = 2*x*y", pbw.Order{}, "must be a unit of ZZ, and 2 is not"},
		{GF(2), "x y", "y*x = 2*x*y", pbw.Order{}, "must be a unit of GF(2), and 0 is not"},
		{coeff.ZZ(), "x y", "2*y*x = x*y", pbw.Order{}, "cannot be solved for y*x"},
		{coeff.QQ(), "x y", "x^2 = 0", pbw.Order{}, "take a quotient ring"},
		{coeff.QQ(), "x y", "[x, y] = 1; [x, y] = 2", pbw.Order{}, "relation 2: y*x already has a relation"},
		{coeff.QQ(), "x y", "[x, y] = w", pbw.Order{}, "w is no variable"},
		{coeff.QQ(), "x y", "y*x", pbw.Order{}, "a relation is an equation"},
		{coeff.QQ(), "x y", "y*x = (x + y)^99", pbw.Order{}, "limit exceeded"},
		{coeff.ZZi(), "x", "x*i = -i*x", pbw.Order{}, "only on a field of rational functions"},
		{coeff.QQ(), "x x", "", pbw.Order{}, "listed twice"},
		{coeff.QQ(), "2x", "", pbw.Order{}, "cannot name a variable"},
		{coeff.ZZi(), "i", "", pbw.Order{}, "both a variable and a parameter"},
		{coeff.QQ(), "x y", "", pbw.WDegLex(1), "is for 1 variables, but there are 2"},
		{coeff.QQ(), "x y", "", pbw.WDegLex(1, 0), "0 does not"},
		{coeff.QQ(), "x y", "", pbw.Weights([]int{1, -1}, pbw.Lex()), "puts variable 2 below 1"},
		{coeff.QQ(), "x y", "", pbw.Block(pbw.Lex(), pbw.Lex()), "needs its number of variables"},
		{coeff.QQ(), "x y", "", pbw.Block(), "is for 0 variables"},
	} {
		_, err := pbw.New(ctx, pbw.Definition{Coefficients: c.k, Variables: strings.Fields(c.variables), Order: c.order,
			Relations: strings.FieldsFunc(c.relations, func(r rune) bool { return r == ';' })})
		assert.ErrorContains(t, err, c.message)
	}
}

func TestFaultsNameTheirRelation(t *testing.T) {
	_, err := pbw.New(ctx, pbw.Definition{Variables: []string{"x", "y", "z"}, Order: pbw.DegLex(), Relations: []string{"z*y = y*z", "y*x = x*y + x^3"}})
	var fault *pbw.RelationError
	require.ErrorAs(t, err, &fault)
	assert.Equal(t, 1, fault.Index)
}

func TestOppositeNeedsAnInvertibleTwist(t *testing.T) {
	mahler := Algebra(Functions("t"), "M", "M*t = t^2*M")
	assert.Equal(t, "[M - t]", Must(pbw.LeftBasis(ctx, Matrix(mahler, "[M^2 - t^3, M*(M - t), M - t]"))).String())
	_, err := pbw.RightBasis(ctx, Matrix(mahler, "[M]"))
	assert.ErrorContains(t, err, "inverse of how M twists")
}

func TestTensorProducts(t *testing.T) {
	exterior, weyl := Quotient(Algebra(coeff.QQ(), "x"), "[x^2]"), Algebra(coeff.QQ(), "x d", "[d, x] = 1")
	product := Must(pbw.Tensor(ctx, exterior, weyl, "2"))
	assert.Equal(t, "(QQ[x, x2, d] with d*x2 = x2*d + 1) / [x^2]", product.String())
	_, err := pbw.Tensor(ctx, exterior, weyl, "")
	assert.ErrorContains(t, err, "listed twice")
}

func TestMaximalIdeals(t *testing.T) {
	plane, line, gaussian := Algebra(coeff.QQ(), "x y"), Algebra(coeff.ZZ(), "x"), Algebra(coeff.ZZi(), "x")
	for _, c := range []struct {
		ideal   pbw.Matrix
		message string
	}{
		{Matrix(plane, "[x^2 - 2, y^2 - 3]"), ""},
		{Matrix(plane, "[x^2 - 2, y^2 - 8]"), "zero divisor"},
		{Matrix(plane, "[x^2, y]"), "x is a zero divisor"},
		{Matrix(plane, "[x]"), "not finite"},
		{Matrix(plane, "[x, x + 1]"), "whole ring"},
		{Matrix(Algebra(GF(2), "x y"), "[x^2 + x + 1, y^3 + y + 1]"), ""},
		{Matrix(Algebra(GF(2), "x y"), "[x^2 + x + 1, y^2 + y + 1]"), "zero divisor"},
		{Matrix(line, "[3, x^2 + 1]"), ""},
		{Matrix(line, "[5, x^2 + 1]"), "zero divisor"},
		{Matrix(line, "[4, x]"), "characteristic 4"},
		{Matrix(line, "[x]"), "characteristic 0"},
		{Matrix(gaussian, "[3, x]"), ""},
		{Matrix(gaussian, "[2 + i, x]"), ""},
		{Matrix(gaussian, "[5, x]"), "zero divisor"},
		{Matrix(Algebra(coeff.QQ(), "x y", Weyl...), "[x]"), "commutative"},
	} {
		if _, err := c.ideal.Algebra().Localize(ctx, c.ideal); c.message == "" {
			assert.NoError(t, err, "%v", c.ideal)
		} else {
			assert.ErrorContains(t, err, c.message, "%v", c.ideal)
		}
	}
}
