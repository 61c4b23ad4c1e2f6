// Package bounded does linear algebra among the elements of an algebra up to a degree:
// centralizers, two-sided annihilators, and the relations that a map of algebras brings about.
//
// The degree is that of the ring's positive weights, and the order is the working one, which compares by it
// first. So the standard monomials up to degree d are a basis of the elements up to degree d, also in a
// quotient. Elements are in normal form for that order. The coefficients are a field.
package bounded

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/standard"
)

// Algebra is a PBW algebra or a quotient of one, with its coefficients as an algebra without variables.
type Algebra struct {
	*linear.Ring
	Scalars *linear.Ring
}

// forms brings a column to its normal form.
func (a Algebra) forms(ctx context.Context, column []engine.Vec) []engine.Vec {
	return a.Matrix(1, nil).WorkingRemainders(ctx, column)
}

// lead returns the leading monomial of an element that is not zero.
func (a Algebra) lead(p engine.Poly) []int32 {
	_, term := engine.Single(0, p).Lead(a.WorkingOrder())
	return p.Exps(term)
}

// Degree returns the largest degree of a term of p, or 0 if there is none.
func (a Algebra) Degree(p engine.Poly) (degree int64) {
	for k := range p.Len() {
		degree = max(degree, mono.Weigh(a.Weights, p.Exps(k)))
	}
	return degree
}

// Top returns the terms of p of the highest degree.
func (a Algebra) Top(p engine.Poly) engine.Poly {
	degree := a.Degree(p)
	var terms []engine.Poly
	for k := range p.Len() {
		if mono.Weigh(a.Weights, p.Exps(k)) == degree {
			terms = append(terms, a.Engine.Term(a.Engine.Coefficient(p, k), p.Exps(k)))
		}
	}
	return a.Engine.Sum(terms)
}

// topDegree bounds the degrees of the standard monomials, if those are finitely many.
func (a Algebra) topDegree(ctx context.Context) (degree int64, finite bool) {
	leads := growth.Leads(ctx, a.Matrix(1, nil))
	if leads.Count(ctx, a.Vars()) == nil {
		return 0, false
	}
	corner := a.Exponents()
	for _, lead := range leads[0] {
		corner = mono.LCM(corner, lead)
	}
	return mono.Weigh(a.Weights, corner), true
}

// mostMonomials bounds the unknowns of a search. Its linear system would fill any memory before that.
const mostMonomials = 1 << 21

// monomials lists, ascending, the standard ones up to a degree that have weight 0 on some axes and pass a test.
func (a Algebra) monomials(ctx context.Context, degree int64, axes [][]int64, keep func([]int32) bool) [][]int32 {
	if top, finite := a.topDegree(ctx); finite {
		degree = min(degree, top)
	}
	leads := growth.Leads(ctx, a.Matrix(1, nil))[0]
	all := standard.New(ctx, leads, a.Vars(), slices.Concat([][]int64{a.Weights}, axes))
	weight := make([]int64, 1+len(axes))
	var kept [][]int32
	for ; weight[0] <= degree; weight[0]++ {
		all.OfWeight(ctx, weight, func(exps []int32) {
			if !keep(exps) {
				return
			}
			if len(kept) == mostMonomials {
				fault.Raise(fault.Limit("a search takes at most %d monomials; ask for a lower degree", mostMonomials))
			}
			kept = append(kept, slices.Clone(exps))
		})
	}
	slices.SortFunc(kept, a.Working.Compare)
	return kept
}

// column returns monomials as elements.
func (a Algebra) column(monomials [][]int32) []engine.Vec {
	one := a.One()
	rows := make([]engine.Vec, len(monomials))
	for i, exps := range monomials {
		rows[i] = engine.Single(0, a.Engine.Term(one, exps))
	}
	return rows
}

// leftTimes multiplies each row by p on the left, in the PBW algebra.
func (a Algebra) leftTimes(ctx context.Context, p engine.Poly, rows []engine.Vec) []engine.Vec {
	return a.Engine.Mul(ctx, a.Scalar(len(rows), p).Rows, rows)
}

// timesRight multiplies a column by p on the right, in the PBW algebra.
func (a Algebra) timesRight(ctx context.Context, column []engine.Vec, p engine.Poly) []engine.Vec {
	return a.Engine.Mul(ctx, column, []engine.Vec{engine.Single(0, p)})
}

// commutators returns p·f - f·p for each f of a column, in the PBW algebra.
func (a Algebra) commutators(ctx context.Context, p engine.Poly, column []engine.Vec) []engine.Vec {
	return a.differences(a.leftTimes(ctx, p, column), a.timesRight(ctx, column, p))
}

func (a Algebra) differences(left, right []engine.Vec) []engine.Vec {
	differences := make([]engine.Vec, len(left))
	for i := range differences {
		differences[i] = engine.Single(0, a.Engine.Sum([]engine.Poly{left[i].At(0), a.Engine.Neg(right[i].At(0))}))
	}
	return differences
}

// Commute reports whether each of some elements commutes with each of some others.
func (a Algebra) Commute(ctx context.Context, elements, others []engine.Poly) bool {
	return !slices.ContainsFunc(others, func(p engine.Poly) bool {
		return !engine.AllZero(a.forms(ctx, a.commutators(ctx, p, engine.Column(elements))))
	})
}

// NotCentral returns those of some elements that fail to commute with a variable.
func (a Algebra) NotCentral(ctx context.Context, elements []engine.Poly) []engine.Poly {
	generators := a.variables(a.Engine.Generators())
	return slices.DeleteFunc(slices.Clone(elements), func(p engine.Poly) bool {
		return a.Commute(ctx, []engine.Poly{p}, generators)
	})
}

// variables returns those at some positions, as elements of the PBW algebra.
func (a Algebra) variables(positions []int) []engine.Poly {
	elements := make([]engine.Poly, len(positions))
	for i, v := range positions {
		elements[i] = a.Variable(v)
	}
	return elements
}

// AllVariables returns them as elements of the PBW algebra.
func (a Algebra) AllVariables() []engine.Poly { return a.variables(linear.UpTo(a.Vars())) }
