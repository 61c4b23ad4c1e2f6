package module

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw"
)

// AnnihilatorUpTo returns a column whose left multiples span the elements of the two-sided annihilator up to a
// degree. The module may be infinite-dimensional: see [pbw.Matrix.CokernelAnnihilatorUpTo].
func (m *Module) AnnihilatorUpTo(ctx context.Context, degree int) (pbw.Matrix, error) {
	if err := m.Present(ctx); err != nil {
		return pbw.Matrix{}, err
	}
	return m.Relations().CokernelAnnihilatorUpTo(ctx, degree)
}

// CentralCharacter returns the column of the constants by which a column of central elements acts on m, such as that
// of [pbw.Algebra.CenterUpTo]. It fails, naming the element, if one is not central or acts by no constant.
// The coefficients must be a field, and m may not be zero.
func (m *Module) CentralCharacter(ctx context.Context, central pbw.Matrix) (pbw.Matrix, error) {
	if err := m.Present(ctx); err != nil {
		return pbw.Matrix{}, err
	}
	generators, err := m.reducedGenerators(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	if central.Cols() != 1 {
		return pbw.Matrix{}, fmt.Errorf("the central elements are a column, and this matrix has %d", central.Cols())
	}
	values := make([][]pbw.Poly, central.Rows())
	for i := range values {
		value, err := m.eigenvalue(ctx, central.At(i, 0), generators)
		if err != nil {
			return pbw.Matrix{}, err
		}
		values[i] = []pbw.Poly{value}
	}
	return m.Algebra().Matrix(values)
}

// reducedGenerators returns the normal forms of the generators that are not zero, of which there must be one.
func (m *Module) reducedGenerators(ctx context.Context) (pbw.Matrix, error) {
	units, err := m.Algebra().Identity(m.Generators())
	if err != nil {
		return units, err
	}
	if r := m.Algebra(); r.IsLocal() || !r.Coefficients().IsField() {
		return units, errors.New("a central character needs a field of coefficients, and no local ring")
	}
	forms, err := pbw.Reduce(ctx, units, m.Relations())
	if err != nil {
		return forms, err
	}
	if forms.IsZero() {
		return forms, errors.New("the zero module has no central character")
	}
	return withoutZeroRows(forms)
}

// eigenvalue returns the constant by which z acts. If both are central, it is enough that they agree on the generators.
func (m *Module) eigenvalue(ctx context.Context, z pbw.Poly, generators pbw.Matrix) (pbw.Poly, error) {
	products, err := generators.LeftScale(ctx, z)
	if err != nil {
		return z, err
	}
	if err := checkCentral(ctx, z); err != nil {
		return z, err
	}
	images, err := pbw.Reduce(ctx, products, m.Relations())
	if err != nil {
		return z, err
	}
	value, err := leadingRatio(ctx, images, generators)
	if err != nil {
		return z, err
	}
	multiples, err := generators.LeftScale(ctx, value)
	if err != nil {
		return z, err
	}
	isConstant, err := images.Equal(ctx, multiples)
	if err != nil {
		return z, err
	}
	// Where variables act on the coefficients, the constant need not be central.
	if isConstant && z.Algebra().ActsOnCoefficients() {
		isConstant, err = m.isKilledByDifference(ctx, z, value)
	}
	if err != nil || isConstant {
		return value, err
	}
	return z, fmt.Errorf("the module has no central character, since %.100s acts on it by no constant", z)
}

// isKilledByDifference reports whether p and q act alike on all of m.
func (m *Module) isKilledByDifference(ctx context.Context, p, q pbw.Poly) (bool, error) {
	difference, err := p.Sub(q)
	if err != nil {
		return false, err
	}
	ideal, err := pbw.TwoSidedBasis(ctx, difference.Matrix())
	if err != nil {
		return false, err
	}
	multiples, err := ideal.Repeat(m.Generators())
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, m.Relations(), multiples)
}

// leadingRatio returns the only constant that could take b, whose first row is not zero, to a.
func leadingRatio(ctx context.Context, a, b pbw.Matrix) (ratio pbw.Poly, err error) {
	ratio = b.Algebra().Int(nil)
	for col, entry := range b.Row(0) {
		below, err := entry.Coefficients()
		if err != nil {
			return ratio, err
		}
		above, err := a.At(0, col).Coefficients()
		if err != nil || len(above) == 0 {
			return ratio, err
		}
		inverse, err := below[0].Inv(ctx)
		if err != nil {
			return ratio, err
		}
		return above[0].Mul(ctx, inverse)
	}
	return ratio, nil
}

func checkCentral(ctx context.Context, z pbw.Poly) error {
	r := z.Algebra()
	for _, name := range slices.Concat(r.Variables(), r.Coefficients().Parameters()) {
		x, err := r.Var(name)
		if err != nil {
			return err
		}
		before, err := x.Mul(ctx, z)
		if err != nil {
			return err
		}
		after, err := z.Mul(ctx, x)
		if err != nil {
			return err
		}
		commutes, err := before.Equal(ctx, after)
		if err != nil {
			return err
		}
		if !commutes {
			return fmt.Errorf("%.100s is not central: it does not commute with %s", z, name)
		}
	}
	return nil
}
