package tor

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Maps between groups that were computed by weight. They move the cycles, and solve for their classes block by block.

// joinsByWeight reports whether that serves two groups of one kind.
func joinsByWeight(from, to *Group) bool {
	if from.split == nil || to.split == nil {
		return false
	}
	return from.functor.bimodule == nil || from.split.acting != nil && to.split.acting != nil
}

func inducedByWeight(ctx context.Context, from, to *Group, first, second *module.Map) (*module.Map, error) {
	source, target := from.split, to.split
	if err := checkWeights(ctx, source.weight, target.weight, first, second); err != nil {
		return nil, err
	}
	p := source.pairing
	if p.resolvesFirst != target.resolvesFirst {
		p = p.exchanged()
	}
	resolved, other := second, first
	if p.resolvesFirst {
		resolved, other = first, second
	}
	var images pbw.Matrix
	var err error
	if p.acting != nil {
		images, err = factorMap(ctx, from.functor, to.functor, other)
	} else {
		images, err = matrixBetween(ctx, other, p.coefficients, target.coefficients)
	}
	if err != nil {
		return nil, err
	}
	cycles, err := source.cyclesFor(ctx, p)
	if err != nil {
		return nil, err
	}
	cycles, err = p.along(ctx, target.pairing, resolved, from.degree, cycles)
	if err != nil {
		return nil, err
	}
	cycles, err = timesEachBlock(ctx, cycles, cycles.Cols()/max(images.Rows(), 1), images)
	if err != nil {
		return nil, err
	}
	classes, err := target.classes(ctx, cycles)
	if err != nil {
		return nil, err
	}
	return module.NewMap(ctx, from.module, to.module, classes)
}

// checkWeights refuses maps that would take the part of one weight elsewhere.
func checkWeights(ctx context.Context, from, to *pbw.Weight, maps ...*module.Map) error {
	if from == nil && to == nil {
		return nil
	}
	if from == nil || to == nil || !from.Equal(*to) {
		return errors.New("a map is induced only between the parts of the same weight")
	}
	for _, f := range maps {
		if f == nil {
			continue
		}
		keeps, err := keepsWeights(ctx, f)
		if err != nil {
			return err
		}
		if !keeps {
			return errors.New("the map does not keep the weights, so it induces none on the part of one weight")
		}
	}
	return nil
}

func keepsWeights(ctx context.Context, f *module.Map) (bool, error) {
	images, err := pbw.Reduce(ctx, f.Matrix(), f.Target().Relations())
	if err != nil {
		return false, err
	}
	vectors, terms, err := images.Vectors()
	if err != nil || images.IsZero() {
		return err == nil, err
	}
	before, sourceIsGraded := f.Source().Grading().Weights()
	after, targetIsGraded := f.Target().Grading().Rows(terms).Weights()
	if !sourceIsGraded || !targetIsGraded {
		return false, nil
	}
	for i, w := range before {
		for term := range vectors.Row(i) {
			if !w.Equal(after[term]) {
				return false, nil
			}
		}
	}
	return true, nil
}

// along moves chains of degree k by a map between the resolved arguments, and keeps their coefficients.
func (p *pairing) along(ctx context.Context, to *pairing, f *module.Map, k int, chains pbw.Matrix) (pbw.Matrix, error) {
	if p.exterior != nil && to.exterior != nil && slices.Equal(p.exterior.Variables(), to.exterior.Variables()) {
		moved, err := p.alongCores(ctx, to, f, chains)
		if !errors.Is(err, pbw.ErrNoSolution) {
			return moved, err
		}
	}
	source, err := p.resolution(ctx)
	if err != nil {
		return chains, err
	}
	target, err := to.resolution(ctx)
	if err != nil {
		return chains, err
	}
	lift, err := chainMap(ctx, source, target, f, k, p.dual)
	if err != nil {
		return chains, err
	}
	return p.alongLift(ctx, lift, chains)
}

// alongCores needs no resolution: a map that takes core to core lifts to
// itself times the identity of the exterior algebra.
func (p *pairing) alongCores(ctx context.Context, to *pairing, f *module.Map, chains pbw.Matrix) (pbw.Matrix, error) {
	source, target := p, to
	if p.dual {
		source, target = to, p
	}
	matrix, err := matrixBetween(ctx, f, source.resolved, target.resolved)
	if err != nil {
		return matrix, err
	}
	matrix, err = source.exterior.Core().Mul(ctx, matrix)
	if err != nil {
		return matrix, err
	}
	matrix, err = target.exterior.Coordinates(ctx, matrix)
	if err != nil {
		return matrix, err
	}
	if p.dual {
		matrix = matrix.Transpose()
	}
	matrix, err = chains.Algebra().Import(ctx, matrix)
	if err != nil {
		return matrix, err
	}
	matrix, err = matrix.Spread(p.coefficients.Generators())
	if err != nil {
		return matrix, err
	}
	return timesEachBlock(ctx, chains, chains.Cols()/max(matrix.Rows(), 1), matrix)
}

// alongLift moves chains by a map of free modules, whose entries act on the right of the coefficients.
func (p *pairing) alongLift(ctx context.Context, lift, chains pbw.Matrix) (pbw.Matrix, error) {
	if p.acting != nil {
		blocks, err := p.acting.Blocks(ctx, lift)
		if err != nil {
			return blocks, err
		}
		return chains.Mul(ctx, blocks)
	}
	// Over the opposite algebra that is a product from the left, on the column of the elements of each chain.
	width := p.coefficients.Generators()
	elements, err := chains.Reshape(chains.Rows()*lift.Rows(), width)
	if err != nil {
		return elements, err
	}
	left, err := dualize(ctx, lift)
	if err != nil {
		return left, err
	}
	left, err = left.Repeat(chains.Rows())
	if err != nil {
		return left, err
	}
	elements, err = left.Mul(ctx, elements)
	if err != nil {
		return elements, err
	}
	return elements.Reshape(chains.Rows(), lift.Cols()*width)
}
