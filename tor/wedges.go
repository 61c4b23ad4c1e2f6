package tor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/module"
)

// ErrNoWedges is a group that does not come from a Chevalley–Eilenberg complex.
var ErrNoWedges = errors.New("the group was not computed from a Chevalley–Eilenberg complex, " +
	"so its cycles are shown only as rows over a resolution")

// Wedges writes each generator of the group as a cycle of the Chevalley–Eilenberg complex,
// for a reader. The generators of the first argument are called u, or u1, u2, ..., and
// those of the second v. A term of a Tor is like 2*u*f ⊗ x∧y ⊗ v, and a term of an Ext like
// (x∧y ⊗ f*u)* ⊗ v. The factor u is left out where it is all that the first argument gives.
func (g *Group) Wedges(ctx context.Context) ([]string, error) {
	g, err := g.settle(ctx)
	if err != nil {
		return nil, err
	}
	s := g.split
	if s == nil || s.exterior == nil {
		return nil, ErrNoWedges
	}
	cycles, err := s.ownCycles(ctx)
	if err != nil {
		return nil, err
	}
	vectors, terms, err := cycles.Vectors()
	if err != nil {
		return nil, err
	}
	names := make([]string, terms.Rows())
	for i := range names {
		for col, monomial := range terms.Row(i) {
			names[i], err = s.wedgeName(col, monomial)
		}
		if err != nil {
			return nil, err
		}
	}
	texts := make([]string, vectors.Rows())
	for i := range texts {
		texts[i] = combination(vectors, i, names)
	}
	return texts, nil
}

// wedgeName writes a chain, given as a monomial in a column.
func (g *splitGroup) wedgeName(col int, monomial pbw.Poly) (string, error) {
	width := g.coefficients.Generators()
	variables, position, err := g.exterior.Generator(g.degree, col/width)
	if err != nil {
		return "", err
	}
	resolvedLetter, coefficientLetter := "v", "u"
	if g.resolvesFirst {
		resolvedLetter, coefficientLetter = "u", "v"
	}
	var resolved string
	for generator, m := range g.exterior.Core().Row(position) {
		resolved = elementName(g.resolved, resolvedLetter, generator, m)
	}
	first, second := elementName(g.coefficients, coefficientLetter, col%width, monomial), resolved
	isBare := g.dimension == 1
	if g.resolvesFirst {
		first, second = second, first
		isBare = g.exterior.Core().Rows() == 1
	}
	wedge := cmp.Or(strings.Join(variables, "∧"), "1")
	switch {
	case g.dual && isBare:
		return fmt.Sprintf("(%s)* ⊗ %s", wedge, second), nil
	case g.dual:
		return fmt.Sprintf("(%s ⊗ %s)* ⊗ %s", wedge, first, second), nil
	case isBare:
		return wedge + " ⊗ " + second, nil
	}
	return first + " ⊗ " + wedge + " ⊗ " + second, nil
}

// elementName writes a monomial times a generator, on the side on which the ring acts.
func elementName(m *module.Module, letter string, generator int, monomial pbw.Poly) string {
	if m.Generators() > 1 {
		letter += fmt.Sprint(generator + 1)
	}
	switch {
	case monomial.IsConstant():
		return letter
	case m.Algebra().IsOpposite():
		factors := strings.Split(monomial.String(), "*")
		slices.Reverse(factors)
		return letter + "*" + strings.Join(factors, "*")
	}
	return monomial.String() + "*" + letter
}

// combination writes a row of coefficients with a name for each column.
func combination(vectors pbw.Matrix, row int, names []string) string {
	var text strings.Builder
	for col, c := range vectors.Row(row) {
		f, isNegative := withoutSign(c)
		sign := " + "
		if isNegative {
			sign = " - "
		}
		if text.Len() == 0 {
			sign = strings.Trim(sign, " +")
		}
		text.WriteString(sign)
		switch factor := f.String(); {
		case f.Kind() == formula.KindSum:
			text.WriteString("(" + factor + ")*")
		case factor != "1":
			text.WriteString(factor + "*")
		}
		text.WriteString(names[col])
	}
	return text.String()
}

// withoutSign writes a coefficient, or its negative if it would be one term with a minus sign.
func withoutSign(c pbw.Poly) (f formula.Formula, isNegative bool) {
	f = c.Formula()
	if f.Kind() != formula.KindSum && strings.HasPrefix(f.String(), "-") {
		return c.Neg().Formula(), true
	}
	return f, false
}
