package tor

import (
	"context"
	"sync"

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

// tensoredMap returns the k-th map, or its dual, tensored with a factor.
func (s freeSegment) tensoredMap(ctx context.Context, f factor, k int) (pbw.Matrix, error) {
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

func dualMap(ctx context.Context, res *resolution.Resolution, k int) (pbw.Matrix, error) {
	d, err := res.Map(k)
	if err != nil {
		return d, err
	}
	return dualize(ctx, d)
}

// gradingWith returns that of the term in degree k, tensored with a module that has the grading g.
func (s freeSegment) gradingWith(k int, g pbw.Grading) pbw.Grading {
	free := s.resolution.Grading(k)
	if s.dual {
		free = free.Dual()
	}
	return free.Tensor(g)
}

// tensored returns the segment tensored with a factor.
func (s freeSegment) tensored(ctx context.Context, f factor) (result resolution.Segment, err error) {
	in, out, next := s.degree+1, s.degree, s.degree-1
	if s.dual {
		in, out, next = s.degree, s.degree+1, s.degree+1
	}
	result.Out, err = s.tensoredMap(ctx, f, out)
	if err != nil {
		return result, err
	}
	result.In, err = s.tensoredMap(ctx, f, in)
	if err != nil {
		return result, err
	}
	relations := f.relations()
	if relations.Algebra().IsLocal() { // The relations that a point does not need are the hard ones.
		relations, err = relations.Trimmed(ctx)
		if err != nil {
			return result, err
		}
	}
	result.Middle, err = s.copies(s.degree, relations, f.grading())
	if err != nil {
		return result, err
	}
	result.Next, err = s.copies(next, relations, f.grading())
	return result, err
}

// copies returns the sum of a shifted copy of a module for each generator of the term in degree k.
func (s freeSegment) copies(k int, relations pbw.Matrix, g pbw.Grading) (*module.Module, error) {
	repeated, err := relations.Repeat(s.resolution.Rank(k))
	if err != nil {
		return nil, err
	}
	return module.New(repeated, s.gradingWith(k, g)), nil
}

func (s freeSegment) homology(ctx context.Context, f factor) (*resolution.Homology, error) {
	segment, err := s.tensored(ctx, f)
	if err != nil {
		return nil, err
	}
	return segment.Homology(ctx)
}

// presentHomology returns the homology of the segment tensored with a factor, and its generators as cycles.
func (s freeSegment) presentHomology(ctx context.Context, f factor) (*module.Module, pbw.Matrix, error) {
	h, err := s.homology(ctx, f)
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	return h.Module, h.Cycles, nil
}

// isExactWith reports whether the segment stays exact when tensored with a factor.
func (s freeSegment) isExactWith(ctx context.Context, f factor) (bool, error) {
	segment, err := s.tensored(ctx, f)
	if err != nil {
		return false, err
	}
	return segment.IsExact(ctx)
}
