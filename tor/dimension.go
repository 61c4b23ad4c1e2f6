package tor

import (
	"context"
	"fmt"
	"math"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// Infinity is the grade of the zero module, and the projective dimension of a
// module that has no finite projective resolution.
const Infinity = math.MaxInt

// duals answers whether Ext^k(M, R) vanishes, resolving M only as far as that needs.
type duals struct {
	module     *module.Module
	ring       factor // R as a right module
	resolution *resolution.Resolution
	vanishing  map[int]bool // the answers so far
	// top is the number of variables, and one more over ZZ. It bounds the injective
	// dimension of the ambient algebra, and the Krull dimension of a commutative one.
	top int
	// regular says that the ring is Auslander regular, and resolutions end.
	regular bool
}

func newDuals(ctx context.Context, m *module.Module) (*duals, error) {
	r := m.Algebra()
	ring, err := bimodule.Free(r, 1)
	if err != nil {
		return nil, err
	}
	opposite, err := ring.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	d := &duals{module: m, ring: bimoduleFactor{opposite}, vanishing: map[int]bool{}, top: len(r.Variables())}
	if k := r.Coefficients(); !k.IsField() && k.Characteristic().Sign() == 0 {
		d.top++
	}
	d.regular = isRegular(r)
	return d, nil
}

// isRegular reports whether r is a PBW algebra over a domain, or a localization of one.
func isRegular(r *pbw.Algebra) bool {
	k := r.Coefficients()
	return r.Ideal().Rows() == 0 && (k.IsField() || k.Characteristic().Sign() == 0)
}

// resolve makes sure of so many maps. It may replace the resolution by a longer one.
func (d *duals) resolve(ctx context.Context, length int) (err error) {
	if d.resolution != nil && (d.resolution.IsComplete() || d.resolution.Length() >= length) {
		return nil
	}
	if d.regular {
		length = max(length, d.top+2) // by which it has ended
	}
	d.resolution, err = resolution.Resolve(ctx, d.module, length)
	return err
}

func (d *duals) vanishes(ctx context.Context, k int) (bool, error) {
	if zero, known := d.vanishing[k]; known {
		return zero, nil
	}
	if err := d.resolve(ctx, k+1); err != nil {
		return false, err
	}
	zero, err := freeSegment{resolution: d.resolution, degree: k, dual: true}.isExactWith(ctx, d.ring)
	if err == nil {
		d.vanishing[k] = zero
	}
	return zero, err
}

// lastNonzero returns the last k up to a bound for which Ext^k(M, R) is not zero, and 0 if no positive one is.
func (d *duals) lastNonzero(ctx context.Context, bound int) (int, error) {
	for k := bound; k > 0; k-- {
		if zero, err := d.vanishes(ctx, k); !zero {
			return k, err
		}
	}
	return 0, nil
}

// Grade returns the least k for which Ext^k(m, R) is not zero, or [Infinity] for the zero module.
func Grade(ctx context.Context, m *module.Module) (int, error) {
	if zero, err := m.IsZero(ctx); zero || err != nil {
		return Infinity, err
	}
	d, err := newDuals(ctx, m)
	if err != nil {
		return 0, err
	}
	for k := 0; k <= d.top; k++ {
		if zero, err := d.vanishes(ctx, k); !zero {
			return k, err
		}
	}
	return 0, fmt.Errorf("the grade is above %d, and over this ring no bound on it is known", d.top)
}

// ProjectiveDimension returns the length of a shortest projective resolution: -1
// for the zero module, and [Infinity] only where that is proved. Over a
// noncommutative quotient, or a noncommutative algebra over Zmod(n), it may fail to decide.
func ProjectiveDimension(ctx context.Context, m *module.Module) (int, error) {
	return largestOverSummands(ctx, m, Infinity, projectiveDimension)
}

func projectiveDimension(ctx context.Context, m *module.Module) (int, error) {
	if zero, err := m.IsZero(ctx); zero || err != nil {
		return -1, err
	}
	d, err := newDuals(ctx, m)
	if err != nil {
		return 0, err
	}
	if d.regular && hasMinimalResolution(m) && !m.Algebra().IsLocal() {
		minimal, err := resolution.DeferComplete(ctx, m)
		if err != nil {
			return 0, err
		}
		return minimal.Length(), nil
	}
	// A finite projective dimension is the last degree in which Ext into R is not zero.
	if d.regular {
		return d.lastNonzero(ctx, d.top)
	}
	bound, proved, err := d.finitisticBound(ctx)
	if err != nil {
		return 0, err
	}
	dimension, err := d.dimensionUpTo(ctx, bound)
	if err == nil && dimension == Infinity && !proved {
		return 0, fmt.Errorf("%w: the projective dimension is above %d, "+
			"and over this ring that does not prove it infinite", errUndecided, bound)
	}
	return dimension, err
}

// dimensionUpTo returns the projective dimension if that is at most the bound, and otherwise Infinity.
func (d *duals) dimensionUpTo(ctx context.Context, bound int) (int, error) {
	if hasMinimalResolution(d.module) {
		if err := d.resolve(ctx, bound+1); err != nil || d.resolution.Rank(bound+1) > 0 {
			return Infinity, err
		}
		return len(d.resolution.Ranks()) - 1, nil
	}
	last, err := d.lastNonzero(ctx, bound+1)
	if err != nil || last > bound {
		return Infinity, err
	}
	if projective, err := d.syzygyIsProjective(ctx, last, bound); !projective {
		return Infinity, err
	}
	return last, nil
}

// hasMinimalResolution reports whether no projective resolution is shorter than that of [resolution.Resolve].
func hasMinimalResolution(m *module.Module) bool {
	_, homogeneous := m.Relations().ColumnDegrees()
	return m.Algebra().IsLocal() || homogeneous && m.Algebra().Coefficients().IsField()
}

// IsProjective reports whether m is a direct summand of a free module. It may
// fail to decide over the same rings as [ProjectiveDimension].
func IsProjective(ctx context.Context, m *module.Module) (bool, error) {
	worst, err := largestOverSummands(ctx, m, 1, defect)
	return err == nil && worst <= 0, err
}

// defect is 0 for a projective module, and 1 for any other.
func defect(ctx context.Context, m *module.Module) (int, error) {
	d, err := newDuals(ctx, m)
	if err != nil {
		return 0, err
	}
	if projective, err := d.syzygyIsProjective(ctx, 0, d.top); !projective {
		return 1, err
	}
	return 0, nil
}
