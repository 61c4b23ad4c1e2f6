package weyl_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

var (
	line  = Algebra(coeff.QQ(), "x dx", "[dx, x] = 1")
	plane = Algebra(coeff.QQ(), "x y dx dy", "[dx, x] = 1", "[dy, y] = 1")
	space = Algebra(coeff.QQ(), "x y z dx dy dz", "[dx, x] = 1", "[dy, y] = 1", "[dz, z] = 1")
)

const (
	cusp   = "[3*x^2*dy + 2*y*dx, 2*x*dx + 3*y*dy + 6]"
	appell = "[x*dx*(x*dx + y*dy + 4) - x*(x*dx + y*dy + 2)*(x*dx - 3), " +
		"y*dy*(x*dx + y*dy + 4) - y*(x*dx + y*dy + 2)*(y*dy - 2), (x - y)*dx*dy + 2*dx - 3*dy]"
)

func coker(r *pbw.Algebra, text string) *module.Module { return module.Coker(Matrix(r, text)) }

func rightCoker(r *pbw.Algebra, text string) *module.Module {
	return Must(module.RightCoker(context.Background(), Matrix(r, text)))
}

func dimsOf(modules []*module.Module, err error) (dims []int) {
	for _, m := range Must(modules, err) {
		dims = append(dims, int(Must(m.VectorDim(context.Background())).Int64()))
	}
	return dims
}

func rootsOf(b pbw.Poly, err error) (roots []string) {
	for _, root := range Must(Must(b, err).Roots(context.Background())) {
		roots = append(roots, root.String())
	}
	return roots
}

func alternatingSum(dims []int) (sum int) {
	for k, dim := range dims {
		sum += (1 - 2*(k%2)) * dim
	}
	return sum
}

func ratStrings(numbers []*big.Rat) (texts []string) {
	for _, q := range numbers {
		texts = append(texts, q.RatString())
	}
	return texts
}

// verifying returns a context that checks results, and the names of the checks that have passed.
func verifying(t *testing.T) (context.Context, *[]string) {
	var checks []string
	record := func(check string) { checks = append(checks, check) }
	return pbw.WithOptions(t.Context(), pbw.Options{Threads: 1, Verify: record}), &checks
}

// draw makes random holonomic modules, many with integer exponents.
type draw struct{ *rand.Rand }

func seeded(seed uint64) draw { return draw{rand.New(rand.NewPCG(seed, 17))} }

func (d draw) small() int { return d.IntN(6) - 2 }

// operator returns a nonzero one in x and dx.
func (d draw) operator() string {
	switch d.IntN(4) {
	case 0:
		other := []string{"x", "dx", "x^2"}[d.IntN(3)]
		return fmt.Sprintf("(x*dx - %d)*(x*dx - %d) - %s*(x*dx + %d)", d.small(), d.small(), other, d.small())
	case 1:
		return fmt.Sprintf("(x^2 + %d*x)*dx + %d*x + %d", d.small(), d.small(), d.small())
	case 2:
		return fmt.Sprintf("(x*dx + %d + %d*x)*(dx + %d)", d.small(), d.small(), d.small())
	}
	return fmt.Sprintf("x*dx - %d", d.small())
}

// system returns an external product, seen through a linear change of coordinates.
func (d draw) system() string {
	second := []string{"dy", "y", "y*dy + 1", "y*dy - 2", "dy - y"}[d.IntN(5)]
	c := d.IntN(3)
	change := strings.NewReplacer("dx", "dx", "dy", fmt.Sprintf("(dy - %d*dx)", c), "x", fmt.Sprintf("(x + %d*y)", c))
	return change.Replace("[" + d.operator() + ", " + second + "]")
}
