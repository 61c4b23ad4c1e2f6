// Package commutative holds what needs a commutative ring: Hom, tensor products,
// Ext and Tor by Lezama's Kronecker products, Fitting ideals, flatness and rank,
// and Serre's intersection multiplicity. The ring may have any coefficients, and
// be a quotient or local: see [pbw.Algebra.Localize].
//
// Its complexes are built apart from those of package tor, from plain iterated
// syzygies, and Tor resolves the other argument. So each package checks the
// other: see [VerifyTor].
//
// A row of F ⊗ N or Hom(F, N) lists an element of N for each generator of F in
// turn, so a map d of free modules becomes d ⊗ I, and the relations I ⊗ Syz(N).
package commutative

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Group is an Ext or a Tor.
type Group struct {
	// Module is a pruned presentation.
	Module *module.Module
	// Cycles has a row for each of its generators, in Hom(F_k, N) or F_k ⊗ N.
	Cycles pbw.Matrix
}

func check(first *module.Module, others ...*module.Module) error {
	if r := first.Algebra(); r == nil || !r.IsCommutative() {
		return errors.New("that needs a module over a commutative ring")
	}
	for _, m := range others {
		if m.Algebra() != first.Algebra() {
			return errors.New("the modules must be over the same ring")
		}
	}
	return nil
}

// Tensor returns m ⊗ n, on the products of their generators.
func Tensor(m, n *module.Module) (*module.Module, error) {
	if err := check(m, n); err != nil {
		return nil, err
	}
	first, err := m.Relations().Spread(n.Generators())
	if err != nil {
		return nil, err
	}
	second, err := n.Relations().Repeat(m.Generators())
	if err != nil {
		return nil, err
	}
	relations, err := pbw.Stack(first, second)
	if err != nil {
		return nil, err
	}
	return module.Coker(relations), nil
}

// differentials returns the maps into and out of F_k, where F_0 has the generators of m.
func differentials(ctx context.Context, k int, m *module.Module) (in, out pbw.Matrix, err error) {
	if k < 0 {
		return in, out, fmt.Errorf("there is no degree %d", k)
	}
	if out, err = m.Algebra().Zero(m.Generators(), 0); err != nil {
		return in, out, err
	}
	in, err = m.Relations().Trimmed(ctx)
	for ; k > 0 && err == nil && in.Rows()+in.Cols() > 0; k-- {
		out = in
		if in, err = pbw.Syzygies(ctx, out); err == nil {
			in, err = in.Trimmed(ctx)
		}
	}
	return in, out, err
}

// homology tensors two maps of free modules with n. The relations of n enter both
// the cycles and the boundaries: without them a resolution would be exact.
func homology(ctx context.Context, in, out pbw.Matrix, n *module.Module) (*Group, error) {
	boundaries, err := Tensor(module.Coker(in), n)
	if err != nil {
		return nil, err
	}
	relations, err := n.Relations().Repeat(out.Cols())
	if err != nil {
		return nil, err
	}
	if out, err = out.Spread(n.Generators()); err != nil {
		return nil, err
	}
	cycles, err := pbw.Syzygies(ctx, out, relations)
	if err != nil {
		return nil, err
	}
	if cycles, err = cycles.Trimmed(ctx, boundaries.Relations()); err != nil {
		return nil, err
	}
	inclusion, err := boundaries.Submodule(ctx, cycles)
	if err != nil {
		return nil, err
	}
	iso, err := inclusion.Source().Prune(ctx)
	if err != nil {
		return nil, err
	}
	if inclusion, err = iso.Then(ctx, inclusion); err != nil {
		return nil, err
	}
	return &Group{inclusion.Source(), inclusion.Matrix()}, nil
}

// Tor returns Tor_k(m, n), as the homology of F ⊗ n for a resolution F of m.
func Tor(ctx context.Context, m, n *module.Module, k int) (*Group, error) {
	if err := check(m, n); err != nil {
		return nil, err
	}
	in, out, err := differentials(ctx, k, m)
	if err != nil {
		return nil, err
	}
	return homology(ctx, in, out, n)
}

// Ext returns Ext^k(m, n), as the homology of Hom(F, n) for a resolution F of m.
func Ext(ctx context.Context, m, n *module.Module, k int) (*Group, error) {
	if err := check(m, n); err != nil {
		return nil, err
	}
	in, out, err := differentials(ctx, k, m)
	if err != nil {
		return nil, err
	}
	return homology(ctx, out.Transpose(), in.Transpose(), n)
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
		if images, err = images.Reshape(m.Generators(), n.Generators()); err != nil {
			return nil, nil, err
		}
		if maps[i], err = module.NewMap(ctx, m, n, images); err != nil {
			return nil, nil, err
		}
	}
	return hom.Module, maps, nil
}
