package commutative

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/tor"
)

// IsFlat reports whether m is flat, which for a finitely presented module is
// projective and locally free. That is so exactly when Ext^1(m, Syz m) = 0.
func IsFlat(ctx context.Context, m *module.Module) (bool, error) {
	flat, _, err := flatness(ctx, m)
	return flat, err
}

// flatness also returns the syzygy module that the test used.
func flatness(ctx context.Context, m *module.Module) (flat bool, syzygies *module.Module, err error) {
	m, err = prune(ctx, m)
	if err != nil {
		return false, nil, err
	}
	f, err := resolve(ctx, m, 1)
	if err != nil {
		return false, nil, err
	}
	s, err := f.around(1)
	if err != nil {
		return false, nil, err
	}
	syzygies = module.New(s.in, s.middle)
	cycles, classes, err := s.dual().tensored(ctx, syzygies)
	if err != nil {
		return false, nil, err
	}
	flat, err = pbw.Contains(ctx, classes.Relations(), cycles)
	return flat, syzygies, err
}

// FlatRank returns r if m is locally free of constant rank r, and otherwise -1:
// m is then not flat, or its rank differs between components of the ring.
// The rank is r when the r-th Fitting ideal is the ring, and the one before it zero.
func FlatRank(ctx context.Context, m *module.Module) (int, error) {
	m, err := prune(ctx, m)
	if err != nil {
		return 0, err
	}
	for rank := m.Generators(); rank > 0; rank-- {
		ideal, err := fitting(ctx, m, rank-1)
		if err != nil {
			return 0, err
		}
		unit, err := module.New(ideal, pbw.Grading{}).IsZero(ctx)
		if err != nil {
			return 0, err
		}
		if unit {
			continue
		}
		ideal, err = ideal.Trimmed(ctx)
		if ideal.Rows() > 0 {
			return -1, err
		}
		return rank, err
	}
	return 0, nil
}

// ProjectiveDimension returns the index of the first syzygy module that is flat,
// and -1 for the zero module. If none is up to the Krull dimension of the ring,
// none ever is, and the result is [tor.Infinity].
func ProjectiveDimension(ctx context.Context, m *module.Module) (int, error) {
	if err := checkRing(m); err != nil {
		return 0, err
	}
	if zero, err := m.IsZero(ctx); zero || err != nil {
		return -1, err
	}
	bound, err := krullDimension(ctx, m.Algebra())
	if err != nil {
		return 0, err
	}
	for k := 0; k <= bound; k++ {
		flat, syzygies, err := flatness(ctx, m)
		if flat || err != nil {
			return k, err
		}
		m = syzygies
	}
	return tor.Infinity, nil
}

// krullDimension bounds every finite projective dimension, by the formula of Auslander and Buchsbaum.
func krullDimension(ctx context.Context, r *pbw.Algebra) (int, error) {
	ring, err := module.Free(r, 1)
	if err != nil {
		return 0, err
	}
	return ring.Dim(ctx)
}
