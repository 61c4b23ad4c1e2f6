package split

import (
	"context"
	"errors"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/work"
)

// block is the part of the complex in one weight, in the degrees in which its homology is asked for and can lie.
type block struct {
	weight      weights.Weight
	first, last int
}

// span is a run of consecutive degrees, with its blocks.
type span struct {
	first, last int
	blocks      []block
	table       *weights.Table // of the weights that were met
	numbers     []int32        // for each of those its block, or Absent if it is ruled out
}

// spans cuts the degrees in which F can be nonzero into runs.
func spans(degrees []int, length int) (runs []*span) {
	for _, k := range slices.Compact(slices.Sorted(slices.Values(degrees))) {
		switch {
		case k > length:
		case len(runs) > 0 && runs[len(runs)-1].last == k-1:
			runs[len(runs)-1].last = k
		default:
			runs = append(runs, &span{first: k, last: k})
		}
	}
	return runs
}

// findBlocks lists the weights of the chains in a span that are not
// ruled out, and makes the spaces of V known that they need.
func (c *graded[E]) findBlocks(ctx context.Context, s *span) {
	s.table = weights.NewTable(c.variables.Moduli)
	for k := s.first; k <= s.last; k++ {
		c.eachChainWeight(ctx, k, func(w weights.Weight, space int32) {
			c.module.spaces[space].isMet = true
			number := s.table.Intern(w)
			if int(number) == len(s.numbers) {
				s.numbers = append(s.numbers, weights.Absent)
				if !c.isRuledOut(w) {
					s.numbers[number] = int32(len(s.blocks))
					s.blocks = append(s.blocks, block{first: k})
				}
			}
			if b := s.numbers[number]; b != weights.Absent {
				s.blocks[b].last = k
			}
		})
	}
	for number, b := range s.numbers {
		if b != weights.Absent {
			s.blocks[b].weight = s.table.At(int32(number))
		}
	}
	if len(s.blocks) == 0 {
		return
	}
	if s.first > 0 {
		c.eachChainWeight(ctx, s.first-1, func(_ weights.Weight, space int32) { c.module.spaces[space].isMet = true })
	}
	if !c.module.finite && s.last < c.source.length() {
		c.eachChainWeight(ctx, s.last+1, func(weights.Weight, int32) {})
	}
}

// eachChainWeight visits those in degree k whose selected coordinates are a target, some more than once.
func (c *graded[E]) eachChainWeight(ctx context.Context, k int, visit func(chain weights.Weight, space int32)) {
	layers := map[int64][]weights.Weight{} // by the root in P: a target followed by a root in V
	chain := c.variables.Zero()
	name, offset := make(weights.Weight, len(c.selected)+1), make(weights.Weight, len(c.selected)+1)
	c.source.eachWeight(ctx, k, func(generator weights.Weight) {
		work.Check(ctx)
		root := generator[resolvedRoot]
		if _, known := layers[root]; !known {
			layers[root] = c.targetLayers(ctx, int(root))
		}
		c.selection(offset, generator)
		for _, layer := range layers[root] {
			for _, number := range c.module.layer(ctx, name.SetSum(layer, -c.sign(), offset)) {
				visit(chain.SetSum(c.module.spaces[number].weight, c.sign(), generator), number)
			}
		}
	})
}

func (c *graded[E]) targetLayers(ctx context.Context, resolved int) (layers []weights.Weight) {
	if resolved >= len(c.resolved) {
		return nil // A summand of F that reaches no generator of P resolves zero.
	}
	for _, coefficient := range c.module.summands {
		for _, target := range c.targets(ctx, resolved, coefficient) {
			layers = append(layers, append(slices.Clip(target), int64(coefficient)))
		}
	}
	return layers
}

// plan returns the spans, ready to be opened.
func (c *graded[E]) plan(ctx context.Context) []*span {
	runs := spans(c.Degrees, c.source.length())
	err := fault.Try(func() {
		for _, s := range runs {
			c.findBlocks(ctx, s)
		}
		c.source.prepare(ctx, runs)
	})
	if errors.Is(err, errInfiniteSpace) {
		err = c.whyInfinite()
	}
	if err != nil {
		fault.Raise(err)
	}
	return runs
}

// whyInfinite names the first condition that fails.
func (c *graded[E]) whyInfinite() error {
	isNonzero := func(n int64) bool { return n != 0 }
	selects := slices.ContainsFunc(c.inners, func(h inner[E]) bool { return slices.ContainsFunc(h.axis, isNonzero) })
	filters := slices.ContainsFunc(c.inners, func(h inner[E]) bool { return h.axis == nil })
	switch {
	case c.Wanted != nil || selects:
		return errInfiniteSpace
	case filters && (!c.ring.IsField() || c.ring.Characteristic().Sign() != 0):
		return &InfiniteError{"an inner grading leaves finitely many weights only over a field of characteristic 0, " +
			"and not over " + c.ring.String()}
	case filters:
		return &InfiniteError{"the eigenvalues of the inner gradings are no rational multiples of each other"}
	}
	return &InfiniteError{"no inner grading was found: an element h with [h, x] = c*x for each variable x, " +
		"that acts on the generators of both modules with eigenvalues in " + c.ring.String()}
}
