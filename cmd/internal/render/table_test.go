package render_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/render"
	"pbwkit/cmd/internal/script"
	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw/coeff"
	"pbwkit/testdata/sample"
)

func written(t *testing.T, format string, values ...value.Value) string {
	var out strings.Builder
	w, err := render.New(format, &out)
	require.NoError(t, err)
	for _, v := range values {
		require.NoError(t, w.Write(t.Context(), script.NewSession(), render.Place{File: &source.File{Name: "a"}, Line: 1}, v))
	}
	require.NoError(t, w.Close())
	return out.String()
}

var smallTable = value.Table{
	Headings: value.List{value.String("name"), value.String("n")},
	Rows: []value.List{
		{value.String("環"), value.Integer(100)},
		{value.String("e\u0301\x1b"), value.Integer(-2)},
	},
}

func TestTableIsAlignedByDisplayWidth(t *testing.T) {
	assert.Equal(t, "name     n\n-----  ---\n環     100\ne\u0301\\x1b   -2\n", written(t, "text", smallTable))
}

func TestTableInJSON(t *testing.T) {
	const table = `{"type": "table", "headings": ["name", "n"], "rows": [["環", 100], ["e\u0301\u001b", -2]]}`
	assert.JSONEq(t, `{"file": "a", "line": 1, "value": `+table+`}`, written(t, "json", smallTable))
	assert.JSONEq(t, `{"file": "a", "line": 1, "value": {"type": "table", "rows": []}}`, written(t, "json", value.Table{}))
}

func TestTabularsFitThePage(t *testing.T) {
	t.Parallel()
	var wide, wrapped value.Table
	for j := range 30 {
		wide.Headings = append(wide.Headings, value.String(fmt.Sprint("H", j)))
	}
	r := sample.Algebra(coeff.QQ(), "x y")
	for i := range 80 {
		row := make(value.List, len(wide.Headings))
		for j := range row {
			row[j] = value.Integer(1000*i + j)
		}
		wide.Rows = append(wide.Rows, row)
		power := value.Poly{Poly: sample.Poly(r, fmt.Sprint("(x - y)^", i%20))}
		wrapped.Rows = append(wrapped.Rows, value.List{row[0], power, row})
	}
	document := written(t, "latex", wide, wrapped, smallTable, value.Table{})
	for _, row := range wide.Rows {
		for _, cell := range row {
			require.Contains(t, document, fmt.Sprintf("$%s$", cell))
		}
	}
	log := load(t, document, "a.tex", "pdflatex", "-halt-on-error", "-interaction=nonstopmode")
	assert.NotContains(t, log, "Overfull")
}

// markup is text that would mean something in each format, were it not escaped.
const markup = `[a] \end{document} %#$&_^~{ "; 1/0; -- x \`

func TestStringsStayText(t *testing.T) {
	t.Parallel()
	text := value.String(markup)
	line := value.Line{Items: value.List{text, value.Integer(7)}}
	t.Run("json", func(t *testing.T) {
		var read struct{ Value string }
		require.NoError(t, json.Unmarshal([]byte(written(t, "json", text)), &read))
		assert.Equal(t, markup, read.Value)
	})
	t.Run("latex", func(t *testing.T) {
		signs := value.String("Gröbner Čech Ω ≤ ж\n")
		table := value.Table{Rows: []value.List{{text}, {text}, {value.String("*")}, {signs}}}
		document := written(t, "latex", text, line, table, signs)
		assert.Equal(t, 1, strings.Count(document, `\end{document}`))
		assert.Contains(t, document, `\%\#\$\&\_`)
		assert.Contains(t, document, `Gr\"{o}bner \v{C}ech ${\Omega}$`)
		assert.Contains(t, load(t, document, "a.tex", "pdflatex", "-halt-on-error", "-interaction=nonstopmode"), "Output written")
	})
	values := []value.Value{text + "\n", line, value.Table{Rows: []value.List{{value.Integer(1), text}}}}
	want := markup + "\n\n" + markup + " 7\n" + markup + "\n"
	t.Run("singular", func(t *testing.T) {
		program := written(t, "singular", values...) + "pbw1; pbw2; pbw3[1][2]; quit;\n"
		assert.Equal(t, want, load(t, program, "a.sing", "Singular", "-q", "--no-rc"))
	})
	t.Run("macaulay2", func(t *testing.T) {
		program := written(t, "macaulay2", values...) + "scan({pbw1, pbw2, pbw3#0#1}, s -> stdio << s << endl);\n"
		assert.Equal(t, want, load(t, program, "a.m2", "M2", "--script"))
	})
}

func TestAHeadingKeepsItsSubscriptsAndFonts(t *testing.T) {
	heading := value.Line{Items: value.List{value.String("H₁(𝔤, ℂ)")}}
	assert.Contains(t, written(t, "latex", heading), `H${}_1$($\mathfrak{g}$, $\mathbb{C}$)`)
}
