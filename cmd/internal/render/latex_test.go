package render_test

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func pdflatex(t *testing.T, document string) string {
	return load(t, document, "a.tex", "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode")
}

var layout = regexp.MustCompile(`\\[a-z]+(\{flushleft\}|=3pt)?|\\[ ,]|[${}\s]`)

// glyphs leaves of a document the signs that it shows.
func glyphs(document string) string {
	_, body, _ := strings.Cut(document, `\begin{document}`)
	return layout.ReplaceAllString(strings.TrimSuffix(body, "\\end{document}\n"), "")
}

func TestLongValuesKeepAllTheirSigns(t *testing.T) {
	var numbers []string
	for n := range 30000 {
		numbers = append(numbers, fmt.Sprint(n+1))
	}
	list := func(items []string) string { return "[" + strings.Join(items, ",") + "]" }
	power := new(big.Int).Lsh(big.NewInt(1), 1000).String()
	for script, want := range map[string]string{
		"1..30000":                           list(numbers),
		"print(1..30000)":                    list(numbers),
		"2^1000":                             power,
		plane + "x/2^1000 - y^2":             "-y^2+(1)/(" + power + ")x",
		plane + "matrix([1..300, 301..600])": "(" + list(numbers[:300]) + "," + list(numbers[300:600]) + ")",
		`table([["n", 2^1000]])`:             "n" + power,
		`concat("a b", 2^1000)`:              "ab" + power,
	} {
		assert.Equal(t, want, glyphs(output(t, "latex", script)), script)
	}
}

func TestLongValuesFitThePages(t *testing.T) {
	t.Parallel()
	document := output(t, "latex", plane+`1..30000; 2^700000; (x - y/3)^200; identity(120); matrix(1..2000); x/3^2000
		print("a ≤ é_", 1..3000, 2^3000); concat("%", 2^3000); table([[1, 1..3000], [2^3000, x]], ["k", "values"])
		ringmap(R, R, [(x + y)^90, y]); map(free(1), free(1), [(x + y)^90]); resolve(coker([(x + y)^90, y^99]))
		betti(resolve(coker([x^99, y]))); hilbert(coker([x^k*y^(90 - k)*x^k for k in 0..90]))
		deep = [1]; for k in 1..400 { deep = [deep] }; deep
		localize(QQ[u], [u - 2^3000]); ring Z = ZZ[t]; coker([2^3000, t]); free(3); enveloping(QQ, B3)
		ring F = Zmod(2^3000)[`+strings.Repeat("name", 100)+`]; F`)
	for line := range strings.Lines(document) {
		require.Less(t, len(line), 5000)
	}
	// A line may reach a little into the margin, which is 130 points wide.
	assert.NotRegexp(t, `Overfull \\.box \(\d{3}`, pdflatex(t, document))
}

func TestARefusedFirstValueLeavesAWholeDocument(t *testing.T) {
	document, err := attempt(t, "latex", plane+"zero(2^20, 2^20)")
	require.Error(t, err)
	assert.Regexp(t, `(?s)^\\documentclass.*\\begin\{document\}\n\\end\{document\}\n$`, document)
}

func TestNamesInLaTeX(t *testing.T) {
	t.Parallel()
	var document string
	for name, want := range map[string]string{
		"lambda": `{\lambda}`, "Omega2": `{\Omega}_{2}`, "mu_i": `{\mu}_{i}`, "x_alpha": `x_{{\alpha}}`,
		"ϕ": `{\phi}`, "ħ": `{\hbar}`, "hbar": `{\hbar}`, "ℏ": `{\hbar}`, "µ": `{\mu}`, "ϰ1": `{\varkappa}_{1}`,
		"é": `\acute{e}`, "𝔤": `\mathfrak{g}`, "Α": `\mathrm{A}`, "e1_2": `e_{1,2}`, "x_1": `x_{1}`,
		"lambdas": `\mathit{lambdas}`, "dx": `\mathit{dx}`, "x_": `\mathit{x\_}`, "_1": `\mathit{\_1}`,
	} {
		assert.Contains(t, output(t, "latex", fmt.Sprintf("ring R = QQ[%s]; %[1]s^2", name)), `\[ `+want+`^{2} \]`)
		document += fmt.Sprintf("ring R = QQ[%s]; R; %[1]s^2\n", name)
	}
	assert.NotContains(t, pdflatex(t, output(t, "latex", document)), "Missing character")
}

func TestDistinctNamesLookDistinct(t *testing.T) {
	t.Parallel()
	const script = `ring R = QQ(λ)[x1, x_1, lambda, a1_2, a_1_2, a12, a_1__2, A, Α, o, ο, μ, mu, ħ, ℏ, x, 𝑥]
		for v in variables() { v }; R(λ)`
	document := output(t, "latex", script)
	seen := map[string]bool{}
	for _, display := range regexp.MustCompile(`\\\[ .* \\\]`).FindAllString(document, -1) {
		assert.False(t, seen[display], display)
		seen[display] = true
	}
	assert.Len(t, seen, 18)
	assert.Contains(t, output(t, "latex", "ring R = QQ[x1, x_1]; x1 - x_1"), `\mathtt{x1} - x_{1}`)
	assert.NotContains(t, pdflatex(t, document), "Missing character")
}
