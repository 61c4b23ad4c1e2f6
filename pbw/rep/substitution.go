package rep

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw"
)

// substitution puts a square matrix for each variable of a polynomial, and keeps the order of the factors.
type substitution struct {
	identity  pbw.Matrix
	images    []pbw.Matrix
	monomials map[string]pbw.Matrix
}

func newSubstitution(target *pbw.Algebra, size int, images []pbw.Matrix) substitution {
	return substitution{must(target.Identity(size)), images, map[string]pbw.Matrix{}}
}

func (s substitution) of(ctx context.Context, p pbw.Poly) pbw.Matrix {
	target, size := s.identity.Algebra(), s.identity.Rows()
	sum := must(target.Zero(size, size))
	for coefficient, exponents := range p.All() {
		scale := must(target.Import(ctx, coefficient.Matrix())).At(0, 0)
		sum = must(sum.Add(must(s.monomial(ctx, exponents).LeftScale(ctx, scale))))
	}
	return sum
}

// highPower is the exponent past which a power is halved, so that it costs few products.
const highPower = 32

func (s substitution) monomial(ctx context.Context, exponents []int) pbw.Matrix {
	first := slices.IndexFunc(exponents, func(e int) bool { return e > 0 })
	switch degree(exponents) {
	case 0:
		return s.identity
	case 1:
		return s.images[first]
	}
	key := fmt.Sprint(exponents)
	if known, found := s.monomials[key]; found {
		return known
	}
	left, right := make([]int, len(exponents)), slices.Clone(exponents)
	left[first] = 1
	if exponents[first] > highPower {
		left[first] = exponents[first] / 2
	}
	right[first] -= left[first]
	s.monomials[key] = must(s.monomial(ctx, left).Mul(ctx, s.monomial(ctx, right)))
	return s.monomials[key]
}
