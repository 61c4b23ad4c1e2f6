package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw"
)

// scalarMatrices moves square matrices of one size to the scalars of their algebra.
func scalarMatrices(ctx context.Context, matrices []pbw.Matrix) ([]pbw.Matrix, error) {
	if len(matrices) == 0 || matrices[0].Algebra() == nil {
		return nil, errors.New("a Lie algebra needs at least one matrix")
	}
	if err := checkSize(len(matrices), 0); err != nil {
		return nil, err
	}
	moved := make([]pbw.Matrix, len(matrices))
	for i, a := range matrices {
		if size := matrices[0].Rows(); a.Rows() != size || a.Cols() != size {
			return nil, fmt.Errorf("the matrices must all be %d×%[1]d, but matrix %d is %d×%d", size, i+1, a.Rows(), a.Cols())
		}
		var err error
		if moved[i], err = matrices[0].Algebra().Scalars().Import(ctx, a); err != nil {
			return nil, fmt.Errorf("the entries of matrix %d must be coefficients: %w", i+1, err)
		}
	}
	return moved, nil
}

// FromStructureConstants returns U(g) where [x_i, x_j] has the coordinates in row j of
// constants[i]. The coefficients are those of the matrices. Nil names are x1, x2, ....
func FromStructureConstants(ctx context.Context, names []string, constants []pbw.Matrix) (*pbw.Algebra, error) {
	constants, err := scalarMatrices(ctx, constants)
	if err != nil {
		return nil, err
	}
	n := len(constants)
	if names == nil {
		names = family("x", n)
	}
	if len(names) != n || constants[0].Rows() != n {
		return nil, fmt.Errorf("a Lie algebra of dimension %d needs as many names, and matrices of that size", n)
	}
	d := pbw.Definition{Coefficients: constants[0].Algebra().Coefficients(), Variables: names}
	for i, own := range constants {
		for j := range i + 1 {
			value, reverse := "0", "0"
			for k, c := range own.Row(j) {
				value += fmt.Sprintf(" + (%s)*%s", c, names[k])
			}
			for k, c := range constants[j].Row(i) {
				reverse += fmt.Sprintf(" + (%s)*%s", c.Neg(), names[k])
			}
			if value != reverse || i == j && value != "0" {
				return nil, fmt.Errorf("the structure constants are not alternating on %s and %s", names[j], names[i])
			}
			if value != "0" {
				d.Relations = append(d.Relations, fmt.Sprintf("[%s, %s] = %s", names[i], names[j], value))
			}
		}
	}
	return pbw.New(ctx, d)
}

// FromMatrices returns U(g) for the Lie algebra with a basis of square matrices.
// The coefficients are those of the matrices. Nil names are x1, x2, ....
func FromMatrices(ctx context.Context, names []string, basis []pbw.Matrix) (*pbw.Algebra, error) {
	basis, err := scalarMatrices(ctx, basis)
	if err != nil {
		return nil, err
	}
	vectors, err := flattened(basis)
	if err != nil {
		return nil, err
	}
	if relations, err := pbw.Syzygies(ctx, vectors); err != nil {
		return nil, err
	} else if relations.Rows() > 0 {
		return nil, errors.New("the matrices are linearly dependent")
	}
	constants := make([]pbw.Matrix, len(basis))
	for i := range basis {
		brackets, err := commutators(ctx, basis[i], basis)
		if err != nil {
			return nil, err
		}
		if constants[i], err = pbw.Solve(ctx, vectors, brackets); errors.Is(err, pbw.ErrNoSolution) {
			return nil, fmt.Errorf("the span of the matrices is not closed under brackets with matrix %d", i+1)
		} else if err != nil {
			return nil, err
		}
	}
	return FromStructureConstants(ctx, names, constants)
}

// flattened writes each square matrix as one row.
func flattened(matrices []pbw.Matrix) (pbw.Matrix, error) {
	all, err := pbw.Stack(matrices[0], matrices[1:]...)
	if err != nil {
		return all, err
	}
	return all.Reshape(len(matrices), all.Cols()*all.Cols())
}

func commutators(ctx context.Context, a pbw.Matrix, others []pbw.Matrix) (pbw.Matrix, error) {
	brackets := slices.Clone(others)
	for j, b := range others {
		ab, err := a.Mul(ctx, b)
		if err != nil {
			return ab, err
		}
		ba, err := b.Mul(ctx, a)
		if err != nil {
			return ba, err
		}
		if brackets[j], err = ab.Sub(ba); err != nil {
			return ab, err
		}
	}
	return flattened(brackets)
}
