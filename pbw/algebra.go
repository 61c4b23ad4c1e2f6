package pbw

import (
	"slices"
	"strings"
	"sync/atomic"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Algebra is a PBW algebra, a quotient of one, or a commutative one of these at
// a maximal ideal. Values of two algebras do not mix, even if the two have the
// same definition: [Algebra.Import] moves them.
type Algebra struct {
	*core
	ambient *Algebra      // without the quotient and the localization
	global  *Algebra      // without the localization
	ideal   *Matrix       // over ambient: the two-sided basis, in a quotient
	bases   *linear.Ideal // of the same, in a quotient that is not local
	maximal *Matrix       // over global: the point, in a local ring
	lattice *[][]int64    // see axes; a pointer keeps the type comparable

	linear   atomic.Pointer[linear.Ring] // of the global algebra, once needed
	opposite atomic.Pointer[Algebra]
	mirrored bool // made by Opposite
}

// core is a PBW algebra, which its quotients and localizations share.
type core struct {
	engine       engine.Engine
	coefficients coeff.Ring
	variables    []string
	relations    []engine.Relation
	actions      []engine.Action

	order     Order
	monomials mono.Order
	// Whatever does not depend on the order is computed in one that compares
	// by positive weights first. If the user's order does, the two are the same.
	working   mono.Order
	sameOrder bool
	weights   []int64

	scalars atomic.Pointer[Algebra]
	line    atomic.Pointer[Algebra] // over scalars: where minimal polynomials lie
}

// Coefficients returns the coefficient ring.
func (r *Algebra) Coefficients() coeff.Ring { return r.coefficients }

func (c *core) domain() arith.Domain { return arith.Handle(c.coefficients).Domain() }

// Variables returns the names of the variables, the largest first.
func (r *Algebra) Variables() []string { return slices.Clone(r.variables) }

// Weights returns the degree of each variable, by which modules are graded and filtered.
func (r *Algebra) Weights() []int { return converted[int](r.weights) }

// Scalars returns the coefficient ring, as an algebra without variables. Its
// modules are vector spaces, or abelian groups.
func (r *Algebra) Scalars() *Algebra {
	if len(r.variables) == 0 {
		return r.ambient
	}
	return r.scalars.Load()
}

// IsCommutative reports whether the ambient algebra is a polynomial ring.
func (r *Algebra) IsCommutative() bool { return len(r.relations) == 0 && len(r.actions) == 0 }

// ActsOnCoefficients reports whether some variable does not commute with the coefficients.
func (r *Algebra) ActsOnCoefficients() bool { return len(r.actions) > 0 }

// Ambient returns the PBW algebra of which r is a quotient or a localization, or else r.
func (r *Algebra) Ambient() *Algebra { return r.ambient }

// Global returns the algebra of which r is a localization, or else r.
func (r *Algebra) Global() *Algebra { return r.global }

// IsLocal reports whether r comes from [Algebra.Localize].
func (r *Algebra) IsLocal() bool { return r.maximal != nil }

// Ideal returns, over the ambient algebra, the basis of the two-sided ideal that r divides by.
func (r *Algebra) Ideal() Matrix {
	if r.ideal == nil {
		return r.ambient.unchecked(1, nil)
	}
	return *r.ideal
}

// MaximalIdeal returns, over the global algebra, the ideal at which a local
// ring is taken. For any other algebra it has no rows.
func (r *Algebra) MaximalIdeal() Matrix {
	if r.maximal == nil {
		return r.unchecked(1, nil)
	}
	return *r.maximal
}

// Definition returns that of the ambient algebra, with its order chosen and each
// relation solved for its reversed product, as in "y*x = x*y - z".
func (r *Algebra) Definition() Definition {
	d := Definition{Coefficients: r.coefficients, Variables: r.Variables(), Order: r.order}
	for factors, product := range r.Relations() {
		d.Relations = append(d.Relations, factors[0]+"*"+factors[1]+" = "+product.String())
	}
	return d
}

func (c *core) rightSide(s engine.Relation) engine.Poly { return c.elements().RightSide(s) }

// String describes the algebra in the words of the script language, without its [Algebra.Multidegrees].
func (r *Algebra) String() string {
	switch {
	case r == nil || r.core == nil:
		return "no algebra"
	case r.maximal != nil:
		return "localize(" + r.global.String() + ", " + r.maximal.String() + ")"
	case r.ideal != nil:
		return "(" + r.ambient.String() + ") / " + r.ideal.String()
	}
	d := r.Definition()
	text := d.Coefficients.String() + "[" + strings.Join(d.Variables, ", ") + "]"
	if len(d.Relations) > 0 {
		text += " with " + strings.Join(d.Relations, ", ")
	}
	if order := d.Order.String(); order != DegRevLex().String() {
		text += " order " + order
	}
	return text
}

// exponents returns those of the product of the given variables.
func (c *core) exponents(variables ...int) []int32 { return c.elements().Exponents(variables...) }

// check raises an error unless r came from this package.
func (r *Algebra) check() {
	if r == nil || r.core == nil {
		fault.Raise(errNoAlgebra)
	}
}

// own raises an error unless all the matrices are over r.
func (r *Algebra) own(matrices ...Matrix) {
	r.check()
	for _, a := range matrices {
		a.r.check()
		if a.r != r {
			refuse("the values belong to different rings, %.200s and %.200s", r, a.r)
		}
	}
}
