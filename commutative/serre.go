package commutative

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Serre returns the intersection multiplicity of two ideals of a local ring, each
// a column: the alternating sum of the lengths of Tor_k(R/i, R/j). They must meet in
// the point at most, and one quotient must have finite projective dimension.
func Serre(ctx context.Context, i, j pbw.Matrix) (*big.Int, error) {
	m, n := module.Coker(i), module.Coker(j)
	switch err := checkRing(m, n); {
	case err != nil:
		return nil, err
	case !m.Algebra().IsLocal():
		return nil, errors.New("an intersection multiplicity is taken at a point: localize first")
	case i.Cols() != 1 || j.Cols() != 1:
		return nil, fmt.Errorf("an ideal is a single column, such as [f, g], and these have %d and %d columns",
			i.Cols(), j.Cols())
	}
	intersection, err := Tensor(m, n)
	if err != nil {
		return nil, err
	}
	sum, err := finiteLength(ctx, intersection)
	if err != nil || sum.Sign() == 0 { // Every Tor lives on the intersection.
		return sum, err
	}
	f, other, err := resolveEither(ctx, m, n)
	if err != nil {
		return nil, err
	}
	for k := 1; k < len(f.maps); k++ {
		length, err := torLength(ctx, f, other, k)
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

func finiteLength(ctx context.Context, m *module.Module) (*big.Int, error) {
	length, err := m.Length(ctx)
	if err == nil && length == nil {
		err = errors.New("the intersection has positive dimension at the point, " +
			"so it has no finite length and no multiplicity")
	}
	return length, err
}

func torLength(ctx context.Context, f resolution, n *module.Module, k int) (*big.Int, error) {
	s, err := f.around(k)
	if err != nil {
		return nil, err
	}
	inclusion, err := s.homology(ctx, n)
	if err != nil {
		return nil, err
	}
	return finiteLength(ctx, inclusion.Source())
}

// resolveEither returns a finite resolution of one module, if it can of that with fewer
// relations, and the other module pruned. Over a local ring [resolve] gives the minimal
// one, which ends by the Krull dimension or never.
func resolveEither(ctx context.Context, m, n *module.Module) (f resolution, other *module.Module, err error) {
	bound, err := krullDimension(ctx, m.Algebra())
	if err != nil {
		return f, nil, err
	}
	if m.Relations().Rows() > n.Relations().Rows() {
		m, n = n, m
	}
	for range 2 {
		f, err = resolve(ctx, m, bound)
		if err != nil {
			return f, nil, err
		}
		if f.hasEnded() {
			other, err = prune(ctx, n)
			return f, other, err
		}
		m, n = n, m
	}
	return f, nil, errors.New("neither quotient has finite projective dimension, so Serre's sum is not known to end")
}
