package render

import (
	"fmt"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

type macaulay2 struct{}

func (macaulay2) name() string           { return "Macaulay2" }
func (macaulay2) use(name string) string { return "use " + name + ";" }

func (macaulay2) list(name string, items []string) string {
	return name + " = {" + strings.Join(items, ", ") + "};"
}

func symbols(names []string) string {
	return "symbol " + strings.ReplaceAll(peerList(names), ", ", ", symbol ")
}

func (macaulay2) ring(name string, r *pbw.Algebra) string {
	k, ideal := r.Coefficients(), column(r.Ideal())
	field := "QQ"
	if p := k.Characteristic(); k.IsField() && p.Sign() != 0 {
		field = "(ZZ/" + p.String() + ")"
	} else if !k.IsField() {
		if field = "ZZ"; p.Sign() != 0 {
			ideal = append(ideal, p.String())
		}
	}
	var lines []string
	if parameters := k.Parameters(); len(parameters) > 0 {
		lines, field = append(lines, fmt.Sprintf("%sk = %s[%s];", name, field, symbols(parameters))), "(frac "+name+"k)"
		if k.MinimalPolynomial() != "" {
			field = fmt.Sprintf("(toField(%sk/ideal(%s)))", name, respell(peerDialect, k.MinimalPolynomial()))
		}
	}
	options := "MonomialOrder => {" + strings.Join(macaulay2Order(r), ", ") + "}"
	if !r.IsCommutative() {
		if len(ideal) > 0 {
			refuse("Macaulay2 cannot express this quotient of a noncommutative ring")
		}
		options += ", WeylAlgebra => {" + strings.Join(weylPairs(r), ", ") + "}"
	}
	lines = append(lines, fmt.Sprintf("%s = %s[%s, %s];", name, field, symbols(r.Variables()), options))
	if len(ideal) > 0 {
		lines = append(lines, fmt.Sprintf("%s = %[1]s/ideal(map(%[1]s^1, , {{%s}}));", name, peerList(ideal)))
	}
	return strings.Join(lines, "\n")
}

func macaulay2Order(r *pbw.Algebra) (parts []string) {
	for _, block := range orderBlocks(r) {
		if block.weights == nil {
			block.weights = slices.Repeat([]string{"1"}, block.size)
		}
		weights := "{" + strings.Join(block.weights, ", ") + "}"
		switch block.name {
		case "degrevlex", "wdegrevlex":
			parts = append(parts, "GRevLex => "+weights)
		case "deglex", "wdeglex":
			parts = append(parts, "Weights => "+weights, fmt.Sprint("Lex => ", block.size))
		case "lex":
			parts = append(parts, fmt.Sprint("Lex => ", block.size))
		default:
			parts = append(parts, "Weights => "+weights)
		}
	}
	return parts
}

func weylPairs(r *pbw.Algebra) (pairs []string) {
	names, paired := r.Variables(), map[int]bool{}
	for _, c := range commutations(r) {
		if c.right != names[c.earlier]+"*"+names[c.later]+" + 1" || paired[c.earlier] || paired[c.later] {
			refuse("Macaulay2 cannot express the relation %s*%s = %s: of the noncommutative rings here it has only Weyl algebras", names[c.later], names[c.earlier], c.right)
		}
		paired[c.earlier], paired[c.later] = true, true
		pairs = append(pairs, symbols(names[c.earlier:][:1])+" => "+symbols(names[c.later:][:1]))
	}
	return pairs
}

func macaulay2Matrix(a pbw.Matrix, ring string) string {
	entries := "0"
	if a.Rows() > 0 && a.Cols() > 0 {
		var rows []string
		for _, row := range cells(a, peerPoly) {
			rows = append(rows, "{"+strings.Join(row, ", ")+"}")
		}
		entries = "{" + strings.Join(rows, ", ") + "}"
	}
	return fmt.Sprintf("map(%s^%d, %[1]s^%[3]d, %s)", ring, a.Rows(), a.Cols(), entries)
}

func (macaulay2) bind(name string, v value.Value, ring string) string {
	switch v := v.(type) {
	case value.Int, value.Bool:
		return fmt.Sprintf("%s = %v;", name, v)
	case value.Infinity:
		return name + " = infinity;"
	case value.Poly:
		return fmt.Sprintf("%s = promote(%s, %s);", name, peerPoly(v.Poly), ring)
	case value.Matrix:
		return name + " = " + macaulay2Matrix(v.Matrix, ring) + ";"
	case value.Module:
		return name + " = cokernel " + macaulay2Matrix(v.Relations().Transpose(), ring) + ";"
	}
	return ""
}
