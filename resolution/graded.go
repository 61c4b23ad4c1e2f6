package resolution

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// framed is a graded module with the frame of its resolution.
type framed struct {
	module     *module.Module
	generators []int
	frame      *pbw.Frame
}

// byFrame hands a graded module over a field to a method, if its resolution is large. It resolves any other.
func byFrame(
	ctx context.Context, m *module.Module, length int, method func(*framed, context.Context) (*Resolution, error),
) (*Resolution, error) {
	r, relations, err := start(ctx, m, length)
	if err != nil {
		return nil, err
	}
	degrees, graded := m.Grading().Select(r.generators...).Degrees()
	if !graded {
		degrees, _ = m.Algebra().FreeGrading(m.Generators()).Fit(m.Relations()).Select(r.generators...).Degrees()
	}
	if degrees != nil && m.Algebra().Ideal().Rows() > 0 && m.Algebra().Coefficients().IsField() {
		if small, err := bySyzygiesWithin(ctx, m, length, leastSyzygyEffort); small != nil || err != nil {
			return small, err
		}
	}
	frame, err := pbw.NewFrame(ctx, relations, degrees, length)
	switch {
	case err != nil:
		return nil, err
	case frame == nil:
		return r.byCancelling(ctx, relations, length)
	}
	return method(&framed{m, r.generators, frame}, ctx)
}

func (f *framed) resolve(ctx context.Context) (r *Resolution, err error) {
	r = &Resolution{module: f.module, generators: f.generators, fromSchreyer: true}
	r.maps, r.complete, err = f.frame.Maps(ctx)
	if err != nil {
		return nil, err
	}
	return r.finished(ctx)
}

// deferred is what a resolution knows before its maps.
type deferred struct {
	*framed
	betti   Betti
	options pbw.Options

	mu    sync.Mutex
	built atomic.Pointer[Resolution]
}

// Defer is [Resolve] for a caller who may want no more than the ranks or the Betti diagram. Of a graded
// module over a field those cost far less than the maps, which are then left to [Resolution.Build].
func Defer(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	return byFrame(ctx, m, length, (*framed).outline)
}

func (f *framed) outline(ctx context.Context) (r *Resolution, err error) {
	r = &Resolution{module: f.module, generators: f.generators}
	r.deferred = &deferred{framed: f, options: pbw.OptionsOf(ctx)}
	r.deferred.betti, r.complete, err = f.frame.Betti(ctx)
	if err == nil {
		err = r.grade()
	}
	if err == nil && r.deferred.options.Verify != nil {
		err = r.Build(ctx)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// DeferComplete is [Defer] for [Complete].
func DeferComplete(ctx context.Context, m *module.Module) (*Resolution, error) {
	return completeBy(ctx, m, Defer)
}

// Build computes the maps that [Defer] has left out, once. Any method that needs them does so
// itself, but cannot be cancelled meanwhile. On a failure those without an error know no grading.
func (r *Resolution) Build(ctx context.Context) error {
	d := r.deferred
	if d == nil || d.built.Load() != nil {
		return nil
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.built.Load() != nil {
		return nil
	}
	built, err := d.resolve(ctx)
	if err != nil {
		return err
	}
	if !r.agreesWith(built) {
		return fmt.Errorf("%w: it is not true that %s", pbw.ErrVerification, checkBetti)
	}
	if report := pbw.OptionsOf(ctx).Verify; report != nil {
		report(checkBetti)
	}
	d.built.Store(built)
	return nil
}

// agreesWith reports whether the numbers are those of the maps, which are found by another method.
func (r *Resolution) agreesWith(built *Resolution) bool {
	if betti, err := built.Betti(); err == nil && !slices.EqualFunc(betti, r.deferred.betti, maps.Equal) {
		return false
	}
	return r.complete == built.complete && slices.Equal(r.Ranks(), built.Ranks())
}

// withMaps returns r, or the same resolution with its maps.
func (r *Resolution) withMaps() (*Resolution, error) {
	if r.deferred == nil {
		return r, nil
	}
	err := r.Build(pbw.WithOptions(context.Background(), r.deferred.options))
	return r.deferred.built.Load(), err
}
