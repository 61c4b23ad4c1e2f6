// Package tor computes Tor and Ext, and what rests on them: grade, projective
// dimension and the purity filtration.
//
// Tor_k(M, N) is the homology of M ⊗ F for a free resolution F of N. Its
// differentials are the block matrices A_k of García Román and García Román:
// see [bimodule.Bimodule.Blocks]. Ext^k(M, N) is that of the same construction
// over the opposite algebra, applied to the dual of a resolution of M. One
// resolution serves all the degrees of a call.
//
// A result is graded as far as both arguments are: weights add in a tensor
// product, and a map has the weight that it adds.
//
// Under [pbw.Options.Verify] each Tor and Ext over a noncommutative ring is computed
// twice, and the invariants are compared. For a commutative ring see package commutative.
package tor

import (
	"context"
	"errors"
	"fmt"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Tor returns Tor_k(m, n) for each of the degrees, as a left module.
func Tor(ctx context.Context, m *bimodule.Bimodule, n *module.Module, degrees ...int) ([]*Group, error) {
	if err := sameAlgebra(m.Left(), n); err != nil {
		return nil, err
	}
	return question{"Tor", m.Algebra(), torRoutes(m, n)}.answer(ctx, degrees)
}

// Ext returns Ext^k(m, n) for each of the degrees. It is a right module, and so
// comes as a left module over the opposite algebra.
func Ext(ctx context.Context, m *module.Module, n *bimodule.Bimodule, degrees ...int) ([]*Group, error) {
	if err := sameAlgebra(m, n.Left()); err != nil {
		return nil, err
	}
	routes, err := extRoutes(ctx, m, n)
	if err != nil {
		return nil, err
	}
	return question{"Ext", m.Algebra(), routes}.answer(ctx, degrees)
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
	groups, err := question{"Tor", opposite, torSpaceRoutes(right, left)}.answer(ctx, degrees)
	if errors.Is(err, errNoRoute) {
		return nil, fmt.Errorf("Tor of a right and a left module is only a vector space, and is computed "+
			"when one of them is finite-dimensional; for each of these, %w", pbw.ErrInfinite)
	}
	return groups, err
}

// ExtSpaces returns Ext^k(m, n) for each of the degrees, as a module over the
// scalars. Both are left modules, and n must be finite-dimensional.
func ExtSpaces(ctx context.Context, m, n *module.Module, degrees ...int) ([]*Group, error) {
	if err := sameAlgebra(m, n); err != nil {
		return nil, err
	}
	groups, err := question{"Ext", m.Algebra(), extSpaceRoutes(m, n)}.answer(ctx, degrees)
	if errors.Is(err, errNoRoute) {
		return nil, fmt.Errorf("Ext into a module that is no bimodule is only a vector space, and is computed "+
			"when that module is finite-dimensional, but %w", pbw.ErrInfinite)
	}
	return groups, err
}

func sameAlgebra(m, n *module.Module) error {
	if m.Algebra() == nil || m.Algebra() != n.Algebra() {
		return errors.New("the two modules must be over the same ring, and on the same side")
	}
	return nil
}
