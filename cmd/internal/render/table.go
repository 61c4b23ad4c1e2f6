package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"pbwkit/cmd/internal/value"
)

// displayWidth counts the columns of a terminal, the same in every locale.
var displayWidth = (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth

func withHeadings(t value.Table) []value.List {
	if t.Headings == nil {
		return t.Rows
	}
	return append([]value.List{t.Headings}, t.Rows...)
}

func tableRows(rows []value.List) value.List {
	return value.Each(rows, func(row value.List) value.List { return row })
}

// grid is a table with its cells written briefly, the headings first if it has any.
type grid struct {
	cells   [][]string
	widths  []int
	numeric []bool // by column: whether it is set flush right
}

func (r renderer) grid(t value.Table) (g grid) {
	for _, row := range withHeadings(t) {
		g.cells = append(g.cells, each(row, r.brief))
	}
	if len(g.cells) == 0 {
		return g
	}
	for j := range g.cells[0] {
		width := 0
		for _, row := range g.cells {
			width = max(width, displayWidth(row[j]))
		}
		g.widths = append(g.widths, width)
		isOther := func(row value.List) bool { return !isNumber(row[j]) }
		g.numeric = append(g.numeric, !slices.ContainsFunc(t.Rows, isOther))
	}
	return g
}

// isNumber also holds for an empty string, which fills a gap in a column of numbers.
func isNumber(v value.Value) bool {
	switch v := v.(type) {
	case value.Int, value.Infinity:
		return true
	case value.Poly:
		return v.IsConstant()
	case value.String:
		return v == ""
	}
	return false
}

func (r renderer) tableText(t value.Table) string {
	g := r.grid(t)
	if t.Headings != nil {
		rule := each(g.widths, func(width int) string { return strings.Repeat("-", width) })
		g.cells = slices.Insert(g.cells, 1, rule)
	}
	return strings.Join(each(g.cells, g.line), "\n")
}

func (g grid) line(row []string) string {
	padded := make([]string, len(row))
	for j, cell := range row {
		padding := strings.Repeat(" ", g.widths[j]-displayWidth(cell))
		if g.numeric[j] {
			padded[j] = padding + cell
		} else {
			padded[j] = cell + padding
		}
	}
	return strings.TrimRight(strings.Join(padded, "  "), " ")
}

// The measures of LaTeX's article class at 10pt, in points. A digit takes 5, and letters and signs vary about that.
const (
	pageWidth      = 345
	characterWidth = 5.5
	columnGap      = 12
	// widestColumn lets the first column and any other share a page. Wider cells wrap.
	widestColumn = pageWidth/2 - columnGap
	// linesPerPage leaves room for headings, and for fractions that are taller than a line.
	linesPerPage = 36
)

// points estimates the width of a column, and whether it was too wide to stay on one line.
func (g grid) points(column int) (width float64, wraps bool) {
	width = characterWidth * float64(g.widths[column])
	whole := 0.0
	for _, characters := range g.widths {
		whole += characterWidth*float64(characters) + columnGap
	}
	if width > widestColumn && whole > pageWidth {
		return widestColumn, true
	}
	return width, false
}

// panels splits the columns into groups that fit the page, each of which begins with the first column.
func (g grid) panels() (panels [][]int) {
	first, _ := g.points(0)
	panel, used := []int{0}, first+columnGap
	for j := 1; j < len(g.widths); j++ {
		width, _ := g.points(j)
		if used+width+columnGap > pageWidth && len(panel) > 1 {
			panels = append(panels, panel)
			panel = []int{0}
			used = first + columnGap
		}
		panel = append(panel, j)
		used += width + columnGap
	}
	return append(panels, panel)
}

// height estimates the lines that some cells of a row take.
func (g grid) height(row []string, columns []int) int {
	lines := 1
	for _, j := range columns {
		if width, wraps := g.points(j); wraps {
			lines = max(lines, 1+int(characterWidth*float64(displayWidth(row[j]))/width))
		}
	}
	return lines
}

func (g grid) alignment(column int) string {
	switch width, wraps := g.points(column); {
	case wraps:
		return fmt.Sprintf("p{%.0fpt}", width)
	case g.numeric[column]:
		return "r"
	}
	return "l"
}

// tableLaTeX needs no package, so that it can be pasted into any paper. What is too wide
// or too long for a page goes on in further tabulars, which repeat the headings and the first column.
func (r renderer) tableLaTeX(t value.Table) string {
	g := r.grid(t)
	if len(g.widths) == 0 {
		return "% an empty table"
	}
	if g.hasLongCell() {
		return r.rowsAsParagraphs(t)
	}
	body := g.cells[len(g.cells)-len(t.Rows):]
	var tabulars []string
	for _, columns := range g.panels() {
		start, lines := 0, 0
		for i, row := range body {
			height := g.height(row, columns)
			if lines > 0 && lines+height > linesPerPage {
				tabulars = append(tabulars, r.tabular(g, t.Headings, t.Rows[start:i], columns))
				start = i
				lines = 0
			}
			lines += height
		}
		tabulars = append(tabulars, r.tabular(g, t.Headings, t.Rows[start:], columns))
	}
	return folded(strings.Join(tabulars, "\n"))
}

// hasLongCell reports whether one would be taller than a page, or has a word that is far too wide for one.
func (g grid) hasLongCell() bool {
	const longestCell = linesPerPage * widestColumn / characterWidth
	isLong := func(cell string) bool { return float64(len(cell)) > longestCell || !isShortRun(cell) }
	return slices.ContainsFunc(g.cells, func(row []string) bool { return slices.ContainsFunc(row, isLong) })
}

func (r renderer) rowsAsParagraphs(t value.Table) string {
	return strings.Join(each(withHeadings(t), func(row value.List) string {
		return r.paragraph(strings.Join(each(row, r.cellLaTeX), ` \textbar{} `))
	}), "\n")
}

func (r renderer) tabular(g grid, headings value.List, rows []value.List, columns []int) string {
	line := func(row value.List) string {
		return strings.Join(each(columns, func(j int) string {
			if _, wraps := g.points(j); wraps {
				return `{\raggedright ` + r.cellLaTeX(row[j]) + `\par}`
			}
			return r.cellLaTeX(row[j])
		}), " & ") + ` \\`
	}
	alignments := strings.Join(each(columns, g.alignment), "")
	lines := []string{`\begin{center}`, `\begin{tabular}{` + alignments + "}", `\hline`}
	if headings != nil {
		lines = append(lines, line(headings), `\hline`)
	}
	lines = append(lines, each(rows, line)...)
	return strings.Join(append(lines, `\hline`, `\end{tabular}`, `\end{center}`), "\n")
}

// cellLaTeX sets a value in running text, as brief writes it.
func (r renderer) cellLaTeX(v value.Value) string {
	switch v := v.(type) {
	case value.String:
		return textLaTeX(string(v))
	case value.List: // a line can break after each comma
		return "$[$" + strings.Join(each(v, r.cellLaTeX), ", ") + "$]$"
	case value.Module:
		s := r.summarize(v)
		if s.zero || !s.bare || s.groupLaTeX() == "" {
			return textLaTeX(s.brief())
		}
		return "$" + s.groupLaTeX() + "$"
	}
	return "$" + r.latex(v) + "$"
}
