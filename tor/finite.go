package tor

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// finiteFactor is a finite-dimensional bimodule. Its homology is found by linear
// algebra from the right action alone, and the left action then makes it a module.
type finiteFactor struct {
	bimoduleFactor
	right       spaceFactor
	leftActions []pbw.Matrix
}

func newFiniteFactor(ctx context.Context, general bimoduleFactor, left *pbw.Representation) (factor, error) {
	r := general.Algebra()
	opposite, err := r.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	f := finiteFactor{bimoduleFactor: general}
	rightActions := map[string]pbw.Matrix{}
	for _, name := range r.Variables() {
		x, err := r.Var(name)
		if err != nil {
			return nil, err
		}
		if rightActions[name], err = general.Blocks(ctx, x.Matrix()); err != nil {
			return nil, err
		}
		action, err := left.Blocks(ctx, x.Matrix())
		if err != nil {
			return nil, err
		}
		f.leftActions = append(f.leftActions, action)
	}
	var endomorphisms []pbw.Matrix
	for _, name := range opposite.Variables() {
		endomorphisms = append(endomorphisms, rightActions[name])
	}
	f.right.space, err = left.Through(opposite, endomorphisms)
	return f, err
}

func (f finiteFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	h, err := homologyOf(ctx, f.right, s)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	rank := s.resolution.Rank(s.degree)
	var actions []pbw.Matrix
	for _, action := range f.leftActions {
		if action, err = action.Repeat(rank); err != nil {
			return nil, action, err
		}
		actions = append(actions, action)
	}
	m, cycles, err := asModule(ctx, f.Algebra(), h, actions)
	if err != nil {
		return nil, cycles, err
	}
	basis, err := f.right.space.Basis().Repeat(rank)
	if err != nil {
		return nil, basis, err
	}
	if cycles, err = cycles.Mul(ctx, basis); err != nil {
		return nil, cycles, err
	}
	degrees, _ := cycles.RowDegrees(s.degreesWith(f.Left()))
	if graded, err := m.Graded(degrees); err == nil {
		m = graded
	}
	return m, cycles, nil
}

// asModule presents the homology of a complex of vector spaces over r, given how
// the variables act on its middle term. The cycles have scalar entries, over r.
func asModule(ctx context.Context, r *pbw.Algebra, h *resolution.Homology, actions []pbw.Matrix) (m *module.Module, cycles pbw.Matrix, err error) {
	// One system serves all the variables.
	var images []pbw.Matrix
	for _, action := range actions {
		image, err := h.Cycles.Mul(ctx, action)
		if err != nil {
			return nil, image, err
		}
		images = append(images, image)
	}
	classes, err := pbw.Stack(images[0], images[1:]...)
	if err != nil {
		return nil, classes, err
	}
	if classes, err = h.Classes(ctx, classes); err != nil {
		return nil, classes, err
	}
	for v, dim := 0, h.Cycles.Rows(); v < len(images); v++ {
		if images[v], err = classes.SelectRows(span(v*dim, (v+1)*dim)...); err != nil {
			return nil, classes, err
		}
	}
	relations, generators, err := r.Present(ctx, h.Module.Relations(), images)
	if err != nil {
		return nil, generators, err
	}
	iso, err := module.Coker(relations).Prune(ctx)
	if err != nil {
		return nil, generators, err
	}
	if cycles, err = generators.Mul(ctx, h.Cycles); err != nil {
		return nil, cycles, err
	}
	if cycles, err = r.Import(ctx, cycles); err != nil {
		return nil, cycles, err
	}
	cycles, err = iso.Matrix().Mul(ctx, cycles)
	return iso.Source(), cycles, err
}

// span returns the integers from first up to, but without, end.
func span(first, end int) (numbers []int) {
	for n := first; n < end; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}
