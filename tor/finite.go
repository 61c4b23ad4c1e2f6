package tor

import (
	"context"
	"errors"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// finiteFactor is a finite-dimensional bimodule. Its homology is found by linear
// algebra from the right action alone, and the left action then makes it a module.
type finiteFactor struct {
	bimoduleFactor
	right       linearFactor
	leftActions []pbw.Matrix
}

// largestSpace is the dimension up to which a module is written out as matrices when there is a choice.
const largestSpace = 20_000

// writtenOut returns the module as matrices, or nil if linear algebra does not serve it.
func writtenOut(ctx context.Context, m *module.Module) (*pbw.Representation, error) {
	if r := m.Algebra(); r.IsLocal() || r.ActsOnCoefficients() || len(r.Variables()) == 0 {
		return nil, nil
	}
	v, err := pbw.NewRepresentation(ctx, m.Relations())
	if errors.Is(err, pbw.ErrInfinite) || errors.Is(err, pbw.ErrLimit) || err == nil && v.Dim() > largestSpace {
		return nil, nil
	}
	return v, err
}

// linearFactor is the bimodule as a vector space.
type linearFactor struct {
	spaceFactor
	bimodule *bimodule.Bimodule
}

func (f linearFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	a, err := f.bimodule.Blocks(ctx, d)
	if err != nil {
		return a, err
	}
	return f.space.Linearize(ctx, a)
}

func newFiniteFactor(ctx context.Context, b *bimodule.Bimodule, left *pbw.Representation) (factor, error) {
	variables, err := variableColumn(b.Algebra())
	if err != nil {
		return nil, err
	}
	actions, err := left.Blocks(ctx, variables)
	if err != nil {
		return nil, err
	}
	f := finiteFactor{bimoduleFactor: bimoduleFactor{b}, right: linearFactor{spaceFactor{left}, b}}
	f.leftActions, err = split(actions, variables.Rows())
	return f, err
}

func variableColumn(r *pbw.Algebra) (pbw.Matrix, error) {
	var column [][]pbw.Poly
	for _, name := range r.Variables() {
		x, err := r.Var(name)
		if err != nil {
			return pbw.Matrix{}, err
		}
		column = append(column, []pbw.Poly{x})
	}
	return r.Matrix(column)
}

func (f finiteFactor) resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error) {
	return f.right.resolve(ctx, m, length)
}

func (f finiteFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	h, err := homologyOf(ctx, f.right, s)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	var actions []pbw.Matrix
	for _, action := range f.leftActions {
		if action, err = action.Repeat(s.resolution.Rank(s.degree)); err != nil {
			return nil, action, err
		}
		actions = append(actions, action)
	}
	m, cycles, err := asModule(ctx, h, actions, f.right.space.Basis(), s.resolution.Rank(s.degree))
	return regraded(m, cycles, s.degreesWith(f.Left())), cycles, err
}

// regraded gives the generators of m the degrees of their cycles, if those are homogeneous.
func regraded(m *module.Module, cycles pbw.Matrix, middle []int) *module.Module {
	degrees, _ := cycles.RowDegrees(middle)
	if graded, err := m.Graded(degrees); err == nil {
		return graded
	}
	return m
}

// asModule presents the homology of a complex of vector spaces over the algebra, given how
// the variables act on its middle term. That is rank copies of a module with the given basis.
func asModule(ctx context.Context, h *resolution.Homology, actions []pbw.Matrix, basis pbw.Matrix, rank int) (m *module.Module, cycles pbw.Matrix, err error) {
	r := basis.Algebra()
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
	if images, err = split(classes, len(images)); err != nil {
		return nil, classes, err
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
	if cycles, err = iso.Matrix().Mul(ctx, cycles); err != nil {
		return nil, cycles, err
	}
	if basis, err = basis.Repeat(rank); err != nil {
		return nil, basis, err
	}
	cycles, err = cycles.Mul(ctx, basis)
	return iso.Source(), cycles, err
}

// split cuts a matrix into count parts with as many rows each.
func split(a pbw.Matrix, count int) (parts []pbw.Matrix, err error) {
	parts, positions := make([]pbw.Matrix, count), make([]int, a.Rows()/count)
	for k := 0; k < count && err == nil; k++ {
		for i := range positions {
			positions[i] = k*len(positions) + i
		}
		parts[k], err = a.SelectRows(positions...)
	}
	return parts, err
}
