package bounded

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// With some elements p, the combinations that commute are those of the monomials that do.
//
// If p·x - x·p = c(x)·x for each variable, then p·m - m·p = c(m)·m for each monomial, where c adds up over the
// factors. So a combination commutes with p just if c(m) = 0 for all its monomials. That is an equation in the
// field: in characteristic p it holds for every weight that p divides.
//
// If p·x = c(x)·x·p for each variable, then p·m - m·p = (c(m) - 1)·m·p, where c multiplies over the factors.
// Unless p is a zero divisor, a combination commutes with p just if c(m) = 1 for all its monomials.
// At a root of unity that too holds outside weight zero.

// diagonal is the function c of such an element.
type diagonal struct {
	factors    []engine.Poly // by variable
	multiplies bool
}

// diagonalOf recognises both kinds. It takes a few variables at a time, since most elements soon fail.
func (a Algebra) diagonalOf(ctx context.Context, p engine.Poly) (c diagonal, exists bool) {
	const atOnce = 8
	sum, product := diagonal{}, diagonal{multiplies: true}
	mayAdd, mayMultiply := true, true
	for positions := range slices.Chunk(linear.UpTo(a.Vars()), atOnce) {
		variables := engine.Column(a.variables(positions))
		left, right := a.leftTimes(ctx, p, variables), a.timesRight(ctx, variables, p)
		summands, adds := a.ratios(a.differences(left, right), variables)
		factors, multiplies := a.ratios(left, right)
		sum.factors = append(sum.factors, summands...)
		product.factors = append(product.factors, factors...)
		mayAdd = mayAdd && adds
		mayMultiply = mayMultiply && multiplies
		if !mayAdd && !mayMultiply {
			return diagonal{}, false
		}
	}
	if mayAdd {
		return sum, true
	}
	return product, a.isRegular(ctx, p)
}

// ratios returns the constants by which each entry of a column is a multiple of the nonzero one of another.
func (a Algebra) ratios(multiples, bases []engine.Vec) (factors []engine.Poly, exist bool) {
	factors = make([]engine.Poly, len(bases))
	for i := range bases {
		multiple, base := multiples[i].At(0), bases[i].At(0)
		if multiple.Len() == 0 {
			continue
		}
		inverse, _ := a.Engine.Inv(a.Engine.Coefficient(base, 0))
		factors[i] = a.Engine.Scale(inverse, a.Engine.Coefficient(multiple, 0))
		if !a.Engine.Equal(multiple, a.Engine.Scale(factors[i], base)) {
			return nil, false
		}
	}
	return factors, true
}

// isRegular reports whether f·p = 0 only for f = 0. A PBW algebra over a field is a domain.
func (a Algebra) isRegular(ctx context.Context, p engine.Poly) bool {
	if a.Ideal == nil {
		return true
	}
	row := a.Entered(ctx, 1, engine.Column([]engine.Poly{p}))
	return row.Syzygies(ctx, row.With(nil)).IsZero()
}

// fixes reports whether a monomial commutes with the element of c.
func (a Algebra) fixes(ctx context.Context, c diagonal, exps []int32) bool {
	var terms []engine.Poly
	product := a.One()
	for v, e := range exps {
		switch {
		case e == 0:
		case c.multiplies:
			product = a.Engine.Scale(a.Engine.Pow(ctx, c.factors[v], int64(e)), product)
		case c.factors[v].Len() > 0:
			terms = append(terms, a.Engine.Scale(a.Engine.Integer(arith.NewInt(int64(e))), c.factors[v]))
		}
	}
	return a.Engine.Sum(terms).Len() == 0 && a.Engine.Equal(product, a.One())
}

// largestOnAxis bounds the integers that are recognised among the factors. Others only cost time.
const largestOnAxis = 16

// axisOf returns integer weights under which, up to a degree, just the monomials of weight 0 have c(m) = 0.
// In positive characteristic their weights must stay below it.
func (a Algebra) axisOf(c diagonal, degree int64) (axis []int64, exists bool) {
	if c.multiplies {
		return nil, false
	}
	var largest int64
	for _, factor := range c.factors {
		n, isSmall := a.smallInteger(factor)
		if !isSmall {
			return nil, false
		}
		axis = append(axis, n)
		largest = max(largest, n, -n)
	}
	characteristic := a.Coefficients.Characteristic()
	heaviest := new(big.Int).Mul(big.NewInt(largest), big.NewInt(degree))
	return axis, characteristic.Sign() == 0 || heaviest.Cmp(characteristic) < 0
}

func (a Algebra) smallInteger(c engine.Poly) (n int64, exists bool) {
	for size := range int64(largestOnAxis + 1) {
		for _, n := range [...]int64{size, -size} {
			if a.Engine.Equal(c, a.Engine.Integer(arith.NewInt(n))) {
				return n, true
			}
		}
	}
	return 0, false
}

// fixedMonomials returns the standard ones up to a degree that commute with the elements of some diagonals.
func (a Algebra) fixedMonomials(ctx context.Context, diagonals []diagonal, degree int64) [][]int32 {
	var axes [][]int64
	var others []diagonal
	for _, c := range diagonals {
		axis, exists := a.axisOf(c, degree)
		if !exists {
			others = append(others, c)
		} else if !c.isTrivial() {
			axes = append(axes, axis)
		}
	}
	return a.monomials(ctx, degree, axes, func(exps []int32) bool {
		return !slices.ContainsFunc(others, func(c diagonal) bool { return !a.fixes(ctx, c, exps) })
	})
}

// isTrivial reports whether the element is central in the PBW algebra.
func (c diagonal) isTrivial() bool { return engine.AllZero(engine.Column(c.factors)) }
