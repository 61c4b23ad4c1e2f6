package render_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw/coeff"
	"pbwkit/testdata/sample"
)

// shortNames lists every name that could go to a peer unescaped, each with and without a digit.
func shortNames() (names []string) {
	for c := 'a'; c <= 'z'; c++ {
		for _, stem := range []string{string(c), strings.ToUpper(string(c)), "d" + string(c)} {
			names = append(names, stem, stem+"1")
		}
	}
	return names
}

// The second ring is defined while the names of the first are alive, and has them as parameters.
func namesClaim() string {
	list := strings.Join(shortNames(), ", ")
	sum := strings.Join(shortNames(), " + ")
	const script = "ring One = QQ[%s]; %s; ring Two = GF(7)[%[1]s]; %[2]s; " +
		"ring Three = QQ(%[1]s)[var]; (%[2]s)*var; use One; a"
	return fmt.Sprintf(script, list, sum)
}

func TestSingularTakesEveryShortName(t *testing.T) {
	t.Parallel()
	text := output(t, "singular", namesClaim())
	text += "size(pbw1); setring pbwRing2; size(pbw2); setring pbwRing3; size(pbw3); quit;"
	count := len(shortNames())
	assert.Equal(t, fmt.Sprintf("%d\n%[1]d\n1\n", count), load(t, text, "a.sing", "Singular", "-q", "--no-rc"))
}

func TestSingularTakesLargeExponents(t *testing.T) {
	t.Parallel()
	const four = "ring R = QQ[x, y, z, w]"
	for _, c := range []claim{
		{four + "; x^40000", "leadexp(pbw1) == intvec(40000, 0, 0, 0)"},
		{four + "; x^1000000000*w^73741823", "leadexp(pbw1) == intvec(1000000000, 0, 0, 73741823)"},
		{"ring R = QQ[x, y]; x^1000000000*y^73741823", "leadexp(pbw1) == intvec(1000000000, 73741823)"},
		{four + "; x^20000*y^20000", "deg(pbw1) == 40000"},
		{four + "; [x, [y, 2]]; [1]; coker([[z, 0]]); [w, x^70000]; x^70001",
			"pbw1[1]*pbw4[2] == pbw5 && pbw4[1] == w && nrows(pbw3) == 2 && pbw2[1] == 1"},
		{"ring S = QQ[u]; " + four + "; ringmap(S, R, [y]); y^70000", "pbw1[1]^70000 == pbw2"},
		{four + " with y*x = x*y + 1; y; x^70000; x^70000*y", "pbw2*pbw1 == pbw3 && pbw1*x == x*y + 1"},
		{four + " order block(lex(1), weights([1, 1, 1], weights([-2, 1, 0], lex))); y^70000 + z^70000",
			"lead(pbw1) == z^70000"},
		{"ring R = ZZ[x, y, z, w]/[2*y]; y; 2*x^70000", "reduce(pbw2*pbw1, std(0)) == 0 && deg(pbw2) == 70000"},
		{four + " with y*x = x*y + z^70000 order lex; y; x; y*x", "pbw1*pbw2 == pbw3 && deg(pbw3[2]) == 70000"},
		{four + "/[x^70000 - y]; x^35000; y", "reduce(pbw1*pbw1 - pbw2, std(0)) == 0"},
		{"ring E = exterior(QQ, 2); ring P = QQ[x, y]; ring R = tensorring(E, P); x1; x2*x^70000; x1*x2*x^70000",
			"pbw2*pbw1 == -pbw3 && reduce(pbw1*pbw3, std(0)) == 0"},
		{"ring R = QQ(a | a^2 + 1)[x, y, z, w]; a*x; x^70000; a*x^70001", "pbw1*pbw2 == pbw3 && pbw1^2 == -x^2"},
		{"ring R = Zmod(12)[x, y, z, w]; 4*x; 3*x^70000", "pbw1*pbw2 == 0 && pbw2 != 0"},
		{"ring R = QQ(a, b)[x]; a^70000*x; a^70001*x", "pbw1*a == pbw2 && pbw1 != a^4464*x"},
		{"ring R = GF(536870909)(a)[x]; x/(a + 1); a^2 - 1; (a - 1)*x", "pbw1*pbw2 == pbw3"},
	} {
		text := output(t, "singular", c.script) + c.condition + "; quit;\n"
		assert.Equal(t, "1\n", load(t, text, "a.sing", "Singular", "-q", "--no-rc"), text)
	}
}

func TestMacaulay2TakesEveryShortNameAndLargeValues(t *testing.T) {
	t.Parallel()
	var text string
	claims := []claim{
		{namesClaim(), fmt.Sprintf("size pbw1 == %d and size pbw2 == %[1]d and size pbw3 == 1", len(shortNames()))},
		{"ring R = QQ[x, y] order wdegrevlex(2, 1); x^1000000000", "exponents pbw1 == {{1000000000, 0}}"},
		{"ring R = GF(536870909)(a)[x]; x/(a + 1); a^2 - 1; (a - 1)*x", "pbw1*pbw2 == pbw3"},
	}
	for _, c := range claims {
		text += output(t, "macaulay2", c.script) + "print(" + c.condition + ");\n"
	}
	assert.Equal(t, strings.Repeat("true\n", len(claims)), load(t, text, "a.m2", "M2", "--script"))
}

// Macaulay2 runs out of stack on a flat sum of some 50,000 terms.
func TestLongSumsAreGrouped(t *testing.T) {
	t.Parallel()
	const script = "ring R = QQ[x]; sum([(-x)^k for k in 1..2500])"
	assert.Equal(t, 2, strings.Count(output(t, "macaulay2", script), " + (x^"))
	text := output(t, "singular", script) + "pbw1*(1 + x) == x^2501 - x; quit;\n"
	assert.Equal(t, "1\n", load(t, text, "a.sing", "Singular", "-q", "--no-rc"))
}

func TestPeersRefuseWhatWouldOverflow(t *testing.T) {
	for _, c := range [][3]string{
		{"singular", "ring R = GF(536870923)(a)[x]; x", "2^29"},
		{"macaulay2", "ring R = GF(536870923)(a)[x]; x", "2^29"},
		{"singular", "ring R = GF(2147483647)(a | a^2 + 1)[x]; x", "2^29"},
		{"macaulay2", "ring R = GF(2147483647)(a | a^2 + 1)[x]; x", "2^29"},
		{"singular", "ring R = QQ(a, b, c, d)[x]; x/(a^70000 + 1)", "parameters"},
		{"singular", "ring R = QQ(a, b, c, d)[x, y] with y*x = a^70000*x*y; x", "parameters"},
		{"macaulay2", "ring R = QQ[x, y] order wdegrevlex(3, 1); x^1000000000", "weight"},
		{"macaulay2", "ring R = QQ[x, y] order weights([1, 1], weights([-3, 1], lex)); [[y, x^1000000000]]", "weight"},
	} {
		printed, err := attempt(t, c[0], c[1])
		assert.ErrorContains(t, err, c[2], c)
		assert.Empty(t, printed)
	}
}

func TestARefusedValueDefinesNoRing(t *testing.T) {
	var out strings.Builder
	w, err := render.New("singular", &out)
	require.NoError(t, err)
	r := sample.Algebra(coeff.QQ(), "x y")
	x := value.Poly{Poly: sample.Poly(r, "x")}
	require.Error(t, w.Write(t.Context(), nil, render.Place{}, value.List{x, value.Infinity{}}))
	require.NoError(t, w.Write(t.Context(), nil, render.Place{}, x))
	assert.Regexp(t, `^ring pbwRing1base(.|\n)*poly pbw1 = x;`, out.String())
}
