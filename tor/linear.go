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

func asFiniteBimodule(b *bimodule.Bimodule) factorMaker {
	return func(ctx context.Context) (wholeFactor, error) {
		left, err := writtenOut(ctx, b.Left())
		if left == nil {
			return nil, err
		}
		variables, err := variableColumn(b.Algebra())
		if err != nil {
			return nil, err
		}
		stacked, err := left.Blocks(ctx, variables)
		if err != nil {
			return nil, err
		}
		actions, err := split(stacked, variables.Rows())
		if err != nil {
			return nil, err
		}
		return finiteFactor{bimoduleFactor{b}, linearFactor{spaceFactor{space: left}, b}, actions}, nil
	}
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
	var actions []pbw.Matrix
	for _, action := range f.leftActions {
		repeated, err := action.Repeat(s.resolution.Rank(s.degree))
		if err != nil {
			return nil, pbw.Matrix{}, err
		}
		actions = append(actions, repeated)
	}
	h, err := s.homology(ctx, f.right)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	return linearHomology{h, s, f.right.space, f.grading(), actions}.asModule(ctx)
}

// linearHomology is that of a complex of vector spaces, on whose middle term the variables act.
type linearHomology struct {
	*resolution.Homology
	// The middle term is a copy of a module for each generator in the middle of the segment.
	segment freeSegment
	space   *pbw.Representation
	grading pbw.Grading // of the generators of that module, not of its basis
	actions []pbw.Matrix
}

// asModule presents the homology over the algebra, and returns its generators as cycles.
func (h linearHomology) asModule(ctx context.Context) (*module.Module, pbw.Matrix, error) {
	actions, err := h.inducedActions(ctx)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	relations, generators, err := h.space.Basis().Algebra().Present(ctx, h.Module.Relations(), actions)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	iso, err := module.New(relations, pbw.Grading{}).Prune(ctx)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	cycles, err := h.asElements(ctx, generators)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	cycles, err = iso.Matrix().Mul(ctx, cycles)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	middle := h.segment.gradingWith(h.segment.degree, h.grading)
	return module.New(iso.Source().Relations(), middle.Rows(cycles)), cycles, nil
}

// inducedActions returns the matrix of each variable on the generators of the homology. One system serves them all.
func (h linearHomology) inducedActions(ctx context.Context) ([]pbw.Matrix, error) {
	var images []pbw.Matrix
	for _, action := range h.actions {
		image, err := h.Cycles.Mul(ctx, action)
		if err != nil {
			return nil, err
		}
		images = append(images, image)
	}
	stacked, err := pbw.Stack(images[0], images[1:]...)
	if err != nil {
		return nil, err
	}
	classes, err := h.Classes(ctx, stacked)
	if err != nil {
		return nil, err
	}
	return split(classes, len(images))
}

// asElements writes classes as cycles over the algebra, in the generators of the copies of the module.
func (h linearHomology) asElements(ctx context.Context, classes pbw.Matrix) (pbw.Matrix, error) {
	vectors, err := classes.Mul(ctx, h.Cycles)
	if err != nil {
		return vectors, err
	}
	basis, err := h.space.Basis().Repeat(h.segment.resolution.Rank(h.segment.degree))
	if err != nil {
		return basis, err
	}
	vectors, err = basis.Algebra().Import(ctx, vectors)
	if err != nil {
		return vectors, err
	}
	return vectors.Mul(ctx, basis)
}
