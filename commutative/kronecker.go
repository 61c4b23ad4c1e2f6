package commutative

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Group is an Ext or a Tor of M and N in degree k.
type Group struct {
	// Module is a pruned presentation.
	Module *module.Module
	// Cycles has a row for each of its generators, in Hom(F_k, N) or F_k ⊗ N.
	Cycles pbw.Matrix
	// Resolution holds the maps F_1 → F_0, F_2 → F_1 and so on, up to the one into
	// F_k or the first without rows. F_0 has the generators of M.
	Resolution []pbw.Matrix
}

// Tensor returns m ⊗ n, on the products of their generators.
func Tensor(m, n *module.Module) (*module.Module, error) {
	if err := checkRing(m, n); err != nil {
		return nil, err
	}
	return tensorProduct(m.Relations(), m.Grading(), n)
}

// tensorProduct returns that of n and the module with these relations and this grading.
func tensorProduct(a pbw.Matrix, g pbw.Grading, n *module.Module) (*module.Module, error) {
	first, err := a.Spread(n.Generators())
	if err != nil {
		return nil, err
	}
	second, err := n.Relations().Repeat(a.Cols())
	if err != nil {
		return nil, err
	}
	relations, err := pbw.Stack(first, second)
	if err != nil {
		return nil, err
	}
	return module.New(relations, g.Tensor(n.Grading())), nil
}

// Tor returns Tor_k(m, n), as the homology of F ⊗ n for a resolution F of m.
func Tor(ctx context.Context, m, n *module.Module, k int) (*Group, error) {
	return derived(ctx, m, n, k, func(s segment) segment { return s })
}

// Ext returns Ext^k(m, n), as the homology of Hom(F, n) for a resolution F of m.
func Ext(ctx context.Context, m, n *module.Module, k int) (*Group, error) {
	return derived(ctx, m, n, k, segment.dual)
}

// derived resolves m, applies a functor of free modules, and tensors with n.
func derived(ctx context.Context, m, n *module.Module, k int, functor func(segment) segment) (*Group, error) {
	if err := checkRing(m, n); err != nil {
		return nil, err
	}
	if k < 0 {
		return nil, fmt.Errorf("a degree of Tor or Ext cannot be negative, as %d is", k)
	}
	f, err := resolve(ctx, m, k)
	if err != nil {
		return nil, err
	}
	s, err := f.around(k)
	if err != nil {
		return nil, err
	}
	// Each relation of n is repeated for every generator of F, so spare ones are costly.
	relations, err := n.Relations().Trimmed(ctx)
	if err != nil {
		return nil, err
	}
	inclusion, err := functor(s).homology(ctx, module.New(relations, n.Grading()))
	if err != nil {
		return nil, err
	}
	return &Group{inclusion.Source(), inclusion.Matrix(), f.maps}, nil
}

// Hom returns the module of homomorphisms from m to n, and its generators as maps.
func Hom(ctx context.Context, m, n *module.Module) (*module.Module, []*module.Map, error) {
	hom, err := Ext(ctx, m, n, 0)
	if err != nil {
		return nil, nil, err
	}
	maps := make([]*module.Map, hom.Cycles.Rows())
	for i := range maps {
		images, err := hom.Cycles.SelectRows(i)
		if err != nil {
			return nil, nil, err
		}
		images, err = images.Reshape(m.Generators(), n.Generators())
		if err != nil {
			return nil, nil, err
		}
		maps[i], err = module.NewMap(ctx, m, n, images)
		if err != nil {
			return nil, nil, err
		}
	}
	return hom.Module, maps, nil
}
