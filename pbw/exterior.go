package pbw

import (
	"context"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/split"
)

// ExteriorResolution is the Chevalley–Eilenberg resolution F_k = R ⊗ Λ^k(a) ⊗ C of a module that is induced from
// a finite-dimensional module C, its core, over a Lie algebra a that some variables span. A finite-dimensional module
// over an enveloping algebra is one, and so is a Verma module. Its maps are written only when they are asked for.
type ExteriorResolution struct {
	relations Matrix
	exterior  *split.Exterior
}

// NewExteriorResolution returns that of a cokernel, or nil if its basis shows no such form. Given the positive
// dimension of a module to tensor it with, it also returns nil where Schreyer's resolution is likely to cost less.
func NewExteriorResolution(ctx context.Context, relations Matrix, against int) (e *ExteriorResolution, err error) {
	defer fault.Catch(&err)
	r := relations.r
	r.check()
	if r.IsLocal() || r.ActsOnCoefficients() {
		return nil, nil
	}
	if exterior := split.NewExterior(ctx, relations.numerators(), r.relations, against); exterior != nil {
		return &ExteriorResolution{relations, exterior}, nil
	}
	return nil, nil
}

// Variables returns those that span a.
func (e *ExteriorResolution) Variables() []string {
	return linear.Pick(e.relations.r.variables, e.exterior.Variables)
}

// Core returns a basis of C, as elements of the module. That is the matrix of F_0 onto the module.
func (e *ExteriorResolution) Core() Matrix { return e.relations.r.wrap(e.exterior.Core) }

// Coordinates writes elements of the module in the basis of C. If one lies outside, the error is [ErrNoSolution].
func (e *ExteriorResolution) Coordinates(ctx context.Context, elements Matrix) (vectors Matrix, err error) {
	defer fault.Catch(&err)
	e.relations.checkWidth(elements)
	rows, inCore := e.exterior.Coordinates(ctx, elements.rows)
	if !inCore {
		return Matrix{}, ErrNoSolution
	}
	return e.relations.r.matrix(len(e.exterior.Core.Rows), rows), nil
}

// Map returns the matrix of F_k → F_(k-1). The generators come by their variables in colexicographic
// order, as in x∧y, x∧z, y∧z, x∧t, and within that by the basis of C.
func (e *ExteriorResolution) Map(ctx context.Context, k int) (d Matrix, err error) {
	defer fault.Catch(&err)
	if k < 1 || k > len(e.exterior.Variables) {
		refuse("the maps of this resolution are numbered from 1 to %d, and %d is none", len(e.exterior.Variables), k)
	}
	return e.relations.r.wrap(e.exterior.Map(ctx, k)), nil
}

// Generator returns the variables of a generator of F_k, and the position of its element of C.
func (e *ExteriorResolution) Generator(k, position int) (variables []string, core int, err error) {
	defer fault.Catch(&err)
	if position < 0 || position >= min(e.exterior.Rank(k), maxRank) {
		refuse("F_%d has no generator %d", k, position)
	}
	members, core := e.exterior.Generator(k, position)
	return linear.Pick(e.relations.r.variables, members), core, nil
}
