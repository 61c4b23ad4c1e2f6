package picture

import (
	"fmt"
	"strings"
)

// TikZ returns a tikzpicture for each drawing. Each stands on its own, and needs no library of TikZ.
func (p Picture) TikZ() string {
	// The line of LaTeX's article class has 345 points. Two drawings share one if that shrinks them little.
	const wholeLine, halfLine, littleShrunk = 340, 168, 0.8
	pictures := make([]string, len(p.panels))
	for i, d := range p.panels {
		scale := halfLine / d.frame.size().x
		if len(p.panels) == 1 || scale < littleShrunk {
			scale = wholeLine / d.frame.size().x
		}
		pictures[i] = d.tikz(min(1, scale))
	}
	return strings.Join(pictures, "\n")
}

func (p point) tikz() string { return "(" + decimal(p.x) + "," + decimal(p.y) + ")" }

func tikzPath(corners ...point) string {
	written := make([]string, len(corners))
	for i, p := range corners {
		written[i] = p.tikz()
	}
	return strings.Join(written, " -- ")
}

func (d drawing) tikz(scale float64) string {
	var lines []string
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	add(`\begin{tikzpicture}[x=1pt, y=1pt, inner sep=0pt, scale=%.3f, transform shape]`, scale)
	for _, i := range []ink{weightInk, rootInk, guideInk, textInk, paperInk} {
		add(`\definecolor{%s}{RGB}{%d,%d,%d}`, i.name, i.red, i.green, i.blue)
	}
	add(`\useasboundingbox %s rectangle %s;`, d.frame.low.tikz(), d.frame.high.tikz())
	if len(d.outline) > 0 {
		add(`\fill[%s!%d] %s -- cycle;`, weightInk.name, outlineTint, tikzPath(d.outline...))
	}
	for _, rule := range d.rules {
		add(`\draw[%s, line width=%vpt] %s;`, guideInk.name, ruleWidth, tikzPath(rule.from, rule.to))
	}
	for _, dot := range d.dots {
		add(`\fill[%s] %s circle (%v);`, guideInk.name, dot.tikz(), dotRadius)
	}
	for _, b := range d.clearings {
		add(`\fill[%s] %s rectangle %s;`, paperInk.name, b.low.tikz(), b.high.tikz())
	}
	for _, arrow := range d.arrows {
		triangle, neck := arrow.head()
		add(`\draw[%s, line width=%vpt] %s;`, rootInk.name, arrowWidth, tikzPath(arrow.from, neck))
		add(`\fill[%s] %s -- cycle;`, rootInk.name, tikzPath(triangle...))
	}
	for _, c := range d.discs {
		add(`\fill[%s!%d] %s circle (%s);`, weightInk.name, c.tint, c.centre.tikz(), decimal(c.radius))
	}
	for _, l := range d.labels {
		// Scaling serves any size, where the fonts of LaTeX come in a few.
		add(`\node[text=%s, font=\fontsize{%d}{%[2]d}\selectfont, scale=%s] at %s {%s};`,
			l.ink.name, textSize, decimal(l.size/textSize), l.centre.tikz(), l.LaTeX)
	}
	return strings.Join(append(lines, `\end{tikzpicture}`), "\n")
}
