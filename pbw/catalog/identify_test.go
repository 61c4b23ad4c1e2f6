package catalog_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// disguised returns an enveloping algebra on shuffled variables v0, v1, ..., with some root vectors
// negated. Variable k of r became variable places[k].
func disguised(r *pbw.Algebra, random *rand.Rand) (s *pbw.Algebra, places []int) {
	names := r.Variables()
	roots, _ := r.Multidegrees()
	places = random.Perm(len(names))
	d, images := pbw.Definition{Coefficients: r.Coefficients()}, map[string]string{}
	for k, name := range names {
		d.Variables = append(d.Variables, fmt.Sprint("v", k))
		images[name] = fmt.Sprint("v", places[k])
		if slices.Max(roots[k]) != slices.Min(roots[k]) && random.IntN(2) == 0 {
			images[name] = "(-" + images[name] + ")"
		}
	}
	for factors := range r.Relations() {
		relation := fmt.Sprintf("[%s, %s] = 0", images[factors[0]], images[factors[1]])
		for c, exponents := range Poly(r, fmt.Sprintf("[%s, %s]", factors[0], factors[1])).All() {
			relation += fmt.Sprintf(" + (%s)*%s", c, images[names[slices.Index(exponents, 1)]])
		}
		d.Relations = append(d.Relations, relation)
	}
	return Must(pbw.New(ctx, d)), places
}

func simpleOfTyped(r *pbw.Algebra, weight ...int) *module.Module {
	return Must(Must(catalog.Identify(ctx, r)).Irreducible(ctx, r, pbw.IntWeight(weight...)))
}

func TestTypedAlgebrasAreIdentified(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	fundamental := map[string][]int{
		"A1": {2}, "A3": {4, 6, 4}, "B2": {5, 4}, "G2": {7, 14}, "B3": {7, 21, 8}, "C3": {6, 14, 14}, "D4": {8, 28, 8, 8},
	}
	for name, dims := range fundamental {
		for _, k := range []coeff.Ring{coeff.QQ(), GF(7)} {
			r, places := disguised(Must(simple(name).Enveloping(ctx, k)), random)
			cartan := places[len(places)-len(dims):]
			for i, dim := range dims {
				weight := make([]int, len(dims))
				weight[slices.Index(slices.Sorted(slices.Values(cartan)), cartan[i])] = 1
				assert.Equal(t, dim, vdim(simpleOfTyped(r, weight...)), "%s over %s", name, k)
			}
		}
	}
	r, _ := disguised(overQQ(Must(catalog.GL(3))), random)
	assert.Equal(t, 15, vdim(simpleOfTyped(r, 3, 1, 0)))
}

func TestTypedSL2(t *testing.T) {
	relations := []string{"[x, y] = z", "[z, x] = 2*x", "[z, y] = -2*y"}
	assert.Equal(t, "coker([x, z - 2, y^3])", simpleOfTyped(Algebra(coeff.QQ(), "z y x", relations...), 2).String())
	assert.Equal(t, "coker([x, z + 1, y^2])", simpleOfTyped(Algebra(GF(2), "x y z", relations...), 1).String())

	r := Algebra(coeff.QQ(), "x y z", relations...)
	assert.Equal(t, "[3]", placeOf(t, simpleOfTyped(r, 3)))
	assert.Equal(t, "[3/2, 3]", placeOf(t, simpleOfTyped(Must(r.Graded([][]int{{1, 2}, {-1, -2}, {0, 0}})), 3)))

	for _, other := range []*pbw.Algebra{
		Algebra(coeff.QQ(), "x y z", "[x, y] = z"),
		Algebra(coeff.QQ(), "x y z", "[x, y] = z", "[y, z] = x", "[z, x] = y"),
		Algebra(coeff.QQ(), "e f h", "[e, f] = 2*h", "[h, e] = e", "[h, f] = -f"),
		Algebra(coeff.QQ(), "e f h", "[h, e] = 2*e", "[h, f] = -2*f"),
		Algebra(coeff.QQ(), "e f h", "[e, f] = h + 1", "[h, e] = 2*e", "[h, f] = -2*f"),
		Algebra(GF(2), "z y x", relations...),
		Algebra(coeff.QQ(), "x"),
		Algebra(coeff.QQ(), ""),
	} {
		assert.ErrorContains(t, failure(catalog.Identify(ctx, other)), "do not have the brackets", "%s", other)
	}
}
