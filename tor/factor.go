package tor

import (
	"context"
	"sync"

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
	shared     *tensoredMaps // or nil
}

// tensoredMaps keeps each block matrix for the neighbouring degree, which needs it too.
type tensoredMaps struct {
	mu   sync.Mutex
	maps map[int]func() (pbw.Matrix, error)
}

// tensored returns the k-th map, or its dual, tensored with a factor.
func (s freeSegment) tensored(ctx context.Context, f factor, k int) (pbw.Matrix, error) {
	compute := func() (pbw.Matrix, error) {
		d, err := s.resolution.Map(k)
		if err == nil && s.dual {
			d, err = dualize(ctx, d)
		}
		if err != nil {
			return d, err
		}
		return f.blocks(ctx, d)
	}
	if s.shared == nil {
		return compute()
	}
	s.shared.mu.Lock()
	if s.shared.maps[k] == nil {
		s.shared.maps[k] = sync.OnceValues(compute)
	}
	once := s.shared.maps[k]
	s.shared.mu.Unlock()
	return once()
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
	// resolve picks the kind of resolution whose tensor product is cheapest.
	resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error)
	// homology returns a presentation, and its generators as cycles.
	homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error)
}

func tensor(ctx context.Context, f factor, free freeSegment) (s resolution.Segment, err error) {
	in, out, after := free.degree+1, free.degree, free.degree-1
	if free.dual {
		in, out, after = out, in, in
	}
	if s.Out, err = free.tensored(ctx, f, out); err != nil {
		return s, err
	}
	if s.In, err = free.tensored(ctx, f, in); err != nil {
		return s, err
	}
	relations := f.unit().Relations()
	if relations.Algebra().IsLocal() { // The relations that a point does not need are the hard ones.
		if relations, err = relations.Trimmed(ctx); err != nil {
			return s, err
		}
	}
	middle, err := relations.Repeat(free.resolution.Rank(free.degree))
	if err != nil {
		return s, err
	}
	next, err := relations.Repeat(free.resolution.Rank(after))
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

// smallSpace is the dimension up to which units are better cancelled after the
// tensor product, among scalars, than before it, where degrees add up.
const smallSpace = 32

func (f spaceFactor) resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error) {
	if f.space.Dim() <= smallSpace {
		return resolution.Schreyer(ctx, m, length)
	}
	return resolution.Resolve(ctx, m, length)
}

func (f spaceFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	return presentHomology(ctx, f, s)
}

// bimoduleFactor gives complexes of left modules.
type bimoduleFactor struct{ *bimodule.Bimodule }

func newBimoduleFactor(ctx context.Context, b *bimodule.Bimodule) (factor, error) {
	left, err := writtenOut(ctx, b.Left())
	if left == nil {
		return bimoduleFactor{b}, err
	}
	return newFiniteFactor(ctx, b, left)
}

func (f bimoduleFactor) unit() *module.Module { return f.Left() }

func (f bimoduleFactor) blocks(ctx context.Context, d pbw.Matrix) (pbw.Matrix, error) {
	return f.Blocks(ctx, d)
}

func (bimoduleFactor) resolve(ctx context.Context, m *module.Module, length int) (*resolution.Resolution, error) {
	return resolution.Resolve(ctx, m, length)
}

func (f bimoduleFactor) homology(ctx context.Context, s freeSegment) (*module.Module, pbw.Matrix, error) {
	return presentHomology(ctx, f, s)
}
