package tor

import (
	"context"
	"errors"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// The connecting map of 0 → A → B → C → 0 has two forms.
//
// Where the sequence is the coefficients, it is the snake: lift a cycle to B, apply the differential, and
// read the result in A. Where the sequence is resolved, the same steps on the augmentation of F(C) give
// a cocycle F_1(C) → A, and the map is its lift θ: F_(j+1)(C) → F_j(A).
//
// For Tor the two agree. Let x_j in P_(k-j) ⊗ F_j(C) be the walk of a cycle z across the double complex. The
// snake takes z to the image of θ(x_1) in P_(k-1) ⊗ A, whose own walk is θ(x_1), ..., θ(x_k). So
// the map does not depend on which argument the route of either group has resolved.

// connection is a connecting map between two groups, with the middle term of the short sequence.
type connection struct {
	*ShortExact
	place    Argument
	from, to site
	middle   operand
}

// connect returns that map. The last group has B as its argument.
func (s *ShortExact) connect(ctx context.Context, place Argument, from, to, ofMiddle *Group) (*module.Map, error) {
	source, target, err := sitesOf(ctx, from, to)
	if err != nil {
		return nil, err
	}
	middle, err := siteOf(ctx, ofMiddle)
	if err != nil {
		return nil, err
	}
	if !source.isKindOf(target) {
		return nil, errors.New("the groups of a long sequence must be of one kind")
	}
	if err := checkWeights(ctx, source.weight, target.weight); err != nil {
		return nil, err
	}
	fixed := Second - place
	if err := source.operands[fixed].checkMap(ctx, target.operands[fixed], nil); err != nil {
		return nil, err
	}
	c := connection{s, place, source, target, middle.operands[place]}
	return mapOfCycles(ctx, source, target, func(cycles pbw.Matrix) (pbw.Matrix, error) { return c.image(ctx, cycles) })
}

func (c connection) image(ctx context.Context, cycles pbw.Matrix) (pbw.Matrix, error) {
	_, sourceCoefficients := c.from.places()
	_, targetCoefficients := c.to.places()
	switch c.place {
	case sourceCoefficients:
		cycles, err := c.snake(ctx, c.from.chainComplex, cycles)
		if err != nil {
			return cycles, err
		}
		return c.from.with(c.to.operands[c.place]).carry(ctx, c.to.chainComplex, c.to.degree, argumentMaps{}, cycles)
	case targetCoefficients:
		beside := c.to.with(c.from.operands[c.place])
		cycles, err := c.from.carry(ctx, beside, c.from.degree, argumentMaps{}, cycles)
		if err != nil {
			return cycles, err
		}
		return c.snake(ctx, beside, cycles)
	}
	return c.alongExtension(ctx, cycles)
}

// snake takes cycles of a complex with the coefficients C to those with the coefficients A.
func (c connection) snake(ctx context.Context, last chainComplex, cycles pbw.Matrix) (pbw.Matrix, error) {
	middle, first := last.with(c.middle), last.with(c.to.operands[c.place])
	chains, err := last.at(c.place).sendChains(ctx, middle.at(c.place), preimagesUnder(ctx, c.g), cycles)
	if err != nil {
		return chains, err
	}
	d, err := last.free.differential(ctx, max(c.from.degree, c.to.degree))
	if err != nil {
		return d, err
	}
	chains, err = middle.act(ctx, d, chains)
	if err != nil {
		return chains, err
	}
	return middle.at(c.place).sendChains(ctx, first.at(c.place), preimagesUnder(ctx, c.f), chains)
}

// alongExtension moves cycles by θ, where both groups resolve the argument of the sequence.
func (c connection) alongExtension(ctx context.Context, cycles pbw.Matrix) (pbw.Matrix, error) {
	last, first := c.from, c.to
	if c.from.free.dual {
		last, first = c.to, c.from
	}
	cocycle, err := c.extension(ctx, last.chainComplex, first.chainComplex)
	if err != nil {
		return cocycle, err
	}
	err = last.free.eachLift(ctx, first.free, 1, first.degree, cocycle, func(lift pbw.Matrix) (err error) {
		cycles, err = c.from.act(ctx, lift, cycles)
		return err
	})
	if err != nil {
		return cycles, err
	}
	fixed := Second - c.place
	return c.from.at(fixed).sendChains(ctx, c.to.at(fixed), imagesUnder(ctx, nil), cycles)
}

// extension returns the cocycle F_1(C) → A, as one row.
func (c connection) extension(ctx context.Context, last, first chainComplex) (pbw.Matrix, error) {
	middle := last.embed(c.place, c.middle)
	elements, err := last.free.augmentation(ctx)
	if err != nil {
		return elements, err
	}
	elements, err = last.at(c.place).send(ctx, middle, preimagesUnder(ctx, c.g), elements)
	if err != nil {
		return elements, err
	}
	d, err := last.free.differential(ctx, 1)
	if err != nil {
		return d, err
	}
	elements, err = d.Mul(ctx, elements)
	if err != nil {
		return elements, err
	}
	elements, err = middle.send(ctx, first.at(c.place), preimagesUnder(ctx, c.f), elements)
	if err != nil {
		return elements, err
	}
	return elements.Reshape(1, elements.Rows()*elements.Cols())
}
