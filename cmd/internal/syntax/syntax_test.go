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

// shape writes a tree with every operation in prefix form.
func shape(n *syntax.Node) string {
	operations := map[syntax.Kind]string{
		syntax.Sum: "+", syntax.Negative: "-", syntax.Product: "*", syntax.Divisor: "/", syntax.Power: "^",
		syntax.List: "list", syntax.Call: "call", syntax.Index: "index", syntax.Binary: n.Text,
		syntax.Not: "not", syntax.And: "and", syntax.Or: "or",
		syntax.Comprehension: "each", syntax.ForClause: "for", syntax.IfClause: "if",
	}
	if n.Kind == syntax.String {
		return "<" + n.Text + ">"
	}
	if operations[n.Kind] == "" {
		return n.Text
	}
	parts := []string{operations[n.Kind]}
	for _, arg := range n.Args {
		parts = append(parts, shape(arg))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestShapes(t *testing.T) {
	for typed, wanted := range map[string]string{
		"x**2 − 2·y×z":   "(+ (^ x 2) (- (* 2 y z)))",
		"2x²y⁻¹":         "(* 2 (^ x 2) (^ y (- 1)))",
		"x₁x₂²":          "(* x1 (^ x2 2))",
		"x^{10}":         "(^ x 10)",
		"α\u00a0+\tβ":    "(+ α β)",
		"(a + b)(a - b)": "(* (+ a b) (+ a (- b)))",
		"a/(b*c)/d":      "(* a (/ (* b c)) (/ d))",
		"-a^2":           "(- (^ a 2))",
		"a^b^c":          "(^ a (^ b c))",
		"{{a, b,},\n}":   "(list (list a b))",

		"not a < 1..2 and b or c":             "(or (and (not (< a (.. 1 2))) b) c)",
		"not (a + b) == c":                    "(not (== (+ a b) c))",
		"not - 1":                             "(+ not (- 1))",
		"[or or and, for + in]":               "(list (or or and) (+ for in))",
		"[a for a in A if c for [b, d] in B]": "(each a (for a A) (if c) (for (list b d) B))",
		"[[a for a in A]]":                    "(list (each a (for a A)))",
		"f(a for a in A)":                     "(call f (each a (for a A)))",
		"if (a) - while[1]":                   "(+ (call if a) (- (index while 1)))",
		`"a\"#\\\n"`:                          `<a"#\\n>`,
		"“a”":                                 "<a>",

		`\frac{a + 1}{2} x \cdot y`:      "(* (* (+ a 1) (/ 2)) x y)",
		`2 x\left(y\right)^{2}\,\frac12`: "(* 2 x (^ y 2) (* 1 (/ 2)))",
		`\lambda_1\partial_{x} e_{1,2}`:  "(* λ_1 ∂_x e_1_2)",
		`\alpha \leq 1 or \mathit{dx}`:   "(or (<= α 1) dx)",
		"¾𝑥 — 𝜕":                         "(+ (* (* 3 (/ 4)) 𝑥) (- ∂))",
		"e\u0301":                        "é",
		"co\u200bker\u200b(1\u200b0)":    "(call coker 10)",
		"x\u2062y\u2062(z)\u20622":       "(* x y z 2)",
		"[_[1]=a\n_[2]=b\n]":             "(list a b)",
	} {
		statements, err := parse(typed)
		require.NoError(t, err, typed)
		require.Len(t, statements, 1, typed)
		assert.Equal(t, wanted, shape(statements[0].Value), typed)
	}
}

func TestOneLineKeepsTheStatements(t *testing.T) {
	text := "for k in [1,\n 2] { # a note\n  a = \"#\" +\n 1\n\n  if a {\n b\n }\n else { c }\n d }\ne\n"
	assert.Equal(t, `for k in [1, 2] { a = "#" + 1; if a { b; } else { c }; d }; e`, syntax.OneLine(text))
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
		"[x, \u00ady]":                     "a:1:5: the character '\\u00ad' has no meaning in a script: it is a soft hyphen",
		"2½":                               "ambiguous",
		`\sqrt{2}`:                         `the command \sqrt`,
		`\frac{1}2`:                        `\frac{a}{b}`,
		"[\\alpha\n\\beta]":                "a:2:1: expected an operator",
		`"a`:                               "not closed",
		"\"\x1b\"":                         "control character",
		"1 < a < 3":                        "do not chain",
		"if a {\n1\n":                      "a:1:6: this { is never closed",
		"for k = 1..3 { }":                 "for k in L",
		"f(a, a) = 1":                      "listed twice",
		"f(1) = 1":                         "a parameter is a name",
		"return 1":                         "belongs in a function",
		"1\nelse { 2 }":                    "follows no if",
		"L[k] = 1":                         "an item cannot be changed",
		"[_[1]=a\n_[3]=b]":                 "expected the entry _[2]",
		strings.Repeat("if a {", 1000):     "nested more than 500 deep",
		strings.Repeat("not ", 1000) + "a": "nested more than 500 deep",
		"[1" + strings.Repeat(" for a in b", 1000): "nested more than 500 deep",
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
	for _, seed := range []string{
		"ring R = QQ(w | w^2 + 1)[x1..x3] with [x1, x2] = 1, order block(lex(1), lex(2))",
		"a = 2x² − 1.5e-3; tor(0..2, M, N)[0] #=> 1",
		"matrix {{x_1, x₁}, {1, x^{2}}}", "\xff\xfe1\x00", "use R\r\n-(a)/b != c**-1",
		"function f(a, b) {\n for [i, j] in L { if not a <= b { break }\n else if (c) { continue } }\n return a }",
		`g(n) = [k for k in 1..n if k > 2 or "#\"" == s]; while (true) { print(“a”) }`,
		"ring W = QQ[x[1..n]] with [x[i], x[j]] = 0 for i in 1..n if i < 2 order lex",
		`\frac{1}{2} x \cdot \left(\lambda_{1,2} -- ½\right)`, "_[1]=x2\n[_[1]=y\n_[2]=z]",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		file, err := source.Read("a", strings.NewReader(data))
		if err == nil {
			syntax.OneLine(file.Text)
			_, err = parse(file.Text)
		}
		if err != nil {
			_, placed := errors.AsType[*source.Error](err)
			require.True(t, placed, err)
			require.Regexp(t, `^a:\d+:\d+: \S`, source.Describe(err))
		}
	})
}
