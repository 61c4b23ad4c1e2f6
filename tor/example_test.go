package tor_test

import (
	"context"
	"fmt"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/tor"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// The Casimir bimodule over U(sl2), against a module on which the Casimir element acts as 1.
func ExampleTor() {
	ctx := context.Background()
	r := must(pbw.New(ctx, pbw.Definition{
		Variables: []string{"x", "y", "z"},
		Relations: []string{"[x, y] = z", "[z, x] = 2*x", "[z, y] = -2*y"},
	}))
	const casimir = "z^2/2 + 2*x*y - z"
	m := must(bimodule.Quotient(ctx, must(r.ParseMatrix(ctx, "[["+casimir+", 1], [1, "+casimir+"]]"))))
	n := module.Coker(must(r.ParseMatrix(ctx, "[x, "+casimir+" - 1]")))
	for k, group := range must(tor.Tor(ctx, m, n, 0, 1, 2)) {
		fmt.Printf("Tor_%d: dimension %d, multiplicity %d\n", k, must(group.Module().Dim(ctx)), must(group.Module().Degree(ctx)))
	}
	// Output:
	// Tor_0: dimension 1, multiplicity 2
	// Tor_1: dimension 1, multiplicity 2
	// Tor_2: dimension -1, multiplicity 0
}

// Ext of the trivial module with itself is the cohomology of the Lie algebra.
func ExampleExtSpaces() {
	ctx := context.Background()
	heisenberg := must(pbw.New(ctx, pbw.Definition{Variables: []string{"x", "y", "z"}, Relations: []string{"[x, y] = z"}}))
	trivial := module.Coker(must(heisenberg.ParseMatrix(ctx, "[x, y, z]")))
	for _, group := range must(tor.ExtSpaces(ctx, trivial, trivial, 0, 1, 2, 3)) {
		fmt.Print(must(group.Module().VectorDim(ctx)), " ")
	}
	// Output: 1 2 2 1
}

// The solutions of dx² = dx·dy = 0 are a function of y, plus a constant times x.
func ExamplePurity() {
	ctx := context.Background()
	weyl := must(pbw.New(ctx, pbw.Definition{
		Variables: []string{"x", "y", "dx", "dy"},
		Relations: []string{"[dx, x] = 1", "[dy, y] = 1"},
	}))
	system := module.Coker(must(weyl.ParseMatrix(ctx, "[dx^2, dx*dy]")))
	for _, part := range must(tor.Purity(ctx, system)).Parts {
		fmt.Print(must(part.Dim(ctx)), " ")
	}
	// Output: -1 3 2 -1 -1
}

// The connecting map of 0 → K → K[x]/(x^2) → K → 0 takes the identity of K to the class of that extension.
func ExampleShortExact_Long() {
	ctx := context.Background()
	r := must(pbw.New(ctx, pbw.Definition{Variables: []string{"x"}}))
	x := must(r.ParseMatrix(ctx, "[x]"))
	k, b := module.Coker(x), module.Coker(must(r.ParseMatrix(ctx, "[x^2]")))
	f := must(module.NewMap(ctx, k, b, x))
	g := must(f.Cokernel())
	ext := func(n *module.Module) []*tor.Group { return must(tor.ExtSpaces(ctx, k, n, 0, 1)) }
	maps := must(must(tor.NewShortExact(ctx, f, g)).Long(ctx, tor.Second, ext(k), ext(b), ext(g.Target())))
	fmt.Println(len(maps), must(maps[2].IsIso(ctx)))
	// Output: 5 true
}
