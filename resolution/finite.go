package resolution

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Over a finite ring of dimension d, linear algebra costs about d²·k² for map k, however sparse that is. Iterated
// syzygies are far cheaper where they do not swell, as over u(sl2). So they get half of that effort first.
const (
	leastSyzygyEffort = 10_000
	// These keep the effort within bounds when a resolution is asked for without an end.
	longestTried     = 32
	mostSyzygyEffort = 1 << 30
	// Without a basis over ZZ, the linear algebra is exact and may swell as syzygies do. Then they get seconds.
	effortWithoutBasis = 1 << 24
)

func syzygyEffort(dim, length int) int {
	d, k := int64(dim), int64(min(length, longestTried))
	return leastSyzygyEffort + int(min(d*d*k*k*k/2, mostSyzygyEffort))
}

// withoutSchreyer resolves over the rings to which Schreyer's method does not apply.
func withoutSchreyer(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	ring, err := pbw.NewFiniteRing(ctx, m.Algebra())
	if err != nil {
		return nil, err
	}
	if ring == nil || length < 2 {
		return BySyzygies(ctx, m, length)
	}
	r, err := bySyzygiesIfCheaper(ctx, ring, m, length)
	if r != nil || err != nil {
		return r, err
	}
	r, err = byLinearAlgebra(ctx, ring, m, length)
	if err != nil {
		return nil, err
	}
	return r.finished(ctx)
}

// bySyzygiesIfCheaper returns nil if linear algebra over the ring promises to cost less.
func bySyzygiesIfCheaper(ctx context.Context, ring *pbw.FiniteRing, m *module.Module, length int) (*Resolution, error) {
	effort := syzygyEffort(ring.Dim(), length)
	r, err := bySyzygiesWithin(ctx, m, length, effort)
	if r != nil || err != nil {
		return r, err
	}
	k := m.Algebra().Coefficients()
	if k.IsField() || k.Characteristic().Sign() != 0 || effort >= effortWithoutBasis {
		return nil, nil
	}
	hasBasis, err := ring.HasBasis(ctx)
	if hasBasis || err != nil {
		return nil, err
	}
	return bySyzygiesWithin(ctx, m, length, effortWithoutBasis)
}

// bySyzygiesWithin returns nil if the effort does not suffice.
func bySyzygiesWithin(ctx context.Context, m *module.Module, length, effort int) (*Resolution, error) {
	var r *Resolution
	finished, err := pbw.Within(unverified(ctx), effort, func(ctx context.Context) (err error) {
		r, err = bySyzygies(ctx, m, length)
		return err
	})
	if !finished {
		return nil, err
	}
	return r.finished(ctx)
}

func byLinearAlgebra(ctx context.Context, ring *pbw.FiniteRing, m *module.Module, length int) (*Resolution, error) {
	r, err := bySyzygies(ctx, m, 1)
	if err != nil || r.complete {
		return r, err
	}
	wanted := length
	if mustProveLastMinimal(m) {
		wanted = min(length, longest) + 1
	}
	more, err := ring.Continue(ctx, r.maps[0], wanted-1)
	if err != nil {
		return nil, err
	}
	r.maps = append(r.maps, more...)
	r.complete = len(r.maps) < wanted
	// The first map may have had a spare row, which the second shows as a unit.
	return r, r.shrink(ctx, length)
}

// mustProveLastMinimal reports whether a minimal resolution is promised, and its generators are chosen in an
// image. That proves that they span, but an unlucky one takes too many. The units of one more map show those.
func mustProveLastMinimal(m *module.Module) bool {
	k := m.Algebra().Coefficients()
	_, homogeneous := m.Relations().ColumnDegrees()
	hasImages := k.IsField() && (k.Characteristic().Sign() == 0 || len(k.Parameters()) > 0)
	return hasImages && (homogeneous || m.Algebra().IsLocal())
}
