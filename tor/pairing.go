package tor

import (
	"context"
	"errors"
	"math/big"
	"sync/atomic"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
)

// A pairing says which argument is resolved for a complex that is split by weight, and how.
type pairing struct {
	resolved, coefficients *module.Module
	// acting is the coefficients as a bimodule, if their right action makes the differential.
	acting        *bimodule.Bimodule
	dual          bool
	resolvesFirst bool
	dimension     int // of the coefficients, or infinite

	// F has so many maps. It is exterior, unless that is nil, and is written out when it is needed.
	length   int
	exterior *pbw.ExteriorResolution
	written  atomic.Pointer[resolution.Resolution]
}

// infinite stands for a dimension that is not finite, or too large to write out.
const infinite = -1

// dimensionOver returns how many standard terms generate m over the coefficients.
func dimensionOver(ctx context.Context, m *module.Module) (int, error) {
	space, err := pbw.NewRepresentation(ctx, m.Relations())
	if errors.Is(err, pbw.ErrInfinite) || errors.Is(err, pbw.ErrLimit) {
		return infinite, nil
	}
	if err != nil {
		return 0, err
	}
	return space.Dim(), nil
}

// typicalSpace stands in for the dimension of an infinite module, as that of the weight spaces that a complex meets.
const typicalSpace = 1000

func (p *pairing) size() int {
	if p.dimension == infinite {
		return typicalSpace
	}
	return max(p.dimension, 1)
}

// findExterior reports whether the resolved module has an exterior resolution that is worth taking.
func (p *pairing) findExterior(ctx context.Context) (found bool, err error) {
	p.exterior, err = pbw.NewExteriorResolution(ctx, p.resolved.Relations(), p.size())
	return p.exterior != nil, err
}

// chains estimates how many an exterior resolution gives, in all degrees and weights.
func (p *pairing) chains() *big.Int {
	count := big.NewInt(int64(p.size()) * int64(p.exterior.Core().Rows()))
	return count.Lsh(count, uint(len(p.exterior.Variables())))
}

// exchanged returns the pairing of a Tor of one-sided modules that resolves the other argument.
func (p *pairing) exchanged() *pairing {
	return &pairing{
		resolved: p.coefficients, coefficients: p.resolved,
		resolvesFirst: !p.resolvesFirst, dimension: infinite, length: p.length,
	}
}

func (p *pairing) resolution(ctx context.Context) (*resolution.Resolution, error) {
	if known := p.written.Load(); known != nil {
		return known, nil
	}
	var res *resolution.Resolution
	var err error
	switch {
	case p.exterior != nil:
		res, err = resolution.Exterior(ctx, p.resolved, p.exterior, p.length)
	case p.size() <= smallSpace:
		res, err = resolution.Schreyer(ctx, p.resolved, p.length)
	default:
		res, err = resolution.Resolve(ctx, p.resolved, p.length)
	}
	if err != nil {
		return nil, err
	}
	p.written.CompareAndSwap(nil, res)
	return p.written.Load(), nil
}

// augmentation returns the matrix of F_0 onto the resolved module.
func (p *pairing) augmentation(ctx context.Context) (pbw.Matrix, error) {
	if p.exterior != nil {
		return p.exterior.Core(), nil
	}
	res, err := p.resolution(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return res.Augmentation()
}

// differential returns the matrix of F_k → F_(k-1), for k > 0. Of an exterior resolution it writes no other.
func (p *pairing) differential(ctx context.Context, k int) (pbw.Matrix, error) {
	if p.exterior != nil && p.written.Load() == nil && k <= len(p.exterior.Variables()) {
		return p.exterior.Map(ctx, k)
	}
	res, err := p.resolution(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return res.Map(k)
}

// homology computes it in some degrees, in one weight unless that is nil.
func (p *pairing) homology(ctx context.Context, weight *pbw.Weight, degrees []int) ([]*pbw.SplitHomology, error) {
	c := pbw.SplitComplex{
		Resolved: p.resolved.Relations(), ResolvedGrading: p.resolved.Grading(), Exterior: p.exterior,
		Coefficients: p.coefficients.Relations(), CoefficientGrading: p.coefficients.Grading(),
		Dual: p.dual, Weight: weight,
	}
	if p.acting != nil {
		c.RightAction = p.acting.Blocks
	}
	if p.exterior == nil {
		maps, err := p.maps(ctx, c)
		if err != nil {
			return nil, err
		}
		c.Maps = maps
	}
	return c.Homology(ctx, degrees...)
}

// maps resolves, but not before the generators alone have passed: a refusal should not wait for a resolution.
func (p *pairing) maps(ctx context.Context, c pbw.SplitComplex) ([]pbw.Matrix, error) {
	if p.dimension == infinite || c.Weight != nil {
		generators, err := p.resolved.Algebra().Identity(p.resolved.Generators())
		if err != nil {
			return nil, err
		}
		c.Maps = []pbw.Matrix{generators}
		if _, err := c.Homology(ctx, 0); err != nil {
			return nil, err
		}
	}
	res, err := p.resolution(ctx)
	if err != nil {
		return nil, err
	}
	maps := make([]pbw.Matrix, res.Length()+1)
	maps[0], err = res.Augmentation()
	for k := 1; k < len(maps) && err == nil; k++ {
		maps[k], err = res.Map(k)
	}
	return maps, err
}
