package render

import (
	"fmt"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

type macaulay2 struct{}

func (macaulay2) name() string { return "Macaulay2" }

// use also takes back the names in a field that toField made, which using the ring alone does not.
func (macaulay2) use(name string, k coeff.Ring) string {
	statement := "use " + name + ";"
	if _, hasRoot := k.MinimalFormula(); hasRoot {
		statement = "use coefficientRing " + name + "; " + statement
	}
	if isTower(k) {
		statement = "use frac " + name + "k; " + statement
	}
	return statement
}

func (macaulay2) list(name string, items []string) string {
	return name + " = {" + strings.Join(items, ", ") + "};"
}

// Macaulay2's rings have all the room from the start.
func (macaulay2) isWide(*pbw.Algebra, []pbw.Poly) bool { return false }
func (macaulay2) widen(string, []string) string        { return "" }

func symbol(name string) string     { return "symbol " + peerName(name) }
func symbols(names []string) string { return strings.Join(each(names, symbol), ", ") }

func (m macaulay2) ring(name string, r *pbw.Algebra) string {
	k := r.Coefficients()
	ideal := entries(r.Ideal(), peerPoly)
	field := "ZZ"
	switch p := k.Characteristic(); {
	case k.IsField() && p.Sign() == 0:
		field = "QQ"
	case k.IsField():
		field = "(ZZ/" + p.String() + ")"
	case p.Sign() != 0:
		ideal = append(ideal, p.String())
	}
	lines, field := macaulay2Field(name, field, k)
	options := "MonomialOrder => {" + strings.Join(each(r.OrderBlocks(), macaulay2Order), ", ") + "}"
	if !r.IsCommutative() {
		if len(ideal) > 0 {
			refuse("Macaulay2 cannot express this quotient of a noncommutative ring")
		}
		options += ", WeylAlgebra => {" + strings.Join(weylPairs(r), ", ") + "}"
	}
	lines = append(lines, fmt.Sprintf("%s = %s[%s, %s];", name, field, symbols(r.Variables()), options))
	if isTower(k) {
		lines = append(lines, m.use(name, k))
	}
	if len(ideal) > 0 {
		lines = append(lines, fmt.Sprintf("%s = %[1]s/ideal(map(%[1]s^1, , {{%s}}));", name, strings.Join(ideal, ", ")))
	}
	return strings.Join(lines, "\n")
}

// macaulay2Field returns the coefficients of a ring of some name, over their prime ring, with the lines that they need.
// A tower has its root on top, and there it must be told how to divide by a rational function.
func macaulay2Field(name, base string, k coeff.Ring) (lines []string, field string) {
	parameters := k.Parameters()
	if len(parameters) == 0 {
		return nil, base
	}
	minimal, hasRoot := k.MinimalFormula()
	if isTower(k) {
		return []string{
			fmt.Sprintf("%sk = %s[%s];", name, base, symbols(parameters[1:])),
			fmt.Sprintf("%sl = (frac %[1]sk)[%s];", name, symbol(parameters[0])),
			fmt.Sprintf("%sl = toField(%[1]sl/ideal(%s));", name, peerFormula(minimal)),
			fmt.Sprintf("installMethod(symbol /, %sl, frac %[1]sk, (f, g) -> f*promote(1/g, %[1]sl));", name),
		}, name + "l"
	}
	lines = []string{fmt.Sprintf("%sk = %s[%s];", name, base, symbols(parameters))}
	if hasRoot {
		return lines, fmt.Sprintf("(toField(%sk/ideal(%s)))", name, peerFormula(minimal))
	}
	return lines, "(frac " + name + "k)"
}

func macaulay2Order(block pbw.OrderBlock) string {
	if block.Weights == nil {
		block.Weights = slices.Repeat([]int{1}, block.Size)
	}
	weights := "{" + peerInts(block.Weights) + "}"
	switch block.Name {
	case "degrevlex", "wdegrevlex":
		return "GRevLex => " + weights
	case "deglex", "wdeglex":
		return fmt.Sprintf("Weights => %s, Lex => %d", weights, block.Size)
	case "lex":
		return fmt.Sprint("Lex => ", block.Size)
	}
	return "Weights => " + weights
}

func weylPairs(r *pbw.Algebra) (pairs []string) {
	paired := map[string]bool{}
	for factors, product := range r.Relations() {
		d, x := factors[0], factors[1]
		if !isWeylProduct(product) || paired[x] || paired[d] {
			refuse("Macaulay2 cannot express the relation %s*%s = %s: "+
				"of the noncommutative rings here it has only Weyl algebras", d, x, product)
		}
		paired[x] = true
		paired[d] = true
		pairs = append(pairs, symbol(x)+" => "+symbol(d))
	}
	return pairs
}

// isWeylProduct reports whether the right side of a relation, which leads with c*x*d, is x*d + 1.
func isWeylProduct(product pbw.Poly) bool {
	var last []int
	for coefficient, exponents := range product.All() {
		if n := coefficient.Formula().Int(); n == nil || n.BitLen() != 1 {
			return false
		}
		last = exponents
	}
	return product.Terms() == 2 && slices.Max(last) == 0
}

func (r renderer) macaulay2Matrix(a pbw.Matrix, ring string) string {
	entries := "0"
	if a.Rows() > 0 && a.Cols() > 0 {
		var rows []string
		for _, row := range cells(a, r.stoppable(peerPoly)) {
			rows = append(rows, "{"+strings.Join(row, ", ")+"}")
		}
		entries = "{" + strings.Join(rows, ", ") + "}"
	}
	return fmt.Sprintf("map(%s^%d, %[1]s^%[3]d, %s)", ring, a.Rows(), a.Cols(), entries)
}

func (macaulay2) bind(r renderer, name string, v value.Value, ring string) string {
	switch v := v.(type) {
	case value.Int, value.Bool:
		return fmt.Sprintf("%s = %v;", name, v)
	case value.String:
		return name + " = " + quoted(string(v)) + ";"
	case value.Infinity:
		return name + " = infinity;"
	case value.Poly:
		return fmt.Sprintf("%s = promote(%s, %s);", name, peerPoly(v.Poly), ring)
	case value.Matrix:
		return name + " = " + r.macaulay2Matrix(v.Matrix, ring) + ";"
	case value.Module:
		return name + " = cokernel " + r.macaulay2Matrix(v.Relations().Transpose(), ring) + ";"
	}
	return ""
}
