package render_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Second opinions on the small verbs: Singular gets their arguments and results, and computes them again.

// randomPolynomial returns the text of a sum of products of up to three of the names.
func randomPolynomial(random *rand.Rand, terms int, names ...string) string {
	text := "(1"
	for range terms {
		text += fmt.Sprintf(" + (%d)", random.IntN(9)-4)
		for range 1 + random.IntN(3) {
			text += "*" + names[random.IntN(len(names))]
		}
	}
	return text + ")"
}

func verbClaims(random *rand.Rand, field string, parameters ...string) []claim {
	ring := "ring R = " + field + "[x, y, z]; "
	p := func() string { return randomPolynomial(random, 3, append([]string{"x", "y", "z"}, parameters...)...) }
	inX := func() string {
		return fmt.Sprintf("(x^%d + %s)", 4+random.IntN(2), randomPolynomial(random, 3, append(parameters, "x")...))
	}
	values := fmt.Sprintf("f = %s; g = %s; h = %s; ", p(), p(), p())
	const sameIdeal = "size(reduce(a, std(b))) + size(reduce(b, std(a))) == 0"
	return []claim{
		{ring + values + "f; g; h; subst(f, [x, z], [g, h])", "map m = basering, pbw2, y, pbw3; m(pbw1) == pbw4"},
		{ring + values + "f*g; diff(f*g, y); leadterm(f*g)", "diff(pbw1, y) == pbw2 and lead(pbw1) == pbw3"},
		{ring + values + "A = matrix([[f, g, x], [h, y, f], [1, g*h, z]]); A; det(A)", "det(pbw1) == pbw2"},
		{ring + values + "A = [[f, 1], [g, x], [h, 0]]*[[y, f, 1], [g, z, h]]; A; rank(A)",
			"int r = int(pbw2); size(minor(pbw1, r)) > 0 and size(minor(pbw1, r + 1)) == 0"},
		{ring + values + "f*h; g*h; gcd(f*h, g*h)", "simplify(gcd(pbw1, pbw2), 1) == pbw3"},
		{ring + values + "I = matrix([f, g, x]); I; power(I, 3)", "ideal a = ideal(pbw1)^3; ideal b = pbw2; " + sameIdeal},
		{ring + values + "I = matrix([x^2*f, x*y*z, y^3]); I; saturate(I, [x, y])",
			`LIB "elim.lib"; list s = sat(ideal(pbw1), ideal(x, y)); ideal a = s[1]; ideal b = pbw2; ` + sameIdeal},
		{ring + fmt.Sprintf("p = %s*%s*%s^2*(x^4 + 1); ", inX(), inX(), inX()) + "p; product(factor(p)); count(factor(p))",
			"intvec m = factorize(pbw1, 2)[2]; int n; for (int k = 1; k <= size(m); k++) { n = n + m[k]; }; " +
				"pbw1 == pbw2 and n == pbw3"},
	}
}

func TestSingularAgreesOnTheSmallVerbs(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for _, k := range [][]string{
		{"QQ"}, {"GF(3)"}, {"GF(7)(a)", "a"}, {"QQ(a, b)", "a", "b"}, {"QQ(a | a^2 + 1)", "a"}, {"GF(2)(a | a^2 + a + 1)", "a"},
	} {
		for _, c := range verbClaims(random, k[0], k[1:]...) {
			text := "option(noloadLib);\n" + output(t, "singular", c.script) + c.condition + "; quit;\n"
			assert.Equal(t, "1\n", load(t, text, "a.sing", "Singular", "-q", "--no-rc"), text)
		}
	}
}
