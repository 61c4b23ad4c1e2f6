package module

import (
	"context"

	"pbwkit/pbw"
)

// Restrict returns m, a module over the target of f, as one over the source. It also returns the new generators, as
// rows in those of m. It fails as [pbw.RingMap.RestrictCokernel] does, and keeps the gradings that f respects.
// For a right module, take [pbw.RingMap.Opposite].
func Restrict(ctx context.Context, f *pbw.RingMap, m *Module) (restricted *Module, generators pbw.Matrix, err error) {
	if err := m.Present(ctx); err != nil {
		return nil, generators, err
	}
	relations, generators, err := f.RestrictCokernel(ctx, m.Relations())
	if err != nil {
		return nil, generators, err
	}
	cancelled, err := pbw.CancelUnits(ctx, relations)
	if err != nil {
		return nil, generators, err
	}
	generators, err = generators.SelectRows(cancelled.Cols()...)
	if err != nil {
		return nil, generators, err
	}
	relations, err = withoutZeroRows(cancelled.Rest())
	if err != nil {
		return nil, generators, err
	}
	grading, err := f.RestrictGrading(ctx, m.Grading().Rows(generators), relations)
	if err != nil {
		return nil, generators, err
	}
	return New(relations, grading), generators, nil
}

func withoutZeroRows(a pbw.Matrix) (pbw.Matrix, error) {
	var kept []int
	for i := range a.Rows() {
		for range a.Row(i) {
			kept = append(kept, i)
			break
		}
	}
	if len(kept) == a.Rows() {
		return a, nil
	}
	return a.SelectRows(kept...)
}

// Induce returns R ⊗ m over S, for a map f from S to R and a module over S. It has the generators of m, the images
// of its relations, and the gradings that f respects. For a right module, take [pbw.RingMap.Opposite].
func Induce(ctx context.Context, f *pbw.RingMap, m *Module) (*Module, error) {
	if err := m.Present(ctx); err != nil {
		return nil, err
	}
	relations, err := f.Apply(ctx, m.Relations())
	if err != nil {
		return nil, err
	}
	grading, err := f.InduceGrading(ctx, m.Grading(), relations)
	if err != nil {
		return nil, err
	}
	return New(relations, grading), nil
}
