package render

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// Past these widths a list of polynomials, and the padding of a column, stop reading well.
const lineWidth, columnWidth = 100, 40

// text can be pasted back into a script: whatever is not a value stands in a comment.
type text struct{}

func (text) value(r renderer, _ Place, v value.Value) string { return r.placed(v) }
func (text) closing() string                                 { return "" }

// Text returns a value in the text format.
func Text(ctx context.Context, rings Rings, v value.Value) (written string, err error) {
	defer catch(&err)
	return renderer{ctx: ctx, Rings: rings}.text(v), nil
}

// FullText is [Text] without the short forms of modules, and without weights.
func FullText(ctx context.Context, rings Rings, v value.Value) (written string, err error) {
	defer catch(&err)
	return renderer{ctx: ctx, Rings: rings, inFull: true}.text(v), nil
}

// placed says which ring a value is over, if that is not the current one.
func (r renderer) placed(v value.Value) string {
	ring := value.AlgebraOf(v)
	if list, isList := v.(value.List); isList && !value.IsOver(v, ring) {
		return listed("[", each(list, r.placed), "]")
	}
	switch v.(type) {
	case value.Ring, value.RingMap, value.Line, value.Table:
		return r.text(v)
	}
	if !r.IsForeign(ring) {
		return r.text(v)
	}
	return "# over " + cmp.Or(r.RingName(ring), ring.String()) + "\n" + r.text(v)
}

func (r renderer) text(v value.Value) string {
	r.checkStop()
	switch v := v.(type) {
	case value.Infinity:
		return "infinity"
	case value.List:
		return listed("[", each(v, r.text), "]")
	case value.Matrix:
		return r.wedgeComments(v.CyclesOf) + r.matrixText(v.Matrix)
	case value.Vector:
		return r.matrixText(v.Matrix)
	case value.Module:
		return r.moduleText(v)
	case value.Map:
		ends := each([]value.Module{v.From, v.To}, r.weightedConstructor)
		return listed("map(", append(ends, r.matrixText(r.mapMatrix(v))), ")")
	case value.RingMap:
		return r.ringMapText(v)
	case value.Resolution:
		maps := each(r.differentials(v), r.text)
		for k := range maps {
			maps[k] = fmt.Sprintf("# F_%d -> F_%d\n%s", k+1, k, maps[k])
		}
		return "# " + describeResolution(v) + "\n" + listed("[", maps, "]")
	case value.Ring:
		return r.ringText(v.Algebra, cmp.Or(r.RingName(v.Algebra), "R"))
	case value.String:
		return quoted(string(v))
	case value.Line:
		return strings.Join(each(v.Items, r.brief), " ")
	case value.Table:
		return r.tableText(v)
	case value.Function:
		return "# function " + v.Signature()
	case value.ModuleOrder:
		refuse("a module order is an argument of gb or reduce, and has no printed form")
	}
	return fmt.Sprint(v)
}

// brief writes a value on one line, for a reader: in a printed line, or in a cell of a table.
func (r renderer) brief(v value.Value) string {
	switch v := v.(type) {
	case value.String:
		return visible(string(v))
	case value.List:
		return "[" + strings.Join(each(v, r.brief), ", ") + "]"
	case value.Matrix:
		return matrixLine(v.Matrix)
	case value.Vector:
		return matrixLine(v.Matrix)
	case value.Module:
		return r.summarize(v).brief()
	case value.Map:
		return r.brief(v.From) + " -> " + r.brief(v.To) + " by " + matrixLine(r.mapMatrix(v))
	case value.RingMap:
		return v.String()
	case value.Resolution:
		return describeResolution(v)
	case value.Ring:
		return v.String()
	case value.Function:
		return v.Signature()
	}
	return strings.ReplaceAll(r.text(v), "\n", "; ")
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// quoted writes a string as scripts and Macaulay2 do.
// Both take a tab as it is.
func quoted(s string) string {
	return `"` + strings.Join(each(strings.Split(escapes.Replace(s), "\t"), visible), "\t") + `"`
}

// visible spells out the characters that would break a line, or that a terminal would obey.
func visible(s string) string {
	var shown strings.Builder
	for _, c := range s {
		if unicode.In(c, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(c), "'"))
		} else {
			shown.WriteRune(c)
		}
	}
	return shown.String()
}

// listed joins items on one line or, if any takes several, on a line each.
func listed(opening string, items []string, closing string) string {
	if !slices.ContainsFunc(items, func(item string) bool { return strings.Contains(item, "\n") }) {
		return opening + strings.Join(items, ", ") + closing
	}
	return opening + "\n  " + strings.ReplaceAll(strings.Join(items, ",\n"), "\n", "\n  ") + "\n" + closing
}

func matrixLine(a pbw.Matrix) string {
	if a.Rows() == 0 || a.Cols() == 0 {
		return fmt.Sprintf("zero(%d, %d)", a.Rows(), a.Cols())
	}
	checkSize(a)
	return a.String()
}

func (r renderer) matrixText(a pbw.Matrix) string {
	if a.Rows() == 0 || a.Cols() == 0 {
		return matrixLine(a)
	}
	rows := cells(a, r.stoppable(pbw.Poly.String))
	if a.Cols() == 1 {
		if line := strings.Join(slices.Concat(rows...), ", "); utf8.RuneCountInString(line) <= lineWidth {
			return "[" + line + "]"
		}
		return "[" + strings.Join(slices.Concat(rows...), ",\n ") + "]"
	}
	widths := make([]int, a.Cols())
	for _, row := range rows {
		for j, entry := range row {
			if width := utf8.RuneCountInString(entry); width <= columnWidth {
				widths[j] = max(widths[j], width)
			}
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		r.checkStop()
		for j, entry := range row {
			row[j] = fmt.Sprintf("%*s", widths[j], entry)
		}
		lines[i] = "[" + strings.Join(row, ", ") + "]"
	}
	return "[" + strings.Join(lines, ",\n ") + "]"
}

// applied writes f(A) with the lines of A aligned.
func (r renderer) applied(function string, a pbw.Matrix) string {
	indent := strings.Repeat(" ", len(function)+1)
	return function + "(" + strings.ReplaceAll(r.matrixText(a), "\n", "\n"+indent) + ")"
}

func describeResolution(f value.Resolution) string {
	ranks := each(f.Ranks(), strconv.Itoa)
	if f.IsComplete() {
		return "free resolution of ranks " + strings.Join(append(ranks, "0"), " <- ")
	}
	return "free resolution of ranks " + strings.Join(append(ranks, "..."), " <- ")
}

// ringText writes the statements that define a ring.
func (r renderer) ringText(ring *pbw.Algebra, name string) string {
	switch {
	case ring.IsLocal():
		point := r.matrixText(ring.MaximalIdeal())
		return fmt.Sprintf("%s\nring %s = localize(%[2]s, %s)", r.ringText(ring.Global(), name), name, point)
	case ring.Ideal().Rows() > 0:
		ideal := r.matrixText(ring.Ideal())
		return fmt.Sprintf("%s\nring %s = %[2]s / %s", r.ringText(ring.Ambient(), name), name, ideal)
	}
	return "ring " + name + " = " + ring.String() + r.gradedBy(ring)
}
