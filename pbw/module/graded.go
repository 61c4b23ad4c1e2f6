package module

import (
	"context"
	"fmt"

	"pbwkit/pbw"
)

// Grading returns the one that the module carries.
func (m *Module) Grading() pbw.Grading { return m.presentation().grading }

// Degrees returns those of the generators, if the module has any: see [Module.Grading].
func (m *Module) Degrees() (degrees []int, graded bool) { return m.Grading().Degrees() }

// Graded returns the same module with the given degrees for its generators.
func (m *Module) Graded(degrees []int) (*Module, error) {
	grading, err := m.Grading().WithDegrees(degrees)
	if err != nil {
		return nil, err
	}
	regraded := New(m.Relations(), grading)
	if _, graded := regraded.Degrees(); !graded {
		return nil, fmt.Errorf("the relations are not homogeneous when the generators have the degrees %v", degrees)
	}
	return regraded, nil
}

// homogeneousForms returns rows for the same elements of m, and the grading that they give. A
// homogeneous element may be written with terms of other weights that are zero in m. Its
// normal form has none, since a graded module has a homogeneous basis.
func (m *Module) homogeneousForms(ctx context.Context, elements pbw.Matrix) (pbw.Matrix, pbw.Grading, error) {
	grading := m.Grading().Rows(elements)
	if m.Relations().IsZero() || parts(grading) == parts(m.Grading()) {
		return elements, grading, nil
	}
	forms, err := pbw.Reduce(ctx, elements, m.Relations())
	if err != nil {
		return pbw.Matrix{}, pbw.Grading{}, err
	}
	if finer := m.Grading().Rows(forms); parts(finer) > parts(grading) {
		return forms, finer, nil
	}
	return elements, grading, nil
}

// parts counts how many of degrees and multidegrees a grading has.
func parts(g pbw.Grading) (count int) {
	if _, graded := g.Degrees(); graded {
		count++
	}
	if _, graded := g.Select().Weights(); graded {
		count++
	}
	return count
}
