// Package dmodule computes with modules over a Weyl algebra in characteristic 0.
//
// For a weight w, the term x^a·∂^b·e has the order w·b - w·a, plus a shift that belongs to e. The terms up to
// each order make the V-filtration. Its graded module is killed by a polynomial in θ = Σ w_i·x_i·∂_i, the
// b-function, and all homology of the x lies between the integer roots of that (Oaku and Takayama).
// Restriction, integration, Tor, Ext and localization are that homology in suitable coordinates.
//
// Every module is a left module. The package trusts its callers with shapes, and raises faults.
package dmodule

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
)

// Algebra has the variables x_0, x_1, ..., then ∂_0, ∂_1, ... with ∂·x = x·∂ + 1, and then any others.
// Its order is by degree, and then against the last variable of its ranking.
type Algebra struct {
	*linear.Ring
	Pairs   int
	ranking []int
}

// New returns a Weyl algebra with some further variables that are central.
func New(k arith.Domain, pairs, central int) *Algebra {
	return weighted(k, pairs, mono.Ones(2*pairs+central))
}

// weighted is New, with a degree for each variable.
func weighted(k arith.Domain, pairs int, degrees []int64) *Algebra {
	return ranked(k, pairs, degrees, linear.UpTo(len(degrees)))
}

func ranked(k arith.Domain, pairs int, degrees []int64, ranking []int) *Algebra {
	order := reverseLex(degrees, ranking)
	plain := newRing(k, degrees, order, nil)
	return &Algebra{newRing(k, degrees, order, weylRelations(plain, pairs)), pairs, ranking}
}

func reverseLex(degrees []int64, ranking []int) mono.Order {
	order := mono.RevLex(0, len(ranking))
	for _, form := range order {
		form[0].Var = ranking[form[0].Var]
	}
	return order.Under(degrees)
}

// weylRelations returns ∂·x = x·∂ + 1 for each pair.
func weylRelations(r *linear.Ring, pairs int) (relations []engine.Relation) {
	for i := range pairs {
		relations = append(relations, engine.Relation{Later: pairs + i, Earlier: i, C: r.One(), Tail: r.One()})
	}
	return relations
}

// newRing takes an order that compares by the degrees first.
func newRing(k arith.Domain, degrees []int64, order mono.Order, relations []engine.Relation) *linear.Ring {
	// Only an action on the coefficients can make it fail.
	started, _ := engine.New(engine.Definition{Domain: k, Vars: len(degrees), Order: order, Relations: relations})
	r := &linear.Ring{Engine: started, Coefficients: k, Order: order, Working: order, SameOrder: true, Weights: degrees}
	var drops [][]int32
	for _, relation := range relations {
		drop := r.Exponents(relation.Earlier, relation.Later)
		for v, e := range relation.Tail.Exps(0) {
			drop[v] -= e
		}
		drops = append(drops, drop)
	}
	r.Drops = func() [][]int32 { return drops }
	r.Graded = !slices.ContainsFunc(drops, func(drop []int32) bool { return mono.Weigh(degrees, drop) != 0 })
	return r
}

// X returns the coordinate of a pair, and D its derivative.
func (d *Algebra) X(i int) engine.Poly { return d.Variable(i) }
func (d *Algebra) D(i int) engine.Poly { return d.Variable(d.Pairs + i) }

// Int returns an integer.
func (d *Algebra) Int(n int64) engine.Poly { return d.Engine.Integer(arith.NewInt(n)) }

// Monomial returns one with the coefficient 1. It keeps the exponents.
func (d *Algebra) Monomial(exps []int32) engine.Poly { return d.Engine.Term(d.One(), exps) }

func (d *Algebra) sum(terms ...engine.Poly) engine.Poly { return d.Engine.Sum(terms) }

func (d *Algebra) minus(p, q engine.Poly) engine.Poly { return d.sum(p, d.Negative(q)) }

func (d *Algebra) scalars() *Algebra { return New(d.Coefficients, 0, 0) }

// Euler returns θ for a weight.
func (d *Algebra) Euler(w []int64) engine.Poly {
	terms := make([]engine.Poly, len(w))
	for i, weight := range w {
		terms[i] = d.Engine.Term(d.Int(weight), d.Exponents(i, d.Pairs+i))
	}
	return d.Engine.Sum(terms)
}

// orders returns that of each variable under a weight.
func (d *Algebra) orders(w []int64) []int64 {
	orders := make([]int64, d.Vars())
	for i, weight := range w {
		orders[i] = -weight
		orders[d.Pairs+i] = weight
	}
	return orders
}
