// Package relations solves the relations that a user gives, in any form, for the
// form that an engine needs: y*x = c*x*y + tail for two variables, and
// x*t = a*x + b for a variable and a parameter.
package relations

import (
	"context"
	"fmt"
	"slices"

	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/element"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

// Problem is an algebra as it was given.
type Problem struct {
	Coefficients arith.Domain
	Variables    []string
	// Vanishing holds the relations, each as a formula that is zero.
	Vanishing []formula.Formula
	// OrderFor returns an order that puts each tail below its x*y, or false if there is none.
	OrderFor func([]engine.Relation) (mono.Order, bool)
}

// Solution leaves out the pairs that commute. The terms of its tails are in no particular order.
type Solution struct {
	Actions   []engine.Action
	Relations []engine.Relation
	// Origins holds the position in Problem.Vanishing of each of the Relations.
	Origins []int
}

// Error is a fault in one relation.
type Error struct {
	Index int
	Err   error
}

func (e *Error) Error() string { return e.Err.Error() }

// solver computes in the algebra of what it has solved so far.
type solver struct {
	element.Ring
	Solution
	ctx     context.Context
	problem Problem
	acted   map[[2]int]bool // the pairs of a variable and a parameter that have a relation
}

// Solve does not check that the solution is associative.
func Solve(ctx context.Context, p Problem) (solution Solution, err error) {
	defer fault.Catch(&err)
	s := &solver{ctx: ctx, problem: p, acted: map[[2]int]bool{}}
	s.restart()
	equations := s.takeActions()
	s.restart()
	rules, surplus := s.assignPairs(equations)
	s.bringToStandardForm(rules)
	s.checkImplied(surplus)
	return s.Solution, nil
}

// restart moves to the algebra of the present actions and relations.
func (s *solver) restart() {
	order, exists := s.problem.OrderFor(s.Relations)
	if !exists {
		refuse(errDisordered)
	}
	s.Ring = element.New(s.problem.Variables, engine.Definition{
		Domain: s.problem.Coefficients, Vars: len(s.problem.Variables), Order: order,
		Relations: s.Relations, Actions: s.Actions,
	})
}

// takeActions solves the relations with the coefficients, and returns the others.
func (s *solver) takeActions() (equations []equation) {
	for i, f := range s.problem.Vanishing {
		blame(i, func() {
			words := must(expr.Eval[[]word](freeAlgebra{s.Ring, s.ctx}, f))
			words = slices.DeleteFunc(words, func(w word) bool { return w.coef.Len() == 0 })
			if isAction(words) {
				s.addAction(words)
			} else {
				equations = append(equations, equation{i, words})
			}
		})
	}
	return equations
}

const errDisordered = "the right sides of the relations cannot be brought to standard monomials; " +
	"write their variables in order"

// bringToStandardForm sets the relations. A right side may hold reversed products that other
// relations rewrite, so each round reads it in the algebra of the round before, until nothing changes.
func (s *solver) bringToStandardForm(rules []rule) {
	s.evaluateRules(rules)
	if !slices.ContainsFunc(rules, rule.isDisordered) {
		return
	}
	for range len(rules) + 1 {
		previous := s.Relations
		s.restart()
		s.evaluateRules(rules)
		if slices.EqualFunc(previous, s.Relations, s.sameRelation) {
			return
		}
	}
	refuse(errDisordered)
}

func (s *solver) sameRelation(a, b engine.Relation) bool {
	return a.Later == b.Later && a.Earlier == b.Earlier && s.Minus(s.RightSide(a), s.RightSide(b)).Len() == 0
}

func (s *solver) evaluateRules(rules []rule) {
	s.Relations = nil
	s.Origins = nil
	for _, r := range rules {
		blame(r.index, func() {
			relation := s.evaluateRule(r)
			if relation.Tail.Len() > 0 || !s.Equal(relation.C, s.One()) {
				s.Relations = append(s.Relations, relation)
				s.Origins = append(s.Origins, r.index)
			}
		})
	}
}

func (s *solver) evaluateRule(r rule) engine.Relation {
	right := s.multiplyOut(r.words)
	relation := s.Relation(r.later, r.earlier, right)
	if _, unit := s.Inv(relation.C); !unit {
		refuse("in %s = %s, the coefficient of %s must be a unit of %s, and %s is not", s.written(r.pair),
			s.Formula(right), s.Monomial(s.Exponents(r.earlier, r.later)), s.Coefficients, s.Formula(relation.C))
	}
	return relation
}

// multiplyOut evaluates a sum of words by the relations known so far.
func (s *solver) multiplyOut(words []word) engine.Poly {
	var terms []engine.Poly
	for _, w := range words {
		if exps, isStandard := w.standardMonomial(len(s.Variables)); isStandard {
			terms = append(terms, s.Term(w.coef, exps))
			continue
		}
		p := w.coef
		for _, l := range w.letters {
			p = s.Times(s.ctx, p, s.Pow(s.ctx, s.Variable(l.variable), l.power))
			if l.after.Len() > 0 {
				p = s.Times(s.ctx, p, l.after)
			}
		}
		terms = append(terms, p)
	}
	return s.Sum(terms)
}

// blame runs body, and marks what it raises as a fault of one relation.
func blame(index int, body func()) {
	if err := fault.Try(body); err != nil {
		fault.Raise(&Error{index, err})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		fault.Raise(err)
	}
	return value
}

func refuse(format string, args ...any) { fault.Raise(fmt.Errorf(format, args...)) }
