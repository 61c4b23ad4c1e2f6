package commutative

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// VerifyTor computes Tor_k(m, n) and compares it with a claim, such as a result of
// package tor. It compares vanishing, dimension, the size that the ring defines (length,
// multiplicity or abelian invariants), the annihilator, and the Fitting ideals that
// take few minors: strong evidence, though no proof of an isomorphism.
//
// A disagreement is a [pbw.ErrVerification]. Each agreement is reported to
// [pbw.Options.Verify], if the context has one.
func VerifyTor(ctx context.Context, m, n *module.Module, k int, claim *module.Module) error {
	return verify(ctx, "Tor", Tor, m, n, k, claim)
}

// VerifyExt is [VerifyTor] for Ext^k(m, n).
func VerifyExt(ctx context.Context, m, n *module.Module, k int, claim *module.Module) error {
	return verify(ctx, "Ext", Ext, m, n, k, claim)
}

type functor func(ctx context.Context, m, n *module.Module, k int) (*Group, error)

func verify(ctx context.Context, name string, f functor, m, n *module.Module, k int, claim *module.Module) (err error) {
	if err := checkRing(m, n, claim); err != nil {
		return err
	}
	for _, argument := range []**module.Module{&m, &n, &claim} {
		*argument, err = prune(ctx, *argument)
		if err != nil {
			return err
		}
	}
	group, err := f(ctx, m, n, k)
	if err != nil {
		return err
	}
	for _, invariant := range invariantsFor(group.Module, claim) {
		same, err := invariant.agrees(ctx, group.Module, claim)
		if err != nil {
			return err
		}
		if !same {
			return fmt.Errorf("%w: %s in degree %d differs from the Kronecker-product route in %s",
				pbw.ErrVerification, name, k, invariant.name)
		}
		if report := pbw.OptionsOf(ctx).Verify; report != nil {
			report(name + " agrees with the Kronecker-product route in " + invariant.name)
		}
	}
	return nil
}
