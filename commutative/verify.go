package commutative

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// VerifyTor computes Tor_k(m, n) and compares it with a claim, such as a result of
// package tor. It compares the annihilators, the sizes that the ring defines, and
// for small presentations the Fitting ideals: strong evidence, though no proof of an
// isomorphism. A disagreement is a [pbw.ErrVerification]. An agreement is reported
// to Options.Verify, if the context has one.
func VerifyTor(ctx context.Context, m, n *module.Module, k int, claim *module.Module) error {
	return verify(ctx, "Tor", Tor, m, n, k, claim)
}

// VerifyExt is [VerifyTor] for Ext^k(m, n).
func VerifyExt(ctx context.Context, m, n *module.Module, k int, claim *module.Module) error {
	return verify(ctx, "Ext", Ext, m, n, k, claim)
}

type functor func(ctx context.Context, m, n *module.Module, k int) (*Group, error)

func verify(ctx context.Context, name string, f functor, m, n *module.Module, k int, claim *module.Module) error {
	if err := check(m, n, claim); err != nil {
		return err
	}
	group, err := f(ctx, m, n, k)
	if err != nil {
		return err
	}
	if invariant, err := difference(ctx, group.Module, claim); err != nil {
		return err
	} else if invariant != "" {
		return fmt.Errorf("%w: the two routes to %s in degree %d give different %s", pbw.ErrVerification, name, k, invariant)
	}
	if report := pbw.OptionsOf(ctx).Verify; report != nil {
		report(name + " agrees with the Kronecker-product route")
	}
	return nil
}

// smallPresentation bounds the generators and relations whose minors are compared.
const smallPresentation = 10

// difference names an invariant that tells two modules apart, or returns "".
func difference(ctx context.Context, a, b *module.Module) (string, error) {
	// Over each ring some of these are refused, and then for both modules alike.
	measures := func(m *module.Module) string {
		vdim, _ := m.VectorDim(ctx)
		invariants, _ := m.Invariants(ctx)
		length, _ := m.Length(ctx)
		return fmt.Sprint(vdim, invariants, length)
	}
	if measures(a) != measures(b) {
		return "sizes", context.Cause(ctx)
	}
	sameIdeal := func(of func(*module.Module) (pbw.Matrix, error)) (bool, error) {
		first, err := of(a)
		if err != nil {
			return false, err
		}
		second, err := of(b)
		if err != nil {
			return false, err
		}
		return pbw.SameSpan(ctx, first, second)
	}
	if same, err := sameIdeal(func(m *module.Module) (pbw.Matrix, error) { return m.Annihilator(ctx) }); !same {
		return "annihilators", err
	}
	generators := max(a.Generators(), b.Generators())
	for i := generators - 1; i >= 0; i-- {
		if generators-i > 2 && max(generators, a.Relations().Rows(), b.Relations().Rows()) > smallPresentation {
			break
		}
		if same, err := sameIdeal(func(m *module.Module) (pbw.Matrix, error) { return fitting(ctx, m, i) }); !same {
			return "Fitting ideals", err
		}
	}
	return "", nil
}
