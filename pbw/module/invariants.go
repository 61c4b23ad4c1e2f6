package module

import (
	"context"
	"errors"
	"math/big"

	"pbwkit/pbw"
)

// Dim returns the Gelfand-Kirillov dimension, which over a commutative ring is
// the Krull dimension, and -1 for the zero module.
func (m *Module) Dim(ctx context.Context) (int, error) {
	return m.outline().CokernelDim(ctx)
}

// Degree returns the multiplicity for the filtration by total degree, and 0 for the zero module.
func (m *Module) Degree(ctx context.Context) (*big.Int, error) {
	return m.outline().CokernelDegree(ctx)
}

// VectorDim returns the dimension over the field of coefficients, or nil if that is infinite.
func (m *Module) VectorDim(ctx context.Context) (*big.Int, error) {
	return m.outline().CokernelVectorDim(ctx)
}

// Length returns the length of a module over a local ring, or nil if that is infinite.
func (m *Module) Length(ctx context.Context) (*big.Int, error) {
	return m.outline().CokernelLength(ctx)
}

// Hilbert returns the Hilbert series of a graded module. Of any other it returns that
// of the associated graded module, for the filtration with the generators in degree 0.
func (m *Module) Hilbert(ctx context.Context) (pbw.Series, error) {
	degrees, _ := m.Degrees()
	return m.Relations().CokernelHilbert(ctx, degrees)
}

// Invariants describes a module that is finitely generated as an abelian group:
// its invariant factors in ascending order, then a 0 for each free summand.
func (m *Module) Invariants(ctx context.Context) ([]*big.Int, error) {
	return m.outline().CokernelInvariants(ctx)
}

// Basis returns elements that form a basis over the field of coefficients: the
// standard terms, ascending. If there is no finite one, the error is [pbw.ErrInfinite].
func (m *Module) Basis(ctx context.Context) (pbw.Matrix, error) {
	if _, err := m.Relations().CokernelVectorDim(ctx); err != nil {
		return pbw.Matrix{}, err
	}
	v, err := pbw.NewRepresentation(ctx, m.Relations())
	if err != nil {
		return pbw.Matrix{}, err
	}
	return v.Basis(), nil
}

// Annihilator returns generators, as a left ideal, of the two-sided ideal that
// kills m. The ring must be commutative, or m finitely generated over the coefficients.
func (m *Module) Annihilator(ctx context.Context) (pbw.Matrix, error) {
	identity, err := Identity(m)
	if err != nil {
		return pbw.Matrix{}, err
	}
	elements := identity.matrix
	if r := m.Algebra(); r.ActsOnCoefficients() {
		return pbw.Matrix{}, errors.New("the annihilator is not computed where variables act on the coefficients")
	} else if !r.IsCommutative() {
		v, err := pbw.NewRepresentation(ctx, m.Relations())
		if errors.Is(err, pbw.ErrInfinite) {
			return pbw.Matrix{}, errors.New("over a noncommutative ring the annihilator is computed only for a " +
				"finite-dimensional module; of any other, ask for it up to a degree")
		} else if err != nil {
			return pbw.Matrix{}, err
		}
		elements = v.Basis()
	}
	return pbw.Colon(ctx, m.Relations(), elements)
}
