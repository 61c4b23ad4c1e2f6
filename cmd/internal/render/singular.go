package render

import (
	"fmt"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

type singular struct{}

func (singular) name() string           { return "Singular" }
func (singular) use(name string) string { return "setring " + name + ";" }

func (singular) list(name string, items []string) string {
	return "list " + name + " = list(" + strings.Join(items, ", ") + ");"
}

var singularOrders = map[string]string{"degrevlex": "dp", "deglex": "Dp", "lex": "lp", "wdegrevlex": "wp", "wdeglex": "Wp", "": "a"}

func (singular) ring(name string, r *pbw.Algebra) string {
	k, variables := r.Coefficients(), r.Variables()
	field := k.Characteristic().String()
	switch {
	case !k.IsField() && !r.IsCommutative():
		refuse("Singular cannot express a noncommutative ring over %s", k)
	case !k.IsField() && field == "0":
		field = "integer"
	case !k.IsField():
		field = "(integer, " + field + ")"
	case len(k.Parameters()) > 0:
		field = "(" + field + ", " + peerList(k.Parameters()) + ")"
	}
	var orders []string
	for _, block := range orderBlocks(r) {
		if block.weights == nil {
			block.weights = []string{fmt.Sprint(block.size)}
		}
		orders = append(orders, singularOrders[block.name]+"("+strings.Join(block.weights, ", ")+")")
	}
	last := name + "base"
	lines := []string{fmt.Sprintf("ring %s = %s, (%s), (%s, C);", last, field, peerList(variables), strings.Join(orders, ", "))}
	if k.MinimalPolynomial() != "" {
		lines = append(lines, "minpoly = "+respell(peerDialect, k.MinimalPolynomial())+";")
	}
	if !r.IsCommutative() {
		lines = append(lines, fmt.Sprintf("matrix pbwC[%d][%[1]d] = 1%s; matrix pbwD[%[1]d][%[1]d];", len(variables), strings.Repeat(", 1", len(variables)*len(variables)-1)))
		for _, c := range commutations(r) {
			lines = append(lines, fmt.Sprintf("pbwD[%d, %d] = %s; pbwC[%[1]d, %[2]d] = leadcoef(pbwD[%[1]d, %[2]d]); pbwD[%[1]d, %[2]d] = pbwD[%[1]d, %[2]d] - lead(pbwD[%[1]d, %[2]d]);",
				c.earlier+1, c.later+1, respell(peerDialect, c.right)))
		}
		last = name + "free"
		lines = append(lines, fmt.Sprintf("def %s = nc_algebra(pbwC, pbwD); setring %[1]s;", last))
	}
	if ideal := column(r.Ideal()); len(ideal) == 0 {
		lines = append(lines, fmt.Sprintf("def %s = %s; setring %[1]s;", name, last))
	} else {
		lines = append(lines, fmt.Sprintf("qring %s = %s(ideal(%s));", name, map[bool]string{true: "std", false: "twostd"}[r.IsCommutative()], peerList(ideal)))
	}
	return strings.Join(lines, "\n")
}

func (singular) bind(name string, v value.Value, _ string) string {
	switch v := v.(type) {
	case value.Int:
		return fmt.Sprintf("bigint %s = %s;", name, v)
	case value.Bool:
		return fmt.Sprintf("int %s = %d;", name, map[value.Bool]int{true: 1}[v])
	case value.Poly:
		return fmt.Sprintf("poly %s = %s;", name, peerPoly(v.Poly))
	case value.Matrix:
		if v.Rows() == 0 || v.Cols() == 0 {
			refuse("Singular cannot express a matrix without rows or columns")
		}
		return fmt.Sprintf("matrix %s[%d][%d] = %s;", name, v.Rows(), v.Cols(), strings.Join(slices.Concat(cells(v.Matrix, peerPoly)...), ", "))
	case value.Module:
		vectors := []string{"[1]"} // the zero module
		if v.Generators() > 0 {
			vectors = []string{"[0]"}
		}
		for i, row := range cells(v.Relations(), peerPoly) {
			if len(row) > 0 {
				vectors = append(vectors[:i], "["+strings.Join(row, ", ")+"]")
			}
		}
		return fmt.Sprintf("module %s = %s; attrib(%[1]s, \"rank\", %[3]d);", name, strings.Join(vectors, ", "), max(1, v.Generators()))
	}
	return ""
}
