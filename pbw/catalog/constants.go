package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// scalarMatrices moves square matrices of one size to the scalars of their algebra.
func scalarMatrices(ctx context.Context, matrices []pbw.Matrix) ([]pbw.Matrix, error) {
	if len(matrices) == 0 {
		return nil, errors.New("a Lie algebra needs at least one matrix")
	}
	if err := checkSize(len(matrices), 0); err != nil {
		return nil, err
	}
	moved := make([]pbw.Matrix, len(matrices))
	for i, a := range matrices {
		switch r := a.Algebra(); {
		case r == nil:
			return nil, fmt.Errorf("matrix %d belongs to no algebra", i+1)
		case !r.Coefficients().Equal(matrices[0].Algebra().Coefficients()):
			return nil, fmt.Errorf("matrix 1 is over %s, but matrix %d is over %s",
				matrices[0].Algebra().Coefficients(), i+1, r.Coefficients())
		case r != r.Ambient() && !r.Coefficients().IsField():
			return nil, fmt.Errorf("matrix %d is over a quotient or a localization, whose constants need not be %s",
				i+1, r.Coefficients())
		}
		if size := matrices[0].Rows(); a.Rows() != size || a.Cols() != size {
			return nil, fmt.Errorf("the matrices must all be %d×%[1]d, but matrix %d is %d×%d",
				size, i+1, a.Rows(), a.Cols())
		}
		var err error
		moved[i], err = matrices[0].Algebra().Scalars().Import(ctx, a)
		if err != nil {
			return nil, fmt.Errorf("the entries of matrix %d must be coefficients: %w", i+1, err)
		}
	}
	return moved, nil
}

func basisNames(given []string, dimension int) ([]string, error) {
	if given == nil {
		return family("x", dimension), nil
	}
	if len(given) != dimension {
		return nil, fmt.Errorf("a Lie algebra of dimension %d needs as many names, not %d", dimension, len(given))
	}
	return given, nil
}

// FromStructureConstants returns U(g) where [x_i, x_j] has the coordinates in row j of
// constants[i]. The coefficients are those of the matrices. Nil names are x1, x2, ....
// The bracket must be alternating and satisfy the Jacobi identity, without which
// the relations are refused as not associative.
func FromStructureConstants(ctx context.Context, names []string, constants []pbw.Matrix) (*pbw.Algebra, error) {
	constants, err := scalarMatrices(ctx, constants)
	if err != nil {
		return nil, err
	}
	n := len(constants)
	names, err = basisNames(names, n)
	if err != nil {
		return nil, err
	}
	if size := constants[0].Rows(); size != n {
		return nil, fmt.Errorf("the structure constants in dimension %d are %[1]d×%[1]d matrices, not %d×%[2]d",
			n, size)
	}
	var relations []formula.Formula
	for i, own := range constants {
		for j := range i + 1 {
			value := combination(own, j, names)
			if alternates, err := isAlternating(constants, i, j); err != nil {
				return nil, err
			} else if !alternates {
				return nil, fmt.Errorf("the structure constants are not alternating on %s and %s", names[j], names[i])
			}
			if value != formula.Sum() {
				relations = append(relations, minus(commutator(names[i], names[j]), value))
			}
		}
	}
	d := pbw.Definition{Coefficients: constants[0].Algebra().Coefficients(), Variables: names}
	return pbw.NewFromFormulas(ctx, d, relations)
}

// isAlternating reports whether [x_i, x_j] is -[x_j, x_i], and zero for i = j.
func isAlternating(constants []pbw.Matrix, i, j int) (bool, error) {
	bracket, err := constants[i].SelectRows(j)
	if err != nil || i == j {
		return bracket.IsZero(), err
	}
	reversed, err := constants[j].SelectRows(i)
	if err != nil {
		return false, err
	}
	sum, err := bracket.Add(reversed)
	return sum.IsZero(), err
}

// combination returns a row of coordinates in a named basis.
func combination(a pbw.Matrix, row int, names []string) formula.Formula {
	var terms []formula.Formula
	for k, c := range a.Row(row) {
		terms = append(terms, formula.Product(c.Formula(), formula.Name(names[k])))
	}
	return formula.Sum(terms...)
}

// FromMatrices returns U(g) for the Lie algebra with a basis of square matrices.
// The coefficients are those of the matrices, over which they must be independent
// and their span closed under commutators. Nil names are x1, x2, ....
func FromMatrices(ctx context.Context, names []string, basis []pbw.Matrix) (*pbw.Algebra, error) {
	basis, err := scalarMatrices(ctx, basis)
	if err != nil {
		return nil, err
	}
	names, err = basisNames(names, len(basis))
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
		return nil, fmt.Errorf("the matrices are linearly dependent: %s = 0", combination(relations, 0, names))
	}
	constants := make([]pbw.Matrix, len(basis))
	for i := range basis {
		brackets, err := commutators(ctx, basis[i], basis)
		if err != nil {
			return nil, err
		}
		constants[i], err = pbw.Solve(ctx, vectors, brackets)
		if errors.Is(err, pbw.ErrNoSolution) {
			return nil, notClosed(ctx, vectors, brackets, names[i], names)
		} else if err != nil {
			return nil, err
		}
	}
	return FromStructureConstants(ctx, names, constants)
}

// notClosed names the first of the brackets of left with the basis that lies outside its span.
func notClosed(ctx context.Context, basis, brackets pbw.Matrix, left string, names []string) error {
	rest, err := pbw.Reduce(ctx, brackets, basis)
	if err != nil {
		return err
	}
	for j, right := range names {
		for range rest.Row(j) {
			return fmt.Errorf("the span of the matrices is not closed under brackets: it lacks [%s, %s]", left, right)
		}
	}
	return pbw.ErrVerification
}

// flattened writes each square matrix as one row.
func flattened(matrices []pbw.Matrix) (pbw.Matrix, error) {
	all, err := pbw.Stack(matrices[0], matrices[1:]...)
	if err != nil {
		return all, err
	}
	return all.Reshape(len(matrices), all.Cols()*all.Cols())
}

// commutators returns a row for each [a, b].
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
		brackets[j], err = ab.Sub(ba)
		if err != nil {
			return ab, err
		}
	}
	return flattened(brackets)
}
