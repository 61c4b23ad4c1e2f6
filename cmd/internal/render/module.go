package render

import (
	"fmt"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// Modules, in text and in LaTeX.

// shortPresentation is the most relations, on several generators, that are shown
// when the coefficients alone can say the same.
const shortPresentation = 8

// isLong looks at the presentation only if the size of the module leaves that open.
func (r renderer) isLong(m value.Module, s summary) bool {
	const mostPerGenerator = 2 // invariants, over ZZi
	if s.trivial && s.generators() > mostPerGenerator*shortPresentation && m.Home.Ideal().Rows() == 0 {
		return true
	}
	must(0, m.Present(r.ctx))
	return m.Generators() > 1 && m.Relations().Rows() > shortPresentation
}

var (
	sideNames    = map[value.Side]string{value.Left: "left module", value.Right: "right module", value.Both: "bimodule"}
	constructors = map[value.Side]string{value.Left: "coker", value.Right: "rightcoker", value.Both: "bimodule"}
)

// moduleText writes what a module is, and an expression for it. That has the same
// generators, unless the module is bare and its presentation long.
func (r renderer) moduleText(m value.Module) string {
	s := r.summarize(m)
	head := "# " + heading(m, s) + "\n"
	isGaussian := s.group != nil && len(s.coefficients.Parameters()) > 0
	switch {
	case r.inFull || !r.isLong(m, s):
	case m.Side() == value.Neither && s.group != nil && !isGaussian:
		return head + "abeliangroup(" + s.group.arguments() + ")"
	case !s.trivial:
	case isGaussian: // the group does not tell how i acts
		return head + constructors[m.Side()] + "(" + r.applied("trivialaction", constantPart(r.relations(m))) + ")"
	case s.group != nil:
		return head + constructors[m.Side()] + "(trivialaction(" + s.group.arguments() + "))"
	default:
		return head + constructors[m.Side()] + "(trivialaction(" + r.text(s.vdim) + "))"
	}
	must(0, m.Present(r.ctx))
	return head + r.weightedConstructor(m)
}

// constantPart returns the nonzero rows of what is left of relations when every variable is zero.
func constantPart(relations pbw.Matrix) pbw.Matrix {
	var constants []pbw.Entry
	rows := 0
	for i := range relations.Rows() {
		before := len(constants)
		for j, entry := range relations.Row(i) {
			for c, exponents := range entry.All() {
				if slices.Max(exponents) == 0 {
					constants = append(constants, pbw.Entry{Row: rows, Col: j, Value: c})
				}
			}
		}
		if len(constants) > before {
			rows++
		}
	}
	return must(relations.Algebra().Sparse(rows, relations.Cols(), constants))
}

// constructor writes a module on its own generators.
func (r renderer) constructor(m value.Module) string {
	must(0, m.Present(r.ctx))
	switch m.Side() {
	case value.Neither:
		return r.applied("scalarcoker", m.Relations())
	case value.Right:
		return r.applied("rightcoker", r.relations(m))
	case value.Both:
		generators, modulo, _ := m.Bimodule.Generators()
		if !r.hasCentralGenerators(m) {
			return listed("bispan(", []string{r.matrixText(generators), r.matrixText(modulo)}, ")")
		}
		if modulo.Rows() > 0 {
			return r.applied("bimodule", modulo)
		}
	}
	if m.Relations().Rows() == 0 {
		return fmt.Sprintf("free(%d)", m.Generators())
	}
	return r.applied("coker", r.relations(m))
}

// heading says what a module is, and how large.
func heading(m value.Module, s summary) string {
	label := ""
	if m.Group != nil {
		label = m.Label + ", a "
	}
	kind := sideNames[m.Side()]
	switch k := s.coefficients; {
	case m.Side() == value.Neither && k.IsField():
		return fmt.Sprintf("%svector space over %s: vdim %s", label, k, s.vdim)
	case m.Side() == value.Neither:
		kind = "module over " + k.String()
	case m.Home.IsCommutative():
		kind = "module"
	}
	switch {
	case s.zero:
		return label + kind + ": zero"
	case s.trivial:
		return label + kind + ": " + s.facts() + "; every variable acts as zero"
	}
	return label + kind + ": " + s.facts()
}

func isExt(group value.Module) bool { return strings.HasPrefix(group.Label, "Ext") }

// labelLaTeX names a Tor or an Ext, and is empty for any other module.
func labelLaTeX(m value.Module) string {
	switch {
	case m.Group == nil:
		return ""
	case isExt(m):
		return fmt.Sprintf(`\operatorname{Ext}^{%d} \cong `, m.Group.Degree())
	}
	return fmt.Sprintf(`\operatorname{Tor}_{%d} \cong `, m.Group.Degree())
}

// groupLaTeX returns the module as an abelian group or a space, or "" if it is not finitely generated as such.
func (s summary) groupLaTeX() string {
	if s.group != nil {
		return s.group.latex()
	}
	if dimension, isFinite := s.vdim.(value.Int); isFinite {
		return fmt.Sprintf("{%s}^{%s}", coefficientsLaTeX(s.coefficients), dimension)
	}
	return ""
}

// summarizedLaTeX sets a bare module as its group. Any other gets its presentation, and its group after that.
func (r renderer) summarizedLaTeX(m value.Module) string {
	if m.Group != nil && m.Side() != value.Neither && r.actsThroughZero(m) {
		if s := r.summarize(m); s.trivial {
			return trivialLaTeX(m, s)
		}
	}
	must(0, m.Present(r.ctx))
	if m.Generators() == 0 {
		return labelLaTeX(m) + "0"
	}
	if m.Algebra().Coefficients().IsField() && !looksTrivial(m) {
		return labelLaTeX(m) + r.presentationLaTeX(m)
	}
	s := r.summarize(m)
	switch {
	case s.trivial && (m.Group != nil || r.isLong(m, s)):
		return trivialLaTeX(m, s)
	case s.group == nil:
		return labelLaTeX(m) + r.presentationLaTeX(m)
	case s.bare && !s.trivial && len(s.coefficients.Parameters()) == 0:
		return labelLaTeX(m) + s.groupLaTeX()
	}
	return labelLaTeX(m) + r.presentationLaTeX(m) + ` \cong_{\mathbb{Z}} ` + s.groupLaTeX()
}

func trivialLaTeX(m value.Module, s summary) string {
	return labelLaTeX(m) + s.groupLaTeX() + ` \quad \text{(every variable acts as zero)}`
}

// looksTrivial spares LaTeX a Gröbner basis: it asks for a relation for each variable and generator, all linear.
func looksTrivial(m value.Module) bool {
	relations := m.Relations()
	if relations.Rows() < m.Generators()*len(m.Algebra().Variables()) {
		return false
	}
	for i := range relations.Rows() {
		for _, entry := range relations.Row(i) {
			for _, exponents := range entry.All() {
				degree := 0
				for _, e := range exponents {
					degree += e
				}
				if degree > 1 {
					return false
				}
			}
		}
	}
	return true
}

func (r renderer) presentationLaTeX(m value.Module) string {
	switch {
	case m.Generators() == 0:
		return "0"
	case m.Relations().Rows() == 0:
		return r.freeLaTeX(m, m.Generators())
	case m.Side() == value.Right:
		return `\operatorname{coker}_{\mathrm{right}}` + r.matrixLaTeX(r.relations(m))
	}
	return `\operatorname{coker}` + r.matrixLaTeX(r.relations(m))
}

func (r renderer) freeLaTeX(m value.Module, rank int) string {
	name := "R"
	if m.Side() == value.Neither {
		name = ringLaTeX(m.Algebra())
	} else if own := r.RingName(m.Home); own != "" {
		name = latexName(own)
	}
	return fmt.Sprintf("{%s}^{%d}", name, rank)
}
