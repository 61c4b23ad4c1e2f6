package render_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
)

// inNotebook returns the last value of a script.
func inNotebook(t *testing.T, text string) (d render.Display) {
	session := script.NewSession()
	show := func(_ *syntax.Statement, v value.Value) (err error) {
		d, err = render.Typeset(t.Context(), session, v)
		return err
	}
	require.NoError(t, session.Run(t.Context(), &source.File{Text: text}, func(*syntax.Statement) {}, show), text)
	return d
}

var (
	numberInSVG  = regexp.MustCompile(`<text x="(.*?)" y="(.*?)" .* fill="#ffffff">(\d+)<`)
	numberInTikZ = regexp.MustCompile(`text=pbwpaper.* at \((.*?),(.*?)\) \{(\d+)\}`)
)

// drawnWeights returns the places of each multiplicity, in SVG and in TikZ.
func drawnWeights(t *testing.T, text string) (both [2]map[string][]complex128) {
	for i, found := range [][][]string{
		numberInSVG.FindAllStringSubmatch(inNotebook(t, text).SVG, -1),
		numberInTikZ.FindAllStringSubmatch(output(t, "latex", text), -1),
	} {
		require.NotEmpty(t, found, text)
		both[i] = map[string][]complex128{}
		for _, parts := range found {
			x, _ := strconv.ParseFloat(parts[1], 64)
			y, _ := strconv.ParseFloat(parts[2], 64)
			both[i][parts[3]] = append(both[i][parts[3]], complex(x, y))
		}
	}
	return both
}

// For vectors of the complex plane, 2(a, b)/(b, b) is twice the real part of a/b.
func pairing(a, b complex128) float64 { return 2 * real(a/b) }

func TestDrawnRootsHaveTheirCartanMatrix(t *testing.T) {
	const line = "line(w) = graded(trivial(), [w])\n"
	// The multiplicities tell the origin from the two roots.
	const marked = "character(directsum([line(w) for w in [[0, 0], a, a, b, b, b]]))"
	check := func(ring, roots string, ab, ba float64) {
		for _, at := range drawnWeights(t, "ring U = "+ring+"\n"+line+roots+"\n"+marked) {
			a, b := at["2"][0]-at["1"][0], at["3"][0]-at["1"][0]
			assert.InDelta(t, ab, pairing(a, b), 0.01, ring)
			assert.InDelta(t, ba, pairing(b, a), 0.01, ring)
		}
	}
	for name, entries := range map[string][2]float64{"A2": {-1, -1}, "B2": {-2, -1}, "C2": {-1, -2}, "G2": {-1, -3}} {
		roots := "ring G = enveloping(QQ, " + name + "); a = multidegrees()[0]; b = multidegrees()[1]; use U"
		for _, part := range []string{
			"%s", "borel(%s)", "nilpotent(%s)", "parabolic(%s, [1])", "nilradical(%s, [1])", "nilradical(%s, [2])",
		} {
			check("enveloping(QQ, "+fmt.Sprintf(part, name)+")", roots,
				entries[0], entries[1])
		}
	}
	const diagonals = "a = [1, -1]; b = [1, 1]"
	check("enveloping(GF(2), gl(2))", diagonals, 0, 0)
	check("enveloping(QQ, heisenberg(1))", diagonals, 0, 0)
	check("QQ[x, y] graded by [[1, 0], [0, 1]]", diagonals, 0, 0)
	check("enveloping(QQ, nilpotent(A2)); ring U = U / [e3]", "a = [2, -1]; b = [-1, 2]", -1, -1)
}

func TestTheAnglesAreThoseOfTheModulesOwnGrading(t *testing.T) {
	const sl3 = "ring U = enveloping(QQ, A2)\n"
	for _, text := range []string{
		sl3 + "character(simple([1, 0]))",
		"ring U = enveloping(GF(2), A2); character(simple([1, 0]))",
		"ring U = " + strings.SplitN(inNotebook(t, sl3+"print(U)").Text, " graded", 2)[0] + "\ncharacter(simple([1, 0]))",
		// In a restriction the variables weigh as their images, whatever the grading of their ring.
		"ring P = enveloping(QQ, nilpotent(A2)) graded by [[1, 0], [0, 1], [1, 1]]\n" + sl3 +
			"character(restrict(ringmap(P, U, [e1, e2, e3]), simple([1, 0])))",
		sl3 + "character(antipode(simple([1, 0])))",
		"ring U = enveloping(QQ, nilpotent(A2))\n" +
			"character(hochschildhomology(0, directsum([graded(trivial(), [w]) for w in [[0, 0], [2, -1], [1, 1]]])))",
		sl3 + "V = simple([1, 0]); ring R = QQ[x]; character(V)",
	} {
		for _, at := range drawnWeights(t, text) {
			corners := at["1"]
			require.Len(t, corners, 3)
			turn := (corners[1] - corners[0]) / (corners[2] - corners[0])
			assert.InDelta(t, 0.5, real(turn), 0.01, text)
			assert.InDelta(t, math.Sqrt(3)/2, math.Abs(imag(turn)), 0.01, text)
		}
	}
}

func TestWhichValuesAreDrawn(t *testing.T) {
	const adjoint = sl2 + "c = character(adjoint())\n"
	const weighted = "ring R = QQ(l)[x] graded by [[1]]; at(w) = graded(coker([x^2]), [[w]])\n"
	for text, pictures := range map[string]int{
		adjoint + "c":                                               1,
		adjoint + "g(a) = [a, 1]; g(c)[0]":                          1,
		adjoint + "[c, [], c]":                                      3,
		adjoint + "[c, 1]":                                          0,
		adjoint + "reverse(c)":                                      0,
		adjoint + "print(c)":                                        0,
		adjoint + "[[[-2], 1], [[0], 1]]":                           0,
		adjoint + "character(coker([1]))":                           0,
		adjoint + "[c for k in 1..17]":                              0,
		sl2 + "character(simple([200]))":                            1,
		weighted + "character(at(1/2))":                             1,
		weighted + "character(at(l))":                               1,
		weighted + "character(at(1000000))":                         1,
		weighted + "character(directsum(at(l), at(0)))":             0,
		weighted + "character(directsum(at(1000), at(0)))":          0,
		"ring U = enveloping(QQ, A3); character(simple([1, 0, 0]))": 0,
		"ring U = enveloping(QQ, nilpotent(B2)); character(tor(0..5, trivial(), trivial()))": 6,
		adjoint + "ring V = enveloping(QQ, A2); [c, character(adjoint())]":                   0,
	} {
		d := inNotebook(t, text)
		assert.Equal(t, pictures, strings.Count(d.SVG, "dimension "), text)
		assert.Equal(t, pictures == 0, d.LaTeX != "", text)
		assert.Equal(t, pictures, strings.Count(output(t, "latex", text), `\begin{tikzpicture}`), text)
	}
}

func TestACharacterStaysAList(t *testing.T) {
	for _, format := range []string{"text", "json"} {
		assert.Equal(t, output(t, format, sl2+"[[[-1], 1], [[1], 1]]"), output(t, format, sl2+"character(simple([1]))"))
	}
}

func compilesWithTikZ(t *testing.T, document string) {
	if exec.Command("kpsewhich", "tikz.sty").Run() != nil {
		t.Skip("TikZ is not installed")
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "a.tex"), []byte(document), 0o600))
	latex := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex")
	latex.Dir = folder
	log, err := latex.CombinedOutput()
	require.NoError(t, err, "%s", log)
	assert.NotContains(t, string(log), "Overfull")
}

func TestDiagramsCompile(t *testing.T) {
	compilesWithTikZ(t, output(t, "latex", `ring G = enveloping(QQ, G2); character([adjoint(), simple([1, 0])])
		ring U = enveloping(QQ(λ), gl(2)); character(simple([λ + 3/2, λ - 1/2]))
		ring S = enveloping(QQ, A1); character(simple([100]))
		ring R = QQ[x] graded by [[1000, 1]]; character(coker([x^30]))`))
}
