package modular

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// oneImage hands out the same image each time.
type oneImage[E any] struct{ image Image[E] }

func (s oneImage[E]) Next() Image[E] { return s.image }

// A sum lists the exponents of its monomials, descending under degrevlex.
type sum [][]int32

func rowsOf[E any](space *product.Space[E], sums ...sum) []Row[E] {
	rows := make([]Row[E], len(sums))
	for i, monomials := range sums {
		for _, exps := range monomials {
			rows[i].Append(space.Table.Intern(exps, 0), space.Ring.One())
		}
	}
	return rows
}

func traceOf[E any](t *testing.T, ring arith.Ring[E], image Image[E], relations []product.Relation[E], ideal ...sum) *trace[E] {
	vars := len(ideal[0][0])
	space := product.NewSpace(product.NewRules(ring, vars, relations, nil), mono.NewTable(vars))
	space.Begin(t.Context())
	order := &mono.ModuleOrder{Monomials: mono.RevLex(0, vars).Under(mono.Ones(vars))}
	setting := groebner.Setting{Rank: 1, Order: order, Weights: mono.Ones(vars)}
	return newTrace(space, groebner.Problem[E]{Setting: setting, Rows: rowsOf(space, ideal...)}, oneImage[E]{image})
}

// Both x² + y² and x² lead in x², and only their symbols show y².
func TestSymbolsCountOnlyUnderTheirHypotheses(t *testing.T) {
	const prime = 32003
	xx, yy, yyy := []int32{2, 0}, []int32{0, 2}, []int32{0, 3}
	setUp := func(ideal ...sum) (*trace[Rat], []Row[Rat]) {
		run := traceOf[Rat](t, arith.Rationals{}, Modulo(arith.NewPrimeField(prime)), nil, ideal...)
		return run, rowsOf(run.space, sum{xx, yy}, sum{xx})
	}
	assert.True(t, missFew(setUp(sum{xx}, sum{yy})))
	assert.False(t, missFew(setUp(sum{xx}, sum{yyy})), "y² is not in the ideal")

	run, exact := setUp(sum{xx}, sum{yy})
	run.problem.Homogenise = true
	assert.False(t, missFew(run, exact), "the order need not compare by degree")

	run, exact = setUp(sum{xx}, sum{yy})
	exact[1].Append(mono.One, arith.NewRat(arith.NewInt(1), arith.NewInt(prime)))
	assert.False(t, missFew(run, exact), "x² + 1/p has no image, although its symbol has")
}

// In characteristic 2 the element dx² is central, and the second Weyl algebra modulo x, y and dx² has dimension 1.
func TestBernsteinsInequalityIsNotUsedInPositiveCharacteristic(t *testing.T) {
	one := []int32{0, 0, 0, 0}
	pair := func(variable, derivation int) product.Relation[uint32] {
		return product.Relation[uint32]{Later: derivation, Earlier: variable, C: 1, TailExps: [][]int32{one}, TailCoefs: []uint32{1}}
	}
	field := arith.NewPrimeField(2)
	identity := Image[uint32]{Field: field, Of: func(c uint32) (uint32, bool) { return c, true }}
	run := traceOf[uint32](t, field, identity, []product.Relation[uint32]{pair(0, 2), pair(1, 3)}, sum{one})
	assert.False(t, missFew(run, rowsOf(run.space, sum{{1, 0, 0, 0}}, sum{{0, 1, 0, 0}}, sum{{0, 0, 2, 0}})))
}
