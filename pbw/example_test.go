package pbw_test

import (
	"context"
	"fmt"

	"pbwkit/pbw"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A left ideal of U(sl2), and the two-sided ideal with the same generators.
func Example() {
	ctx := context.Background()
	r := must(pbw.New(ctx, pbw.Definition{
		Variables: []string{"e", "f", "h"},
		Relations: []string{"[e, f] = h", "[h, e] = 2*e", "[h, f] = -2*f"},
	}))
	a := must(r.ParseMatrix(ctx, "[e, f^2, h - 1]"))
	fmt.Println(must(pbw.LeftBasis(ctx, a)))
	fmt.Println(must(pbw.TwoSidedBasis(ctx, a)))
	// Output:
	// [h - 1, e, f^2]
	// [1]
}

// In the Weyl algebra, x and d generate the unit ideal.
func ExampleSolve() {
	ctx := context.Background()
	r := must(pbw.New(ctx, pbw.Definition{Variables: []string{"x", "d"}, Relations: []string{"d*x = x*d + 1"}}))
	fmt.Println(must(pbw.Solve(ctx, must(r.ParseMatrix(ctx, "[x, d]")), must(r.ParseMatrix(ctx, "[1]")))))
	// Output: [[d, -x]]
}

// The annihilator of x² in the Weyl algebra's module of polynomials.
func ExampleSyzygies() {
	ctx := context.Background()
	r := must(pbw.New(ctx, pbw.Definition{Variables: []string{"x", "d"}, Relations: []string{"d*x = x*d + 1"}}))
	annihilator := must(pbw.Syzygies(ctx, must(r.ParseMatrix(ctx, "[x^2]")), must(r.ParseMatrix(ctx, "[d]"))))
	fmt.Println(must(pbw.LeftBasis(ctx, annihilator)))
	// Output: [x*d - 2, d^3]
}
