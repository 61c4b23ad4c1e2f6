package render

import (
	"fmt"
	"regexp"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/resolution"
)

// latex writes a whole document, with a display for each value.
type latex struct{ started bool }

// preamble is written before any value is known. A document without pictures must not need TikZ.
const preamble = `\documentclass{article}
\usepackage{amsmath,amssymb}
\IfFileExists{tikz.sty}{\usepackage{tikz}}{}
\begin{document}
`

func (l *latex) opening() string {
	if l.started {
		return ""
	}
	l.started = true
	return preamble
}

func (l *latex) clone() format { return &latex{l.started} }

func (l *latex) closing() string { return l.opening() + "\\end{document}\n" }

func (l *latex) value(r renderer, _ Place, v value.Value) string {
	if diagram := r.diagramLaTeX(v); diagram != "" {
		return l.opening() + diagram
	}
	switch v := v.(type) {
	case value.Table:
		return l.opening() + r.tableLaTeX(v)
	case value.Line:
		return l.opening() + r.paragraph(strings.Join(each(v.Items, r.cellLaTeX), " "))
	}
	items := value.List{v}
	if list, isList := v.(value.List); isList && len(list) > 0 && list[0].Kind() == (value.Module{}).Kind() {
		items = list
	}
	displays := each(items, func(item value.Value) string { return r.display(r.latex(item)) })
	return l.opening() + strings.Join(displays, "\n")
}

func folded(text string) string { return longLine.ReplaceAllString(text, "$1\n  ") }

// longLine finds where to fold, since TeX reads no line of more than 200,000 characters.
var longLine = regexp.MustCompile(`(.{100}.*?[^\\]) `)

func array(columns string, rows [][]string) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.Join(row, " & ")
	}
	return "\\begin{array}{" + columns + "} " + strings.Join(lines, " \\\\\n  ") + " \\end{array}"
}

func (r renderer) matrixLaTeX(a pbw.Matrix) string {
	if a.Rows() == 0 || a.Cols() == 0 {
		return fmt.Sprintf(`0_{%d \times %d}`, a.Rows(), a.Cols())
	}
	return `\left(` + array(strings.Repeat("c", a.Cols()), cells(a, r.stoppable(polyLaTeX))) + `\right)`
}

func (r renderer) latex(v value.Value) string {
	r.checkStop()
	switch v := v.(type) {
	case value.Bool:
		return fmt.Sprintf(`\text{%v}`, v)
	case value.String:
		return `\text{` + textLaTeX(string(v)) + `}`
	case value.Function:
		return `\text{` + textLaTeX(v.Signature()) + `}`
	case value.Poly:
		return polyLaTeX(v.Poly)
	case value.Series:
		return lettering{}.formula(seriesFormula(v.Series))
	case value.Infinity:
		return `\infty`
	case value.List:
		return `\left[` + strings.Join(each(v, r.latex), `,\ `) + `\right]`
	case value.Matrix:
		return r.matrixLaTeX(v.Matrix)
	case value.Vector:
		return r.matrixLaTeX(v.Matrix)
	case value.Module:
		return r.summarizedLaTeX(v)
	case value.Map:
		arrow := ` \xrightarrow{` + r.matrixLaTeX(r.mapMatrix(v)) + `} `
		return labelLaTeX(v.From) + r.presentationLaTeX(v.From) + arrow + labelLaTeX(v.To) + r.presentationLaTeX(v.To)
	case value.RingMap:
		return ringMapLaTeX(v)
	case value.Resolution:
		return r.resolutionLaTeX(v)
	case value.Betti:
		return bettiLaTeX(v.Betti)
	case value.Coefficients:
		return coefficientsLaTeX(v.Ring)
	case value.Ring:
		return ringLaTeX(v.Algebra)
	}
	return r.text(v)
}

func (r renderer) resolutionLaTeX(f value.Resolution) string {
	text := r.freeLaTeX(f.Of, f.Rank(0))
	for k, d := range r.differentials(f) {
		text += ` \xleftarrow{` + r.latex(d) + `} ` + r.freeLaTeX(f.Of, f.Rank(k+1))
	}
	if f.IsComplete() {
		return text + ` \leftarrow 0`
	}
	return text + ` \leftarrow \cdots`
}

func bettiLaTeX(b resolution.Betti) string {
	spelt := map[string]string{"total": `\text{total}`, ".": `\cdot`}
	table := b.Cells()
	for _, row := range table {
		for i, cell := range row {
			if latex, differs := spelt[cell]; differs {
				row[i] = latex
			}
		}
	}
	return array("r|"+strings.Repeat("r", len(b)), table)
}

func listLaTeX(items []string) string { return strings.Join(items, `,\ `) }

func coefficientsLaTeX(k coeff.Ring) string { return newLettering(k.Parameters()).coefficients(k) }

func (l lettering) coefficients(k coeff.Ring) string {
	text := `\mathbb{Z}`
	switch p := k.Characteristic(); {
	case k.IsField() && p.Sign() == 0:
		text = `\mathbb{Q}`
	case k.IsField():
		text = `\mathbb{F}_{` + p.String() + `}`
	case p.Sign() != 0:
		text = `(\mathbb{Z}/` + p.String() + `)`
	}
	parameters := listLaTeX(each(k.Parameters(), l.name))
	switch minimal, isExtension := k.MinimalFormula(); {
	case isTower(k):
		root := l.name(k.Parameters()[0])
		rest := listLaTeX(each(k.Parameters()[1:], l.name))
		return text + "(" + root + ` \mid ` + l.formula(minimal) + ")(" + rest + ")"
	case isExtension:
		return text + "(" + parameters + ` \mid ` + l.formula(minimal) + ")"
	case parameters == "":
		return text
	case k.IsField():
		return text + "(" + parameters + ")"
	}
	return text + "[" + parameters + "]"
}

func ringLaTeX(ring *pbw.Algebra) string {
	l := letteringOf(ring)
	text := l.coefficients(ring.Coefficients())
	variables := listLaTeX(each(ring.Variables(), l.name))
	var relations []string
	for factors, product := range ring.Relations() {
		relations = append(relations, l.name(factors[0])+timesLaTeX+l.name(factors[1])+" = "+polyLaTeX(product))
	}
	if len(relations) > 0 {
		text += `\langle ` + variables + ` \mid ` + listLaTeX(relations) + `\rangle`
	} else if variables != "" {
		text += "[" + variables + "]"
	}
	if ring.Ideal().Rows() > 0 {
		text += "/(" + listLaTeX(entries(ring.Ideal(), polyLaTeX)) + ")"
	}
	if ring.IsLocal() {
		text = `\left(` + text + `\right)_{(` + listLaTeX(entries(ring.MaximalIdeal(), polyLaTeX)) + ")}"
	}
	return text
}
