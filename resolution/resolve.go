package resolution

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

const (
	// longest keeps a length from overflowing when one more map is asked for.
	longest = 1 << 30
	// bloat is how many times as many relations as were given make Schreyer's resolution a poor start.
	bloat = 2
)

// Resolve returns the first maps of a small free resolution, at most length of them, without a zero row.
// It is minimal if the relations are homogeneous and the coefficients a field, or the ring is local.
// Otherwise its length need not be the projective dimension.
func Resolve(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	if pbw.OptionsOf(ctx).Verify != nil {
		return Defer(ctx, m, length) // which then builds the maps, and holds them against the Betti numbers
	}
	return byFrame(ctx, m, length, (*framed).resolve)
}

// byCancelling goes on from a [start] by Schreyer's resolution, whose units it cancels one at a time.
func (r *Resolution) byCancelling(ctx context.Context, relations pbw.Matrix, length int) (*Resolution, error) {
	m := r.module
	// The units of one more map show which generators of the last module are needed.
	wanted := min(length, longest)
	_, homogeneous := m.Relations().ColumnDegrees()
	if homogeneous {
		wanted++
	}
	applies, err := r.schreyer(ctx, relations, wanted)
	if err != nil {
		return nil, err
	}
	if !applies {
		return withoutSchreyer(ctx, m, length)
	}
	size := r.terms()
	if err := r.shrink(ctx, length); err != nil {
		return nil, err
	}
	if !m.Algebra().Coefficients().IsField() {
		if err := r.trimLast(ctx); err != nil {
			return nil, err
		}
	}
	if !homogeneous && r.Rank(1) > bloat*m.Relations().Rows() {
		r, err = r.orSmaller(ctx, length, size)
		if err != nil {
			return nil, err
		}
	}
	return r.finished(ctx)
}

// Schreyer returns the first maps of Schreyer's resolution as it comes. It is
// quickly found and has entries of low degree, but its ranks are large. Where
// the method does not apply (see [pbw.SchreyerMaps]) it is [Resolve].
func Schreyer(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	r, relations, err := start(ctx, m, length)
	if err != nil {
		return nil, err
	}
	applies, err := r.schreyer(ctx, relations, length)
	if err != nil {
		return nil, err
	}
	if !applies {
		return Resolve(ctx, m, length)
	}
	return r.finished(ctx)
}

// BySyzygies returns the first maps of the resolution that starts with relations
// of m and goes on with syzygies of syzygies. It needs nothing but a computable
// ring, and is minimal when that of [Resolve] is.
func BySyzygies(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	r, err := bySyzygies(ctx, m, length)
	if err != nil {
		return nil, err
	}
	return r.finished(ctx)
}

// Exterior writes out the first maps of e, which must be the exterior resolution of the relations of m.
func Exterior(ctx context.Context, m *module.Module, e *pbw.ExteriorResolution, length int) (*Resolution, error) {
	if e == nil || e.Core().Algebra() != m.Algebra() || e.Core().Cols() != m.Generators() {
		return nil, errors.New("the exterior resolution is not that of the module")
	}
	last := len(e.Variables())
	if e.Core().Rows() == 0 {
		last = 0
	}
	r := &Resolution{module: m, exterior: e, complete: length >= last}
	for k := 1; k <= min(length, last); k++ {
		d, err := e.Map(ctx, k)
		if err != nil {
			return nil, err
		}
		r.maps = append(r.maps, d)
	}
	return r.finished(ctx)
}

// Complete returns a finite free resolution. Over a PBW algebra whose
// coefficients are a domain there always is one. Elsewhere it fails unless one
// turns up within as many maps as the dimension of the ring allows.
func Complete(ctx context.Context, m *module.Module) (*Resolution, error) {
	return completeBy(ctx, m, Resolve)
}

func completeBy(
	ctx context.Context, m *module.Module, resolve func(context.Context, *module.Module, int) (*Resolution, error),
) (*Resolution, error) {
	if m.Algebra() == nil {
		return resolve(ctx, m, 0)
	}
	// One map for each variable, one for ZZ, and one to make a stably free module free.
	most := len(m.Algebra().Variables()) + 2
	r, err := resolve(ctx, m, most+1)
	if err == nil && !r.complete {
		return nil, fmt.Errorf("the resolution has not ended after %d maps and may never end; "+
			"say how many maps are wanted", most)
	}
	return r, err
}

// start returns a resolution without maps, and the relations on its generators.
func start(ctx context.Context, m *module.Module, length int) (*Resolution, pbw.Matrix, error) {
	if length < 0 {
		return nil, pbw.Matrix{}, fmt.Errorf("a resolution cannot have %d maps", length)
	}
	presentation, err := pbw.CancelUnits(ctx, m.Relations())
	if err != nil {
		return nil, pbw.Matrix{}, err
	}
	return &Resolution{module: m, generators: presentation.Cols()}, presentation.Rest(), nil
}

func (r *Resolution) schreyer(ctx context.Context, relations pbw.Matrix, length int) (applies bool, err error) {
	r.maps, applies, err = pbw.SchreyerMaps(ctx, relations, length)
	r.complete = len(r.maps) < length
	r.fromSchreyer = true
	return applies, err
}

func bySyzygies(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	r, relations, err := start(ctx, m, length)
	if err != nil {
		return nil, err
	}
	for len(r.maps) < length && !r.complete {
		if len(r.maps) > 0 {
			relations, err = pbw.Syzygies(ctx, r.maps[len(r.maps)-1])
			if err != nil {
				return nil, err
			}
		}
		// The lack of a spare row can make syzygies swell. Then it is left for the next map to cancel.
		if len(r.maps)+1 < length && swellsEasily(m.Algebra()) {
			relations, err = relations.Trimmed(ctx)
		} else {
			relations, err = trimmed(ctx, relations)
		}
		if err != nil {
			return nil, err
		}
		r.complete = relations.Rows() == 0
		if !r.complete {
			r.maps = append(r.maps, relations)
		}
	}
	if err := r.shrink(ctx, length); err != nil {
		return nil, err
	}
	if r.Rank(length) == relations.Rows() && r.Rank(length-1) == relations.Cols() {
		return r, nil // The last map is as it was trimmed.
	}
	return r, r.trimLast(ctx)
}

// swellsEasily reports whether r is noncommutative over ZZ or ZZi.
func swellsEasily(r *pbw.Algebra) bool {
	k := r.Coefficients()
	return !r.IsCommutative() && !k.IsField() && k.Characteristic().Sign() == 0
}

func (r *Resolution) terms() (terms int) {
	for _, d := range r.maps {
		terms += d.Terms()
	}
	return terms
}

// The effort that iterated syzygies get: so much for each term of Schreyer's resolution, and some to start with.
// The first lets them cost about as much as that resolution did; [e^20, f^20] over U(sl2) needs 40. The
// second covers two maps for [e1^2, e2^2, f1^2, f2^2] over U(sl3), with ranks 4 and 89 in place of 34 and 420.
const (
	effortPerTerm = 200
	leastEffort   = 4_000_000
)

// orSmaller tries iterated syzygies. When degrees fall in a Gröbner basis, no unit shows
// that most of it is redundant, and the given relations are the better start. But that way
// may also cost far more, so its effort is bounded by the size of Schreyer's resolution.
func (r *Resolution) orSmaller(ctx context.Context, length, size int) (*Resolution, error) {
	var other *Resolution
	finished, err := pbw.Within(unverified(ctx), effortPerTerm*size+leastEffort, func(ctx context.Context) (err error) {
		other, err = bySyzygies(ctx, r.module, length)
		return err
	})
	switch {
	case errors.Is(err, pbw.ErrLimit):
		return r, nil
	case err != nil:
		return nil, err
	case finished && other.isBetterThan(r):
		return other, nil
	}
	return r, nil
}

// isBetterThan reports whether r has fewer terms than other, and ends no later.
func (r *Resolution) isBetterThan(other *Resolution) bool {
	if other.complete && (!r.complete || r.Length() > other.Length()) {
		return false
	}
	return r.terms() < other.terms()
}
