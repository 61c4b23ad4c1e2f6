// Package krylov finds the minimal polynomial of an element modulo a left ideal,
// as the first linear relation among the normal forms of its powers.
package krylov

import (
	"context"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
)

// Sequence is the powers 1, p, p^2, ... modulo a left ideal, written as vectors.
// The coefficients are a field, and commute with p.
type Sequence struct {
	ideal   linear.Matrix
	scalars *linear.Ring
	p       engine.Poly
	next    engine.Vec // stands for the first power that vectors lacks
	vectors []engine.Vec
	columns map[engine.TermKey]int
}

// New starts a sequence.
func New(ideal linear.Matrix, scalars *linear.Ring, p engine.Poly) *Sequence {
	return OnGenerator(ideal, scalars, p, 0)
}

// OnGenerator starts the sequence e, p·e, p^2·e, ... for one generator e of a cokernel.
func OnGenerator(relations linear.Matrix, scalars *linear.Ring, p engine.Poly, col int) *Sequence {
	e := engine.Single(col, relations.Ring.One())
	return &Sequence{ideal: relations, scalars: scalars, p: p, next: e, columns: map[engine.TermKey]int{}}
}

// extend multiplies on the left, which keeps the ideal.
func (s *Sequence) extend(ctx context.Context) {
	power := s.ideal.WorkingRemainders(ctx, []engine.Vec{s.next})
	var vector engine.Vec
	for _, entry := range power[0] {
		for k := range entry.Len() {
			key := engine.KeyOf(entry.Col, entry.Exps(k))
			if _, seen := s.columns[key]; !seen {
				s.columns[key] = len(s.columns)
			}
			vector = append(vector, engine.Entry{Col: s.columns[key], Poly: s.scalars.Engine.Coefficient(entry.Poly, k)})
		}
	}
	engine.SortByColumn(vector)
	s.vectors = append(s.vectors, vector)
	s.next = s.ideal.Ring.Engine.Mul(ctx, engine.Column([]engine.Poly{s.p}), power)[0]
}

// Terms returns how many different ones the powers have so far.
func (s *Sequence) Terms() int { return len(s.columns) }

// Minimal returns the monic minimal polynomial, the constant term first, or nil if there is none up
// to a degree. Once a power depends on those before it, so do all later ones: the rank is the degree.
func (s *Sequence) Minimal(ctx context.Context, upTo int) []engine.Poly {
	for len(s.vectors) <= upTo {
		s.extend(ctx)
	}
	powers := s.scalars.Matrix(len(s.columns), s.vectors)
	none := powers.With(nil)
	degree := len(powers.Needed(ctx, none))
	if degree == len(s.vectors) {
		return nil
	}
	minimal := append(make([]engine.Poly, degree), s.scalars.One())
	if len(s.vectors[degree]) > 0 {
		lower, _ := powers.With(s.vectors[:degree]).Solve(ctx, powers.Select(degree), none)
		for _, entry := range lower.Rows[0] {
			minimal[entry.Col] = s.scalars.Negative(entry.Poly)
		}
	}
	return minimal
}
