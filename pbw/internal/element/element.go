// Package element names, inverts and prints the elements of a PBW algebra, with
// no quotient or denominator. It raises faults, as the engine does.
package element

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/notation"
)

// Ring is an engine together with the names of what it computes with.
type Ring struct {
	engine.Engine
	Coefficients arith.Domain
	Variables    []string
}

// New starts an engine. It refuses actions on the coefficients that are none.
func New(variables []string, d engine.Definition) Ring {
	started, err := engine.New(d)
	if failed, ok := errors.AsType[*engine.ActionError](err); ok {
		const message = "the relations of %s with the coefficients are not consistent: %w"
		fault.Raise(fmt.Errorf(message, variables[failed.Var], failed.Err))
	}
	return Ring{started, d.Domain, variables}
}

// Exponents returns those of the product of the given variables.
func (r Ring) Exponents(variables ...int) []int32 {
	exps := make([]int32, len(r.Variables))
	for _, v := range variables {
		exps[v]++
	}
	return exps
}

func (r Ring) One() engine.Poly { return r.Integer(arith.NewInt(1)) }

func (r Ring) Variable(v int) engine.Poly { return r.Term(r.One(), r.Exponents(v)) }

// Parameters returns those of the coefficients, as constants.
func (r Ring) Parameters() (parameters []engine.Poly) {
	for k := range r.Coefficients.Parameters() {
		parameters = append(parameters, r.Parameter(k))
	}
	return parameters
}

// HasName reports whether a name is that of a variable or a parameter.
func (r Ring) HasName(name string) bool {
	return slices.Contains(r.Variables, name) || slices.Contains(r.Coefficients.Parameters(), name)
}

// Named returns a variable or a parameter.
func (r Ring) Named(name string) (engine.Poly, error) {
	if v := slices.Index(r.Variables, name); v >= 0 {
		return r.Variable(v), nil
	}
	if k := slices.Index(r.Coefficients.Parameters(), name); k >= 0 {
		return r.Parameter(k), nil
	}
	const message = "%s is no variable or parameter of %s[%.100s]"
	return engine.Poly{}, fmt.Errorf(message, name, r.Coefficients, strings.Join(r.Variables, ", "))
}

func (r Ring) Plus(terms ...engine.Poly) engine.Poly { return r.Sum(terms) }

func (r Ring) Minus(p, q engine.Poly) engine.Poly { return r.Plus(p, r.Neg(q)) }

func (r Ring) Times(ctx context.Context, p, q engine.Poly) engine.Poly {
	return r.Mul(ctx, []engine.Vec{engine.Single(0, p)}, []engine.Vec{engine.Single(0, q)})[0].At(0)
}

// Inverse inverts a coefficient that is a unit, and says why anything else cannot divide.
func (r Ring) Inverse(p engine.Poly) (engine.Poly, error) {
	inverse, unit := r.Inv(p)
	switch {
	case unit:
		return inverse, nil
	case p.Len() == 0 && r.Coefficients.Characteristic().Sign() == 0:
		return p, errors.New("division by zero")
	case p.Len() == 0:
		return p, fmt.Errorf("division by zero in %s", r.Coefficients)
	case p.IsConstant():
		return p, fmt.Errorf("%.100s is not a unit of %s", r.Formula(p), r.Coefficients)
	}
	return p, fmt.Errorf("only a coefficient can divide, and %.100s is none", r.Formula(p))
}

// Monomial returns the product of the variables with the given exponents, for printing.
func (r Ring) Monomial(exps []int32) formula.Formula {
	return notation.NewMonomials(r.Variables).Monomial(exps)
}

// Formula returns p as it is printed.
func (r Ring) Formula(p engine.Poly) formula.Formula {
	return notation.Polynomial(r.Variables, p.Len(), func(k int) (formula.Formula, []int32) {
		return r.CoefficientFormula(p, k), p.Exps(k)
	})
}

// Text returns the text of Formula.
func (r Ring) Text(p engine.Poly) string {
	return notation.Text(r.Variables, p.Len(), func(k int) (string, []int32) {
		return r.FormatCoefficient(p, k), p.Exps(k)
	})
}

// Relation splits the right side of x_later·x_earlier into its ordered product and its tail.
func (r Ring) Relation(later, earlier int, right engine.Poly) engine.Relation {
	relation := engine.Relation{Later: later, Earlier: earlier}
	ordered := r.Exponents(earlier, later)
	var others []engine.Poly
	for k := range right.Len() {
		if slices.Equal(right.Exps(k), ordered) {
			relation.C = r.Coefficient(right, k)
		} else {
			others = append(others, r.Term(r.Coefficient(right, k), slices.Clone(right.Exps(k))))
		}
	}
	relation.Tail = r.Sum(others)
	return relation
}

// RightSide is the converse of Relation.
func (r Ring) RightSide(s engine.Relation) engine.Poly {
	return r.Plus(r.Term(s.C, r.Exponents(s.Earlier, s.Later)), s.Tail)
}
