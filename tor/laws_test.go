package tor

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	. "pbwkit/testdata/sample"
)

var (
	ctx       = context.Background()
	verifying = pbw.WithOptions(ctx, pbw.Options{Verify: func(string) {}})
)

// size lists the invariants of a module that its ring defines.
func size(m *module.Module) string {
	dim := Must(m.Dim(ctx))
	degree, _ := m.Degree(ctx)
	invariants, _ := m.Invariants(ctx)
	length, _ := m.Length(ctx)
	return fmt.Sprint(dim, degree, invariants, length)
}

func sizes(groups []*Group) (all []string) {
	for _, g := range groups {
		all = append(all, size(g.Module()))
	}
	return all
}

// disguised returns an isomorphism onto m from a module with one more generator.
func disguised(s Source, m *module.Module) *module.Map {
	generators := Must(pbw.Stack(s.Matrix(1, m.Generators(), 1), Must(s.Identity(m.Generators()))))
	return Must(m.Submodule(ctx, generators))
}

// randomBimodule returns a nonzero quotient of the ring, or else the ring.
func randomBimodule(s Source) *bimodule.Bimodule {
	for range 5 {
		if m := Must(bimodule.Quotient(ctx, s.Matrix(1+s.IntN(3), 1, 2))); !Must(m.Left().IsZero(ctx)) {
			return m
		}
	}
	return Must(bimodule.Free(s.Algebra, 1))
}

// assertPresents checks that the cycles of a group are an isomorphism onto the homology of its complex.
func assertPresents(t *testing.T, g *Group) {
	t.Helper()
	segment := Must(g.Segment(ctx))
	quotient := Must(segment.Middle.Quotient(segment.In)).Target()
	inclusion := Must(module.NewMap(ctx, g.Module(), quotient, Must(g.Cycles(ctx))))
	assert.True(t, Must(inclusion.IsMono(ctx)))
	assert.True(t, Must(module.IsExact(ctx, inclusion, Must(module.NewMap(ctx, quotient, segment.Next, segment.Out)))))
}

func TestGroupsDoNotDependOnThePresentation(t *testing.T) {
	Each(t, All(), 6, func(t *testing.T, s Source) {
		b, n := randomBimodule(s), module.Coker(s.Small())
		iso := disguised(s, n)
		tors, others := Must(Tor(verifying, b, n, 0, 1, 2)), Must(Tor(ctx, b, iso.Source(), 0, 1, 2))
		exts, duals := Must(Ext(verifying, n, b, 0, 1, 2)), Must(Ext(ctx, iso.Source(), b, 0, 1, 2))
		assert.Equal(t, sizes(tors), sizes(others))
		assert.Equal(t, sizes(exts), sizes(duals))
		for k := range tors {
			assertPresents(t, tors[k])
			assertPresents(t, exts[k])
			assert.True(t, Must(Must(Induced(ctx, others[k], tors[k], nil, iso)).IsIso(ctx)))
			assert.True(t, Must(Must(Induced(ctx, exts[k], duals[k], iso, nil)).IsIso(ctx)))
		}
		assert.Len(t, Must(exts[0].Maps(ctx)), exts[0].Module().Generators())
	})
}

// From 0 → I → R → R/I → 0, Tor_k(I, N) is Tor_(k+1)(R/I, N) for k > 0, and Ext^k(N, I) sits in its long sequence.
func TestIdealsAgainstTheirQuotients(t *testing.T) {
	Each(t, All(), 5, func(t *testing.T, s Source) {
		quotient, n := randomBimodule(s), module.Coker(s.Small())
		ideal, ring := Must(bimodule.Span(ctx, quotient.Left().Relations())), Must(bimodule.Free(s.Algebra, 1))
		assert.Equal(t, sizes(Must(Tor(ctx, quotient, n, 2, 3))), sizes(Must(Tor(verifying, ideal, n, 1, 2))))

		rows, _, err := ideal.Generators()
		require.NoError(t, err)
		inclusion := Must(module.NewMap(ctx, ideal.Left(), ring.Left(), rows))
		projection := Must(ring.Left().Quotient(quotient.Left().Relations()))
		var groups []*Group
		for _, b := range []*bimodule.Bimodule{ideal, ring, quotient} {
			groups = append(groups, Must(Ext(ctx, n, b, 1))[0])
		}
		first, second := Must(Induced(ctx, groups[0], groups[1], nil, inclusion)), Must(Induced(ctx, groups[1], groups[2], nil, projection))
		assert.True(t, Must(module.IsExact(ctx, first, second)))
	})
}

func byBlockMatrices(m *bimodule.Bimodule, n *module.Module) []*Group {
	f := functor{factor: bimoduleFactor{m}}
	return Must(f.groups(ctx, bimoduleFactor{m}, Must(resolution.Resolve(ctx, n, 3)), []int{0, 1, 2}))
}

func TestLinearAlgebraAgreesWithSyzygies(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), GF(3), coeff.ZZ(), Zmod(4)} {
		algebras := []*pbw.Algebra{Algebra(k, "x y z", Heisenberg...), Algebra(k, "x y z", Skew...), Algebra(k, "x y z", SL2...)}
		Each(t, algebras, 3, func(t *testing.T, s Source) {
			b := Must(bimodule.Quotient(ctx, Matrix(s.Algebra, "[x^2, y^2, z^3 - z]")))
			n := module.Coker(Must(pbw.Stack(s.Matrix(1, 1, 2), Matrix(s.Algebra, "[x^2]"))))
			linear := Must(Tor(verifying, b, n, 0, 1, 2))
			require.NotNil(t, linear[0].split)
			general := byBlockMatrices(b, n)
			assert.Equal(t, sizes(general), sizes(linear))
			for i, space := range Must(TorSpaces(verifying, Must(b.Opposite(ctx)).Left(), n, 0, 1, 2)) {
				assertPresents(t, linear[i])
				if k.IsField() {
					assert.Equal(t, Must(linear[i].Module().VectorDim(ctx)), Must(space.Module().VectorDim(ctx)))
				} else {
					assert.Equal(t, Must(linear[i].Module().Invariants(ctx)), Must(space.Module().Invariants(ctx)))
				}
			}
		})
	}
}

func TestResolvingTheFirstArgumentAgrees(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), GF(3), coeff.ZZ()} {
		Each(t, []*pbw.Algebra{Algebra(k, "x y z t", Heisenberg...), Algebra(k, "x y z t", SL2...)}, 3, func(t *testing.T, s Source) {
			finite := module.Coker(Matrix(s.Algebra, "[x, y^2, z*(z - 1), t^2]"))
			central := Must(bimodule.Quotient(ctx, Matrix(s.Algebra, "[[t^2, 0], [t, t^3 - t]]")))
			for _, c := range []struct {
				m *bimodule.Bimodule
				n *module.Module
			}{
				{central, module.Coker(Must(s.Small().LeftScale(ctx, Poly(s.Algebra, "t"))))},
				{central, finite},
				{Must(bimodule.Span(ctx, Matrix(s.Algebra, "[x, t]"))), finite},
				{Must(bimodule.Quotient(ctx, Matrix(s.Algebra, "[x^2]"))), finite},
			} {
				groups := Must(Tor(verifying, c.m, c.n, 0, 1, 2))
				_, isSwapped := groups[0].complex.(*swappedGroup)
				require.True(t, isSwapped || groups[0].split.resolvesFirst)
				assert.Equal(t, sizes(byBlockMatrices(c.m, c.n)), sizes(groups))
				for _, g := range groups {
					assertPresents(t, g)
				}
			}
		})
	}
}

func TestTorIsBalanced(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	right := Must(module.RightCoker(ctx, Matrix(r, "[y, z - 2, x^3]")))
	left := module.Coker(Matrix(r, "[x, z - 2, y^3]"))
	assert.Equal(t, sizes(Must(TorSpaces(ctx, right, left, 0, 1, 2, 3))), sizes(Must(TorSpaces(ctx, left, right, 0, 1, 2, 3))))
}

func TestMapsOfSpaces(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	verma, simple := module.Coker(Matrix(r, "[x, z - 2]")), module.Coker(Matrix(r, "[x, z - 2, y^3]"))
	projection := Must(module.NewMap(ctx, verma, simple, Matrix(r, "[1]")))
	endomorphisms, homs := Must(ExtSpaces(ctx, simple, simple, 0))[0], Must(ExtSpaces(ctx, verma, simple, 0))[0]
	// By Schur's lemma both are lines, and the projection spans the second.
	assert.True(t, Must(Must(Induced(ctx, endomorphisms, homs, projection, nil)).IsIso(ctx)))
	assert.True(t, Must(Must(homs.Maps(ctx))[0].IsEpi(ctx)))
}

func TestInducedRefusesOneSidedMaps(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z", SL2...)
	ring := Must(bimodule.Free(r, 1))
	g := Must(Tor(ctx, ring, module.Coker(Matrix(r, "[x]")), 0))[0]
	_, err := Induced(ctx, g, g, Must(module.NewMap(ctx, ring.Left(), ring.Left(), Matrix(r, "[x]"))), nil)
	assert.ErrorContains(t, err, "no map of bimodules")
}

func TestPurityFiltration(t *testing.T) {
	algebras := append(append(OverWordFields(), OverOtherRings()...), Derived()[0], Derived()[4], Derived()[6])
	Each(t, algebras, 5, func(t *testing.T, s Source) {
		mixed := Must(s.Matrix(2, 1, 1).Mul(ctx, s.Matrix(1, 1+s.IntN(2), 1)))
		m := Must(module.DirectSum(module.Coker(mixed), module.Coker(s.Matrix(2, 1, 1)))).Module
		f := Must(Purity(ctx, m))
		assert.True(t, Must(f.Triangular.IsIso(ctx)))
		for c, part := range f.Parts {
			assert.True(t, Must(f.Steps[c].IsMono(ctx)))
			if !Must(part.IsZero(ctx)) {
				assert.Equal(t, c, Must(Grade(ctx, part)))
				for j, again := range Must(Purity(ctx, part)).Parts {
					assert.Equal(t, j != c, Must(again.IsZero(ctx)))
				}
			}
		}
	})
}

func TestProjectiveDimensionIgnoresFreeSummands(t *testing.T) {
	algebras := append(OverWordFields(), OverOtherRings()[:3]...)
	Each(t, append(algebras, Derived()[0], Derived()[3], Derived()[4], Derived()[5]), 6, func(t *testing.T, s Source) {
		m := module.Coker(s.Small())
		pd := Must(ProjectiveDimension(ctx, m))
		padded := disguised(s, Must(module.DirectSum(m, Must(module.Free(s.Algebra, 1)))).Module).Source()
		assert.Equal(t, max(pd, 0), Must(ProjectiveDimension(ctx, padded)))
		assert.Equal(t, pd <= 0, Must(IsProjective(ctx, m)))
		if syzygies := Must(ProjectiveDimension(ctx, Must(module.Span(ctx, m.Relations())))); pd > 0 && pd < Infinity {
			assert.Equal(t, pd-1, syzygies)
		} else {
			assert.Equal(t, pd == Infinity, syzygies == Infinity)
		}
	})
}

func TestProjectivityOverFiniteAlgebras(t *testing.T) {
	restricted := Quotient(Algebra(GF(3), "x y z", SL2...), "[x^3, y^3, z^3 - z]")
	steinberg := module.Coker(Matrix(restricted, "[x, z - 2]"))
	assert.True(t, Must(IsProjective(ctx, steinberg)))
	assert.False(t, Must(IsProjective(ctx, module.Coker(Matrix(restricted, "[x, y, z]")))))
	exterior := Quotient(Algebra(coeff.QQ(), "x y", "y*x = -x*y"), "[x^2, y^2]")
	assert.Equal(t, Infinity, Must(ProjectiveDimension(ctx, module.Coker(Matrix(exterior, "[x]")))))
}

// For a complex of free abelian groups, H_k(C/p) has dimension the number of
// summands Z or Z/p^j of H_k, plus that of the summands Z/p^j of H_(k-1).
func TestUniversalCoefficients(t *testing.T) {
	Each(t, []*pbw.Algebra{Algebra(coeff.ZZ(), "x")}, 10, func(t *testing.T, s Source) {
		relations := []string{fmt.Sprintf("[w, x] = %d*x + %d*y", s.IntN(7), s.IntN(7)), fmt.Sprintf("[w, y] = %d*y + %d*z", s.IntN(7), s.IntN(7)),
			fmt.Sprintf("[w, z] = %d*x", s.IntN(7))}
		homology := func(k coeff.Ring) []*Group {
			trivial := Must(bimodule.Quotient(ctx, Matrix(Algebra(k, "w x y z", relations...), "[w, x, y, z]")))
			return Must(Tor(ctx, trivial, trivial.Left(), 0, 1, 2, 3, 4))
		}
		integral := homology(coeff.ZZ())
		for _, field := range []coeff.Ring{coeff.QQ(), GF(2), GF(3)} {
			p, carried := field.Characteristic().Int64(), 0
			for k, g := range homology(field) {
				free, torsion := 0, 0
				for _, factor := range Must(integral[k].Module().Invariants(ctx)) {
					if factor.Sign() == 0 {
						free++
					} else if p > 0 && factor.Int64()%p == 0 {
						torsion++
					}
				}
				assert.EqualValues(t, free+torsion+carried, Must(g.Module().VectorDim(ctx)).Int64())
				carried = torsion
			}
		}
	})
}

func TestBadArguments(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y", Weyl...)
	ring, m := Must(bimodule.Free(r, 1)), module.Coker(Matrix(r, "[x]"))
	_, err := Tor(ctx, ring, m, -1)
	assert.ErrorContains(t, err, "degrees must lie between")
	_, err = Tor(ctx, nil, nil, 0)
	assert.Error(t, err)
	_, err = Ext(ctx, module.Coker(Matrix(Algebra(coeff.QQ(), "x"), "[x]")), ring, 0)
	assert.ErrorContains(t, err, "same ring")
	_, err = ExtSpaces(ctx, m, ring.Left(), 0)
	assert.ErrorIs(t, err, pbw.ErrInfinite)
	_, err = TorSpaces(ctx, m, m, 0)
	assert.ErrorContains(t, err, "a right module and a left module")
	_, err = resolution.Resolve(ctx, nil, 1)
	assert.Error(t, err)
}
