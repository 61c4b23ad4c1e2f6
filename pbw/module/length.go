package module

import (
	"context"
	"errors"
	"math/big"

	"pbwkit/pbw"
)

// Length returns the length of a module over a local ring, or nil if that is infinite.
func (m *Module) Length(ctx context.Context) (*big.Int, error) {
	r := m.Algebra()
	if r == nil || !r.IsLocal() {
		return nil, errors.New("length is for modules over a local ring; ask for vdim or invariants, or localize")
	}
	finite, err := m.truncation(ctx)
	if finite == nil {
		return nil, err
	}
	total, err := size(ctx, finite.relations)
	if err != nil {
		return nil, err
	}
	simple, err := size(ctx, r.MaximalIdeal())
	if err != nil {
		return nil, err
	}
	if r.Coefficients().IsField() {
		return total.Quo(total, simple), nil
	}
	var length int64
	for ; total.BitLen() > 1; length++ {
		total.Quo(total, simple)
	}
	return big.NewInt(length), nil
}

// size returns the dimension of a cokernel over a field, and otherwise its number of elements.
func size(ctx context.Context, relations pbw.Matrix) (*big.Int, error) {
	if relations.Algebra().Coefficients().IsField() {
		return relations.CokernelVectorDim(ctx)
	}
	invariants, err := relations.CokernelInvariants(ctx)
	order := big.NewInt(1)
	for _, factor := range invariants {
		order.Mul(order, factor)
	}
	return order, err
}

// patience is how many layers are taken before the costlier test of dimension.
const patience = 12

// truncation returns M/m^k·M over the global ring, for a k from which on it stays the
// same. By Nakayama's lemma that is M. It returns nil if M has infinite length.
func (m *Module) truncation(ctx context.Context) (*Module, error) {
	r := m.Algebra()
	relations := m.relations.Numerators()
	layer, err := r.Global().Identity(m.Generators())
	for k := 1; err == nil; k++ {
		var next pbw.Matrix
		if next, err = deeper(ctx, layer, relations, r.MaximalIdeal()); err != nil {
			break
		}
		if stable, err := pbw.Contains(ctx, next, layer); err != nil {
			return nil, err
		} else if stable {
			return Coker(next), nil
		}
		if k == patience {
			if dim, err := m.Dim(ctx); err != nil || dim > 0 {
				return nil, err
			}
		}
		layer, err = pbw.LeftBasis(ctx, next)
	}
	return nil, err
}

// deeper returns the relations together with m times the layer.
func deeper(ctx context.Context, layer, relations, maximal pbw.Matrix) (pbw.Matrix, error) {
	factors, err := maximal.Repeat(layer.Rows())
	if err != nil {
		return factors, err
	}
	products, err := factors.Mul(ctx, layer)
	if err != nil {
		return products, err
	}
	return pbw.Stack(products, relations)
}
