package commutative

import (
	"context"
	"errors"
	"math/big"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// Serre returns the intersection multiplicity of two ideals of a local ring: the
// alternating sum of the lengths of Tor_k(R/i, R/j). They must meet in the point
// alone, and one quotient must have a finite free resolution.
func Serre(ctx context.Context, i, j pbw.Matrix) (*big.Int, error) {
	m, n := module.Coker(i), module.Coker(j)
	if err := check(m, n); err != nil {
		return nil, err
	}
	if !m.Algebra().IsLocal() {
		return nil, errors.New("an intersection multiplicity is taken at a point: localize first")
	}
	product, err := Tensor(m, n)
	if err != nil {
		return nil, err
	}
	sum, err := product.Length(ctx)
	if err != nil {
		return nil, err
	} else if sum == nil {
		return nil, errors.New("the intersection has positive dimension at the point, so it has no multiplicity")
	}
	res, other, err := finiteResolution(ctx, m, n)
	if err != nil {
		return nil, err
	}
	if other, err = prune(ctx, other); err != nil {
		return nil, err
	}
	for k := 1; k <= res.Length(); k++ {
		in, _ := res.Map(k + 1)
		out, _ := res.Map(k)
		group, err := homology(ctx, in, out, other)
		if err != nil {
			return nil, err
		}
		length, err := group.Module.Length(ctx)
		if err != nil {
			return nil, err
		}
		if k%2 == 1 {
			length.Neg(length)
		}
		sum.Add(sum, length)
	}
	return sum, nil
}

// finiteResolution resolves one of the modules, if it can the one with fewer relations, and returns the other.
func finiteResolution(ctx context.Context, m, n *module.Module) (*resolution.Resolution, *module.Module, error) {
	if m.Relations().Rows() > n.Relations().Rows() {
		m, n = n, m
	}
	for range 2 {
		if res, err := resolution.Resolve(ctx, m, len(m.Algebra().Variables())+2); err != nil || res.IsComplete() {
			return res, n, err
		}
		m, n = n, m
	}
	return nil, nil, errors.New("neither quotient has a finite free resolution, so Serre's sum does not end")
}
