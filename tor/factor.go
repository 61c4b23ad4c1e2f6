package tor

import (
	"context"
	"errors"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// freeSegment is three terms of a resolution, or of its dual over the opposite algebra.
type freeSegment struct {
	resolution *resolution.Resolution
	degree     int
	dual       bool
}

func (s freeSegment) maps(ctx context.Context) (in, out pbw.Matrix, err error) {
	if in, err = s.resolution.Map(s.degree + 1); err != nil {
		return in, out, err
	}
	if out, err = s.resolution.Map(s.degree); err != nil || !s.dual {
		return in, out, err
	}
	if in, err = dualize(ctx, in); err != nil {
		return in, out, err
	}
	out, err = dualize(ctx, out)
	return out, in, err
}

// dualize returns Hom(d, R) as a map of left modules over the opposite algebra.
func dualize(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	return d.Transpose().Opposite(ctx)
}

// A factor is something with a right action, to be tensored with free left modules.
type factor interface {
	// unit is the tensor product with the free module of rank 1.
	unit() *module.Module
	// blocks is the tensor product with a map.
	blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error)
	// homology returns a presentation, and its generators as cycles.
	homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error)
}

func tensor(ctx context.Context, f factor, free freeSegment) (s resolution.Segment, err error) {
	in, out, err := free.maps(ctx)
	if err != nil {
		return s, err
	}
	if s.In, err = f.blocks(ctx, in); err != nil {
		return s, err
	}
	if s.Out, err = f.blocks(ctx, out); err != nil {
		return s, err
	}
	middle, err := f.unit().Relations().Repeat(out.Rows())
	if err != nil {
		return s, err
	}
	next, err := f.unit().Relations().Repeat(out.Cols())
	s.Middle, s.Next = module.Coker(middle), module.Coker(next)
	if graded, err := s.Middle.Graded(free.degreesWith(f.unit())); err == nil {
		s.Middle = graded
	}
	return s, err
}

// degreesWith returns those of the generators of m ⊗ F_k, or nil.
func (s freeSegment) degreesWith(m *module.Module) (degrees []int) {
	outer, _ := s.resolution.Degrees(s.degree)
	inner, _ := m.Degrees()
	for _, d := range outer {
		if s.dual {
			d = -d
		}
		for _, e := range inner {
			degrees = append(degrees, d+e)
		}
	}
	return degrees
}

func homologyOf(ctx context.Context, f factor, free freeSegment) (*resolution.Homology, error) {
	segment, err := tensor(ctx, f, free)
	if err != nil {
		return nil, err
	}
	return segment.Homology(ctx)
}

func presentHomology(ctx context.Context, f factor, free freeSegment) (*module.Module, pbw.Matrix, error) {
	h, err := homologyOf(ctx, f, free)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	return h.Module, h.Cycles, nil
}

// spaceFactor is a finite-dimensional right module. Its complexes are of vector spaces.
type spaceFactor struct{ space *pbw.Representation }

func newSpaceFactor(ctx context.Context, m *module.Module) (factor, error) {
	space, err := pbw.NewRepresentation(ctx, m.Relations())
	return spaceFactor{space}, err
}

func (f spaceFactor) unit() *module.Module { return module.Coker(f.space.Relations()) }

func (f spaceFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	opposite, err := d.Opposite(ctx)
	if err != nil {
		return opposite, err
	}
	return f.space.Blocks(ctx, opposite)
}

func (f spaceFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	return presentHomology(ctx, f, s)
}

// bimoduleFactor gives complexes of left modules.
type bimoduleFactor struct{ *bimodule.Bimodule }

// largestSpace is the dimension up to which a bimodule is written out as matrices.
const largestSpace = 20_000

func newBimoduleFactor(ctx context.Context, b *bimodule.Bimodule) (factor, error) {
	r, general := b.Algebra(), bimoduleFactor{b}
	if r.IsLocal() || r.ActsOnCoefficients() || len(r.Variables()) == 0 {
		return general, nil
	}
	left, err := pbw.NewRepresentation(ctx, b.Left().Relations())
	if errors.Is(err, pbw.ErrInfinite) || errors.Is(err, pbw.ErrLimit) || err == nil && left.Dim() > largestSpace {
		return general, nil
	} else if err != nil {
		return nil, err
	}
	return newFiniteFactor(ctx, general, left)
}

func (f bimoduleFactor) unit() *module.Module { return f.Left() }

func (f bimoduleFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	return f.Blocks(ctx, d)
}

func (f bimoduleFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	return presentHomology(ctx, f, s)
}
