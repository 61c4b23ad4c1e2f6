package render

import (
	"fmt"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

type singular struct{}

func (singular) name() string                         { return "Singular" }
func (singular) use(name string, _ coeff.Ring) string { return "setring " + name + ";" }

func (singular) list(name string, items []string) string {
	return "list " + name + " = list(" + strings.Join(items, ", ") + ");"
}

var singularOrders = map[string]string{
	"degrevlex": "dp", "deglex": "Dp", "lex": "lp", "wdegrevlex": "wp", "wdeglex": "Wp", "weights": "a",
}

func singularField(k coeff.Ring) string {
	characteristic := k.Characteristic().String()
	switch {
	case !k.IsField() && characteristic == "0":
		return "integer"
	case !k.IsField():
		return "(integer, " + characteristic + ")"
	case len(k.Parameters()) > 0:
		return "(" + characteristic + ", " + peerNames(k.Parameters()) + ")"
	}
	return characteristic
}

func singularOrder(r *pbw.Algebra) string {
	return strings.Join(each(r.OrderBlocks(), func(block pbw.OrderBlock) string {
		if block.Weights == nil {
			return fmt.Sprintf("%s(%d)", singularOrders[block.Name], block.Size)
		}
		return singularOrders[block.Name] + "(" + peerInts(block.Weights) + ")"
	}), ", ")
}

// singularRelations fills the matrices of x_j*x_i = C[i, j]*x_i*x_j + D[i, j].
func singularRelations(r *pbw.Algebra) []string {
	const (
		matrices = "matrix pbwC[%d][%[1]d] = 1%s; matrix pbwD[%[1]d][%[1]d];"
		split    = "pbwD[%s] = %s; pbwC[%[1]s] = leadcoef(pbwD[%[1]s]); pbwD[%[1]s] = pbwD[%[1]s] - lead(pbwD[%[1]s]);"
	)
	names := r.Variables()
	lines := []string{fmt.Sprintf(matrices, len(names), strings.Repeat(", 1", len(names)*len(names)-1))}
	for factors, product := range r.Relations() {
		place := peerInts([]int{slices.Index(names, factors[1]) + 1, slices.Index(names, factors[0]) + 1})
		lines = append(lines, fmt.Sprintf(split, place, peerPoly(product)))
	}
	return lines
}

func (s singular) ring(name string, r *pbw.Algebra) string {
	k := r.Coefficients()
	if !k.IsField() && !r.IsCommutative() {
		refuse("Singular cannot express a noncommutative ring over %s", k)
	}
	if isTower(k) {
		refuse("Singular cannot express the tower %s: it takes a minimal polynomial only with a single parameter", k)
	}
	isWide := s.isWide(r, definingPolys(r))
	order := singularOrder(r) + ", C"
	if isWide {
		order += fmt.Sprintf(", L(%d)", wideExponent)
	}
	last := name + "base"
	lines := []string{fmt.Sprintf("ring %s = %s, (%s), (%s);", last, singularField(k), peerNames(r.Variables()), order)}
	if minimal, isExtension := k.MinimalFormula(); isExtension {
		lines = append(lines, "minpoly = "+peerFormula(minimal).String()+";")
	}
	basis := "std"
	if !r.IsCommutative() {
		basis = "twostd"
		last = name + "free"
		lines = append(lines, singularRelations(r)...)
		if isWide {
			lines = append(lines, wideRing(last, "pbwL[5] = pbwC; pbwL[6] = pbwD; "))
		} else {
			lines = append(lines, fmt.Sprintf("def %s = nc_algebra(pbwC, pbwD); setring %[1]s;", last))
		}
	}
	generators := entries(r.Ideal(), peerPoly)
	ideal := fmt.Sprintf("%s(ideal(%s))", basis, strings.Join(generators, ", "))
	switch {
	case len(generators) == 0:
		lines = append(lines, fmt.Sprintf("def %s = %s; setring %[1]s;", name, last))
	case isWide:
		lines = append(lines, wideRing(name, "pbwL[4] = "+ideal+"; "))
	default:
		lines = append(lines, fmt.Sprintf("qring %s = %s;", name, ideal))
	}
	return strings.Join(lines, "\n")
}

func (singular) isWide(r *pbw.Algebra, polys []pbw.Poly) bool {
	count := len(r.Variables())
	return count > wideNames && largestDegree(polys, 0, slices.Repeat([]int{1}, count)) > narrowDegree
}

// wideRing defines the current ring again, with room for large exponents and any changes to its list.
// No other way keeps that room in a G-algebra or a quotient.
func wideRing(name, changes string) string {
	const definition = `list pbwL = ringlist(basering); %sattrib(pbwL, "maxExp", %d); def %s = ring(pbwL); setring %[3]s;`
	return fmt.Sprintf(definition, changes, wideExponent, name)
}

func (singular) widen(name string, values []string) string {
	lines := []string{fmt.Sprintf("def %snarrow = %[1]s; setring %[1]snarrow; kill %[1]s;", name), wideRing(name, "")}
	for _, bound := range values {
		lines = append(lines, fmt.Sprintf("def %s = fetch(%snarrow, %[1]s);", bound, name))
	}
	return strings.Join(lines, "\n")
}

// singularString adds a line break by its name, since Singular has no escape for it.
func singularString(s string) string {
	return strings.Join(each(strings.Split(s, "\n"), quoted), " + newline + ")
}

func (singular) bind(r renderer, name string, v value.Value, _ string) string {
	switch v := v.(type) {
	case value.Int:
		return fmt.Sprintf("bigint %s = %s;", name, v)
	case value.Bool:
		return fmt.Sprintf("int %s = %d;", name, map[value.Bool]int{true: 1}[v])
	case value.String:
		return fmt.Sprintf("string %s = %s;", name, singularString(string(v)))
	case value.Poly:
		return fmt.Sprintf("poly %s = %s;", name, peerPoly(v.Poly))
	case value.Matrix:
		if v.Rows() == 0 || v.Cols() == 0 {
			refuse("Singular cannot express a matrix without rows or columns")
		}
		all := strings.Join(entries(v.Matrix, r.stoppable(peerPoly)), ", ")
		return fmt.Sprintf("matrix %s[%d][%d] = %s;", name, v.Rows(), v.Cols(), all)
	case value.Module:
		vectors := []string{"[1]"} // the zero module
		if v.Generators() > 0 {
			vectors = []string{"[0]"}
		}
		for i, row := range cells(v.Relations(), r.stoppable(peerPoly)) {
			if len(row) > 0 {
				vectors = append(vectors[:i], "["+strings.Join(row, ", ")+"]")
			}
		}
		const module = `module %s = %s; attrib(%[1]s, "rank", %[3]d);`
		return fmt.Sprintf(module, name, strings.Join(vectors, ", "), max(1, v.Generators()))
	}
	return ""
}
