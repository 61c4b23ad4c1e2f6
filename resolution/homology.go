package resolution

import (
	"context"
	"errors"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Segment is the part of a complex around one term: · → Middle → Next. Out must
// be a map of those modules that kills the rows of In. [Between] checks that,
// and so does [Segment.Homology] when the options ask for verification.
type Segment struct {
	In, Out      pbw.Matrix
	Middle, Next *module.Module
}

// Between returns the segment "f, then g", if that composition is zero.
func Between(ctx context.Context, f, g *module.Map) (Segment, error) {
	composition, err := f.Then(ctx, g)
	if err != nil {
		return Segment{}, err
	}
	zero, err := composition.IsZero(ctx)
	if err != nil {
		return Segment{}, err
	}
	if !zero {
		return Segment{}, errors.New("the maps do not compose to zero, so they have no homology")
	}
	return Segment{f.Matrix(), g.Matrix(), g.Source(), g.Target()}, nil
}

// Homology is the kernel of a map modulo the image of the one before.
type Homology struct {
	// Module is a pruned presentation.
	Module *module.Module
	// Cycles has a row for each of its generators: an element of the middle term.
	Cycles pbw.Matrix

	boundaries *pbw.Cancellation
}

// Homology computes it, with the grading that its cycles have in the middle term. The units among the
// boundaries go first, so that the kernel is taken in a smaller module; over a field that is all of the work.
func (s Segment) Homology(ctx context.Context) (*Homology, error) {
	boundaries, err := s.boundaries()
	if err != nil {
		return nil, err
	}
	if err := verify(ctx, checkBoundaries, s.isComplex); err != nil {
		return nil, err
	}
	exact, err := s.isPlainlyExact(ctx)
	if err != nil {
		return nil, err
	}
	if exact {
		return s.zeroHomology()
	}
	cancelled, err := pbw.CancelUnits(ctx, boundaries)
	if err != nil {
		return nil, err
	}
	inclusion, err := s.cycles(ctx, cancelled)
	if err != nil {
		return nil, err
	}
	iso, err := inclusion.Source().Prune(ctx)
	if err != nil {
		return nil, err
	}
	inclusion, err = iso.Then(ctx, inclusion)
	if err != nil {
		return nil, err
	}
	survivors, err := unitRows(boundaries.Algebra(), boundaries.Cols(), cancelled.Cols())
	if err != nil {
		return nil, err
	}
	cycles, err := inclusion.Matrix().Mul(ctx, survivors)
	if err != nil {
		return nil, err
	}
	homology := module.New(iso.Source().Relations(), s.Middle.Grading().Rows(cycles))
	return &Homology{Module: homology, Cycles: cycles, boundaries: cancelled}, nil
}

// boundaries returns the relations of the middle term modulo the image of In.
func (s Segment) boundaries() (pbw.Matrix, error) { return pbw.Stack(s.Middle.Relations(), s.In) }

func (s Segment) zeroHomology() (*Homology, error) {
	cycles, err := s.In.SelectRows()
	if err != nil {
		return nil, err
	}
	relations, err := cycles.SelectCols()
	return &Homology{Module: module.New(relations, s.Middle.Grading().Rows(cycles)), Cycles: cycles}, err
}

// isPlainlyExact is a quick proof for a complex of free modules. If it fails, nothing is known.
func (s Segment) isPlainlyExact(ctx context.Context) (bool, error) {
	if !s.Middle.Relations().IsZero() || !s.Next.Relations().IsZero() {
		return false, nil
	}
	return pbw.ProvesExact(ctx, s.In, s.Out)
}

// cycles returns the inclusion of the homology into the middle term modulo the boundaries.
func (s Segment) cycles(ctx context.Context, boundaries *pbw.Cancellation) (*module.Map, error) {
	quotient := module.New(boundaries.Rest(), pbw.Grading{})
	out, err := s.Out.SelectRows(boundaries.Cols()...)
	if err != nil {
		return nil, err
	}
	if out.IsZero() {
		return module.Identity(quotient)
	}
	cycles, err := pbw.Syzygies(ctx, out, s.Next.Relations())
	if err != nil {
		return nil, err
	}
	cycles, err = cycles.Trimmed(ctx, quotient.Relations())
	if err != nil {
		return nil, err
	}
	return quotient.Submodule(ctx, cycles)
}

// Classes writes cycles, given as rows, in the generators of the homology.
func (h *Homology) Classes(ctx context.Context, cycles pbw.Matrix) (pbw.Matrix, error) {
	if cycles.IsZero() || h.Cycles.Rows() == 0 {
		return cycles.Algebra().Zero(cycles.Rows(), h.Cycles.Rows())
	}
	generators, err := h.boundaries.Project(ctx, h.Cycles)
	if err != nil {
		return generators, err
	}
	cycles, err = h.boundaries.Project(ctx, cycles)
	if err != nil {
		return cycles, err
	}
	return pbw.Solve(ctx, generators, cycles, h.boundaries.Rest())
}

// IsExact reports whether the homology is zero, which costs less than a presentation of it.
func (s Segment) IsExact(ctx context.Context) (bool, error) {
	cycles, err := pbw.Syzygies(ctx, s.Out, s.Next.Relations())
	if err != nil {
		return false, err
	}
	boundaries, err := pbw.Stack(s.In, s.Middle.Relations())
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, boundaries, cycles)
}
