package bounded

import (
	"context"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/engine"
)

// A generator may be a polynomial in the others whose highest terms cancel: h = e·f - f·e in U(sl2), or y = x^2
// in a quotient. The choice by degrees does not see that. These are the cases where it cannot happen.

// AreHomogeneous reports whether the algebra and some elements are graded. Then nothing cancels across degrees.
func (a Algebra) AreHomogeneous(elements []engine.Poly) bool {
	return a.Graded && !slices.ContainsFunc(elements, func(p engine.Poly) bool { return a.Top(p).Len() < p.Len() })
}

// AreIndependent reports whether some elements that commute are seen to satisfy no polynomial equation.
// The flag says that the associated graded algebra is commutative.
func (a Algebra) AreIndependent(ctx context.Context, elements []engine.Poly, gradedCommutes bool) bool {
	if a.Ideal != nil {
		return false
	}
	return a.haveTriangularLeads(elements) || gradedCommutes && a.haveFullJacobian(ctx, elements)
}

// haveTriangularLeads takes away one element after another whose leading monomial has a variable of its own.
// If none remains, distinct products of the elements have distinct leading monomials.
func (a Algebra) haveTriangularLeads(elements []engine.Poly) bool {
	leads := make([][]int32, len(elements))
	for i, p := range elements {
		leads[i] = a.lead(p)
	}
	for before := len(leads) + 1; len(leads) < before; {
		before = len(leads)
		for v := range a.Vars() {
			occurs := func(lead []int32) bool { return lead[v] > 0 }
			first := slices.IndexFunc(leads, occurs)
			if first >= 0 && !slices.ContainsFunc(leads[first+1:], occurs) {
				leads = slices.Delete(leads, first, first+1)
			}
		}
	}
	return len(leads) == 0
}

// haveFullJacobian takes the gradients of the highest parts at one point. If those are independent, so
// are the highest parts, in any characteristic. An equation among the elements would give one among them.
func (a Algebra) haveFullJacobian(ctx context.Context, elements []engine.Poly) bool {
	const largestCoordinate = 1 << 10
	random := rand.New(rand.NewPCG(1, 2))
	point := make([]arith.Int, a.Vars())
	for v := range point {
		point[v] = arith.NewInt(1 + random.Int64N(largestCoordinate))
	}
	gradients := make([]engine.Vec, len(elements))
	for i, p := range elements {
		gradients[i] = a.gradient(a.Top(p), point)
	}
	return len(a.echelonRows(ctx, gradients, a.Vars())) == len(elements)
}

func (a Algebra) gradient(p engine.Poly, point []arith.Int) (gradient engine.Vec) {
	scalars := a.Scalars.Engine
	partials := make([][]engine.Poly, a.Vars())
	for k := range p.Len() {
		value := arith.NewInt(1)
		for v, e := range p.Exps(k) {
			value = value.Mul(arith.Pow[arith.Int](arith.Integers{}, point[v], int64(e)))
		}
		for v, e := range p.Exps(k) {
			if e > 0 {
				slope := scalars.Integer(value.Quo(point[v]).Mul(arith.NewInt(int64(e))))
				partials[v] = append(partials[v], scalars.Scale(scalars.Coefficient(p, k), slope))
			}
		}
	}
	for v, terms := range partials {
		gradient = append(gradient, engine.Single(v, scalars.Sum(terms))...)
	}
	return gradient
}
