// Package maximal decides whether a commutative algebra A of finite dimension over a field k is a field.
//
// An element with a reducible minimal polynomial gives a zero divisor. One with an irreducible minimal
// polynomial of full degree shows that A is a field. Most elements do one or the other, unless k is
// imperfect: GF(p)(a, b)[x, y]/(x^p - a, y^p - b) is a field that no element generates.
package maximal

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/krylov"
	"pbwkit/pbw/internal/linear"
)

// Verdict says whether A is a field.
type Verdict struct {
	IsField bool
	// ZeroDivisor shows that A is none. It is zero where the reason is an unknown nilpotent element.
	ZeroDivisor engine.Poly
}

// algebra is A, as a cyclic module.
type algebra struct {
	*finite.Module
	ctx           context.Context
	ring, scalars *linear.Ring
	random        *rand.Rand
}

// Decide takes A as a quotient of a commutative ring by an ideal that is not the whole ring.
func Decide(ctx context.Context, quotient *finite.Module, scalars *linear.Ring) Verdict {
	if quotient.Dim() == 1 {
		return Verdict{IsField: true}
	}
	a := algebra{quotient, ctx, quotient.Presentation.Ring, scalars, rand.New(rand.NewPCG(1, 2))}
	for v := range a.ring.Vars() {
		if verdict, decides := a.examine(a.ring.Variable(v), a.Dim()); decides {
			return verdict
		}
	}
	// The separable part holds every idempotent. So if A is reduced, it is a field when that part is one.
	basis := a.separablePart()
	if len(basis) < a.Dim() && !a.isReduced() {
		return Verdict{}
	}
	for attempt := 0; ; attempt++ {
		if verdict, decides := a.examine(a.combination(basis, attempt), len(basis)); decides {
			return verdict
		}
	}
}

// examine takes an element of a subalgebra of the given dimension.
func (a algebra) examine(element engine.Poly, dim int) (verdict Verdict, decides bool) {
	minimal := krylov.New(a.Presentation, a.scalars, element).Minimal(a.ctx, dim)
	factor, err := a.scalars.Engine.ProperFactor(a.ctx, minimal)
	if err != nil {
		fault.Raise(err)
	}
	if factor == nil {
		return Verdict{IsField: true}, len(minimal) > dim
	}
	var value engine.Poly
	for _, c := range slices.Backward(factor) {
		value = a.ring.Engine.Sum([]engine.Poly{a.times(value, element), a.ring.Engine.Scale(c, a.ring.One())})
	}
	return Verdict{ZeroDivisor: a.reduced(value)}, true
}

func (a algebra) reduced(p engine.Poly) engine.Poly {
	return a.Presentation.Remainders(a.ctx, engine.Column([]engine.Poly{p}))[0].At(0)
}

func (a algebra) times(p, q engine.Poly) engine.Poly { return a.reduced(a.ring.Product(a.ctx, p, q)) }

// combination begins with few terms and integer coefficients, which keep the minimal polynomial small.
// With the attempts it comes to take all of the basis, and any coefficients.
func (a algebra) combination(basis []engine.Poly, attempt int) engine.Poly {
	const attemptsPerLevel = 4
	level := attempt / attemptsPerLevel
	count := min(len(basis), (a.ring.Vars()+1)<<min(level, bits.Len(uint(len(basis)))))
	e := a.ring.Engine
	parameters := len(a.ring.Coefficients.Parameters())
	var terms []engine.Poly
	for _, element := range basis[:count] {
		for step := range 1 + min(parameters, 1)*level {
			if step > 0 {
				element = e.Scale(e.Parameter(a.random.IntN(parameters)), element)
			}
			terms = append(terms, e.Scale(e.Integer(arith.NewInt(a.random.Int64N(int64(attempt+4)))), element))
		}
	}
	return e.Sum(terms)
}
