package pbw

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
)

// Arithmetic and printing in the ambient algebra, with no quotient or denominator.

func (c *core) one() engine.Poly { return c.engine.Integer(arith.NewInt(1)) }

func (c *core) variable(v int) engine.Poly { return c.engine.Term(c.one(), c.exponents(v)) }

func (c *core) named(name string) (engine.Poly, error) {
	if v := slices.Index(c.variables, name); v >= 0 {
		return c.variable(v), nil
	}
	if k := slices.Index(c.coefficients.Parameters(), name); k >= 0 {
		return c.engine.Parameter(k), nil
	}
	return engine.Poly{}, fmt.Errorf("%s is no variable or parameter of %s[%.100s]", name, c.coefficients, strings.Join(c.variables, ", "))
}

func (c *core) negative(p engine.Poly) engine.Poly {
	return c.engine.Scale(c.engine.Integer(arith.NewInt(-1)), p)
}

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
	var text []byte
	for v, e := range exps {
		if e > 0 && len(text) > 0 {
			text = append(text, '*')
		}
		if e > 0 {
			text = append(text, c.variables[v]...)
		}
		if e > 1 {
			text = strconv.AppendInt(append(text, '^'), int64(e), 10)
		}
	}
	if len(text) == 0 {
		return "1"
	}
	return string(text)
}

func (c *core) format(p engine.Poly) string {
	if p.Len() == 0 {
		return "0"
	}
	var text strings.Builder
	for k := range p.Len() {
		term, monomial := c.engine.FormatCoefficient(p, k), c.monomial(p.Exps(k))
		if monomial != "1" {
			switch term = enclosed(term); term {
			case "1", "-1":
				term = strings.TrimSuffix(term, "1") + monomial
			default:
				term += "*" + monomial
			}
		}
		if rest, negative := strings.CutPrefix(term, "-"); k > 0 && negative {
			term = " - " + rest
		} else if k > 0 {
			term = " + " + term
		}
		text.WriteString(term)
	}
	return text.String()
}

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
