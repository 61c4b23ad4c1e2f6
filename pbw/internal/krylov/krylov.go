// Package krylov finds the minimal polynomial of an element modulo a left ideal,
// as the first linear relation among the normal forms of its powers.
package krylov

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Sequence is the powers v, p·v, p^2·v, ... in a cokernel, written as vectors.
// The coefficients are a field, and commute with p.
type Sequence struct {
	relations linear.Matrix
	scalars   *linear.Ring
	p         engine.Poly
	last      engine.Vec // the last power that vectors has, or v while it has none
	vectors   []engine.Vec
	columns   map[engine.TermKey]int
	// The first so many vectors each have a term that those before lack, and so are independent.
	rising int
}

// New starts the sequence 1, p, p^2, ... modulo a left ideal.
func New(ideal linear.Matrix, scalars *linear.Ring, p engine.Poly) *Sequence {
	return OnGenerator(ideal, scalars, p, 0)
}

// OnGenerator starts that of one generator of a cokernel.
func OnGenerator(relations linear.Matrix, scalars *linear.Ring, p engine.Poly, col int) *Sequence {
	return OnElement(relations, scalars, p, engine.Single(col, relations.Ring.One()))
}

// OnElement starts that of any element.
func OnElement(relations linear.Matrix, scalars *linear.Ring, p engine.Poly, v engine.Vec) *Sequence {
	return &Sequence{relations: relations, scalars: scalars, p: p, last: v, columns: map[engine.TermKey]int{}}
}

// extend multiplies on the left, which keeps the relations.
func (s *Sequence) extend(ctx context.Context, upTo int) {
	if len(s.vectors) == 0 {
		s.add(s.relations.WorkingRemainders(ctx, []engine.Vec{s.last})[0])
	}
	if missing := upTo + 1 - len(s.vectors); missing > 0 {
		for _, power := range s.relations.Orbit(ctx, s.p, s.last, missing) {
			s.add(power)
		}
	}
}

func (s *Sequence) add(power engine.Vec) {
	var vector engine.Vec
	known := len(s.columns)
	for _, entry := range power {
		for k := range entry.Len() {
			key := engine.KeyOf(entry.Col, entry.Exps(k))
			if _, seen := s.columns[key]; !seen {
				s.columns[key] = len(s.columns)
			}
			vector = append(vector, engine.Entry{Col: s.columns[key], Poly: s.scalars.Engine.Coefficient(entry.Poly, k)})
		}
	}
	engine.SortByColumn(vector)
	if s.rising == len(s.vectors) && len(s.columns) > known {
		s.rising++
	}
	s.vectors = append(s.vectors, vector)
	s.last = power
}

// Terms returns how many different ones the powers have so far.
func (s *Sequence) Terms() int { return len(s.columns) }

// Minimal returns the monic minimal polynomial, the constant term first, or nil if there is none up
// to a degree. Once a power depends on those before it, so do all later ones: the rank is the degree.
// Over QQ a prime shows that powers are independent, and a dependence is lifted from it and checked exactly.
func (s *Sequence) Minimal(ctx context.Context, upTo int) []engine.Poly {
	isUntried := s.rising == len(s.vectors)
	s.extend(ctx, upTo)
	if s.rising == len(s.vectors) {
		return nil
	}
	e := s.scalars.Engine
	degree := s.rising
	var dependences []engine.Vec
	if isUntried && degree+1 < len(s.vectors) {
		dependences = e.Dependences(ctx, s.vectors[:degree+1], len(s.columns))
	}
	if len(dependences) == 0 {
		dependences = e.Dependences(ctx, s.vectors, len(s.columns))
		degree = len(s.vectors) - len(dependences)
	}
	if len(dependences) == 0 {
		return nil
	}
	if len(dependences) > 1 {
		dependences = e.Dependences(ctx, s.vectors[:degree+1], len(s.columns))
	}
	inverse, _ := e.Inv(dependences[0].At(degree))
	minimal := make([]engine.Poly, degree+1)
	for _, entry := range dependences[0] {
		minimal[entry.Col] = e.Scale(inverse, entry.Poly)
	}
	return minimal
}

// Search is Minimal in growing steps.
func (s *Sequence) Search(ctx context.Context, upTo int) []engine.Poly {
	for degree := 1; ; degree = min(NextDegree(degree), upTo) {
		if minimal := s.Minimal(ctx, degree); minimal != nil || degree == upTo {
			return minimal
		}
	}
}

// NextDegree grows by a quarter, which balances the linear algebra against powers that are not needed.
func NextDegree(degree int) int { return degree + 1 + degree/4 }
