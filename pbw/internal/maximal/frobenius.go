package maximal

import (
	"math/bits"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Rational functions in characteristic p, the only fields here that are not perfect.

// separablePart returns a basis of the span of the p^e-th powers, for a large e. That is
// the largest separable subalgebra. Where no inseparable extension fits in A, it returns one of A.
func (a algebra) separablePart() []engine.Poly {
	basis := engine.Entries(a.Basis.Rows)
	isFunctions := arith.HasFunctions(a.ring.Coefficients)
	p := a.ring.Coefficients.Characteristic()
	if !isFunctions || p.Sign() == 0 || !p.IsInt64() || p.Int64() > int64(a.Dim()) {
		return basis
	}
	for {
		powers, vectors := a.frobenius(basis)
		independent := vectors.Needed(a.ctx, vectors.With(nil))
		if len(independent) == len(basis) {
			return basis
		}
		basis = linear.Pick(powers, independent)
	}
}

// frobenius returns the p-th powers of some elements, and their coordinates.
func (a algebra) frobenius(elements []engine.Poly) (powers []engine.Poly, vectors linear.Matrix) {
	p := a.ring.Coefficients.Characteristic().Uint64()
	for _, element := range elements {
		power := element
		for bit := bits.Len64(p) - 2; bit >= 0; bit-- {
			power = a.times(power, power)
			if p>>bit&1 == 1 {
				power = a.times(power, element)
			}
		}
		powers = append(powers, power)
	}
	return powers, a.Coordinates(a.ctx, engine.Column(powers))
}

// isReduced reports whether no element has the p-th power 0, that is whether the p-th powers of
// a basis are independent over k^p. That field is where all derivatives by the parameters vanish.
// So a relation over it is orthogonal to the columns of coordinates and to all their derivatives.
// Conversely the vectors orthogonal to these are closed under derivatives, so their reduced
// echelon basis lies over k^p.
func (a algebra) isReduced() bool {
	_, vectors := a.frobenius(engine.Entries(a.Basis.Rows))
	columns := vectors.Transpose().LeftBasis(a.ctx)
	for {
		closure := columns
		for k := range a.ring.Coefficients.Parameters() {
			derivative := func(c engine.Poly) engine.Poly { return a.scalars.Engine.ParameterDerivative(c, k) }
			closure = closure.Stack(columns.With(engine.Mapped(columns.Rows, derivative)))
		}
		closure = closure.LeftBasis(a.ctx)
		if len(closure.Rows) == len(columns.Rows) {
			return len(columns.Rows) == a.Dim()
		}
		columns = closure
	}
}
