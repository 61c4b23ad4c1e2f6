package resolution

import (
	"context"
	"fmt"
	"math"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// The checks of pbw.Options.Verify.

const (
	checkComplex    = "consecutive maps of a resolution compose to zero"
	checkExact      = "a resolution is exact"
	checkOnto       = "a resolution maps onto its module"
	checkBetti      = "the Betti numbers are those of the minimal maps"
	checkBoundaries = "a differential kills the boundaries and the relations"
)

// verify runs a check, if the options ask for checks. What the check computes is not checked in turn.
func verify(ctx context.Context, check string, holds func(context.Context) (bool, error)) error {
	report := pbw.OptionsOf(ctx).Verify
	if report == nil {
		return nil
	}
	passed, err := holds(unverified(ctx))
	if err != nil {
		return err
	}
	if !passed {
		return fmt.Errorf("%w: it is not true that %s", pbw.ErrVerification, check)
	}
	report(check)
	return nil
}

func unverified(ctx context.Context) context.Context {
	options := pbw.OptionsOf(ctx)
	options.Verify = nil
	return pbw.WithOptions(ctx, options)
}

// verify checks that ··· → F_1 → F_0 → M → 0 is exact at each term whose two maps are known.
func (r *Resolution) verify(ctx context.Context) error {
	if pbw.OptionsOf(ctx).Verify == nil {
		return nil
	}
	if err := verify(ctx, checkOnto, r.isOnto); err != nil {
		return err
	}
	for k := 0; k < len(r.maps) || k == len(r.maps) && r.complete; k++ {
		s, err := r.segment(k)
		if err != nil {
			return err
		}
		if err := verify(ctx, checkComplex, s.isComplex); err != nil {
			return err
		}
		check := func(ctx context.Context) error { return verify(ctx, checkExact, s.IsExact) }
		if _, err := pbw.Within(ctx, r.effortOfCheck(), check); err != nil {
			return err
		}
	}
	return nil
}

// The maps of Schreyer's resolution are checked to be exact as they are found, in orders of their own.
// After units are cancelled, the check takes bases that may be out of reach, so it gets a bounded effort.
// So does that of the maps from a frame, which are also held against Betti numbers that are found without them.
const (
	checkEffortPerTerm = 200
	leastCheckEffort   = 2_000_000
)

func (r *Resolution) effortOfCheck() int {
	if !r.fromSchreyer {
		return math.MaxInt
	}
	return leastCheckEffort + checkEffortPerTerm*r.terms()
}

func (r *Resolution) isOnto(ctx context.Context) (bool, error) {
	augmentation, err := r.Augmentation()
	if err != nil {
		return false, err
	}
	projection, err := r.module.Quotient(augmentation)
	if err != nil {
		return false, err
	}
	return projection.IsZero(ctx)
}

// segment returns the resolution around F_k, with the module after F_0.
func (r *Resolution) segment(k int) (s Segment, err error) {
	s.In, err = r.Map(k + 1)
	if err != nil {
		return s, err
	}
	s.Middle, err = module.Free(r.module.Algebra(), r.Rank(k))
	if err != nil {
		return s, err
	}
	if k == 0 {
		s.Next = r.module
		s.Out, err = r.Augmentation()
		return s, err
	}
	s.Out = r.maps[k-1]
	s.Next, err = module.Free(r.module.Algebra(), r.Rank(k-1))
	return s, err
}

// isComplex reports whether Out kills the rows of In and the relations of the middle term.
func (s Segment) isComplex(ctx context.Context) (bool, error) {
	boundaries, err := s.boundaries()
	if err != nil {
		return false, err
	}
	images, err := boundaries.Mul(ctx, s.Out)
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, s.Next.Relations(), images)
}
