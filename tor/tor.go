// Package tor computes Tor and Ext, with their induced maps, long exact sequences and products, and
// what rests on them: Hochschild homology, grade, projective dimension and the purity filtration.
//
// Tor_k(M, N) is the homology of M ⊗ F for a free resolution F of N. Its
// differentials are the block matrices A_k of García Román and García Román:
// see [bimodule.Bimodule.Blocks]. Ext^k(M, N) is that of the same construction
// over the opposite algebra, applied to the dual of a resolution of M. One
// resolution serves all the degrees of a call.
//
// Where one argument is finite-dimensional, or has finite-dimensional weight spaces, the complex
// is split by the finest grading that it admits, and only dimensions are computed at first.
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

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Tor returns Tor_k(m, n) for each of the degrees, as a left module.
func Tor(ctx context.Context, m *bimodule.Bimodule, n *module.Module, degrees ...int) ([]*Group, error) {
	if err := sameAlgebra(m.Left(), n); err != nil {
		return nil, err
	}
	s := subject{operands: operands{twoSided(m), oneSided(n)}}
	return s.groups(ctx, question{"Tor", m.Algebra(), torRoutes(m, n), nil}, degrees)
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
	s := subject{operands: operands{oneSided(m), twoSided(n)}, dual: true}
	return s.groups(ctx, question{"Ext", m.Algebra(), routes, nil}, degrees)
}

// TorSpaces returns Tor_k(right, left) for each of the degrees, as a module over the scalars. The first module is over
// the opposite algebra. If one of the two is finite-dimensional, cycles refer to a resolution of the other; if both
// are, of the left one. If neither is, an inner grading must leave finitely many chains, as it does for highest-weight
// modules in characteristic 0, or both must be holonomic over a Weyl algebra. Then the
// groups may lack cycles. Otherwise the error is [pbw.ErrInfinite], and says which condition fails.
func TorSpaces(ctx context.Context, right, left *module.Module, degrees ...int) ([]*Group, error) {
	return torSpaces(ctx, right, left, nil, degrees)
}

// TorInWeight is [TorSpaces] in one weight. Both modules need weights, and
// the weight spaces of one of them that the complex meets must be finite-dimensional.
func TorInWeight(ctx context.Context, right, left *module.Module, w pbw.Weight, degrees ...int) ([]*Group, error) {
	return torSpaces(ctx, right, left, &w, degrees)
}

func torSpaces(ctx context.Context, right, left *module.Module, weight *pbw.Weight, degrees []int) ([]*Group, error) {
	opposite, err := left.Algebra().Opposite(ctx)
	if err != nil {
		return nil, err
	}
	if right.Algebra() != opposite {
		return nil, errors.New("Tor needs a right module and a left module over the same ring")
	}
	w := &byWeight{weight: weight}
	s := subject{operands: operands{oneSided(right), oneSided(left)}, weight: weight}
	h := &byRestriction{first: right, second: left}
	groups, err := h.answer(ctx, s, question{"Tor", opposite, torSpaceRoutes(w, right, left), weight}, degrees)
	if errors.Is(err, errNoRoute) {
		return nil, h.explained(w.refusal("Tor of two infinite-dimensional modules, a right and a left one,"))
	}
	return groups, err
}

// ExtSpaces returns Ext^k(m, n) of two left modules for each of the degrees, as a module over the scalars. Either n
// is finite-dimensional, or an inner grading leaves finitely many chains, or both are holonomic: see [TorSpaces].
func ExtSpaces(ctx context.Context, m, n *module.Module, degrees ...int) ([]*Group, error) {
	return extSpaces(ctx, m, n, nil, degrees)
}

// ExtInWeight is [ExtSpaces] in one weight, which a map has if it adds it. Both modules need
// weights, and the weight spaces of n that the complex meets must be finite-dimensional.
func ExtInWeight(ctx context.Context, m, n *module.Module, w pbw.Weight, degrees ...int) ([]*Group, error) {
	return extSpaces(ctx, m, n, &w, degrees)
}

func extSpaces(ctx context.Context, m, n *module.Module, weight *pbw.Weight, degrees []int) ([]*Group, error) {
	if err := sameAlgebra(m, n); err != nil {
		return nil, err
	}
	w := &byWeight{weight: weight}
	s := subject{operands: operands{oneSided(m), oneSided(n)}, dual: true, weight: weight}
	h := &byRestriction{first: m, second: n, dual: true}
	groups, err := h.answer(ctx, s, question{"Ext", m.Algebra(), extSpaceRoutes(w, m, n), weight}, degrees)
	if errors.Is(err, errNoRoute) {
		return nil, h.explained(w.refusal("Ext or Hom into an infinite-dimensional module that is no bimodule"))
	}
	return groups, err
}

func sameAlgebra(m, n *module.Module) error {
	if m.Algebra() == nil || m.Algebra() != n.Algebra() {
		return errors.New("the two modules must be over the same ring, and on the same side")
	}
	return nil
}
