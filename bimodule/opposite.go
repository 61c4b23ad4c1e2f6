package bimodule

import (
	"context"

	"pbwkit/pbw"
)

// Opposite returns the bimodule with its sides exchanged, over the opposite
// algebra. Its left module is b as a right module.
func (b *Bimodule) Opposite(ctx context.Context) (*Bimodule, error) {
	generators, modulo, err := b.Generators()
	if err != nil || b.Algebra().IsCommutative() {
		return b, err
	}
	if known := b.opposite.Load(); known != nil {
		return known, nil
	}
	if !b.twisted {
		modulo = b.left.Relations()
	}
	if modulo, err = modulo.Opposite(ctx); err != nil {
		return nil, err
	}
	var opposite *Bimodule
	if !b.twisted {
		opposite, err = Quotient(ctx, modulo)
	} else if generators, err = generators.Opposite(ctx); err == nil {
		opposite, err = Span(ctx, generators, modulo)
	}
	if err != nil {
		return nil, err
	}
	b.opposite.CompareAndSwap(nil, opposite)
	return b.opposite.Load(), nil
}

// ToOpposite rewrites elements of b, given as rows, in the generators of its opposite.
func (b *Bimodule) ToOpposite(ctx context.Context, elements pbw.Matrix) (pbw.Matrix, error) {
	opposite, err := b.Opposite(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return b.carry(ctx, elements, opposite)
}

// FromOpposite is the converse of [Bimodule.ToOpposite].
func (b *Bimodule) FromOpposite(ctx context.Context, elements pbw.Matrix) (pbw.Matrix, error) {
	opposite, err := b.Opposite(ctx)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return opposite.carry(ctx, elements, b)
}

func (b *Bimodule) carry(ctx context.Context, elements pbw.Matrix, to *Bimodule) (_ pbw.Matrix, err error) {
	if !b.twisted && !to.twisted {
		return elements.Opposite(ctx)
	}
	if elements, err = elements.Mul(ctx, b.generators); err != nil {
		return elements, err
	}
	if elements, err = elements.Opposite(ctx); err != nil {
		return elements, err
	}
	return pbw.Solve(ctx, to.generators, elements, to.modulo)
}
