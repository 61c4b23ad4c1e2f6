package catalog_test

import (
	"fmt"

	"pbwkit/bimodule"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
	"pbwkit/tor"
)

// The smallest representation of G2.
func ExampleSimple() {
	g2 := Must(catalog.Simple('G', 2))
	r := Must(g2.Enveloping(ctx, coeff.QQ()))
	fmt.Println(Must(module.Coker(Must(g2.SimpleModule(ctx, r, []int{1, 0}))).VectorDim(ctx)))
	// Output: 7
}

func ExampleWeyl() {
	r := Must(catalog.Weyl(ctx, coeff.ZZ(), 1))
	fmt.Println(Must(r.Parse(ctx, "dx^2*x")))
	// Output: x*dx^2 + 2*dx
}

// The quantum determinant is central.
func ExampleQuantumMatrices() {
	k := Must(coeff.RationalFunctions(coeff.QQ(), "q"))
	r := Must(catalog.QuantumMatrices(ctx, k, 2, "q"))
	determinant := Must(r.Parse(ctx, "x11*x22 - x12*x21/q"))
	fmt.Println(Must(bimodule.IsCentralizing(ctx, determinant.Matrix())))
	// Output: true
}

// The homology of the strictly upper triangular 3×3 matrices counts permutations by length.
func ExampleTrivial() {
	r := Must(Must(Must(catalog.GL(3)).Nilpotent()).Enveloping(ctx, coeff.QQ()))
	trivial := Must(bimodule.Quotient(ctx, Must(catalog.Trivial(ctx, r))))
	for _, group := range Must(tor.Tor(ctx, trivial, trivial.Left(), 0, 1, 2, 3)) {
		fmt.Println(group.Degree(), Must(group.Module().VectorDim(ctx)))
	}
	// Output:
	// 0 1
	// 1 2
	// 2 2
	// 3 1
}
