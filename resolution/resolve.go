package resolution

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Resolve returns the first maps of a small free resolution, at most length of them.
// It is minimal if the module is graded over a field, or the ring is local.
// Otherwise its length need not be the projective dimension.
func Resolve(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	// The units of one more map show which generators of the last module are needed.
	wanted := min(length, 1<<30)
	_, graded := m.Degrees()
	if graded && length >= 0 {
		wanted++
	}
	r, err := schreyer(ctx, m, wanted)
	if err != nil {
		return nil, err
	} else if r == nil {
		return BySyzygies(ctx, m, length)
	}
	size := r.terms()
	if err := r.cancelUnits(ctx); err != nil {
		return nil, err
	}
	if len(r.maps) > length {
		r.maps, r.complete = r.maps[:length], false
	}
	if !graded && r.Rank(1) > 2*m.Relations().Rows() {
		if r, err = r.orSmaller(ctx, length, size); err != nil {
			return nil, err
		}
	}
	return r, r.verify(ctx)
}

// Schreyer returns the first maps of Schreyer's resolution as it comes. It is
// quickly found and has entries of low degree, but its ranks are large. Where
// the method does not apply (see [pbw.SchreyerMaps]) it is [BySyzygies].
func Schreyer(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	r, err := schreyer(ctx, m, length)
	if err != nil {
		return nil, err
	} else if r == nil {
		return BySyzygies(ctx, m, length)
	}
	return r, r.verify(ctx)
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

// schreyer returns nil where the method does not apply.
func schreyer(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	r, relations, err := start(ctx, m, length)
	if err != nil {
		return nil, err
	}
	maps, applies, err := pbw.SchreyerMaps(ctx, relations, length)
	if !applies {
		return nil, err
	}
	r.maps, r.complete = maps, len(maps) < length
	return r, err
}

// BySyzygies returns the first maps of the resolution that starts with relations
// of m and goes on with syzygies of syzygies. It needs nothing but a computable
// ring, and is minimal when that of [Resolve] is.
func BySyzygies(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	r, d, err := start(ctx, m, length)
	for err == nil && len(r.maps) < length && !r.complete {
		if len(r.maps) > 0 {
			if d, err = pbw.Syzygies(ctx, d); err != nil {
				break
			}
		}
		if d, err = d.Trimmed(ctx); d.Rows() > 0 {
			r.maps = append(r.maps, d)
		}
		r.complete = d.Rows() == 0
	}
	if err == nil {
		err = r.cancelUnits(ctx)
	}
	if err != nil {
		return nil, err
	}
	return r, r.verify(ctx)
}

func (r *Resolution) terms() (terms int) {
	for _, d := range r.maps {
		terms += d.Terms()
	}
	return terms
}

// orSmaller tries BySyzygies. When degrees fall in a Gröbner basis, no unit shows
// that most of it is redundant, and the given relations are the better start. But
// that way may also cost far more, so it gets work in proportion to the size of
// Schreyer's resolution, and none once coefficients swell. Until then the work is
// counted, not timed, so the choice is reproducible.
func (r *Resolution) orSmaller(ctx context.Context, length, size int) (*Resolution, error) {
	var budget atomic.Int64
	budget.Store(20*int64(size) + 20_000)
	bounded, stop := context.WithCancel(ctx)
	defer stop()
	options := pbw.OptionsOf(ctx)
	options.Verify, options.Progress = nil, func(p pbw.Progress) {
		if p.Stage == "lifting" {
			budget.Store(0)
		}
		if budget.Add(-int64(max(p.Columns, 100))) < 0 {
			stop()
		}
	}
	other, err := BySyzygies(pbw.WithOptions(bounded, options), r.module, length)
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case budget.Load() < 0 || errors.Is(err, pbw.ErrLimit):
		return r, nil
	case err == nil && (other.terms() >= r.terms() || r.complete && (!other.complete || other.Length() > r.Length())):
		return r, nil
	}
	return other, err
}

// Complete returns a finite free resolution. Over a PBW algebra whose
// coefficients are a domain there always is one. Elsewhere it fails unless one
// turns up within as many maps as the dimension of the ring allows.
func Complete(ctx context.Context, m *module.Module) (*Resolution, error) {
	if m.Algebra() == nil {
		return Resolve(ctx, m, 0)
	}
	most := len(m.Algebra().Variables()) + 2
	r, err := Resolve(ctx, m, most+1)
	if err == nil && !r.complete {
		return nil, fmt.Errorf("the resolution has not ended after %d maps and may never end; say how many maps are wanted", most)
	}
	return r, err
}

// cancelUnits splits off the trivial summands R → R. A unit in a map removes a
// generator on each side of it: the next map loses a column, and the one before a row.
func (r *Resolution) cancelUnits(ctx context.Context) error {
	for k := range r.maps {
		c, err := pbw.CancelUnits(ctx, r.maps[k])
		if err != nil {
			return err
		}
		r.maps[k] = c.Rest()
		if k > 0 {
			r.maps[k-1], err = r.maps[k-1].SelectRows(c.Cols()...)
		} else {
			r.generators = picked(r.generators, c.Cols())
		}
		if err == nil && k+1 < len(r.maps) {
			r.maps[k+1], err = r.maps[k+1].SelectCols(c.Rows()...)
		}
		if err != nil {
			return err
		}
	}
	if end := slices.IndexFunc(r.maps, pbw.Matrix.IsZero); end >= 0 {
		r.maps, r.complete = r.maps[:end], true
	}
	return nil
}

func picked(items, positions []int) []int {
	chosen := make([]int, len(positions))
	for k, i := range positions {
		chosen[k] = items[i]
	}
	return chosen
}

func (r *Resolution) verify(ctx context.Context) error {
	if pbw.OptionsOf(ctx).Verify == nil {
		return nil
	}
	for k := 1; k < len(r.maps); k++ {
		free, err := module.Free(r.module.Algebra(), r.Rank(k-1))
		if err != nil {
			return err
		}
		if err := verifyZero(ctx, r.maps[k], r.maps[k-1], free, "consecutive maps of a resolution compose to zero"); err != nil {
			return err
		}
	}
	return nil
}
