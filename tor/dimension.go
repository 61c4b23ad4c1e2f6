package tor

import (
	"context"
	"errors"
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
	functor    *functor
	resolution *resolution.Resolution
	// top bounds the grade and any finite projective dimension, unless the ring is a
	// noncommutative quotient: the number of variables, and one more over ZZ.
	top int
	// regular says that the ring is Auslander regular, and resolutions end.
	regular bool
}

func newDuals(ctx context.Context, m *module.Module) (*duals, error) {
	ring, err := bimodule.Free(m.Algebra(), 1)
	if err != nil {
		return nil, err
	}
	r := m.Algebra()
	d := &duals{module: m, top: len(r.Variables()), regular: r.Ideal().Rows() == 0}
	if k := r.Coefficients(); !k.IsField() && k.Characteristic().Sign() == 0 {
		d.top++
	} else if !k.IsField() {
		d.regular = false
	}
	d.functor, err = homInto(ctx, m, ring)
	return d, err
}

func (d *duals) resolve(ctx context.Context, length int) (err error) {
	if d.resolution == nil || !d.resolution.IsComplete() && d.resolution.Length() < length {
		if d.regular {
			length = max(length, d.top+2)
		}
		d.resolution, err = resolution.Resolve(ctx, d.module, length)
	}
	return err
}

func (d *duals) vanishes(ctx context.Context, k int) (bool, error) {
	if err := d.resolve(ctx, k+1); err != nil {
		return false, err
	}
	segment, err := tensor(ctx, d.functor.factor, freeSegment{resolution: d.resolution, degree: k, dual: true})
	if err != nil {
		return false, err
	}
	return segment.IsExact(ctx)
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
// noncommutative ring of infinite global dimension it may fail to decide.
func ProjectiveDimension(ctx context.Context, m *module.Module) (int, error) {
	if zero, err := m.IsZero(ctx); zero || err != nil {
		return -1, err
	}
	d, err := newDuals(ctx, m)
	if err != nil {
		return 0, err
	}
	bound, err := d.bound(ctx)
	if bound == Infinity || err != nil {
		return bound, err
	}
	// A finite projective dimension is the last degree in which Ext into R is not zero.
	for ; bound > 0; bound-- {
		if zero, err := d.vanishes(ctx, bound); !zero {
			return bound, err
		}
	}
	return 0, nil
}

// bound returns an upper bound on the projective dimension, or proves that it is infinite.
func (d *duals) bound(ctx context.Context) (int, error) {
	r, bound := d.module.Algebra(), d.top
	if d.regular {
		return bound, nil
	}
	// A finite projective dimension is at most the Krull dimension of a commutative
	// ring. It is 0 over a graded algebra of finite dimension, which is local with a socle.
	ring, err := module.Free(r, 1)
	if err != nil {
		return 0, err
	}
	dim, err := ring.Dim(ctx)
	if err != nil {
		return 0, err
	}
	_, graded := ring.Degrees()
	decisive := r.IsCommutative() || dim == 0 && graded && r.Coefficients().IsField()
	if decisive {
		bound = dim
	}
	switch projective, err := d.syzygyIsProjective(ctx, bound); {
	case projective || err != nil:
		return bound, err
	case decisive:
		return Infinity, nil
	}
	return 0, fmt.Errorf("the projective dimension is above %d, and over this ring that does not prove it infinite", bound)
}

var errUndecided = errors.New("projectivity cannot be decided here: the ring is not commutative, the resolution does not end, and the module is neither graded nor finite-dimensional")

// syzygyIsProjective reports whether the cokernel of the map d_(k+1) is. It is
// exactly when some map Y from F_k to the image of d_(k+1) is the identity on that image.
func (d *duals) syzygyIsProjective(ctx context.Context, k int) (bool, error) {
	if err := d.resolve(ctx, k+2); err != nil {
		return false, err
	}
	r, res := d.module.Algebra(), d.resolution
	_, graded := d.module.Degrees()
	if minimal := r.IsLocal() || graded && r.Coefficients().IsField(); minimal || res.Rank(k+1) == 0 {
		return res.Rank(k+1) == 0, nil
	}
	if res.IsComplete() {
		for j := k + 1; j <= res.Length(); j++ {
			if zero, err := d.vanishes(ctx, j); !zero {
				return false, err
			}
		}
		return true, nil
	}
	if zero, err := d.vanishes(ctx, k+1); !zero {
		return false, err
	}
	return d.identityIsBoundary(ctx, k+1)
}

// identityIsBoundary tests the class of the k-th syzygy module's own projection in Ext^k(M, that module).
func (d *duals) identityIsBoundary(ctx context.Context, k int) (bool, error) {
	relations, err := d.resolution.Map(k + 1)
	if err != nil {
		return false, err
	}
	syzygies := module.Coker(relations)
	f := &functor{other: syzygies, dual: true}
	if syzygies.Algebra().IsCommutative() {
		f.bimodule, err = bimodule.FromModule(syzygies)
		f.factor = bimoduleFactor{f.bimodule}
	} else if f.factor, err = newSpaceFactor(ctx, syzygies); errors.Is(err, pbw.ErrInfinite) {
		err = errUndecided
	}
	if err != nil {
		return false, err
	}
	segment, err := tensor(ctx, f.factor, freeSegment{resolution: d.resolution, degree: k, dual: true})
	if err != nil {
		return false, err
	}
	identity, err := module.Identity(syzygies)
	if err != nil {
		return false, err
	}
	cycle, err := f.toFactor(ctx, identity.Matrix())
	if err != nil {
		return false, err
	}
	if cycle, err = cycle.Reshape(1, segment.In.Cols()); err != nil {
		return false, err
	}
	boundaries, err := pbw.Stack(segment.In, segment.Middle.Relations())
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, boundaries, cycle)
}

// IsProjective reports whether m is a direct summand of a free module. Over a
// noncommutative ring of infinite global dimension it may fail to decide.
func IsProjective(ctx context.Context, m *module.Module) (bool, error) {
	d, err := newDuals(ctx, m)
	if err != nil {
		return false, err
	}
	return d.syzygyIsProjective(ctx, 0)
}
