package tor

import (
	"context"
	"errors"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Every map between groups is made of three moves of chains: a map of the coefficients, a chain map between
// resolutions, and for Tor the walk to the complex that resolves the other argument. None has a sign.

// Argument names one of the two of Tor or Ext.
type Argument int

// The arguments of Tor(M, N) and of Ext(M, N) are M and N, in that order.
const (
	First Argument = iota
	Second
)

// operand is an argument as it was given.
type operand struct {
	module   *module.Module
	bimodule *bimodule.Bimodule // of which that is the left module, or nil
}

func oneSided(m *module.Module) operand     { return operand{module: m} }
func twoSided(b *bimodule.Bimodule) operand { return operand{b.Left(), b} }

type (
	operands     [2]operand
	argumentMaps [2]*module.Map // nil is the identity
)

// chainComplex is V ⊗ F or Hom(F, V), for a resolution F of one argument.
// A chain is a row with an element of V for each generator of F.
type chainComplex struct {
	free     *pairing // gives F and says which argument it resolves; its coefficients are not used
	operands operands
}

// places returns the argument that is resolved, and the one that gives the coefficients.
func (c chainComplex) places() (resolved, coefficients Argument) {
	if c.free.resolvesFirst {
		return First, Second
	}
	return Second, First
}

// with returns the complex with other coefficients.
func (c chainComplex) with(coefficients operand) chainComplex {
	_, place := c.places()
	c.operands[place] = coefficients
	return c
}

// embedding is an argument as a complex holds it. A bimodule is turned to its right module
// where Tor resolves it, and where it is the coefficients of Ext.
type embedding struct {
	operand
	turned bool
}

// embed returns how the complex would hold an operand in the place of an argument.
func (c chainComplex) embed(place Argument, o operand) embedding {
	resolved, _ := c.places()
	return embedding{o, o.bimodule != nil && (c.free.dual || place == resolved)}
}

func (c chainComplex) at(place Argument) embedding { return c.embed(place, c.operands[place]) }

// held returns the operand on the side on which the complex holds it.
func (e embedding) held(ctx context.Context) (operand, error) {
	if !e.turned {
		return e.operand, nil
	}
	opposite, err := e.bimodule.Opposite(ctx)
	return twoSided(opposite), err
}

// send applies a function, in the generators that two arguments were given with, to elements as they are held.
func (e embedding) send(ctx context.Context, to embedding, f transform, elements pbw.Matrix) (_ pbw.Matrix, err error) {
	if e.turned {
		elements, err = e.bimodule.FromOpposite(ctx, elements)
		if err != nil {
			return elements, err
		}
	}
	elements, err = f(elements)
	if err != nil || !to.turned {
		return elements, err
	}
	return to.bimodule.ToOpposite(ctx, elements)
}

// sendChains applies it to each element of each chain. The module has a generator.
func (e embedding) sendChains(ctx context.Context, to embedding, f transform, chains pbw.Matrix) (pbw.Matrix, error) {
	held, err := e.held(ctx)
	if err != nil {
		return chains, err
	}
	width := held.module.Generators()
	return blockwise(chains, chains.Cols()/width, width, func(elements pbw.Matrix) (pbw.Matrix, error) {
		return e.send(ctx, to, f, elements)
	})
}

// imagesUnder returns f as a function on elements.
func imagesUnder(ctx context.Context, f *module.Map) transform {
	return func(elements pbw.Matrix) (pbw.Matrix, error) {
		if f == nil {
			return elements, nil
		}
		return elements.Mul(ctx, f.Matrix())
	}
}

// preimagesUnder returns a function that chooses them.
func preimagesUnder(ctx context.Context, f *module.Map) transform {
	return func(elements pbw.Matrix) (pbw.Matrix, error) {
		return pbw.Solve(ctx, f.Matrix(), elements, f.Target().Relations())
	}
}

// act moves chains by a map of free modules: forwards for Tor, and backwards for Ext.
func (c chainComplex) act(ctx context.Context, d, chains pbw.Matrix) (pbw.Matrix, error) {
	_, place := c.places()
	coefficients, err := c.at(place).held(ctx)
	if err == nil && c.free.dual {
		d, err = dualize(ctx, d)
	}
	if err != nil {
		return chains, err
	}
	if coefficients.bimodule == nil {
		return actOnOneSide(ctx, d, chains, coefficients.module.Generators())
	}
	blocks, err := coefficients.bimodule.Blocks(ctx, d)
	if err != nil {
		return blocks, err
	}
	return chains.Mul(ctx, blocks)
}

// carry takes cycles of degree k to another complex, by maps of the two arguments.
func (c chainComplex) carry(
	ctx context.Context, to chainComplex, k int, maps argumentMaps, cycles pbw.Matrix,
) (pbw.Matrix, error) {
	resolved, coefficients := c.places()
	send := func(place Argument, cycles pbw.Matrix) (pbw.Matrix, error) {
		if maps[place] == nil && c.at(place) == to.at(place) {
			return cycles, nil
		}
		return c.at(place).sendChains(ctx, to.at(place), imagesUnder(ctx, maps[place]), cycles)
	}
	if c.free.resolvesFirst == to.free.resolvesFirst {
		cycles, err := c.alongResolutions(ctx, to, k, maps[resolved], cycles)
		if err != nil {
			return cycles, err
		}
		return send(coefficients, cycles)
	}
	// Each argument is the coefficients on one side of the walk, so no map needs a lift.
	cycles, err := send(coefficients, cycles)
	if err != nil {
		return cycles, err
	}
	cycles, err = c.free.walk(ctx, to.free, k, cycles)
	if err != nil {
		return cycles, err
	}
	return send(resolved, cycles)
}

// alongResolutions moves chains of degree k by a map of the resolved arguments, and keeps their coefficients.
func (c chainComplex) alongResolutions(
	ctx context.Context, to chainComplex, k int, f *module.Map, chains pbw.Matrix,
) (pbw.Matrix, error) {
	if f == nil && c.free == to.free {
		return chains, nil
	}
	source, target := c, to
	if c.free.dual {
		source, target = to, c
	}
	start, err := source.free.augmentation(ctx)
	if err != nil {
		return start, err
	}
	place, _ := c.places()
	start, err = source.at(place).send(ctx, target.at(place), imagesUnder(ctx, f), start)
	if err != nil {
		return start, err
	}
	if source.free.sharesExterior(target.free) {
		onCores, err := target.free.exterior.Coordinates(ctx, start)
		if err == nil {
			return c.alongCores(ctx, onCores, chains)
		}
		if !errors.Is(err, pbw.ErrNoSolution) {
			return onCores, err
		}
	}
	if same, err := source.free.isCopyOf(ctx, target.free, k, start); same || err != nil {
		return chains, err
	}
	lift, err := source.free.liftBySolving(ctx, target.free, 0, k, start, 1)
	if err != nil {
		return lift, err
	}
	return c.act(ctx, lift, chains)
}

func (p *pairing) sharesExterior(q *pairing) bool {
	return p.exterior != nil && q.exterior != nil && slices.Equal(p.exterior.Variables(), q.exterior.Variables())
}

// alongCores needs no resolution: a map that takes core to core lifts to
// itself times the identity of the exterior algebra.
func (c chainComplex) alongCores(ctx context.Context, onCores, chains pbw.Matrix) (pbw.Matrix, error) {
	if c.free.dual {
		onCores = onCores.Transpose()
	}
	_, place := c.places()
	coefficients, err := c.at(place).held(ctx)
	if err != nil {
		return chains, err
	}
	matrix, err := chains.Algebra().Import(ctx, onCores)
	if err != nil {
		return matrix, err
	}
	matrix, err = matrix.Spread(coefficients.module.Generators())
	if err != nil {
		return matrix, err
	}
	return timesEachBlock(ctx, chains, chains.Cols()/matrix.Rows(), matrix)
}
