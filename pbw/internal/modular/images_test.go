package modular_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/strategy"
)

// term is c·x^a·y^b.
type term[E any] struct {
	c    E
	a, b int32
}

// ideal returns the problem of a basis in the plane with y·x = q·x·y, under degrevlex. Leading terms come first.
func ideal[E any](t *testing.T, ring arith.Ring[E], q E, generators ...[]term[E]) (*product.Space[E], groebner.Problem[E]) {
	relations := []product.Relation[E]{{Later: 1, Earlier: 0, C: q}}
	space := product.NewSpace(product.NewRules(ring, 2, relations, nil), mono.NewTable(2))
	space.Begin(t.Context())
	order := &mono.ModuleOrder{Monomials: mono.RevLex(0, 2).Under(mono.Ones(2))}
	p := groebner.Problem[E]{Setting: groebner.Setting{Rank: 1, Order: order, Weights: mono.Ones(2)}}
	for _, terms := range generators {
		var row modular.Row[E]
		for _, term := range terms {
			row.Append(space.Table.Intern([]int32{term.a, term.b}, 0), term.c)
		}
		p.Rows = append(p.Rows, row)
	}
	return space, p
}

// The ideal (x - (1 + N)·y, x² - x·y - 1) has two points, where (N + N²)·y² = 1. Modulo the divisors
// of N it is the unit ideal, and the exact basis lacks only two of its leading terms.
func TestLeadsMustBeUnitsForALift(t *testing.T) {
	var qq arith.Rationals
	one, minusOne := qq.One(), qq.Neg(qq.One())
	unlucky, firstPrimes := one, arith.NewPrimes()
	for range 3 {
		unlucky = qq.Mul(unlucky, qq.FromInt(arith.FromBig(firstPrimes.Next().Characteristic())))
	}
	slope := qq.Neg(qq.Add(one, unlucky))
	space, p := ideal(t, arith.Ring[arith.Rat](qq), one,
		[]term[arith.Rat]{{one, 1, 0}, {slope, 0, 1}},
		[]term[arith.Rat]{{one, 2, 0}, {minusOne, 1, 1}, {minusOne, 0, 0}})
	lift := func(door modular.Door) ([]modular.Row[arith.Rat], bool) {
		primes := strategy.Default().Primes()
		replay := modular.NewReplay(space, p, modular.Source[arith.Rat](primes), linalg.Eliminate)
		replay.FinishExactly()
		return modular.NewBasisLift(replay, primes).Basis(door, 1<<40)
	}
	_, found := lift(modular.Door{})
	assert.False(t, found)

	wrong, found := lift(modular.Door{Waived: []modular.Check{modular.UnitLeads}})
	require.True(t, found)
	assert.Equal(t, []mono.ID{mono.One}, wrong[0].Cols)
}

// values sends the parameter of QQ(q) to 1, 2, 3 and so on, modulo a prime. It knows just the coefficients ±1 and q.
type values struct {
	ring arith.Ring[arith.Fraction]
	last uint32
}

func (v *values) Next() modular.Image[arith.Fraction] {
	v.last++
	field := arith.NewPrimeField(32003)
	known := []arith.Fraction{v.ring.One(), v.ring.Neg(v.ring.One()), v.ring.Parameter(0)}
	images := []uint32{1, field.Neg(1), v.last}
	return modular.Image[arith.Fraction]{Field: field, Of: func(c arith.Fraction) (uint32, bool) {
		at := slices.IndexFunc(known, func(k arith.Fraction) bool { return v.ring.Equal(k, c) })
		return images[max(at, 0)], at >= 0
	}}
}

// The quantum plane has no point off its axes, so (x + 1, y + 1) is the unit ideal unless q = 1.
func TestAValueOfAParameterIsAnImage(t *testing.T) {
	field, err := coeff.RationalFunctions(coeff.QQ(), "q")
	require.NoError(t, err)
	ring := arith.Handle(field).Domain().(arith.Ring[arith.Fraction])
	one := ring.One()
	space, p := ideal(t, ring, ring.Parameter(0),
		[]term[arith.Fraction]{{one, 1, 0}, {one, 0, 0}},
		[]term[arith.Fraction]{{one, 0, 1}, {one, 0, 0}})
	source := &values{ring: ring}
	follow := func() ([]modular.Row[arith.Fraction], bool) {
		replay := modular.NewReplay(space, p, modular.Source[arith.Fraction](source), linalg.Eliminate)
		for !replay.Done() {
			require.True(t, replay.Step())
		}
		return replay.Basis(modular.Door{})
	}
	_, found := follow()
	assert.False(t, found)

	basis, found := follow()
	require.True(t, found)
	require.Len(t, basis, 1)
	assert.Equal(t, []mono.ID{mono.One}, basis[0].Cols)
}
