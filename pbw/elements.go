package pbw

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/notation"
)

// Arithmetic and printing in the ambient algebra, with no quotient or denominator.

func (c *core) one() engine.Poly { return c.engine.Integer(arith.NewInt(1)) }

func (c *core) variable(v int) engine.Poly { return c.engine.Term(c.one(), c.exponents(v)) }

// hasName reports whether a name is that of a variable or a parameter.
func (c *core) hasName(name string) bool {
	return slices.Contains(c.variables, name) || slices.Contains(c.coefficients.Parameters(), name)
}

func (c *core) named(name string) (engine.Poly, error) {
	if v := slices.Index(c.variables, name); v >= 0 {
		return c.variable(v), nil
	}
	if k := slices.Index(c.coefficients.Parameters(), name); k >= 0 {
		return c.engine.Parameter(k), nil
	}
	return engine.Poly{}, fmt.Errorf("%s is no variable or parameter of %s[%.100s]", name, c.coefficients, strings.Join(c.variables, ", "))
}

func (c *core) negative(p engine.Poly) engine.Poly { return c.engine.Neg(p) }

func (c *core) difference(p, q engine.Poly) engine.Poly {
	return c.engine.Sum([]engine.Poly{p, c.negative(q)})
}

func (c *core) times(ctx context.Context, p, q engine.Poly) engine.Poly {
	return c.engine.Mul(ctx, []engine.Vec{engine.Single(0, p)}, []engine.Vec{engine.Single(0, q)})[0].At(0)
}

func (c *core) inverse(p engine.Poly) (engine.Poly, error) {
	inverse, unit := c.engine.Inv(p)
	switch {
	case unit:
		return inverse, nil
	case p.Len() == 0 && c.coefficients.Characteristic().Sign() == 0:
		return p, errors.New("division by zero")
	case p.Len() == 0:
		return p, fmt.Errorf("division by zero in %s", c.coefficients)
	case p.IsConstant():
		return p, fmt.Errorf("%.100s is not a unit of %s", c.format(p), c.coefficients)
	}
	return p, fmt.Errorf("only a coefficient can divide, and %.100s is none", c.format(p))
}

func (c *core) monomial(exps []int32) string {
	return notation.NewMonomials(c.variables).Monomial(exps).String()
}

func (c *core) formula(p engine.Poly) formula.Formula {
	return notation.Polynomial(c.variables, p.Len(), func(k int) (formula.Formula, []int32) {
		return c.engine.CoefficientFormula(p, k), p.Exps(k)
	})
}

func (c *core) format(p engine.Poly) string { return c.formula(p).String() }

// enclosed puts a sum in parentheses.
func enclosed(text string) string {
	depth := 0
	for _, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ' ' && depth == 0:
			return "(" + text + ")"
		}
	}
	return text
}
