package commutative_test

import (
	"context"
	"fmt"

	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Over the integers, Tor_1(Z/4, Z/6) and Ext^1(Z/4, Z) are Z/2 and Z/4.
func Example() {
	ctx := context.Background()
	z := must(pbw.New(ctx, pbw.Definition{Coefficients: coeff.ZZ()}))
	four, six := module.Coker(must(z.ParseMatrix(ctx, "[4]"))), module.Coker(must(z.ParseMatrix(ctx, "[6]")))
	tor := must(commutative.Tor(ctx, four, six, 1))
	ext := must(commutative.Ext(ctx, four, must(module.Free(z, 1)), 1))
	fmt.Println(must(tor.Module.Invariants(ctx)), must(ext.Module.Invariants(ctx)))
	// Output: [2] [4]
}

// Every map from R/(x) to R/(x^3) is a multiple of 1 ↦ x^2.
func ExampleHom() {
	ctx := context.Background()
	r := must(pbw.New(ctx, pbw.Definition{Variables: []string{"x"}}))
	hom, maps, err := commutative.Hom(ctx, module.Coker(must(r.ParseMatrix(ctx, "[x]"))), module.Coker(must(r.ParseMatrix(ctx, "[x^3]"))))
	if err != nil {
		panic(err)
	}
	fmt.Println(hom, maps[0].Matrix())
	// Output: coker([x]) [x^2]
}

func ExampleFitting() {
	ctx := context.Background()
	r := must(pbw.New(ctx, pbw.Definition{Variables: []string{"x", "y"}}))
	m := module.Coker(must(r.ParseMatrix(ctx, "[[x, y], [y, x]]")))
	for i := range 3 {
		fmt.Println(must(pbw.LeftBasis(ctx, must(commutative.Fitting(ctx, m, i)))))
	}
	// Output:
	// [x^2 - y^2]
	// [y, x]
	// [1]
}

// In ZZ[√-5] the ideal (2, 1 + √-5) is not principal, but it is locally.
func ExampleFlatRank() {
	ctx := context.Background()
	polynomials := must(pbw.New(ctx, pbw.Definition{Coefficients: coeff.ZZ(), Variables: []string{"s"}}))
	r := must(polynomials.Quotient(ctx, must(polynomials.ParseMatrix(ctx, "[s^2 + 5]"))))
	ideal := must(module.Span(ctx, must(r.ParseMatrix(ctx, "[2, 1 + s]"))))
	fmt.Println(must(commutative.IsFlat(ctx, ideal)), must(commutative.FlatRank(ctx, ideal)))
	// Output: true 1
}

// A plane meets each of two other planes once, although the intersection has length 3.
func ExampleSerre() {
	ctx := context.Background()
	space := must(pbw.New(ctx, pbw.Definition{Variables: []string{"x", "y", "z", "w"}}))
	r := must(space.Localize(ctx, must(space.ParseMatrix(ctx, "[x, y, z, w]"))))
	plane, twoPlanes := must(r.ParseMatrix(ctx, "[x - z, y - w]")), must(r.ParseMatrix(ctx, "[x*z, x*w, y*z, y*w]"))
	intersection := must(commutative.Tensor(module.Coker(plane), module.Coker(twoPlanes)))
	fmt.Println(must(intersection.Length(ctx)), must(commutative.Serre(ctx, plane, twoPlanes)))
	// Output: 3 2
}
