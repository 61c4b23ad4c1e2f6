// Package engine is where the type of the coefficients is erased. Above it,
// polynomials are plain immutable values and the ring is chosen at run time;
// below it, every algorithm is generic and works on interned terms.
//
// Its methods raise faults, which package pbw turns into errors.
package engine

import (
	"context"
	"slices"
	"sync"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
)

// Poly is a polynomial with its terms in descending order. The zero value is 0.
type Poly struct {
	exps  []int32 // term after term
	coefs coefficients
}

type coefficients interface{ count() int }

type coefs[E any] []E

func (c coefs[E]) count() int { return len(c) }

// Len returns the number of terms.
func (p Poly) Len() int {
	if p.coefs == nil {
		return 0
	}
	return p.coefs.count()
}

// Exps returns the exponents of the k-th term, which the caller must not change.
func (p Poly) Exps(k int) []int32 {
	vars := len(p.exps) / p.Len()
	return p.exps[k*vars : (k+1)*vars : (k+1)*vars]
}

// IsConstant reports whether no variable occurs.
func (p Poly) IsConstant() bool { return p.Len() == 0 || mono.Total(p.Exps(0)) == 0 }

// Entry is a nonzero entry of a Vec.
type Entry struct {
	Col int
	Poly
}

// Vec is a row of a matrix: its nonzero entries, by ascending column.
type Vec []Entry

// Single returns the row with p in one column.
func Single(col int, p Poly) Vec {
	if p.Len() == 0 {
		return nil
	}
	return Vec{{col, p}}
}

// At returns the entry in a column.
func (v Vec) At(col int) Poly {
	if k, found := slices.BinarySearchFunc(v, col, func(e Entry, col int) int { return e.Col - col }); found {
		return v[k].Poly
	}
	return Poly{}
}

// Lead returns the entry that holds the leading term of a nonzero row under an
// order, and the position of the term in it.
func (v Vec) Lead(order *mono.ModuleOrder) (lead Entry, term int) {
	lead = v[0]
	for _, entry := range v {
		for k := range entry.Len() {
			if order.CompareTerms(entry.Exps(k), int32(entry.Col), lead.Exps(term), int32(lead.Col)) > 0 {
				lead, term = entry, k
			}
		}
	}
	return lead, term
}

// Relation is x_Later·x_Earlier = C·x_Earlier·x_Later + Tail, for a constant C.
type Relation struct {
	Later, Earlier int
	C, Tail        Poly
}

// Action is x_Var·t = Sigma[k]·x_Var + Delta[k] for the k-th parameter t, with constants on the right side.
type Action struct {
	Var          int
	Sigma, Delta []Poly
}

// Engine is a PBW algebra. It is safe for concurrent use.
type Engine interface {
	Integer(n arith.Int) Poly
	Parameter(i int) Poly
	// Term returns c·x^exps for a constant c.
	Term(c Poly, exps []int32) Poly
	// Coefficient returns that of the k-th term, as a constant.
	Coefficient(p Poly, k int) Poly
	FormatCoefficient(p Poly, k int) string
	CoefficientFormula(p Poly, k int) formula.Formula
	// Adopt takes a polynomial with the same coefficients from another engine, term
	// by term: its variable v becomes variable place(v).
	Adopt(p Poly, place func(v int) int) Poly
	// Inv inverts a constant that is a unit.
	Inv(p Poly) (Poly, bool)
	Equal(p, q Poly) bool
	Sum(terms []Poly) Poly
	// Concat is the sum of two polynomials, where every term of p is above those of q.
	Concat(p, q Poly) Poly
	Neg(p Poly) Poly
	// Scale returns c·p for a constant c.
	Scale(c, p Poly) Poly
	// GCD returns the gcd g of two nonzero constants, and a/g and b/g.
	GCD(a, b Poly) (g, aRest, bRest Poly)
	// Rational returns p as a fraction, if it is a rational number in characteristic 0.
	Rational(p Poly) (q arith.Rat, ok bool)
	// GaussianParts returns a constant over ZZ, Zmod(n) or ZZi as re + im·i.
	GaussianParts(c Poly) (re, im arith.Int)
	Commutative

	Mul(ctx context.Context, a, b []Vec) []Vec
	Pow(ctx context.Context, p Poly, n int64) Poly
	// CoefficientsRight returns the sum of m·c over the terms c·m of p.
	CoefficientsRight(ctx context.Context, p Poly) Poly
	// OppositeActions returns the actions of the variables in the opposite algebra.
	OppositeActions() ([]Action, error)
	// Generators returns variables that generate the algebra together with those that are central.
	Generators() []int
	// Associator finds i < j < k with (x_k·x_j)·x_i - x_k·(x_j·x_i) nonzero. Its rest is zero if there are none.
	Associator(ctx context.Context) (i, j, k int, rest Poly)

	Solver
	Resolver
}

// Definition describes an algebra whose tails lie below their monomials in the order.
type Definition struct {
	Domain    arith.Domain
	Vars      int
	Order     mono.Order
	Relations []Relation
	Actions   []Action
}

// ActionError reports that the action of a variable is not one.
type ActionError struct {
	Var int
	Err error
}

func (e *ActionError) Error() string { return e.Err.Error() }

// New returns the engine of an algebra. Only an action can make it fail.
func New(d Definition) (Engine, error) {
	switch ring := d.Domain.(type) {
	case arith.Ring[uint32]:
		return newEngine(ring, d)
	case arith.Ring[arith.Rat]:
		return newEngine(ring, d)
	case arith.Ring[arith.Int]:
		return newEngine(ring, d)
	case arith.Ring[arith.Gaussian]:
		return newEngine(ring, d)
	case arith.Ring[arith.Fraction]:
		return newEngine(ring, d)
	default:
		return newEngine(ring.(arith.Ring[arith.Algebraic]), d)
	}
}

type engine[E any] struct {
	*product.Rules[E]
	order  mono.Order
	zeros  []int32 // the exponents of every constant
	spaces sync.Pool
}

func newEngine[E any](ring arith.Ring[E], d Definition) (Engine, error) {
	var relations []product.Relation[E]
	for _, r := range d.Relations {
		relation := product.Relation[E]{
			Later: r.Later, Earlier: r.Earlier, C: constant[E](r.C), TailCoefs: values[E](r.Tail),
		}
		for k := range r.Tail.Len() {
			relation.TailExps = append(relation.TailExps, r.Tail.Exps(k))
		}
		relations = append(relations, relation)
	}
	actions := make([]arith.Action[E], d.Vars)
	for _, a := range d.Actions {
		action, err := ring.(arith.OreField[E]).NewAction(constants[E](a.Sigma), constants[E](a.Delta))
		if err != nil {
			return nil, &ActionError{a.Var, err}
		}
		actions[a.Var] = action
	}
	rules := product.NewRules(ring, d.Vars, relations, actions)
	return &engine[E]{Rules: rules, order: d.Order, zeros: make([]int32, d.Vars)}, nil
}

func (e *engine[E]) OppositeActions() (opposites []Action, err error) {
	for v, action := range e.Actions {
		if action == nil {
			continue
		}
		opposite, err := action.Opposite()
		if err != nil {
			return nil, &ActionError{v, err}
		}
		a := Action{Var: v}
		for k := range e.Ring.Parameters() {
			t := e.Ring.Parameter(k)
			a.Sigma = append(a.Sigma, e.constant(opposite.Sigma(t)))
			a.Delta = append(a.Delta, e.constant(opposite.Delta(t)))
		}
		opposites = append(opposites, a)
	}
	return opposites, nil
}
