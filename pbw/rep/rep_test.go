package rep_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/pbw/rep"
	. "pbwkit/testdata/sample"
)

var (
	ctx = context.Background()
	sl2 = Must(catalog.Simple('A', 1))
	sl3 = Must(catalog.Simple('A', 2))
)

func vdim(m *module.Module) int { return int(Must(m.VectorDim(ctx)).Int64()) }

func weights(t *testing.T, m *module.Module) string {
	all, graded := m.Grading().Weights()
	require.True(t, graded)
	return fmt.Sprint(all)
}

func fromMatrices(r *pbw.Algebra, texts ...string) (*module.Module, error) {
	var matrices []pbw.Matrix
	for _, text := range texts {
		matrices = append(matrices, Matrix(r, text))
	}
	return rep.FromMatrices(ctx, r, matrices)
}

func plane(r *pbw.Algebra) *module.Module {
	return Must(fromMatrices(r, "[[0, 1], [0, 0]]", "[[0, 0], [1, 0]]", "[[1, 0], [0, -1]]"))
}

// afresh forgets the basis that a construction handed to its relations.
func afresh(m *module.Module) *module.Module {
	return module.Coker(m.Relations().Transpose().Transpose())
}

// Actions that broke a relation would make the module collapse once its basis is computed.
func TestConstructionsHaveTheirDimensions(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), GF(2), GF(3), Functions("t")} {
		for _, r := range []*pbw.Algebra{
			Must(Must(catalog.GL(2)).Enveloping(ctx, k)),
			Ordered(k, "a b c d", pbw.Lex(), "[a, b] = c", "[a, c] = d"),
			Must(Algebra(k, "a b c d", "[a, b] = b + c", "[a, c] = c", "[a, d] = 2*d", "[b, c] = d").Opposite(ctx)),
		} {
			g := Must(rep.Adjoint(ctx, r))
			dual := Must(rep.Dual(ctx, g))
			for _, c := range []struct {
				m   *module.Module
				dim int
			}{
				{g, 4}, {dual, 4}, {Must(rep.Tensor(ctx, g, dual)), 16},
				{Must(rep.ExteriorPower(ctx, 0, g)), 1}, {Must(rep.ExteriorPower(ctx, 2, g)), 6},
				{Must(rep.ExteriorPower(ctx, 3, dual)), 4}, {Must(rep.ExteriorPower(ctx, 5, g)), 0},
				{Must(rep.SymmetricPower(ctx, 0, g)), 1}, {Must(rep.SymmetricPower(ctx, 3, g)), 20},
			} {
				assert.Equal(t, c.dim, vdim(c.m), "%s", r)
				assert.Equal(t, c.dim, vdim(afresh(c.m)), "%s", r)
			}
		}
	}
}

func TestRelationsOnABasisAreTheirOwnGroebnerBasis(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), coeff.ZZ(), Zmod(4)} {
		square := Must(rep.ExteriorPower(ctx, 2, Must(rep.Adjoint(ctx, Must(sl3.Enveloping(ctx, k))))))
		handed, computed := Must(pbw.LeftBasis(ctx, square.Relations())), Must(pbw.LeftBasis(ctx, afresh(square).Relations()))
		assert.True(t, Must(handed.Equal(ctx, computed)), "%s", k)
	}
}

func TestMatricesActOnColumns(t *testing.T) {
	r := Must(sl2.Enveloping(ctx, coeff.QQ()))
	assert.True(t, Must(pbw.Contains(ctx, plane(r).Relations(), Matrix(r, "[[-1, e], [e, 0], [h - 1, 0]]"))))
	assert.True(t, Must(pbw.Contains(ctx, Must(rep.Adjoint(ctx, r)).Relations(), Matrix(r, "[[0, e, -1]]"))))

	// The Weyl algebra acts on the polynomials modulo x^p.
	weyl := Must(catalog.Weyl(ctx, GF(3), 1))
	x, d := "[[0, 0, 0], [1, 0, 0], [0, 1, 0]]", "[[0, 1, 0], [0, 0, 2], [0, 0, 0]]"
	assert.Equal(t, 3, vdim(afresh(Must(fromMatrices(weyl, x, d)))))
}

func TestMatricesTellTheirWeights(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), coeff.ZZ(), GF(2), GF(3)} {
		assert.Equal(t, "[[1] [-1]]", weights(t, plane(Must(sl2.Enveloping(ctx, k)))), "%s", k)
	}
	borel := Must(Must(sl2.Borel()).Enveloping(ctx, Functions("l")))
	m := Must(fromMatrices(borel, "[[0, 1, 0], [0, 0, 0], [0, 0, 0]]", "[[l, 0, 0], [0, l - 2, 0], [0, 0, 1/2]]"))
	assert.Equal(t, "[[l] [l - 2] [1/2]]", weights(t, m))
	assert.Equal(t, "[[2*l - 2] [l + 1/2] [l - 3/2]]", weights(t, Must(rep.ExteriorPower(ctx, 2, m))))
	assert.Equal(t, "[[-l] [-l + 2] [-1/2]]", weights(t, Must(rep.Dual(ctx, m))))

	r := Must(sl2.Enveloping(ctx, coeff.QQ()))
	skew := Must(fromMatrices(r, "[[0, 1], [0, 0]]", "[[1, -1], [1, -1]]", "[[1, -2], [0, -1]]"))
	_, graded := skew.Grading().Weights()
	assert.False(t, graded)
}

// In characteristic p the p-th powers span a submodule of S^p, and only a quotient of the divided power.
func TestSymmetricPowersArePolynomials(t *testing.T) {
	r := Must(sl2.Enveloping(ctx, GF(3)))
	cube := Must(rep.SymmetricPower(ctx, 3, plane(r)))
	assert.Equal(t, "[[3] [1] [-1] [-3]]", weights(t, cube))
	assert.Equal(t, 1, vdim(Must(cube.Submodule(ctx, Matrix(r, "[[1, 0, 0, 0]]"))).Source()))
}

func TestTorsion(t *testing.T) {
	r := Must(sl2.Enveloping(ctx, coeff.ZZ()))
	invariants := func(m *module.Module, err error) string {
		return fmt.Sprint(Must(afresh(Must(m, err)).Invariants(ctx)))
	}
	cyclic := func(n int) *module.Module { return module.Coker(Matrix(r, fmt.Sprintf("[e, f, h, %d]", n))) }
	sum := Must(module.DirectSum(plane(r), cyclic(6))).Module
	assert.Equal(t, "[0 0 0 0 0]", invariants(rep.SymmetricPower(ctx, 4, plane(r))))
	assert.Equal(t, "[6 6 0]", invariants(rep.ExteriorPower(ctx, 2, sum)))
	assert.Equal(t, "[6 6 6 0 0 0]", invariants(rep.SymmetricPower(ctx, 2, sum)))
	assert.Equal(t, "[2 4 4]", invariants(rep.Tensor(ctx, sum, cyclic(4))))
	assert.Equal(t, "[0 0]", invariants(rep.Dual(ctx, sum)))
	twisted := Must(rep.Tensor(ctx, cyclic(6), module.Coker(Matrix(r, "[e, h]"))))
	assert.True(t, Must(twisted.Equal(ctx, module.Coker(Matrix(r, "[e, h, 6]")))))
}

// V ⊗ M(λ) is filtered by the M(λ + ν) for the weights ν of V. The relations of a finite-dimensional
// module, taken one by one over a free module, must also give the tensor product of the matrices.
func TestTensorProductsWithInfiniteModules(t *testing.T) {
	r := Must(sl3.Enveloping(ctx, coeff.QQ()))
	v := Must(sl3.Irreducible(ctx, r, pbw.IntWeight(1, 0)))
	verma := Must(sl3.VermaModule(ctx, r, pbw.IntWeight(-1, -1)))
	for _, product := range []*module.Module{Must(rep.Tensor(ctx, v, verma)), Must(rep.Tensor(ctx, verma, v))} {
		assert.Equal(t, 3, Must(product.Dim(ctx)))
		assert.EqualValues(t, 3, Must(product.Degree(ctx)).Int64())
		assert.Equal(t, 2+1+1, vdim(Must(product.WeightSpace(ctx, pbw.IntWeight(-1, -2)))))
	}

	// A finite-dimensional summand beside a free one goes through the relations.
	w := Must(sl3.Irreducible(ctx, r, pbw.IntWeight(1, 1)))
	sum := Must(module.DirectSum(w, Must(module.Free(r, 1)))).Module
	product := Must(rep.Tensor(ctx, sum, v))
	free := Must(Must(r.Identity(6)).SelectRows(3, 4, 5))
	assert.Equal(t, 24, vdim(Must(product.Quotient(free)).Target()))
	product = Must(rep.Tensor(ctx, v, sum))
	free = Must(Must(r.Identity(6)).SelectRows(1, 3, 5))
	assert.Equal(t, 24, vdim(Must(product.Quotient(free)).Target()))
}

func TestQuotientsOfEnvelopingAlgebras(t *testing.T) {
	restricted := Quotient(Must(sl2.Enveloping(ctx, GF(3))), "[e^3, f^3, h^3 - h]")
	assert.Equal(t, 6, vdim(afresh(Must(rep.Tensor(ctx, plane(restricted), Must(rep.Adjoint(ctx, restricted)))))))

	central := Quotient(Must(sl2.Enveloping(ctx, coeff.QQ())), "[4*f*e + h^2 + 2*h]")
	verma := Must(sl2.VermaModule(ctx, central, pbw.IntWeight(-2)))
	product := Must(rep.Tensor(ctx, verma, module.Coker(Matrix(central, "[e, f, h]"))))
	assert.True(t, Must(product.Equal(ctx, verma)))
}

func TestRefusals(t *testing.T) {
	failure := func(_ *module.Module, err error) error { return err }
	r := Must(sl2.Enveloping(ctx, coeff.QQ()))
	weyl, free := Must(catalog.Weyl(ctx, coeff.QQ(), 1)), Must(module.Free(r, 1))
	central := Quotient(r, "[4*f*e + h^2 + 2*h - 3]")
	up, down, zero := "[[0, 1], [0, 0]]", "[[0, 0], [1, 0]]", "[[0, 0], [0, 0]]"
	for reason, err := range map[string]error{
		"break the relation f*e = e*f - h": failure(fromMatrices(r, up, down, zero)),
		"break the relation y*x = x*y":     failure(fromMatrices(Algebra(coeff.QQ(), "x y"), up, down)),
		"x^2 does not act":                 failure(fromMatrices(Quotient(Algebra(GF(2), "x"), "[x^2]"), "[[1]]")),
		"3 here, not 2":                    failure(fromMatrices(r, up, down)),
		"not square":                       failure(fromMatrices(r, up, down, "[1, 0]")),
		"but that of e is 2×2":             failure(fromMatrices(r, up, down, "[1]")),
		"holds h":                          failure(fromMatrices(r, "[0]", "[0]", "[h]")),
		"act on the coefficients":          failure(fromMatrices(Must(catalog.RationalWeyl(ctx, coeff.QQ(), 1)), "[0]")),
		"[dx, x] = 1 is no linear":         failure(rep.Adjoint(ctx, weyl)),
		"is nil":                           failure(rep.Dual(ctx, nil)),
		"both are infinite":                failure(rep.Tensor(ctx, free, free)),
		"different rings":                  failure(rep.Tensor(ctx, free, plane(central))),
		"not finite-dimensional":           failure(rep.Dual(ctx, free)),
		"at least 0":                       failure(rep.ExteriorPower(ctx, -1, plane(r))),
		"degree of a power is at most":     failure(rep.SymmetricPower(ctx, math.MaxInt, plane(r))),
		"at most dimension":                failure(rep.SymmetricPower(ctx, 1<<30, plane(r))),
		"no module over this quotient":     failure(rep.Adjoint(ctx, central)),
		"does not act on it as zero":       failure(rep.Tensor(ctx, plane(central), Must(module.Free(central, 1)))),
	} {
		assert.ErrorContains(t, err, reason)
	}
}
