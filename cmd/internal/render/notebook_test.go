package render_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNotebookFormulas(t *testing.T) {
	for text, want := range map[string]string{
		`"a_b $5"`:                            `\text{a}\_\text{b }\$\text{5}`,
		`table([[1, "a"]], ["n", "name"])`:    `{rl} \text{n} & \text{name} \\ \hline 1 & \text{a} \end{array}`,
		plane + "f = x; ring S = QQ[z]; f":    `x\qquad\text{over }\text{R}`,
		plane + "coker([x])":                  `\text{(module: dim 1, degree 1, vdim infinity)}`,
		plane + "tor(0..1, free(1), free(1))": `\\[4pt] \displaystyle \operatorname{Tor}_{1} \cong 0`,
	} {
		assert.Contains(t, inNotebook(t, text).LaTeX, want, text)
	}
}

func TestALongFormulaIsBrokenBetweenItsTerms(t *testing.T) {
	lines := strings.Split(inNotebook(t, "ring R = QQ(q)[x]; (x + 1/(q + 1))^12").LaTeX, `\\[4pt]`)
	assert.Greater(t, len(lines), 2)
	for _, line := range lines {
		assert.Equal(t, strings.Count(line, "{"), strings.Count(line, "}"), line)
	}
}

func TestAHugeValueIsOnlyText(t *testing.T) {
	for _, text := range []string{"2^100000", "1..900", plane + "identity(60)", plane + "(x + y + 1)^40"} {
		d := inNotebook(t, text)
		assert.Empty(t, d.LaTeX, text)
		assert.Equal(t, output(t, "text", text), d.Text+"\n")
	}
}

// Exporting a notebook as a PDF gives its formulas to LaTeX.
func TestNotebookFormulasCompile(t *testing.T) {
	document := `\documentclass{article}\usepackage{amsmath,amssymb}\hfuzz=1000pt\begin{document}`
	for _, text := range []string{
		`table([["\\{}$&#%_^~<>|", [1, -1]], [[], ""]], ["a", "b"])`, "1..100", "ring U = enveloping(QQ, A2); U",
		sl2 + "tor(0..1, trivial(), verma([0]))", plane + "betti(resolve(coker([x, y])))",
	} {
		document += inNotebook(t, text).LaTeX + "\n\n"
	}
	compilesWithTikZ(t, document+`\end{document}`)
}
