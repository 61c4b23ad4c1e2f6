package module_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

var ctx = context.Background()

// The Verma module of highest weight 3 holds that of weight -5, with a simple quotient of dimension 4.
func ExampleNewMap() {
	r := Must(pbw.New(ctx, pbw.Definition{Variables: []string{"e", "f", "h"}, Relations: []string{"[e, f] = h", "[h, e] = 2*e", "[h, f] = -2*f"}}))
	small, large := module.Coker(Must(r.ParseMatrix(ctx, "[e, h + 5]"))), module.Coker(Must(r.ParseMatrix(ctx, "[e, h - 3]")))
	f := Must(module.NewMap(ctx, small, large, Must(r.ParseMatrix(ctx, "[f^4]"))))
	fmt.Println(Must(f.IsMono(ctx)), Must(Must(f.Cokernel()).Target().VectorDim(ctx)))
	// Output: true 4
}

// randomMap returns a map into target that is in general neither injective nor surjective.
func randomMap(s Source, target *module.Module) *module.Map {
	a := s.Matrix(1+s.IntN(2), target.Generators(), 1)
	relations := Must(Must(pbw.Syzygies(ctx, a, target.Relations())).Trimmed(ctx))
	if relations.Rows() > 1 {
		relations = Must(relations.SelectRows(0))
	}
	return Must(module.NewMap(ctx, module.Coker(relations), target, a))
}

func assertEqual(t *testing.T, f, g *module.Map) {
	t.Helper()
	assert.True(t, Must(f.Equal(ctx, g)))
}

func TestKernelsAndCokernels(t *testing.T) {
	Each(t, All(), 6, func(t *testing.T, s Source) {
		f := randomMap(s, module.Coker(s.Matrix(1+s.IntN(2), 1, 1)))
		kernel, cokernel, image := Must(f.Kernel(ctx)), Must(f.Cokernel()), Must(f.Image(ctx))
		assert.True(t, Must(kernel.IsMono(ctx)) && Must(cokernel.IsEpi(ctx)) && Must(image.IsMono(ctx)))
		assert.True(t, Must(module.IsExact(ctx, kernel, f)) && Must(module.IsExact(ctx, f, cokernel)))

		// The coimage is the image.
		onto := Must(module.Lift(ctx, f, image))
		assertEqual(t, f, Must(onto.Then(ctx, image)))
		coimage := Must(kernel.Cokernel())
		comparison := Must(module.Colift(ctx, onto, coimage))
		assertEqual(t, onto, Must(coimage.Then(ctx, comparison)))
		assertEqual(t, Must(module.Identity(coimage.Target())), Must(comparison.Then(ctx, Must(comparison.Inverse(ctx)))))

		cover := Must(module.FreeCover(image.Source()))
		assertEqual(t, cover, Must(Must(module.Lift(ctx, cover, onto)).Then(ctx, onto)))
	})
}

func TestPullbacksAndPushouts(t *testing.T) {
	Each(t, All(), 4, func(t *testing.T, s Source) {
		m := module.Coker(s.Matrix(1+s.IntN(2), 1, 1))
		f, g := Must(m.Submodule(ctx, s.Matrix(1, 1, 1))), Must(m.Submodule(ctx, s.Matrix(1, 1, 1)))
		p, q, err := module.Pullback(ctx, f, g)
		require.NoError(t, err)
		assertEqual(t, Must(p.Then(ctx, f)), Must(q.Then(ctx, g)))
		pair, copair := Must(module.Pair(ctx, p, q.Neg())), Must(module.Copair(ctx, f, g))
		assert.True(t, Must(pair.IsMono(ctx)) && Must(module.IsExact(ctx, pair, copair)))

		// The push-out of two submodules over their intersection is their sum.
		u, v, err := module.Pushout(ctx, p, q)
		require.NoError(t, err)
		assertEqual(t, Must(p.Then(ctx, u)), Must(q.Then(ctx, v)))
		assert.True(t, Must(Must(module.Colift(ctx, copair, Must(module.Copair(ctx, u, v)))).IsMono(ctx)))

		common := Must(module.Intersection(ctx, f, g))
		assert.True(t, Must(Must(module.Subquotient(ctx, f, g)).Equal(ctx, Must(module.Subquotient(ctx, f, common)))))
	})
}

func TestPruneIsAnIsomorphism(t *testing.T) {
	Each(t, All(), 10, func(t *testing.T, s Source) {
		m := module.Coker(s.Matrix(2, 3, 1))
		iso := Must(m.Prune(ctx))
		assert.True(t, Must(Must(module.NewMap(ctx, iso.Source(), m, iso.Matrix())).IsIso(ctx)))
		assert.Equal(t, Must(m.IsZero(ctx)), iso.Source().Generators() == 0)
	})
}

func TestRefusals(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	m, n := module.Coker(Matrix(r, "[z + 3, x]")), module.Coker(Matrix(r, "[x, z - 3]"))
	_, err := module.NewMap(ctx, m, n, Matrix(r, "[y^3]"))
	assert.ErrorContains(t, err, "relation 2 of its source, [x]")
	_, err = module.NewMap(ctx, m, n, Matrix(r, "[y, y]"))
	assert.ErrorContains(t, err, "needs a 1×1 matrix, not 2×1")
	zero, identity := Must(module.ZeroMap(n, n)), Must(module.Identity(n))
	_, err = module.Lift(ctx, identity, zero)
	assert.ErrorIs(t, err, pbw.ErrNoSolution)
	_, err = module.Colift(ctx, identity, zero)
	assert.ErrorContains(t, err, "does not vanish on the kernel")
	_, err = Must(module.Identity(m)).Then(ctx, identity)
	assert.ErrorContains(t, err, "do not compose")
	_, err = n.Annihilator(ctx)
	assert.ErrorContains(t, err, "finite-dimensional")
	_, err = module.Coker(Matrix(Algebra(coeff.ZZ(), "x"), "[x]")).VectorDim(ctx)
	assert.ErrorContains(t, err, "invariants")
}

func TestKrullDimension(t *testing.T) {
	integers, gaussian, space := Algebra(coeff.ZZ(), "x y"), Algebra(coeff.ZZi(), "x y"), Algebra(coeff.QQ(), "x y z")
	for _, c := range []struct {
		relations pbw.Matrix
		dim       int
	}{
		{Matrix(integers, "[0]"), 3},
		{Matrix(integers, "[2*x - 1]"), 2},
		{Matrix(integers, "[6*x, 6*y]"), 2}, // the planes over 2 and 3
		{Matrix(integers, "[6, 2*x, 3*y]"), 1},
		{Matrix(gaussian, "[5, (2 + i)*x, (2 - i)*y]"), 1},
		{Matrix(Algebra(Zmod(12), "x y"), "[2*x, 2*y]"), 2},
		{Matrix(Local(space, "[x, y, z]"), "[x*(z - 1), y*(z - 1)]"), 1}, // the plane z = 1 misses the point
		{Matrix(Local(Quotient(space, "[x*z, y*z]"), "[x, y, z]"), "[0]"), 2},
		{Matrix(Local(integers, "[2, x, y]"), "[3*x]"), 2},
	} {
		assert.Equal(t, c.dim, Must(module.Coker(c.relations).Dim(ctx)), "%v", c.relations)
	}
}

func TestInvariants(t *testing.T) {
	for _, c := range []struct {
		k               coeff.Ring
		relations, want string
	}{
		{coeff.ZZ(), "[[x, 0], [0, x], [4, 0], [0, 6]]", "[2 12]"},
		{coeff.ZZ(), "[x^2 + 1, 3 + x]", "[10]"},
		{coeff.ZZ(), "[x^3 - 2, 0]", "[0 0 0]"},
		{coeff.ZZi(), "[x, 4 + 2*i]", "[2 10]"},
		{coeff.ZZi(), "[x]", "[0 0]"},
		{Zmod(12), "[x^2, 4*x]", "[4 12]"},
		{GF(5), "[x^2]", "[5 5]"},
	} {
		assert.Equal(t, c.want, fmt.Sprint(Must(module.Coker(Matrix(Algebra(c.k, "x"), c.relations)).Invariants(ctx))))
	}
	_, err := module.Coker(Matrix(Algebra(coeff.ZZ(), "x"), "[2*x - 1]")).Invariants(ctx)
	assert.ErrorIs(t, err, pbw.ErrInfinite)
}

// By the Chinese remainder theorem, a module over Zmod(mn) is the sum of its parts over the coprime factors.
func TestResidueRingsSplit(t *testing.T) {
	Each(t, []*pbw.Algebra{Algebra(Zmod(36), "x y"), Algebra(Zmod(36), "x y", "y*x = 5*x*y")}, 20, func(t *testing.T, s Source) {
		a := Must(pbw.Stack(s.Matrix(2, 1, 2), Matrix(s.Algebra, "[x^3, y^3]")))
		order := func(k coeff.Ring) *big.Int {
			d, product := s.Definition(), big.NewInt(1)
			d.Coefficients = k
			for _, factor := range Must(module.Coker(Must(Must(pbw.New(ctx, d)).Import(ctx, a))).Invariants(ctx)) {
				product.Mul(product, factor)
			}
			return product
		}
		assert.Equal(t, order(Zmod(36)).String(), new(big.Int).Mul(order(Zmod(4)), order(Zmod(9))).String())
	})
}

// A basis over QQ(q) specializes to the basis at all but finitely many values of q.
func TestParametersSpecialize(t *testing.T) {
	Each(t, []*pbw.Algebra{Algebra(Functions("q"), "x y", "y*x = q*x*y"), Algebra(Functions("q"), "x y", "y*x = q*x*y + 1")}, 20, func(t *testing.T, s Source) {
		d := s.Definition()
		d.Coefficients = Must(coeff.Extension(ctx, coeff.QQ(), "q", "q - 1009"))
		special, a := Must(pbw.New(ctx, d)), s.Matrix(2, 1, 3)
		assert.Equal(t, Must(pbw.LeftBasis(ctx, Must(special.Import(ctx, a)))).String(), Must(special.Import(ctx, Must(pbw.LeftBasis(ctx, a)))).String())
	})
}

func TestMultiplicityIgnoresTheOrder(t *testing.T) {
	for _, order := range []pbw.Order{pbw.Lex(), pbw.WDegLex(1, 5, 2), pbw.DegLex()} {
		r := Ordered(coeff.QQ(), "x y z", order)
		// By Bézout, two surfaces of degrees 3 and 2 without a common part at infinity meet in degree 6.
		assert.EqualValues(t, 6, Must(module.Coker(Matrix(r, "[y - x^3, y - z^2]")).Degree(ctx)).Int64())
	}
}

func TestHilbertSeriesKeepsDegrees(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	assert.Equal(t, "(2*t - t^2)/(1 - t)^2", Must(Must(module.Span(ctx, Matrix(r, "[x, y]"))).Hilbert(ctx)).String())
	weighted := Ordered(coeff.QQ(), "x y", pbw.WDegRevLex(2, 3))
	assert.Equal(t, "(1 - t^6)/((1 - t^2)*(1 - t^3))", Must(module.Coker(Matrix(weighted, "[x^3 - y^2]")).Hilbert(ctx)).String())
}
