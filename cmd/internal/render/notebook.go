package render

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// Values in a notebook. Its formulas keep to what MathJax, KaTeX and LaTeX all read: mathematics, and no text mode.

// Display is a value in the forms that a notebook shows. Each but the text may be empty.
type Display struct{ Text, LaTeX, SVG string }

const (
	// longestFormula is in bytes. Past 5120, MathJax fails on any macro, such as \mathbb.
	longestFormula = 5000
	// formulaWidth is about how many signs fit across a cell. Most front ends break no formula.
	formulaWidth = 66
)

// Typeset returns a value as text and, unless it is too large for a browser, as a picture or a formula.
func Typeset(ctx context.Context, rings Rings, v value.Value) (d Display, err error) {
	d.Text, err = PlacedText(ctx, rings, v)
	if err != nil {
		return d, err
	}
	defer func() {
		if ctx.Err() == nil && !errors.Is(err, pbw.ErrVerification) {
			err = nil // the text stands, whatever LaTeX refuses
		}
	}()
	defer catch(&err)
	r := renderer{ctx: ctx, Rings: rings}
	if drawn, has := r.diagram(v); has {
		d.SVG = drawn.SVG()
		return d, nil
	}
	// The text pads its columns, which a formula does not.
	if len(d.Text)-strings.Count(d.Text, " ") > longestFormula {
		return d, nil
	}
	// MathJax would space a sign after a comma as a difference.
	formula := `$\displaystyle ` + strings.ReplaceAll(r.displayed(v), `,\ -`, `,\ {-}`) + "$"
	if len(formula) <= longestFormula {
		d.LaTeX = formula
	}
	return d, nil
}

// PlacedText returns a value as the text format prints it, with its ring if that is not the current one.
func PlacedText(ctx context.Context, rings Rings, v value.Value) (written string, err error) {
	defer catch(&err)
	return renderer{ctx: ctx, Rings: rings}.placed(v), nil
}

// displayed sets a value that stands alone, with what the comments of its text say.
func (r renderer) displayed(v value.Value) string {
	var lines []string
	switch v := v.(type) {
	case value.Table:
		return r.tableMath(v)
	case value.Ring:
		return stacked(broken(r.latex(v), `,\ `))
	case value.RingMap:
		return r.latex(v)
	case value.Module:
		lines = []string{r.moduleMath(v)}
	case value.Poly:
		lines = broken(r.latex(v), " + ", " - ")
	case value.List:
		lines = r.listMath(v)
	default:
		lines = []string{r.math(v)}
	}
	if ring := value.AlgebraOf(v); r.IsForeign(ring) && value.IsOver(v, ring) {
		lines[len(lines)-1] += `\qquad` + textMath("over ") + r.ringNameMath(ring)
	}
	return stacked(lines)
}

func (r renderer) ringNameMath(ring *pbw.Algebra) string {
	if name := r.RingName(ring); name != "" {
		return textMath(name)
	}
	return r.latex(value.Ring{Algebra: ring})
}

// math sets a value within another.
func (r renderer) math(v value.Value) string {
	switch v := v.(type) {
	case value.String:
		return textMath(string(v))
	case value.Function:
		return textMath(v.Signature())
	case value.List:
		return `\left[` + strings.Join(each(v, r.math), `,\ `) + `\right]`
	}
	return r.latex(v)
}

// moduleMath says how large a module is, unless its formula does.
func (r renderer) moduleMath(m value.Module) string {
	s := r.summarize(m)
	switch {
	case s.zero:
		return labelLaTeX(m) + "0"
	case s.bare:
		return r.latex(m)
	}
	unlabelled := m
	unlabelled.Group = nil
	return r.latex(m) + `\qquad` + textMath("("+heading(unlabelled, s)+")")
}

// listMath gives each module or map a line, and fills the lines with any other items.
func (r renderer) listMath(list value.List) []string {
	isSmall := func(item value.Value) bool {
		switch item.(type) {
		case value.Module, value.Map:
			return false
		}
		return true
	}
	if len(list) > 1 && !slices.ContainsFunc(list, isSmall) {
		return each(list, func(item value.Value) string {
			if m, isModule := item.(value.Module); isModule {
				return r.moduleMath(m)
			}
			return r.math(item)
		})
	}
	items := strings.Join(each(list, r.math), `,\ `)
	if lines := broken("{[}"+items+"{]}", `,\ `); len(lines) > 1 {
		return lines
	}
	return []string{`\left[` + items + `\right]`}
}

func (r renderer) tableMath(t value.Table) string {
	columns := ""
	for _, isNumeric := range r.grid(t).numeric {
		if isNumeric {
			columns += "r"
		} else {
			columns += "l"
		}
	}
	row := func(cells value.List) string { return strings.Join(each(cells, r.cellMath), " & ") + ` \\ ` }
	body := strings.Join(each(t.Rows, row), "")
	if t.Headings != nil {
		body = row(t.Headings) + `\hline ` + body
	}
	return `\begin{array}{` + columns + "} " + strings.TrimSuffix(body, `\\ `) + `\end{array}`
}

// cellMath sets a value as brief writes it.
func (r renderer) cellMath(v value.Value) string {
	switch v := v.(type) {
	case value.List:
		return `\left[` + strings.Join(each(v, r.cellMath), `,\ `) + `\right]`
	case value.Module:
		s := r.summarize(v)
		if s.zero || !s.bare || s.groupLaTeX() == "" {
			return textMath(s.brief())
		}
		return s.groupLaTeX()
	}
	return r.math(v)
}

// mathSigns holds those that the three programs would read differently within \text.
var mathSigns = map[rune]string{
	'\\': `\backslash `, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `{}^{\wedge}`, '~': `{\sim}`, '<': "{<}", '>': "{>}", '|': "{|}",
}

// textMath sets a string letter for letter, within a formula.
func textMath(s string) string {
	var set strings.Builder
	for _, c := range visible(s) {
		if sign, isSign := mathSigns[c]; isSign {
			set.WriteString("}" + sign + `\text{`)
		} else {
			set.WriteRune(c)
		}
	}
	return strings.ReplaceAll(`\text{`+set.String()+"}", `\text{}`, "")
}

// formulaToken matches a command or a sign. It is compiled on demand, since most runs serve no notebook.
var formulaToken = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)\\[a-zA-Z]+|\\.|.`) })

// nesting holds what opens or closes a part of a formula that must stay on one line.
var nesting = map[string]int{"{": 1, "}": -1, `\left`: 1, `\right`: -1, `\begin`: 1, `\end`: -1}

// piece is a part of a formula, with the number of its signs.
type piece struct {
	text  string
	width int
}

// pieces cuts a formula at those separators that stand outside all groups.
// A comma ends a piece, and any other separator begins the next.
func pieces(formula string, separators []string) (cut []piece) {
	start, width, depth := 0, 0, 0
	for _, token := range formulaToken().FindAllStringIndex(formula, -1) {
		sign, rest := formula[token[0]:token[1]], formula[token[0]:]
		separates := func(separator string) bool { return strings.HasPrefix(rest, separator) }
		if depth == 0 && slices.ContainsFunc(separators, separates) {
			end := token[0]
			if sign == "," {
				end = token[1]
			}
			cut = append(cut, piece{formula[start:end], width})
			start = end
			width = 0
		}
		depth += nesting[sign]
		if utf8.RuneCountInString(sign) == 1 && !strings.Contains("{}^_", sign) {
			width++
		}
	}
	return append(cut, piece{formula[start:], width})
}

// broken fills lines with the pieces of a formula.
func broken(formula string, separators ...string) []string {
	lines := []string{""}
	width := 0
	for _, p := range pieces(formula, separators) {
		if width > 0 && width+p.width > formulaWidth {
			lines = append(lines, `\quad{}`)
			width = 0
		}
		lines[len(lines)-1] += p.text
		width += p.width
	}
	return lines
}

func stacked(lines []string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	return fmt.Sprintf(`\begin{array}{l} \displaystyle %s \end{array}`, strings.Join(lines, ` \\[4pt] \displaystyle `))
}
