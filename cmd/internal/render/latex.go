package render

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// latex writes a whole document, with a display for each value.
type latex struct{ started bool }

const preamble = "\\documentclass{article}\n\\usepackage{amsmath,amssymb}\n\\begin{document}\n"

func (l *latex) opening() string {
	if l.started {
		return ""
	}
	l.started = true
	return preamble
}

func (l *latex) closing() string { return l.opening() + "\\end{document}\n" }

func (l *latex) value(r renderer, _ Place, v value.Value) string {
	items := value.List{v}
	if list, isList := v.(value.List); isList && len(list) > 0 && list[0].Kind() == (value.Module{}).Kind() {
		items = list
	}
	var displays []string
	for _, item := range items {
		displays = append(displays, "\\[ "+longLine.ReplaceAllString(r.latex(item), "$1\n  ")+" \\]")
	}
	return l.opening() + strings.Join(displays, "\n")
}

// longLine finds where to fold, since TeX reads no line of more than 200,000 characters.
var longLine = regexp.MustCompile(`(.{100}.*?[^\\]) `)

var greek = strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega`)

var capitalGreek = strings.Fields(`A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P S Sigma T Upsilon Phi X Psi Omega`)

var nameParts = regexp.MustCompile(`^(.*?[^\d_])_?(\d[\d_]*)$`)

// latexName sets trailing digits as a subscript, and keeps to what pdflatex has.
func latexName(name string) string {
	if parts := nameParts.FindStringSubmatch(name); parts != nil {
		return latexName(parts[1]) + "_{" + strings.ReplaceAll(parts[2], "_", ",") + "}"
	}
	var letters []string
	for _, r := range name {
		letter := string(r)
		switch {
		case r == '_':
			letter = `\_`
		case 'α' <= r && r <= 'ω':
			letter = greek[r-'α']
		case 'Α' <= r && r <= 'Ω':
			letter = capitalGreek[r-'Α']
		case r > unicode.MaxASCII:
			letter = fmt.Sprintf(`langle\mathrm{U{+}%04X}\rangle`, r)
		}
		if r > unicode.MaxASCII && len(letter) > 1 {
			letter = `{\` + letter + `}`
		}
		letters = append(letters, letter)
	}
	if len(letters) == 1 {
		return letters[0]
	}
	return `\mathit{` + strings.Join(letters, "") + `}`
}

var latexDialect = syntax.Dialect{
	Times:    `\,`,
	Power:    func(a, b string) string { return a + "^{" + b + "}" },
	Quotient: func(a, b string) string { return `\frac{` + a + "}{" + b + "}" },
	Leaf: func(n *syntax.Node) string {
		if n.Kind == syntax.Name {
			return latexName(n.Text)
		}
		return n.Text
	},
}

// respell reads what the library printed, and writes it in another dialect.
func respell(d syntax.Dialect, printed string) string {
	return d.Write(must(syntax.Expression(printed)))
}

func array(columns string, rows [][]string) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.Join(row, " & ")
	}
	return "\\begin{array}{" + columns + "} " + strings.Join(lines, " \\\\\n  ") + " \\end{array}"
}

func matrixLaTeX(a pbw.Matrix) string {
	if a.Rows() == 0 || a.Cols() == 0 {
		return fmt.Sprintf(`0_{%d \times %d}`, a.Rows(), a.Cols())
	}
	return `\left(` + array(strings.Repeat("c", a.Cols()), cells(a, func(p pbw.Poly) string { return respell(latexDialect, p.String()) })) + `\right)`
}

func (r renderer) latex(v value.Value) string {
	switch v := v.(type) {
	case value.Bool:
		return fmt.Sprintf(`\text{%v}`, v)
	case value.Infinity:
		return `\infty`
	case value.List:
		return `\left[` + strings.Join(each(v, r.latex), `,\ `) + `\right]`
	case value.Matrix:
		return matrixLaTeX(v.Matrix)
	case value.Vector:
		return matrixLaTeX(v.Matrix)
	case value.Module:
		return r.moduleLaTeX(v)
	case value.Map:
		return r.moduleLaTeX(v.From) + ` \xrightarrow{` + matrixLaTeX(must(v.To.Outward(r.ctx, v.Matrix()))) + `} ` + r.moduleLaTeX(v.To)
	case value.Resolution:
		text := r.freeLaTeX(v.Of, v.Rank(0))
		for k, d := range r.differentials(v) {
			text += ` \xleftarrow{` + r.latex(d) + `} ` + r.freeLaTeX(v.Of, v.Rank(k+1))
		}
		return text + map[bool]string{true: ` \leftarrow 0`, false: ` \leftarrow \cdots`}[v.IsComplete()]
	case value.Betti:
		var rows [][]string
		for line := range strings.Lines(v.String()) {
			rows = append(rows, strings.Fields(strings.NewReplacer("total:", `\text{total}`, ":", "", ".", `\cdot`).Replace(line)))
		}
		rows[0] = append([]string{""}, rows[0]...)
		return array("r|"+strings.Repeat("r", len(v.Betti)), rows)
	case value.Coefficients:
		return r.ringLaTeX(must(pbw.New(r.ctx, pbw.Definition{Coefficients: v.Ring})))
	case value.Ring:
		return r.ringLaTeX(v.Algebra)
	}
	return respell(latexDialect, r.text(v))
}

func (r renderer) freeLaTeX(m value.Module, rank int) string {
	name := "R"
	if m.Side() == value.Neither {
		name = r.ringLaTeX(m.Algebra())
	} else if own := r.RingName(m.Home); own != "" {
		name = latexName(own)
	}
	return fmt.Sprintf("{%s}^{%d}", name, rank)
}

func (r renderer) moduleLaTeX(m value.Module) (text string) {
	if m.Group != nil {
		text = fmt.Sprintf(`\operatorname{%s}%s{%s} \cong `, m.Label[:3], m.Label[3:4], m.Label[4:])
	}
	switch {
	case m.Generators() == 0:
		return text + "0"
	case m.Relations().Rows() == 0:
		return text + r.freeLaTeX(m, m.Generators())
	case m.Side() == value.Right:
		return text + `\operatorname{coker}_{\mathrm{right}}` + matrixLaTeX(r.relations(m))
	}
	return text + `\operatorname{coker}` + matrixLaTeX(r.relations(m))
}

func respellAll(d syntax.Dialect, printed []string, separator string) string {
	items := make([]string, len(printed))
	for i, item := range printed {
		items[i] = respell(d, item)
	}
	return strings.Join(items, separator)
}

// column lists the entries of an ideal as the library prints them.
func column(a pbw.Matrix) (entries []string) {
	for _, row := range cells(a, pbw.Poly.String) {
		entries = append(entries, row...)
	}
	return entries
}

func (r renderer) ringLaTeX(ring *pbw.Algebra) string {
	list := func(items []string) string { return respellAll(latexDialect, items, `,\ `) }
	k, d := ring.Coefficients(), ring.Definition()
	text := `\mathbb{Z}`
	switch p := k.Characteristic(); {
	case k.IsField() && p.Sign() == 0:
		text = `\mathbb{Q}`
	case k.IsField():
		text = `\mathbb{F}_{` + p.String() + `}`
	case p.Sign() != 0:
		text = `(\mathbb{Z}/` + p.String() + `)`
	}
	switch parameters := list(k.Parameters()); {
	case k.MinimalPolynomial() != "":
		text += "(" + parameters + ` \mid ` + respell(latexDialect, k.MinimalPolynomial()) + ")"
	case parameters != "" && k.IsField():
		text += "(" + parameters + ")"
	case parameters != "":
		text += "[" + parameters + "]"
	}
	if len(d.Relations) > 0 {
		text += `\langle ` + list(d.Variables) + ` \mid ` + list(d.Relations) + `\rangle`
	} else if len(d.Variables) > 0 {
		text += "[" + list(d.Variables) + "]"
	}
	if ring.Ideal().Rows() > 0 {
		text += "/(" + list(column(ring.Ideal())) + ")"
	}
	if ring.IsLocal() {
		text = `\left(` + text + `\right)_{(` + list(column(ring.MaximalIdeal())) + ")}"
	}
	return text
}
