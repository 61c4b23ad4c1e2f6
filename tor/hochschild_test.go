package tor

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

func eachOf(modules []*module.Module, invariant func(*module.Module) string) (values []string) {
	for _, m := range modules {
		values = append(values, invariant(m))
	}
	return values
}

func scalarSizes(modules []*module.Module, err error) string {
	return strings.Join(eachOf(Must(modules, err), overScalars), " ")
}

func itself(r *pbw.Algebra) *bimodule.Bimodule { return Must(bimodule.Free(r, 1)) }

// Over a smooth algebra HH_k(R, M) is M ⊗ Ω^k, and HH^k(R, M) is M ⊗ Λ^k Der.
func TestHochschildKostantRosenberg(t *testing.T) {
	plane := Algebra(GF(5), "x y")
	circle := Quotient(Algebra(coeff.QQ(), "x y"), "[x^2 + y^2 - 1]")
	for _, c := range []struct {
		ring  *pbw.Algebra
		ranks []int
	}{
		{Algebra(coeff.QQ(), "x y z"), []int{1, 3, 3, 1}}, {Algebra(coeff.ZZ(), "x y"), []int{1, 2, 1, 0}},
		{Algebra(Zmod(12), "x"), []int{1, 1, 0, 0}}, {Local(plane, "[x, y]"), []int{1, 2, 1, 0}}, {circle, []int{1, 1, 0, 0}},
	} {
		Each(t, []*pbw.Algebra{c.ring}, 3, func(t *testing.T, s Source) {
			m := Must(bimodule.FromModule(module.Coker(s.Small())))
			var want []string
			for _, rank := range c.ranks {
				want = append(want, size(module.Coker(Must(m.Left().Relations().Repeat(rank)))))
			}
			assert.Equal(t, want, eachOf(Must(HochschildHomology(verifying, m, 0, 1, 2, 3)), size))
			assert.Equal(t, want, eachOf(Must(HochschildCohomology(verifying, m, 0, 1, 2, 3)), size))
		})
	}
}

// For K[x]/(f) the complex is periodic, with the maps 0 and f'.
func TestHochschildOfOneRelation(t *testing.T) {
	cyclic := itself(Quotient(Algebra(coeff.ZZ(), "x"), "[x^2 - 1]"))
	assert.Equal(t, "[0 0] [2 2] [] [2 2]", scalarSizes(HochschildHomology(verifying, cyclic, 0, 1, 2, 3)))
	assert.Equal(t, "[0 0] [] [2 2] []", scalarSizes(HochschildCohomology(verifying, cyclic, 0, 1, 2, 3)))
	inseparable := itself(Quotient(Algebra(GF(3), "x"), "[x^3]"))
	assert.Equal(t, "3 3 3 3", scalarSizes(HochschildHomology(verifying, inseparable, 0, 1, 2, 3)))

	// From the dimension on, a hypersurface has its Tjurina algebra. The other singular point does not count.
	cusp := itself(Local(Quotient(Algebra(coeff.QQ(), "x y"), "[y^2 - x^3*(x - 1)^2]"), "[x, y]"))
	for _, m := range Must(HochschildHomology(verifying, cusp, 2, 3)) {
		assert.Equal(t, big.NewInt(2), Must(m.Length(ctx)))
	}
}

// A matrix algebra has the groups of its field.
func TestHochschildIsMoritaInvariant(t *testing.T) {
	for _, r := range []*pbw.Algebra{
		Quotient(Algebra(GF(3), "x y", Weyl...), "[x^3, y^3]"),
		Quotient(Algebra(coeff.QQ(), "x y", "y*x = -x*y"), "[x^2 + 1, y^2 + 1]"),
	} {
		assert.Equal(t, "1 0 0", scalarSizes(HochschildHomology(verifying, itself(r), 0, 1, 2)))
		assert.Equal(t, "1 0 0", scalarSizes(HochschildCohomology(verifying, itself(r), 0, 1, 2)))
	}
}

// The enveloping algebra of a unimodular Lie algebra is Calabi–Yau, and so HH^k(M) is HH_(3-k)(M).
func TestTheAdjointModuleAgreesWithTheDefinition(t *testing.T) {
	var mu sync.Mutex
	compared := false
	reporting := pbw.WithOptions(context.Background(), pbw.Options{Verify: func(check string) {
		mu.Lock()
		defer mu.Unlock()
		compared = compared || strings.Contains(check, "by the adjoint module agrees with that by the enveloping algebra")
	}})
	for _, k := range []coeff.Ring{coeff.QQ(), GF(3), coeff.ZZ()} {
		for i, relations := range [][]string{borel, sheared, Heisenberg, SL2, hyperbolic} {
			Each(t, []*pbw.Algebra{Algebra(k, "x y z", relations...)}, 3, func(t *testing.T, s Source) {
				m := someFiniteBimodule(s)
				homology := Must(HochschildHomology(reporting, m, 3, 2, 1, 0))
				cohomology := Must(HochschildCohomology(reporting, m, 0, 1, 2, 3))
				if isUnimodular := i >= 2; isUnimodular {
					assert.Equal(t, eachOf(homology, overScalars), eachOf(cohomology, overScalars))
				}
			})
		}
	}
	assert.True(t, compared)
}

// U/ann(L(1)) is End(L(1)) = L(0) + L(2), and U/(e^3) adds End(L(0)) and End(L(2)). Only L(0) has homology.
func TestHochschildOfMatricesOverSL2(t *testing.T) {
	m := Must(bimodule.Quotient(ctx, Matrix(Algebra(coeff.QQ(), "x y z", SL2...), "[x^3]")))
	assert.Equal(t, "3 0 0 3", scalarSizes(HochschildHomology(ctx, m, 0, 1, 2, 3)))
	assert.Equal(t, "3 0 0 3", scalarSizes(HochschildCohomology(ctx, m, 0, 1, 2, 3)))
}

// The generators of this ideal have weights under the commutator. It is End(L(1)).
func TestInnerGradingsSpareATwistedBimodule(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	m := Must(bimodule.Span(ctx, Matrix(r, "[x]"), Matrix(r, "[x^2]")))
	assert.Equal(t, "1 0 0 1", scalarSizes(HochschildHomology(ctx, m, 0, 1, 2, 3)))
	assert.Equal(t, "1 0 0 1", scalarSizes(HochschildCohomology(ctx, m, 0, 1, 2, 3)))
}

// In characteristic p the Weyl algebra is Azumaya over a plane, and a fibre has the Koszul complex of a point.
func TestTheWeylAlgebraIsNoEnvelopingAlgebra(t *testing.T) {
	m := Must(bimodule.Quotient(ctx, Matrix(Algebra(GF(3), "x y", Weyl...), "[x^3, y^3]")))
	assert.Equal(t, "1 2 1", scalarSizes(HochschildHomology(verifying, m, 0, 1, 2)))
}

// U(sl2) is free over K[c] for the Casimir element c. So U/(f(c)) has the invariants K[c]/(f).
func TestHochschildOfACentralCharacter(t *testing.T) {
	const c = "(4*x*y + z^2 - 2*z)"
	sl2, gl2 := Algebra(coeff.QQ(), "x y z", SL2...), Algebra(coeff.QQ(), "x y z t", SL2...)
	for want, m := range map[string]*bimodule.Bimodule{
		"1 0 0 1 0": Must(bimodule.Quotient(ctx, Matrix(sl2, "["+c+" - 3]"))),
		"3 0 0 3 0": Must(bimodule.Quotient(ctx, Matrix(sl2, "["+c+"^2*("+c+" - 1)]"))),
		"2 2 0 2 2": Must(bimodule.Quotient(ctx, Matrix(gl2, "["+c+" - t, t^2]"))),
		// The augmentation ideal holds c, and not 1.
		"2 0 0 2 0": Must(bimodule.Span(ctx, Matrix(sl2, "[x]"), Matrix(sl2, "["+c+"^3]"))),
		"0 0 0 0 0": Must(bimodule.Span(ctx, Matrix(sl2, "[x]"), Matrix(sl2, "["+c+"]"))),
	} {
		assert.Equal(t, want, scalarSizes(HochschildHomology(verifying, m, 0, 1, 2, 3, 4)))
		assert.Equal(t, want, scalarSizes(HochschildCohomology(ctx, m, 0, 1, 2, 3, 4)))
	}
	for _, m := range []*bimodule.Bimodule{
		Must(bimodule.Quotient(ctx, Matrix(gl2, "["+c+"]"))),
		Must(bimodule.Quotient(ctx, Matrix(gl2, "[x, y, z]"))),
		// Under these weights the degree of c alone would make up the sum, before t is found.
		Must(bimodule.Quotient(ctx, Matrix(Ordered(coeff.QQ(), "x y z t", pbw.WDegLex(2, 2, 2, 5), SL2...), "["+c+"]"))),
		Must(bimodule.Quotient(ctx, Matrix(Algebra(GF(5), "x y z", SL2...), "["+c+"]"))),
		Must(bimodule.Quotient(ctx, Matrix(Algebra(coeff.QQ(), "x y z", hyperbolic...), "[y*z - 1]"))),
	} {
		_, err := HochschildHomology(ctx, m, 0)
		assert.ErrorIs(t, err, pbw.ErrInfinite)
	}
}

// On a finite-dimensional bimodule the invariants can be held against the whole complex.
func TestTheInvariantsHaveAllTheHomology(t *testing.T) {
	Each(t, []*pbw.Algebra{Algebra(coeff.QQ(), "x y z", SL2...)}, 6, func(t *testing.T, s Source) {
		m := someFiniteBimodule(s)
		assert.Equal(t, scalarSizes(HochschildHomology(ctx, m, 0, 1, 2, 3)),
			scalarSizes(HochschildHomology(ctx, Must(invariantPart(ctx, m)), 0, 1, 2, 3)))
	})
}

func TestHochschildByWeight(t *testing.T) {
	heisenberg := itself(Must(Algebra(coeff.QQ(), "x y z", Heisenberg...).Graded([][]int{{1, 0}, {0, 1}, {1, 1}})))
	// The centre is K[z], and the commutators span the multiples of z.
	for _, c := range []struct {
		weight         pbw.Weight
		centre, traces string
	}{{pbw.IntWeight(2, 2), "1", "1"}, {pbw.IntWeight(2, 1), "0", "1"}, {pbw.IntWeight(-1, 0), "0", "0"}} {
		assert.Equal(t, c.centre, scalarSizes(HochschildCohomologyInWeight(verifying, heisenberg, c.weight, 0)))
		assert.Equal(t, c.traces, scalarSizes(HochschildHomologyInWeight(verifying, heisenberg, c.weight, 0)))
	}
	// Duality moves a weight by that of x∧y∧z.
	for _, w := range [][2]int{{0, 0}, {-1, 0}, {1, 1}, {-1, -1}, {2, -1}} {
		cohomology := Must(HochschildCohomologyInWeight(verifying, heisenberg, pbw.IntWeight(w[0], w[1]), 0, 1, 2, 3))
		homology := Must(HochschildHomologyInWeight(verifying, heisenberg, pbw.IntWeight(w[0]+2, w[1]+2), 0, 1, 2, 3))
		slices.Reverse(homology)
		assert.Equal(t, scalarSizes(homology, nil), scalarSizes(cohomology, nil))
	}

	plane := itself(Must(Algebra(coeff.QQ(), "x y").Graded([][]int{{1}, {1}})))
	assert.Equal(t, "4 6 2", scalarSizes(HochschildHomologyInWeight(verifying, plane, pbw.IntWeight(3), 0, 1, 2)))
	// The chains of weight 0 are infinitely many. The node has its Tjurina algebra K, in the weight of x*y.
	node := itself(Quotient(Must(Algebra(coeff.QQ(), "x y z").Graded([][]int{{1}, {-1}, {0}})), "[z^2 - x*y]"))
	assert.Equal(t, "1", scalarSizes(HochschildHomologyInWeight(ctx, node, pbw.IntWeight(0), 3)))
}

func TestHochschildRefuses(t *testing.T) {
	sl2 := Must(Algebra(coeff.QQ(), "x y z", SL2...).Graded([][]int{{2}, {-2}, {0}}))
	failure := func(_ []*module.Module, err error) error { return err }
	for complaint, err := range map[string]error{
		"ask for one weight":         failure(HochschildHomology(ctx, itself(sl2), 0)),
		"is infinite-dimensional":    failure(HochschildHomologyInWeight(ctx, itself(sl2), pbw.IntWeight(0), 0)),
		"graded by":                  failure(HochschildHomologyInWeight(ctx, itself(Algebra(coeff.QQ(), "x")), pbw.IntWeight(0), 0)),
		"commute with the variables": failure(HochschildHomology(ctx, itself(Algebra(Functions("t"), "d", "d*t = t*d + 1")), 0)),
		"2*x has a leading":          failure(HochschildHomology(ctx, itself(Quotient(Algebra(coeff.ZZ(), "x"), "[2*x]")), 0)),
		"degrees must lie":           failure(HochschildCohomology(ctx, itself(sl2), -1)),
		"nil":                        failure(HochschildCohomology(ctx, nil, 0)),
	} {
		assert.ErrorContains(t, err, complaint)
	}
}

func TestABimoduleIsNoModuleOverTheTensorSquare(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y", "y*x = x*y + y")
	free := Must(bimodule.Free(r, 1))
	for _, suffix := range []string{"_2", "_op"} {
		_, err := free.Over(ctx, Must(pbw.Tensor(ctx, r, r, suffix)))
		assert.ErrorContains(t, err, "not the enveloping algebra")
	}
}
