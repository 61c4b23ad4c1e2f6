package render

import (
	"slices"
	"strings"
)

// TeX breaks no display, and holds a whole paragraph in a memory of fixed size. So a value that would leave
// the page is set here in lines, each a paragraph of its own. What fits a line keeps its form. A larger
// matrix becomes the list of its rows, and a larger fraction gets a slash.

const (
	// The page, in the units of an extent. A display may reach into the margin.
	textWidth     = 64
	widestDisplay = 84
	pageHeight    = 44
	// longestSource is far more than anything takes that fits a page, and far less than the longest line that TeX reads.
	longestSource = 40_000
	// longestRun bounds the LaTeX of a cell or a printed line that TeX is left to break.
	longestRun = 2000
	// longestWord is how much of it may go without a space.
	longestWord = 200
)

func fits(math string, width int) bool {
	if len(math) > longestSource {
		return false
	}
	e := extentOf(math)
	return e.width <= width && e.height <= pageHeight
}

// display sets mathematics on its own.
func (r renderer) display(math string) string {
	if fits(math, widestDisplay) {
		return `\[ ` + folded(math) + ` \]`
	}
	l := lines{checkStop: r.checkStop}
	l.math(math)
	return l.finish()
}

// paragraph sets running text.
func (r renderer) paragraph(text string) string {
	if isShortRun(text) {
		return folded(`\par\noindent ` + text + `\par`)
	}
	l := lines{checkStop: r.checkStop}
	l.prose(text)
	return l.finish()
}

func isShortRun(text string) bool {
	isLong := func(word string) bool { return len(word) > longestWord }
	return len(text) <= longestRun && !slices.ContainsFunc(strings.Fields(text), isLong)
}

// chunk is an atom that fits a line.
type chunk struct {
	source string
	width  int
	isText bool
	// startsPhrase marks a good place for a break, which is before the chunk.
	startsPhrase bool
}

// lines collects chunks, and breaks them into lines as they come.
type lines struct {
	checkStop func()
	done      strings.Builder
	pending   []chunk
	width     int
}

func (l *lines) finish() string {
	l.flush(len(l.pending))
	const opening = `\begin{flushleft}\lineskiplimit=3pt \lineskip=3pt` // so that tall lines do not touch
	return opening + "\n" + l.done.String() + `\end{flushleft}`
}

func (l *lines) math(text string) {
	for atom := range atoms(text) {
		if len(atom) == 1 || fits(atom, textWidth) {
			l.add(chunk{source: atom, width: atomExtent(atom).width})
		} else {
			l.open(atom)
		}
	}
}

func (l *lines) prose(text string) {
	for atom := range atoms(text) {
		if atom[0] == '$' {
			l.math(inner(atom))
		} else {
			l.add(chunk{source: atom, width: max(1, atomExtent(atom).width), isText: true})
		}
	}
}

func (l *lines) within(opening, contents, closing string) {
	l.math(opening)
	l.math(contents)
	l.math(closing)
}

// open sets an atom that is too large, in a form that can break.
func (l *lines) open(atom string) {
	switch token := firstToken(atom); token {
	case "{":
		l.within("(", inner(atom), ")")
	case leftCommand:
		l.within(fenced(atom))
	case `\begin`:
		l.rows(arrayCells(atom))
	case `\frac`:
		parts := arguments(atom)
		l.within("(", parts[0], ")/")
		l.within("(", parts[1], ")")
	case "^":
		l.within(`\hat{\ }(`, arguments(atom)[0], ")")
	case "_":
		l.within(`\_(`, arguments(atom)[0], ")")
	case `\xleftarrow`:
		l.within(`\leftarrow `, arguments(atom)[0], `\relbar `)
	case `\xrightarrow`:
		l.within(`\relbar `, arguments(atom)[0], `\rightarrow `)
	case `\text`:
		l.prose(arguments(atom)[0])
	default: // a font
		l.math(strings.Join(arguments(atom), ""))
	}
}

func (l *lines) rows(rows [][]string) {
	for i, row := range rows {
		if i > 0 {
			l.math(`,\ `)
		}
		if len(row) == 3 && strings.HasPrefix(row[1], `\long`) { // an arrow of a map of rings
			l.math(strings.Join(row, " "))
		} else {
			l.within("[", listLaTeX(row), "]")
		}
	}
}

func (l *lines) add(p chunk) {
	if len(l.pending) > 0 {
		p.startsPhrase = breaksWell(l.pending[len(l.pending)-1], p)
	}
	// A script stays with its base, and a comma with its item.
	clings := p.width == 0 || !p.isText && strings.ContainsAny(p.source[:1], "^_,")
	for l.width+p.width > textWidth && len(l.pending) > 0 && !(clings && l.width <= textWidth) {
		l.flush(l.bestBreak(p))
	}
	l.pending = append(l.pending, p)
	l.width += p.width
}

func breaksWell(before, after chunk) bool {
	if before.source == `\ ` || before.isText && before.source == " " {
		return true
	}
	isOperator := commandWidths[firstToken(after.source)] > 1
	return before.source == " " && isOperator
}

// bestBreak returns how many of the pending chunks make a line, when the next does not fit.
func (l *lines) bestBreak(next chunk) int {
	for i, p := range slices.Backward(l.pending) {
		if p.startsPhrase && i > 0 && !next.startsPhrase {
			return i
		}
	}
	return len(l.pending)
}

// flush writes the first pending chunks as a line.
func (l *lines) flush(count int) {
	if count == 0 {
		return
	}
	l.checkStop()
	var line strings.Builder
	inText := false
	for _, p := range l.pending[:count] {
		if p.isText && !inText {
			line.WriteString(`\text{`)
		} else if inText && !p.isText {
			line.WriteString("}")
		}
		inText = p.isText
		line.WriteString(p.source)
		if !p.isText && p.source[0] == '\\' && isLetter(p.source[len(p.source)-1]) {
			line.WriteString(" ") // so that no letter of another formula joins the command
		}
		l.width -= p.width
	}
	if inText {
		line.WriteString("}")
	}
	l.pending = slices.Delete(l.pending, 0, count)
	l.done.WriteString(`${}` + line.String() + "$\\par\n")
}
