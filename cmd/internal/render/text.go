package render

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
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
	return renderer{ctx, rings}.text(v), nil
}

// placed says which ring a value is over, if that is not the current one.
func (r renderer) placed(v value.Value) string {
	ring := value.AlgebraOf(v)
	if list, isList := v.(value.List); isList && !value.IsOver(v, ring) {
		return listed("[", each(list, r.placed), "]")
	}
	if _, isRing := v.(value.Ring); isRing || !r.IsForeign(ring) {
		return r.text(v)
	}
	return "# over " + cmp.Or(r.RingName(ring), ring.String()) + "\n" + r.text(v)
}

func each(list value.List, write func(value.Value) string) []string {
	items := make([]string, len(list))
	for i, item := range list {
		items[i] = write(item)
	}
	return items
}

func (r renderer) text(v value.Value) string {
	switch v := v.(type) {
	case value.Infinity:
		return "infinity"
	case value.List:
		return listed("[", each(v, r.text), "]")
	case value.Matrix:
		return matrixText(v.Matrix)
	case value.Vector:
		return matrixText(v.Matrix)
	case value.Module:
		return "# " + r.heading(v) + "\n" + r.constructor(v)
	case value.Map:
		return listed("map(", []string{r.constructor(v.From), r.constructor(v.To), matrixText(must(v.To.Outward(r.ctx, v.Matrix())))}, ")")
	case value.Resolution:
		maps := each(r.differentials(v), r.text)
		for k := range maps {
			maps[k] = fmt.Sprintf("# F_%d -> F_%d\n%s", k+1, k, maps[k])
		}
		return "# " + describeResolution(v) + "\n" + listed("[", maps, "]")
	case value.Ring:
		return r.ringText(v.Algebra, cmp.Or(r.RingName(v.Algebra), "R"))
	case value.ModuleOrder:
		refuse("a module order is an argument of gb or reduce, and has no printed form")
	}
	return fmt.Sprint(v)
}

// listed joins items on one line or, if any takes several, on a line each.
func listed(opening string, items []string, closing string) string {
	if !slices.ContainsFunc(items, func(item string) bool { return strings.Contains(item, "\n") }) {
		return opening + strings.Join(items, ", ") + closing
	}
	return opening + "\n  " + strings.ReplaceAll(strings.Join(items, ",\n"), "\n", "\n  ") + "\n" + closing
}

func matrixText(a pbw.Matrix) string {
	if a.Rows() == 0 || a.Cols() == 0 {
		return fmt.Sprintf("zero(%d, %d)", a.Rows(), a.Cols())
	}
	rows := cells(a, pbw.Poly.String)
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
		for j, entry := range row {
			row[j] = fmt.Sprintf("%*s", widths[j], entry)
		}
		lines[i] = "[" + strings.Join(row, ", ") + "]"
	}
	return "[" + strings.Join(lines, ",\n ") + "]"
}

// applied writes f(A) with the lines of A aligned.
func applied(function string, a pbw.Matrix) string {
	return function + "(" + strings.ReplaceAll(matrixText(a), "\n", "\n"+strings.Repeat(" ", len(function)+1)) + ")"
}

func (r renderer) constructor(m value.Module) string {
	switch m.Side() {
	case value.Neither:
		return applied("scalarcoker", m.Relations())
	case value.Right:
		return applied("rightcoker", r.relations(m))
	case value.Both:
		generators, modulo, _ := m.Bimodule.Generators()
		if !must(generators.Equal(r.ctx, must(m.Home.Identity(generators.Rows())))) {
			return listed("bispan(", []string{matrixText(generators), matrixText(modulo)}, ")")
		}
		if modulo.Rows() > 0 {
			return applied("bimodule", modulo)
		}
	}
	if m.Relations().Rows() == 0 {
		return fmt.Sprintf("free(%d)", m.Generators())
	}
	return applied("coker", r.relations(m))
}

var sideNames = map[value.Side]string{value.Left: "left module", value.Right: "right module", value.Both: "bimodule"}

// heading says what a module is, and how large.
func (r renderer) heading(m value.Module) string {
	s, kind := r.summarize(m), sideNames[m.Side()]
	switch k := m.Algebra().Coefficients(); {
	case m.Side() == value.Neither && k.IsField():
		return fmt.Sprintf("%svector space over %s: vdim %s", groupName(m), k, r.text(s.vdim))
	case m.Side() == value.Neither:
		kind = "module over " + k.String()
	case m.Home.IsCommutative():
		kind = "module"
	}
	if s.zero {
		return groupName(m) + kind + ": zero"
	}
	var facts []string
	for i, v := range []value.Value{s.dim, s.degree, s.vdim, s.invariants, s.length} {
		if v != nil {
			facts = append(facts, []string{"dim ", "degree ", "vdim ", "invariants ", "length "}[i]+r.text(v))
		}
	}
	return groupName(m) + kind + ": " + cmp.Or(strings.Join(facts, ", "), "not zero")
}

func groupName(m value.Module) string {
	if m.Group == nil {
		return ""
	}
	return m.Label + ", a "
}

func describeResolution(f value.Resolution) string {
	ranks := strings.Fields(strings.Trim(fmt.Sprint(f.Ranks()), "[]"))
	if f.IsComplete() {
		return "free resolution of ranks " + strings.Join(append(ranks, "0"), " <- ")
	}
	return "free resolution of ranks " + strings.Join(append(ranks, "..."), " <- ")
}

// ringText writes the statements that define a ring.
func (r renderer) ringText(ring *pbw.Algebra, name string) string {
	switch {
	case ring.IsLocal():
		return r.ringText(ring.Global(), name) + "\nring " + name + " = localize(" + name + ", " + matrixText(ring.MaximalIdeal()) + ")"
	case ring.Ideal().Rows() > 0:
		return r.ringText(ring.Ambient(), name) + "\nring " + name + " = " + name + " / " + matrixText(ring.Ideal())
	}
	return "ring " + name + " = " + ring.String()
}
