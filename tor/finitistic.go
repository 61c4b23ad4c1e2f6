package tor

import (
	"context"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// To prove a projective dimension infinite takes a bound on the finite ones. Let R be a
// quotient of the PBW algebra U, in n variables, and let M ≠ 0 have the finite projective dimension p.
//
// R is commutative. Then p is at most its Krull dimension, by Auslander and Buchsbaum.
//
// R is graded and finite-dimensional over a field. Then it is local, the last map of a minimal
// resolution kills the socle, and p = 0.
//
// R is U modulo a regular sequence of c normal elements. Ext^p(M, R) is not zero, so p is at most the
// injective dimension of R. That of U is at most that of the coefficients plus n, as for
// the skew polynomial ring gr U, and each element lowers it by one, by Rees's lemma.
//
// R and M are graded over a field K, and F is the minimal resolution of M. Let H be the last
// Tor^U_s(K, R) that is not zero. It has finite dimension, so F_p → F_(p-1) kills its part of top
// degree. That kernel is the corner of a spectral sequence, so Tor^U_(s+p)(K, M) ≠ 0, and p ≤ n.

// finitisticBound returns a bound on the projective dimension if that is finite,
// and whether it is proved. If not, it is only how far the search should go.
func (d *duals) finitisticBound(ctx context.Context) (bound int, proved bool, err error) {
	r := d.module.Algebra()
	ring, err := module.Free(r, 1)
	if err != nil {
		return 0, false, err
	}
	dim, err := ring.Dim(ctx)
	if err != nil || r.IsCommutative() || dim == 0 && hasMinimalResolution(ring) {
		return dim, true, err
	}
	length, found, err := regularNormalSequence(ctx, r.Ideal())
	if err != nil || found {
		return d.top - length, true, err
	}
	return d.top, hasMinimalResolution(d.module), nil
}

// regularNormalSequence looks among the rows of a two-sided basis for a sequence that generates
// its ideal, each member normal and regular modulo those before it. It returns the length.
func regularNormalSequence(ctx context.Context, ideal pbw.Matrix) (length int, found bool, err error) {
	var chosen []int
	for i := 0; i < ideal.Rows(); i++ {
		if slices.Contains(chosen, i) {
			continue
		}
		extends, err := extendsSequence(ctx, ideal, chosen, i)
		if err != nil {
			return 0, false, err
		}
		if extends {
			chosen = append(chosen, i)
			i = -1 // An earlier row may be normal now.
		}
	}
	sequence, err := ideal.SelectRows(chosen...)
	if err != nil {
		return 0, false, err
	}
	found, err = pbw.Contains(ctx, sequence, ideal)
	return len(chosen), found, err
}

// extendsSequence reports whether a row is normal and regular modulo the chosen ones, from both sides.
func extendsSequence(ctx context.Context, ideal pbw.Matrix, chosen []int, row int) (bool, error) {
	opposite, err := ideal.Opposite(ctx)
	if err != nil {
		return false, err
	}
	for _, side := range []pbw.Matrix{ideal, opposite} {
		before, err := side.SelectRows(chosen...)
		if err != nil {
			return false, err
		}
		f, err := side.SelectRows(row)
		if err != nil {
			return false, err
		}
		if extends, err := isNormalAndRegular(ctx, f, before); !extends {
			return false, err
		}
	}
	return true, nil
}

// isNormalAndRegular reports whether, modulo a two-sided ideal, U·f is two-sided and a·f is zero only if a is.
func isNormalAndRegular(ctx context.Context, f, modulo pbw.Matrix) (bool, error) {
	both, err := pbw.Stack(modulo, f)
	if err != nil {
		return false, err
	}
	if normal, err := isTwoSided(ctx, both); !normal {
		return false, err
	}
	annihilator, err := pbw.Syzygies(ctx, f, modulo)
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, modulo, annihilator)
}

// isTwoSided reports whether the left span of the rows is closed under multiplication on the right.
func isTwoSided(ctx context.Context, a pbw.Matrix) (bool, error) {
	generators, err := algebraGenerators(a.Algebra())
	if err != nil {
		return false, err
	}
	for _, x := range generators {
		scalar, err := x.Matrix().Spread(a.Cols())
		if err != nil {
			return false, err
		}
		products, err := a.Mul(ctx, scalar)
		if err != nil {
			return false, err
		}
		if closed, err := pbw.Contains(ctx, a, products); !closed {
			return false, err
		}
	}
	return true, nil
}

// algebraGenerators returns the variables and the parameters. What commutes with them is central.
func algebraGenerators(r *pbw.Algebra) ([]pbw.Poly, error) {
	var generators []pbw.Poly
	for _, name := range slices.Concat(r.Variables(), r.Coefficients().Parameters()) {
		x, err := r.Var(name)
		if err != nil {
			return nil, err
		}
		generators = append(generators, x)
	}
	return generators, nil
}
