package bimodule

import (
	"errors"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Weighted returns the same bimodule with the given weights for the generators of its left
// module, as [module.Module.Weighted] does. They must also suit the right action.
func (b *Bimodule) Weighted(weights []pbw.Weight) (*Bimodule, error) {
	left, err := b.Left().Weighted(weights)
	if err != nil {
		return nil, err
	}
	if b.isQuotient() {
		return &Bimodule{left: left}, nil
	}
	ambient, err := b.ambientAround(left.Grading())
	if err != nil {
		return nil, err
	}
	if _, graded := ambient.Weights(); graded {
		weighted := &Bimodule{left: left, generators: b.generators, modulo: b.modulo, twisted: b.twisted}
		weighted.ambient = b.ambient.WithoutWeights().Or(ambient)
		return weighted, nil
	}
	if b.twisted {
		return nil, errors.New("the rows that generate the bimodule are not homogeneous of these weights")
	}
	// The right action on such generators is entrywise, so it respects any grading of the left module.
	return &Bimodule{left: left}, nil
}

// ambientAround returns the grading of the free bimodule under which each generator lies where g puts it.
// It is fitted to the rows (generator i, -e_i), in which the second part is anchored.
func (b *Bimodule) ambientAround(g pbw.Grading) (pbw.Grading, error) {
	r := b.Algebra()
	units, err := r.Identity(b.generators.Rows())
	if err != nil {
		return pbw.Grading{}, err
	}
	ties, err := pbw.Augment(b.generators, units)
	if err != nil {
		return pbw.Grading{}, err
	}
	columns := make([]int, b.generators.Cols())
	for j := range columns {
		columns[j] = j
	}
	both := r.FreeGrading(len(columns)).Fit(b.modulo).Sum(g).Fit(ties)
	return both.Select(columns...), nil
}

// withWeightsOf moves the weights of b to those of m, which has the same relations, or else drops them.
func (b *Bimodule) withWeightsOf(m *module.Module) *Bimodule {
	own, graded := m.Grading().Weights()
	inherited, _ := b.left.Grading().Weights()
	if !graded || slices.EqualFunc(own, inherited, pbw.Weight.Equal) {
		return b
	}
	if weighted, err := b.Weighted(own); err == nil {
		return weighted
	}
	return b.WithGrading(b.ambient.WithoutWeights())
}
