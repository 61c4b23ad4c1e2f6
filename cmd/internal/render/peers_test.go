package render_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// load has another program read a text, and returns what it prints.
func load(t *testing.T, text, file, program string, flags ...string) string {
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program, " is not installed")
	}
	command := exec.CommandContext(t.Context(), program, append(flags, file)...)
	command.Dir = t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(command.Dir, file), []byte(text), 0o666))
	printed, err := command.CombinedOutput()
	require.NoError(t, err, "%s\n%s", printed, text)
	return string(printed)
}

// claim is a script, and a condition in the peer's language on the values that it prints.
type claim struct{ script, condition string }

// The peer multiplies and orders the terms itself, so these hold only if it has the same ring.
var commonClaims = []claim{
	{"ring R = QQ[x, d] with d*x = x*d + 1; d^2; x^2/3; d^2*x^2/3", "pbw1*pbw2 == pbw3"},
	{"ring R = GF(7)(a, b)[x]; x/(a + b); a*x - 1/b; x/(a + b)*(a*x - 1/b)", "pbw1*pbw2 == pbw3"},
	{"ring R = QQ(w | w^2 + w + 1)[x]; w*x; w + x; w*x*(w + x)", "pbw1*pbw2 == pbw3"},
	{"ring R = Zmod(6)[x]; 2*x; 3*x + 1; 2*x", "pbw1*pbw2 == pbw3"},
	{"ring R = ZZ[x]/[x^2 - 5]; x; x + 1; x + 5", "REDUCED(pbw1*pbw2 - pbw3) == 0"},
	{"ring R = QQ[α, std, x_1, x1, dp, pi, o1, pbw1]; α*std + x_1; dp - pi*o1*x1*pbw1; (α*std + x_1)*(dp - pi*o1*x1*pbw1)", "pbw1*pbw2 == pbw3"},
	{"ring R = QQ[x, y]; [[x, 1], [0, y]]; matrix([x, 2]); [[x, 1], [0, y]]*[x, 2]", "pbw1*pbw2 == pbw3"},
	{"ring R = QQ[x, y, z] order lex; x + y^2; x", "LEAD(pbw1) == pbw2"},
	{"ring R = QQ[x, y, z] order deglex; x*z + y^2 + x; x*z", "LEAD(pbw1) == pbw2"},
	{"ring R = QQ[x, y, z] order wdegrevlex(1, 2, 3); x*z + y^2 + x^3; y^2", "LEAD(pbw1) == pbw2"},
	{"ring R = QQ[x, y, z] order block(lex(1), wdeglex(1, 3)); y^2 + z; z", "LEAD(pbw1) == pbw2"},
	{"ring R = QQ[x, y, z] order weights([0, 1, 0], lex); x^3 + y; y", "LEAD(pbw1) == pbw2"},
	{"ring R = QQ[x, y, z] order weights([1, 1, 1], weights([-1, 1, 0], degrevlex)); x + z + 1; z", "LEAD(pbw1) == pbw2"},
	{"ring R = QQ[w, x, y] order block(lex(1), weights([1, 1], weights([-2, 1], lex))); x + y; y", "LEAD(pbw1) == pbw2"},
	{"10^30; [1, 2]", "pbw1 - 1 == 999999999999999999999999999999"},
}

func TestSingularLoadsTheSameObjects(t *testing.T) {
	t.Parallel()
	words := strings.NewReplacer("LEAD", "lead", "REDUCED(pbw1*pbw2 - pbw3)", "reduce(pbw1*pbw2 - pbw3, std(0))")
	for _, c := range append(commonClaims,
		claim{sl2 + "coker([e^3, f^3, h^3 - 4*h])", "vdim(std(pbw1)) == 15"},
		claim{sl2 + "coker([[e, 0], [h - 1, 0], [f^2, 0]])", "nrows(pbw1) == 2"},
		claim{"ring A = quantumaffine(QQ(q), 2, q); x2^2; x1; x2^2*x1", "pbw1*pbw2 == pbw3"},
		claim{"ring E = exterior(GF(5), 3); free(1)", "vdim(std(pbw1)) == 8"},
		claim{sl2 + "e; ring S = QQ[e]; e; use U; f; h", "pbw1*pbw3 - pbw3*pbw1 == pbw4"},
	) {
		text := output(t, "singular", c.script) + words.Replace(c.condition) + "; quit;\n"
		assert.Equal(t, "1\n", load(t, text, "a.sing", "Singular", "-q", "--no-rc"), text)
	}
}

func TestMacaulay2LoadsTheSameObjects(t *testing.T) {
	t.Parallel()
	words := strings.NewReplacer("LEAD", "leadTerm", "REDUCED", "")
	claims := append(commonClaims,
		// By Buchsbaum and Rim its length is that of the ideal of minors, (x^3, x^2*y^2, y^3).
		claim{plane + "coker([[x, y], [y^2, 0], [0, x^2]]); free(0); free(2)", "degree pbw1 == 8 and pbw2 == 0 and rank pbw3 == 2"},
		claim{"ring D = weyl(QQ, 1); coker([x, dx])", "pbw1 == 0"},
		claim{"ring R = QQ(w | w^2 + 1)(s, t)[x]; x/(t + w); ring S = QQ[w, t]; w; use R; w*x - s/2; x/(t + w)*(w*x - s/2)",
			"pbw1*pbw3 == pbw4"},
	)
	// It is slow to start, so one process takes them all.
	var text string
	for _, c := range claims {
		text += output(t, "macaulay2", c.script) + "print(" + words.Replace(c.condition) + ");\n"
	}
	assert.Equal(t, strings.Repeat("true\n", len(claims)), load(t, text, "a.m2", "M2", "--script"), text)
}

func TestPeersRefuseWhatTheyCannotExpress(t *testing.T) {
	for _, c := range [][2]string{
		{"macaulay2", sl2 + "e"}, {"macaulay2", "ring E = exterior(QQ, 2); x1"},
		{"singular", "ring D = weyl(ZZ, 1); x"}, {"singular", "ring D = rationalweyl(QQ, 1); dx"},
		{"singular", "ring R = QQ(w | w^2 + 1)(t)[x]; x"},
		{"singular", sl2 + "rightcoker([e])"}, {"singular", "ring L = localize(QQ[x], [x - 1]); x"},
	} {
		printed, err := attempt(t, c[0], c[1])
		assert.ErrorContains(t, err, "cannot express", c)
		assert.Empty(t, printed)
	}
}

func TestLaTeX(t *testing.T) {
	t.Parallel()
	assert.Contains(t, output(t, "latex", "ring R = QQ[α, x1]; α^10*x1/2 - 1"), `\frac{1}{2}\,{\alpha}^{10}\,x_{1} - 1`)
	document := output(t, "latex", sl2+`U; tor(0..1, trivial(), verma([0])); resolve(trivial()); map(verma([-5]), verma([3]), [f^4])
		hom(simple([1]), simple([1])); ext(1, coker([e]), free(1)); zero(0, 2); identity(12); [true, infinity, -1/2]; bisyz([e])
		ring R_1 = GF(5)(Ω)[ж, x_y, a_1_2, _b, ϕ2, é]; R_1; (ж/(Ω + 1) + x_y*a_1_2 + _b + ϕ2*é)^2; coker([ж])
		betti(resolve(coker([ж^2, _b^3]))); hilbert(coker([ж^2])); localize(ZZ[x]/[x^2], [2, x]); ZZi; QQ(w | w^2 + 1); QQ(w | w^2 + 1)(t)`)
	assert.Contains(t, load(t, document, "a.tex", "pdflatex", "-halt-on-error", "-interaction=nonstopmode"), "Output written")
}
