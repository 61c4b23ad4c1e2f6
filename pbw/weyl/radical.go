package weyl

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw"
)

// The radical of an ideal of polynomials in characteristic 0, after Krick and Logar.
//
// Over the rational functions in a maximal set u of independent variables, the ideal has finitely many zeros. It is
// radical there once it has a squarefree polynomial in each other variable (Seidenberg). What of that lies in the
// polynomials is a saturation by some h in the u alone, and all further zeros lie on h = 0.

// radical returns its reduced basis.
func radical(ctx context.Context, ideal pbw.Matrix) pbw.Matrix {
	ideal = must(pbw.LeftBasis(ctx, ideal))
	if ideal.Rows() == 0 || ideal.At(0, 0).IsConstant() {
		return ideal
	}
	common := ideal.At(0, 0)
	for i := range ideal.Rows() {
		common = must(pbw.GCD(ctx, common, ideal.At(i, 0)))
	}
	if !common.IsConstant() {
		return bothOf(ctx, squarefree(ctx, common).Matrix(), radical(ctx, saturated(ctx, ideal, common)))
	}

	var independent, dependent []string
	for _, name := range ideal.Algebra().Variables() {
		others := slices.DeleteFunc(ideal.Algebra().Variables(), func(other string) bool {
			return other == name || slices.Contains(independent, other)
		})
		eliminants := must(pbw.Eliminate(ctx, ideal, others...))
		if eliminants.Rows() == 0 {
			independent = append(independent, name)
			continue
		}
		dependent = append(dependent, name)
		ideal = must(pbw.Stack(ideal, squarefree(ctx, eliminants.At(0, 0)).Matrix()))
	}
	h := squarefree(ctx, leadingCoefficients(ctx, ideal, dependent, independent))
	generic := saturated(ctx, ideal, h)
	if must(pbw.Contains(ctx, ideal, generic)) {
		return must(pbw.LeftBasis(ctx, ideal))
	}
	return bothOf(ctx, generic, radical(ctx, must(pbw.Stack(ideal, h.Matrix()))))
}

func bothOf(ctx context.Context, a, b pbw.Matrix) pbw.Matrix {
	return must(pbw.LeftBasis(ctx, must(pbw.Intersect(ctx, a, b))))
}

// squarefree takes a polynomial that is not zero.
func squarefree(ctx context.Context, p pbw.Poly) pbw.Poly {
	repeated := p
	for _, name := range p.Algebra().Variables() {
		repeated = must(pbw.GCD(ctx, repeated, must(p.Matrix().Derivative(ctx, name)).At(0, 0)))
	}
	return must(pbw.Solve(ctx, repeated.Matrix(), p.Matrix())).At(0, 0)
}

// saturated returns the polynomials that some power of h multiplies into an ideal.
func saturated(ctx context.Context, ideal pbw.Matrix, h pbw.Poly) pbw.Matrix {
	for {
		colon := must(pbw.Syzygies(ctx, h.Matrix(), ideal))
		if must(pbw.Contains(ctx, ideal, colon)) {
			return ideal
		}
		ideal = colon
	}
}

// leadingCoefficients returns the product of those of a basis, read as polynomials in the dependent variables.
func leadingCoefficients(ctx context.Context, ideal pbw.Matrix, dependent, independent []string) pbw.Poly {
	r := ideal.Algebra()
	product := r.Int(big.NewInt(1))
	if len(independent) == 0 {
		return product
	}
	blocks := must(pbw.New(ctx, pbw.Definition{
		Coefficients: r.Coefficients(),
		Variables:    slices.Concat(dependent, independent),
		Order:        pbw.Block(pbw.DegRevLex().On(len(dependent)), pbw.DegRevLex()),
	}))
	basis := must(pbw.LeftBasis(ctx, must(blocks.Import(ctx, ideal))))
	for i := range basis.Rows() {
		// To differentiate by the leading monomial leaves a multiple of its coefficient.
		coefficient := basis.At(i, 0).Matrix()
		for _, exponents := range must(basis.At(i, 0).LeadTerm()).All() {
			for v, name := range dependent {
				for range exponents[v] {
					coefficient = must(coefficient.Derivative(ctx, name))
				}
			}
		}
		product = must(product.Mul(ctx, must(r.Import(ctx, coefficient)).At(0, 0)))
	}
	return product
}
