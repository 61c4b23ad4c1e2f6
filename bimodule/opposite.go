package bimodule

import (
	"context"

	"pbwkit/pbw"
)

// Opposite returns the bimodule with its sides exchanged, over the opposite
// algebra. Its left module is b as a right module, on the generators of b and
// any more that this side needs. The opposite of the opposite is b itself.
func (b *Bimodule) Opposite(ctx context.Context) (*Bimodule, error) {
	if _, _, err := b.Generators(); err != nil || b.Algebra().IsCommutative() {
		return b, err
	}
	if known := b.opposite.Load(); known != nil {
		return known, nil
	}
	opposite, err := b.exchangeSides(ctx)
	if err != nil {
		return nil, err
	}
	// A result over the opposite of the opposite is read in the generators of b.
	opposite.opposite.Store(b)
	b.opposite.CompareAndSwap(nil, opposite)
	return b.opposite.Load(), nil
}

func (b *Bimodule) exchangeSides(ctx context.Context) (*Bimodule, error) {
	if !b.twisted {
		// Generators that commute with the algebra have the same relations on either side.
		return oppositeQuotient(ctx, b.left.Relations(), b.left.Grading())
	}
	ambient, err := oppositeQuotient(ctx, b.modulo, b.ambient)
	if err != nil {
		return nil, err
	}
	generators, err := b.generators.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	reached, err := pbw.Stack(generators, ambient.left.Relations())
	if err != nil {
		return nil, err
	}
	missing, err := leftGenerators(ctx, generators, reached)
	if err != nil {
		return nil, err
	}
	generators, err = pbw.Stack(generators, missing)
	if err != nil {
		return nil, err
	}
	return ambient.sub(ctx, generators, true)
}

func oppositeQuotient(ctx context.Context, relations pbw.Matrix, g pbw.Grading) (*Bimodule, error) {
	opposite, err := relations.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	return quotient(ctx, opposite, g)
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

// carry rewrites elements of b in the generators of its opposite, which is twisted if b is.
func (b *Bimodule) carry(ctx context.Context, elements pbw.Matrix, to *Bimodule) (pbw.Matrix, error) {
	if !b.twisted {
		return elements.Opposite(ctx)
	}
	rows, err := elements.Mul(ctx, b.generators)
	if err != nil {
		return rows, err
	}
	rows, err = rows.Opposite(ctx)
	if err != nil {
		return rows, err
	}
	return pbw.Solve(ctx, to.generators, rows, to.modulo)
}
