package module

import (
	"context"
	"errors"

	"pbwkit/pbw"
)

// Weights returns those of the generators, or says why the module has none.
func (m *Module) Weights() ([]pbw.Weight, error) { return m.Relations().CokernelWeights(m.Grading()) }

// Weighted returns the same module with the given weights for its generators: see [pbw.Grading.WithWeights].
func (m *Module) Weighted(weights []pbw.Weight) (*Module, error) {
	grading, err := m.Grading().WithWeights(weights)
	if err != nil {
		return nil, err
	}
	weighted := New(m.Relations(), grading)
	if _, graded := weighted.Grading().Weights(); !graded && len(weights) > 0 {
		return nil, errors.New("the relations are not homogeneous when the generators have these weights")
	}
	return weighted, nil
}

// Character returns the dimension of each weight space. The module must be
// finite-dimensional over a field, or else the error is [pbw.ErrInfinite], and it must have weights.
func (m *Module) Character(ctx context.Context) (pbw.Character, error) {
	m = m.gradedOutline()
	return m.Relations().CokernelCharacter(ctx, m.Grading())
}

// WeightSpace returns the part of one weight, as a module over [pbw.Algebra.Scalars], on the standard
// terms of that weight. If they are infinitely many, the error is [pbw.ErrInfinite].
func (m *Module) WeightSpace(ctx context.Context, w pbw.Weight) (*Module, error) {
	m = m.gradedOutline()
	basis, relations, err := m.Relations().CokernelWeightSpace(ctx, m.Grading(), w)
	if err != nil {
		return nil, err
	}
	return New(relations, m.Grading().Rows(basis)), nil
}
