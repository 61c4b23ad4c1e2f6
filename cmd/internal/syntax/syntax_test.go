package syntax_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
)

func parse(text string) (statements []*syntax.Statement, err error) {
	for parser := syntax.NewParser(&source.File{Name: "a", Text: text}); ; {
		statement, err := parser.Next()
		if err == io.EOF {
			return statements, nil
		} else if err != nil {
			return statements, err
		}
		statements = append(statements, statement)
	}
}

func TestSpellings(t *testing.T) {
	for typed, plain := range map[string]string{
		"x**2 − 2·y×z":   "x^2 - 2*y*z",
		"2x²y⁻¹":         "2*x^2*y^(-1)",
		"x₁x₂²":          "x1*x2^2",
		"x^{10}":         "x^10",
		"α\u00a0+\tβ":    "α + β",
		"(a + b)(a - b)": "(a + b)*(a - b)",
		"a - (b - c)":    "a - (b - c)",
		"a/(b*c)/d":      "a/(b*c)/d",
		"(-a)^2 - a^2":   "(-a)^2 - a^2",
		"a^b^c":          "a^(b^c)",
		"{{a, b,},\n}":   "[[a, b]]",
	} {
		n, err := syntax.Expression(typed)
		require.NoError(t, err, typed)
		assert.Equal(t, plain, syntax.Dialect{}.Write(n), typed)
	}
}

func TestWhereStatementsEnd(t *testing.T) {
	statements, err := parse("a; b;\nc +\n d # e\n\n[f,\n g]\nring R = QQ[x, y] with\n y*x = 2*x*y,\n order lex\nuse R")
	require.NoError(t, err)
	var lines []int
	for _, s := range statements {
		lines = append(lines, s.Line)
	}
	assert.Equal(t, []int{1, 1, 2, 5, 7, 10}, lines)
}

func TestFaults(t *testing.T) {
	for text, message := range map[string]string{
		"1\nf(a, [b)":                      "a:2:8: expected an operator, a comma or ]",
		"1\n[a, b":                         "a:2:1: this [ is never closed",
		"2 x":                              "write * for a product",
		"a + b = c":                        "compare with ==",
		"ideal I = x":                      "a name needs no type",
		"x // note":                        "a comment starts with #",
		"ring R = QQ[x]\norder lex":        "a:2:1: the ring ended with the line before",
		"ring R = QQ[x] with x":            "a relation is an equation",
		"a $ b":                            "a:1:3: the character '$'",
		strings.Repeat("(", 2_000_000):     "nested more than 500 deep",
		strings.Repeat("-", 2_000_000):     "nested more than 500 deep",
		"a" + strings.Repeat("[0]", 10000): "nested more than 500 deep",
	} {
		_, err := parse(text)
		assert.ErrorContains(t, err, message, "%.40s", text)
	}
}

// FuzzParser checks that any bytes give statements or an error with its place.
func FuzzParser(f *testing.F) {
	for _, seed := range []string{"ring R = QQ(w | w^2 + 1)[x1..x3] with [x1, x2] = 1, order block(lex(1), lex(2))", "a = 2x² − 1.5e-3; tor(0..2, M, N)[0] #=> 1",
		"matrix {{x_1, x₁}, {1, x^{2}}}", "\xff\xfe1\x00", "use R\r\n-(a)/b != c**-1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		file, err := source.Read("a", strings.NewReader(data))
		if err == nil {
			_, err = parse(file.Text)
		}
		if err != nil {
			_, placed := errors.AsType[*source.Error](err)
			require.True(t, placed, err)
			require.Regexp(t, `^a:\d+:\d+: \S`, source.Describe(err))
		}
	})
}
