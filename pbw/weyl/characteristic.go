package weyl

import (
	"context"
	"math/big"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// IsHolonomic reports whether m is zero or has the least possible dimension: the number of the x.
func IsHolonomic(ctx context.Context, m *module.Module) (holonomic bool, err error) {
	defer fault.Catch(&err)
	_, own := open(ctx, m)
	return own.Prepared(ctx).Dim(ctx) <= own.Pairs, nil
}

// Rank returns the dimension of m over the rational functions in the x, or nil if that is infinite.
// It is the number of independent solutions near a general point.
func Rank(ctx context.Context, m *module.Module) (rank *big.Int, err error) {
	defer fault.Catch(&err)
	_, own := open(ctx, m)
	return own.Rank(ctx), nil
}

// CharacteristicIdeal returns the annihilator of the graded module for the order of operators, as a column. It
// lies in the polynomial ring with the names of the Weyl algebra. Its zeros are the characteristic variety.
func CharacteristicIdeal(ctx context.Context, m *module.Module) (ideal pbw.Matrix, err error) {
	defer fault.Catch(&err)
	_, ideal = characteristic(ctx, m)
	return ideal, nil
}

func characteristic(ctx context.Context, m *module.Module) (chart, pbw.Matrix) {
	c, own := open(ctx, m)
	symbols := own.Symbols(ctx)
	commuting := c
	commuting.user = derive(ctx, c.user, c.variablesOf(c.pairs), nil)
	commuting.own = symbols.Algebra
	ideal := commuting.matrix(m.Generators(), symbols.Relations.Rows)
	if m.Generators() != 1 {
		ideal = must(module.Coker(ideal).Annihilator(ctx))
	}
	return c, must(pbw.LeftBasis(ctx, ideal))
}

// SingularLocus returns the radical ideal of the points over which the characteristic
// variety leaves the zero section, as a column over the polynomial ring of the x.
func SingularLocus(ctx context.Context, m *module.Module) (locus pbw.Matrix, err error) {
	defer fault.Catch(&err)
	c, ideal := characteristic(ctx, m)
	coordinates, symbols := c.names[:len(c.pairs)], c.names[len(c.pairs):]
	base := derive(ctx, c.user, coordinates, nil)
	locus = must(base.Identity(1))
	// The ideal is homogeneous in the symbols, so to invert one is to set it to 1.
	for _, symbol := range symbols {
		one := map[string]pbw.Poly{symbol: ideal.Algebra().Int(big.NewInt(1))}
		shadow := must(pbw.Eliminate(ctx, must(ideal.Substitute(ctx, one)), symbols...))
		locus = must(pbw.Intersect(ctx, locus, must(base.Import(ctx, shadow))))
	}
	return radical(ctx, locus), nil
}
