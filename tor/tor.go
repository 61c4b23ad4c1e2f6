// Package tor computes Tor and Ext, and what rests on them: grade, projective
// dimension and the purity filtration.
//
// Tor_k(M, N) is the homology of M ⊗ F for a free resolution F of N. Its
// differentials are the block matrices A_k of García Román and García Román:
// see [bimodule.Bimodule.Blocks]. Ext^k(M, N) is that of the same construction
// over the opposite algebra, applied to the dual of a resolution of M. One
// resolution serves all the degrees of a call.
package tor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Tor returns Tor_k(m, n) for each of the degrees, as a left module.
func Tor(ctx context.Context, m *bimodule.Bimodule, n *module.Module, degrees ...int) ([]*Group, error) {
	if err := sameAlgebra(m.Left(), n); err != nil {
		return nil, err
	}
	f := &functor{factor: bimoduleFactor{m}, other: m.Left(), bimodule: m}
	if len(degrees) == 0 {
		return nil, nil
	} else if err := checkDegrees(degrees); err != nil {
		return nil, err
	}
	length := slices.Max(degrees) + 1
	shortcut, err := centralRoute(ctx, m, n, length)
	if shortcut == nil && err == nil {
		f.factor, err = newBimoduleFactor(ctx, m)
		if _, finite := f.factor.(finiteFactor); !finite && err == nil {
			shortcut, err = finiteRoute(ctx, m, n, length)
		}
	}
	switch {
	case err != nil:
		return nil, err
	case shortcut != nil:
		return shortcut.groups(ctx, f, degrees)
	}
	return f.groups(ctx, n, degrees)
}

// Ext returns Ext^k(m, n) for each of the degrees. It is a right module, and so
// comes as a left module over the opposite algebra.
func Ext(ctx context.Context, m *module.Module, n *bimodule.Bimodule, degrees ...int) ([]*Group, error) {
	f, err := homInto(ctx, m, n)
	if err != nil {
		return nil, err
	}
	return f.groups(ctx, m, degrees)
}

func homInto(ctx context.Context, m *module.Module, n *bimodule.Bimodule) (*functor, error) {
	if err := sameAlgebra(m, n.Left()); err != nil {
		return nil, err
	}
	opposite, err := n.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	factor, err := newBimoduleFactor(ctx, opposite)
	return &functor{factor: factor, other: n.Left(), bimodule: n, dual: true}, err
}

// TorSpaces returns Tor_k(right, left) for each of the degrees, as a module over
// the scalars. The first module is over the opposite algebra, and one of the two
// must be finite-dimensional. The other is resolved; if both are, the left one.
func TorSpaces(ctx context.Context, right, left *module.Module, degrees ...int) ([]*Group, error) {
	opposite, err := left.Algebra().Opposite(ctx)
	if err != nil {
		return nil, err
	}
	if right.Algebra() != opposite {
		return nil, errors.New("Tor needs a right module and a left module over the same ring")
	}
	f := &functor{other: right}
	if f.factor, err = newSpaceFactor(ctx, right); errors.Is(err, pbw.ErrInfinite) {
		f.other, f.swapped, left = left, true, right
		f.factor, err = newSpaceFactor(ctx, f.other)
	}
	if errors.Is(err, pbw.ErrInfinite) {
		return nil, fmt.Errorf("Tor of a right and a left module is only a vector space, and is computed when one of them is finite-dimensional; for each of these, %w", err)
	} else if err != nil {
		return nil, err
	}
	return f.groups(ctx, left, degrees)
}

// ExtSpaces returns Ext^k(m, n) for each of the degrees, as a module over the
// scalars. Both are left modules, and n must be finite-dimensional.
func ExtSpaces(ctx context.Context, m, n *module.Module, degrees ...int) ([]*Group, error) {
	if err := sameAlgebra(m, n); err != nil {
		return nil, err
	}
	factor, err := newSpaceFactor(ctx, n)
	if errors.Is(err, pbw.ErrInfinite) {
		return nil, fmt.Errorf("Ext into a module that is no bimodule is only a vector space, and is computed when that module is finite-dimensional, but %w", err)
	} else if err != nil {
		return nil, err
	}
	return (&functor{factor: factor, other: n, dual: true}).groups(ctx, m, degrees)
}

func sameAlgebra(m, n *module.Module) error {
	if m.Algebra() == nil || m.Algebra() != n.Algebra() {
		return errors.New("the two modules must be over the same ring, and on the same side")
	}
	return nil
}

// functor is factor ⊗ F, or factor ⊗ F* if dual, for a resolution F.
type functor struct {
	factor   factor
	other    *module.Module     // the argument that is not resolved
	bimodule *bimodule.Bimodule // the same, if it is one
	dual     bool
	swapped  bool // the first argument of Tor is the one resolved
}

// maxDegree keeps k + 1 from overflowing.
const maxDegree = 1 << 30

func checkDegrees(degrees []int) error {
	if slices.Min(degrees) < 0 || slices.Max(degrees) > maxDegree {
		return fmt.Errorf("the degrees must lie between 0 and %d", maxDegree)
	}
	return nil
}

func (f *functor) groups(ctx context.Context, resolved *module.Module, degrees []int) ([]*Group, error) {
	if len(degrees) == 0 {
		return nil, nil
	} else if err := checkDegrees(degrees); err != nil {
		return nil, err
	}
	res, err := f.factor.resolve(ctx, resolved, slices.Max(degrees)+1)
	if err != nil {
		return nil, err
	}
	shared := &tensoredMaps{maps: map[int]func() (pbw.Matrix, error){}}
	return inParallel(ctx, degrees, func(ctx context.Context, k int) (*Group, error) {
		m, cycles, err := f.factor.homology(ctx, freeSegment{res, k, f.dual, shared})
		return &Group{functor: f, degree: k, module: m, complex: known{res, cycles}}, err
	})
}

func inParallel(ctx context.Context, degrees []int, group func(ctx context.Context, k int) (*Group, error)) ([]*Group, error) {
	groups := make([]*Group, len(degrees))
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(pbw.OptionsOf(ctx).Threads)
	for i, k := range degrees {
		workers.Go(func() (err error) {
			groups[i], err = group(ctx, k)
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return groups, nil
}
