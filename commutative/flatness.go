package commutative

import (
	"context"

	"pbwkit/pbw/module"
	"pbwkit/tor"
)

// IsFlat reports whether m is flat, which for a finitely presented module is
// projective and locally free. That is so exactly when Ext^1(m, Syz m) = 0.
func IsFlat(ctx context.Context, m *module.Module) (bool, error) {
	flat, _, err := flatness(ctx, m)
	return flat, err
}

func flatness(ctx context.Context, m *module.Module) (flat bool, syzygies *module.Module, err error) {
	if m, err = prune(ctx, m); err != nil {
		return false, nil, err
	}
	if syzygies, err = module.Span(ctx, m.Relations()); err != nil {
		return false, nil, err
	}
	obstruction, err := Ext(ctx, m, syzygies, 1)
	if err != nil {
		return false, nil, err
	}
	flat, err = obstruction.Module.IsZero(ctx)
	return flat, syzygies, err
}

// FlatRank returns r if m is locally free of constant rank r, and otherwise -1.
// That is when the r-th Fitting ideal is the ring, and the one before it zero.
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
		if unit, err := module.Coker(ideal).IsZero(ctx); err != nil {
			return 0, err
		} else if unit {
			continue
		}
		if ideal, err = ideal.Trimmed(ctx); ideal.Rows() > 0 {
			rank = -1
		}
		return rank, err
	}
	return 0, nil
}

// ProjectiveDimension returns the index of the first syzygy module that is flat,
// and -1 for the zero module. If none is up to the Krull dimension of the ring,
// none ever is, and the result is [tor.Infinity].
func ProjectiveDimension(ctx context.Context, m *module.Module) (int, error) {
	if err := check(m); err != nil {
		return 0, err
	}
	if zero, err := m.IsZero(ctx); zero || err != nil {
		return -1, err
	}
	ring, _ := module.Free(m.Algebra(), 1)
	dim, err := ring.Dim(ctx)
	for k := 0; k <= dim && err == nil; k++ {
		var flat bool
		if flat, m, err = flatness(ctx, m); flat {
			return k, err
		}
	}
	return tor.Infinity, err
}
