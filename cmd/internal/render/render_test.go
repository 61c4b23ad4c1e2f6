package render_test

import (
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

const (
	plane = "ring R = QQ[x, y]\n"
	sl2   = "ring U = enveloping(QQ, A1)\n"
)

func attempt(t *testing.T, format, text string) (string, error) {
	var out strings.Builder
	w, err := render.New(format, &out)
	require.NoError(t, err)
	session, file := script.NewSession(), &source.File{Name: "a", Text: text}
	err = session.Run(t.Context(), file, func(*syntax.Statement) {}, func(s *syntax.Statement, v value.Value) error {
		return w.Write(t.Context(), session, render.Place{File: file, Line: s.Line}, v)
	})
	require.NoError(t, w.Close())
	return out.String(), err
}

func output(t *testing.T, format, text string) string {
	printed, err := attempt(t, format, text)
	require.NoError(t, err, text)
	return printed
}

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"[1, true, [infinity], 2/4]":                "[1, true, [infinity], 1/2]",
		plane + "[[x^2, 1], [0, x + y]]":            "[[x^2,     1],\n [  0, x + y]]",
		plane + "resolve(coker([x]))":               "# free resolution of ranks 1 <- 1 <- 0\n[\n  # F_1 -> F_0\n  [x]\n]",
		plane + "syz([x])":                          "zero(0, 1)",
		plane + "coker([x^2, y])":                   "# module: dim 0, degree 2, vdim 2\ncoker([x^2, y])",
		plane + "coker([1])":                        "# module: zero\ncoker([1])",
		plane + "f = x; ring S = QQ[z]; f":          "# over R\nx",
		plane + "f = x; ring R = QQ[z]; f":          "# over QQ[x, y]\nx",
		plane + "f = x; ring S = QQ[z]; [f, z]":     "[\n  # over R\n  x,\n  z\n]",
		sl2 + "rightcoker([e])":                     "# right module: dim 2, degree 1, vdim infinity\nrightcoker([e])",
		sl2 + "hom(simple([1]), simple([1]))":       "# Ext^0, a vector space over QQ: vdim 1\ngraded(scalarcoker(zero(0, 1)), [[0]])",
		"ring Z = ZZ[x]; coker([6, x])":             "# module: Z/6, dim 0; every variable acts as zero\ncoker([6, x])",
		"ring L = localize(QQ[x], [x]); coker([x])": "# module: dim 0, vdim 1, length 1; every variable acts as zero\ncoker([x])",
	} {
		assert.Equal(t, want+"\n", output(t, "text", text), text)
	}
}

func TestTextReadsBackAsTheSameValue(t *testing.T) {
	for ring, values := range map[string][]string{
		sl2: {"(e + f/3)^4", "gb([e^3, f^3, h^3 - 4*h])", "zero(2, 0)", "bimodule([[e, h], [0, f^2]])", "bispan([e^2])", "bispan([e], [e^2])",
			"[rightcoker([f*e, h*e]), verma([1])]", "map(verma([-5]), verma([3]), [f^4])", "scalarcoker([[1, 2]])"},
		"ring D = QQ(t)[d] with d*t = t*d + 1\n": {"(d - 1/(2*t))^3", "rightcoker([t*d])"},
		"ring G = ZZi[x]\n":                      {"(i*x - 1 - i)^3"},
		"ring R = QQ(q)[e, f]\n":                 {"(e/(3*q) - (q + 1)/2*f)^2"},
		"ring L = localize(QQ[x, y], [x, y])\n":  {"matrix([[x/(1 + y), 1], [0, y]])"},
		"":                                       {"exterior(GF(3), 2)", "localize(ZZ[x]/[x^2], [2, x])", "quantumsl2(QQ(q), q)"},
	} {
		for _, v := range values {
			printed, again := output(t, "text", ring+v), ""
			if ring == "" {
				again = "R"
			}
			assert.Equal(t, printed, output(t, "text", ring+printed+again), v)
		}
	}
}

func TestJSON(t *testing.T) {
	const (
		relations = `{"type": "matrix", "rows": 1, "cols": 1, "entries": [["x"]]}`
		line      = `{"type": "module", "side": "left", "zero": false, "dim": 1, "degree": 1, "vdim": "infinity", "relations": ` + relations + `}`
	)
	for text, want := range map[string]string{
		"[2^70, true, [], infinity]":   `"value": [1180591620717411303424, true, [], "infinity"]`,
		"x/2":                          `"ring": "R", "value": "1/2*x"`,
		"zero(0, 2)":                   `"ring": "R", "value": {"type": "matrix", "rows": 0, "cols": 2, "entries": []}`,
		"coker([x])":                   `"ring": "R", "value": ` + line,
		"x*identity(coker([x]))":       `"ring": "R", "value": {"type": "map", "source": ` + line + `, "target": ` + line + `, "matrix": ` + relations + `}`,
		"resolve(coker([x]))":          `"ring": "R", "value": {"type": "resolution", "ranks": [1, 1], "complete": true, "maps": [` + relations + `]}`,
		"betti(resolve(coker([x^3])))": `"value": {"type": "betti", "numbers": [{"0": 1}, {"3": 1}]}`,
		"hilbert(free(1))":             `"value": {"type": "series", "text": "1/(1 - t)^2"}`,
		"R":                            `"ring": "R", "value": {"type": "ring", "text": "ring R = QQ[x, y]"}`,
	} {
		assert.JSONEq(t, `{"file": "a", "line": 2, `+want+`}`, output(t, "json", plane+text), text)
	}
}
