package rep

import (
	"context"
	"errors"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/module"
)

// space is a module that is written out over the scalars.
type space struct {
	algebra *pbw.Algebra
	// relations are those among the basis elements. Over a field there are none.
	relations pbw.Matrix
	// actions has a matrix for each variable x, whose k-th row is x times the k-th basis element.
	actions []pbw.Matrix
	grading pbw.Grading // of the basis
}

func (v space) dim() int { return v.relations.Cols() }

// writtenOut returns m as a space, if it is finite-dimensional.
func writtenOut(ctx context.Context, m *module.Module) (v space, finite bool) {
	written, err := pbw.NewRepresentation(ctx, m.Relations())
	if errors.Is(err, pbw.ErrInfinite) {
		return v, false
	}
	basis := must(written, err).Basis()
	v = space{algebra: m.Algebra(), relations: written.Relations(), grading: m.Grading().Rows(basis)}
	// One product and one reduction serve all the variables.
	elements, dim := variables(v.algebra), basis.Rows()
	products := must(must(elements.Spread(dim)).Mul(ctx, basis))
	stacked := must(written.Coordinates(ctx, products))
	positions := linear.UpTo(stacked.Rows())
	for x := range elements.Rows() {
		v.actions = append(v.actions, must(stacked.SelectRows(positions[x*dim:(x+1)*dim]...)))
	}
	return v, true
}

// finiteArgument writes out a module over an enveloping algebra, and refuses any other.
func finiteArgument(ctx context.Context, m *module.Module) space {
	checkEnveloping(ctx, m.Algebra())
	v, finite := writtenOut(ctx, m)
	if !finite {
		refuse("%w", pbw.ErrInfinite)
	}
	return v
}

// module presents a space whose actions satisfy the relations of the ambient algebra.
func (v space) module(ctx context.Context) *module.Module {
	r := v.algebra
	if ideal := r.Ideal(); ideal.Rows() > 0 {
		action := newSubstitution(r.Scalars(), v.dim(), transposes(v.actions))
		for i := range ideal.Rows() {
			if !must(pbw.Contains(ctx, v.relations, action.of(ctx, ideal.At(i, 0)).Transpose())) {
				refuseOverQuotient(ideal.At(i, 0))
			}
		}
	}
	return module.New(must(r.PresentOnAll(ctx, v.relations, v.actions)), v.grading)
}

func refuseOverQuotient(survivor pbw.Poly) {
	refuse("that is no module over this quotient algebra: %.200s does not act on it as zero", survivor)
}

func transposes(matrices []pbw.Matrix) []pbw.Matrix {
	transposed := make([]pbw.Matrix, len(matrices))
	for i, a := range matrices {
		transposed[i] = a.Transpose()
	}
	return transposed
}
