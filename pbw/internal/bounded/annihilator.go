package bounded

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/standard"
)

// The elements up to a degree that kill a module are cut out by linear forms. Each form here vanishes on all of them,
// so what remains is never too small. Either of two arguments shows that it is not too large.
//
// Hypothesis: the commutator with each generator x of the algebra raises no degree, as in an enveloping algebra.
// Check: the forms include the coordinates of f·e for each generator e of the module, and with λ each λ([x, ·]).
// Conclusion: their zeros W kill each e and have [x, W] ⊂ W. Then W·x·v = x·W·v - [x, W]·v, so W kills everything.
//
// In any other algebra the forms are the coordinates of f·v, for the standard terms v of one degree after another.
// Check: the two-sided ideal of their zeros kills the generators, and so the module.
// The zeros can shrink only finitely often, and end as the annihilator. So the check does pass in the end.

// annihilation is such a search.
type annihilation struct {
	Algebra
	module linear.Matrix
	// monomials descend, so that the pivots of the forms are the least monomials that they can be.
	monomials [][]int32
	column    []engine.Vec
	forms     linear.Matrix // over the scalars, with a column for each monomial
}

// Annihilator returns elements that kill the cokernel of a matrix, by ascending leading monomial.
// Their left multiples span all that do so up to the degree.
func (a Algebra) Annihilator(ctx context.Context, module linear.Matrix, degree int64) []engine.Poly {
	monomials := a.monomials(ctx, degree, nil, func([]int32) bool { return true })
	slices.Reverse(monomials)
	s := &annihilation{a, module, monomials, a.column(monomials), a.Scalars.Matrix(len(monomials), nil)}
	if len(monomials) == 0 {
		return nil
	}
	if brackets, keepDegree := s.brackets(ctx); keepDegree {
		return s.byStability(ctx, brackets)
	}
	return s.byTestVectors(ctx)
}

// brackets returns for each generator x the matrix that takes a form λ to λ([x, ·]), if no degree is raised.
func (s *annihilation) brackets(ctx context.Context) (matrices [][]engine.Vec, keepDegree bool) {
	terms := s.numbering(s.monomials)
	for _, x := range s.variables(s.Engine.Generators()) {
		images := terms.vectors(s.Algebra.forms(ctx, s.commutators(ctx, x, s.column)))
		if terms.width() > len(s.monomials) {
			return nil, false
		}
		matrices = append(matrices, engine.Transposed(images, len(s.monomials)))
	}
	return matrices, true
}

func (s *annihilation) byStability(ctx context.Context, brackets [][]engine.Vec) []engine.Poly {
	var latest []engine.Vec
	for _, e := range s.Scalar(s.module.Cols, s.One()).Rows {
		latest = append(latest, s.add(ctx, s.coordinatesOn(ctx, e))...)
	}
	for len(latest) > 0 {
		var moved []engine.Vec
		for _, bracket := range brackets {
			moved = append(moved, s.Scalars.Engine.Mul(ctx, latest, bracket)...)
		}
		latest = s.add(ctx, moved)
	}
	return s.zeros(ctx)
}

func (s *annihilation) byTestVectors(ctx context.Context) []engine.Poly {
	var terms []*standard.Monomials
	for _, leads := range growth.Leads(ctx, s.module) {
		terms = append(terms, standard.New(ctx, leads, s.Vars(), [][]int64{s.Weights}))
	}
	isRefuted := false
	for degree := int64(0); ; degree++ {
		hasShrunk := false
		for col, ofColumn := range terms {
			ofColumn.OfWeight(ctx, []int64{degree}, func(exps []int32) {
				v := engine.Single(col, s.Engine.Term(s.One(), slices.Clone(exps)))
				added := s.add(ctx, s.coordinatesOn(ctx, v))
				hasShrunk = hasShrunk || len(added) > 0
			})
		}
		if hasShrunk {
			isRefuted = false
		} else if !isRefuted {
			zeros := s.zeros(ctx)
			if s.Kills(ctx, zeros, s.module) {
				return zeros
			}
			isRefuted = true
		}
	}
}

// Kills reports whether some elements kill the cokernel of a matrix.
func (a Algebra) Kills(ctx context.Context, elements []engine.Poly, module linear.Matrix) bool {
	ideal := a.Entered(ctx, 1, engine.Column(elements)).TwoSidedBasis(ctx)
	return module.Contains(ctx, ideal.Repeat(module.Cols))
}

// coordinatesOn returns the forms that give the coordinates of f·v.
func (s *annihilation) coordinatesOn(ctx context.Context, v engine.Vec) []engine.Vec {
	terms := s.numbering(nil)
	images := terms.vectors(s.module.WorkingRemainders(ctx, s.Engine.Mul(ctx, s.column, []engine.Vec{v})))
	return engine.Transposed(images, terms.width())
}

// add returns a basis of what some forms add to those that are known.
func (s *annihilation) add(ctx context.Context, forms []engine.Vec) []engine.Vec {
	added := s.echelonRows(ctx, s.forms.WorkingRemainders(ctx, engine.Nonzero(forms)), s.forms.Cols)
	// No new row has an entry at an old pivot, so together they are an echelon form, though no reduced one.
	s.forms = s.Scalars.WithBasis(ctx, s.forms.Cols, slices.Concat(s.forms.WorkingBasis(ctx), added))
	return added
}

// zeros reads the solutions off the reduced forms: one leads with each monomial that is no pivot.
// It leaves out those whose leading monomial is a multiple of another's.
func (s *annihilation) zeros(ctx context.Context) []engine.Poly {
	forms := s.echelonRows(ctx, s.forms.Rows, s.forms.Cols)
	isPivot := make([]bool, len(s.monomials))
	for _, form := range forms {
		isPivot[form[len(form)-1].Col] = true
	}
	byMonomial := engine.Transposed(forms, len(s.monomials))
	var leads [][]int32
	var solutions []engine.Vec
	for col, exps := range slices.Backward(s.monomials) {
		if isPivot[col] || mono.InIdeal(leads, exps) {
			continue
		}
		leads = append(leads, exps)
		solution := engine.Single(col, s.Scalars.One())
		for _, entry := range byMonomial[col] {
			form := forms[entry.Col]
			solution = append(solution, engine.Entry{Col: form[len(form)-1].Col, Poly: s.Scalars.Negative(entry.Poly)})
		}
		solutions = append(solutions, solution)
	}
	return s.elements(solutions, s.monomials)
}
