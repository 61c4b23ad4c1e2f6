package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
)

// Lie is a Lie algebra with a named basis and integer structure constants, so
// that it has an enveloping algebra over any coefficients. It is immutable.
type Lie struct {
	basis    []string
	brackets []bracket        // the nonzero ones, once for each pair
	triangle *triangle        // nil unless the algebra is simple or gl(n)
	weights  map[string][]int // of the basis, where there is no triangle to tell them
}

// triangle is a decomposition n⁻ + h + n⁺, which gives highest weights their meaning.
type triangle struct {
	cartan, raising []string
	simpleLowering  []string
	// simpleCoroots holds each [e_i, f_i] in the basis of the Cartan subalgebra.
	simpleCoroots [][]term
}

// term is a multiple of a basis element.
type term struct {
	coefficient int
	name        string
}

// bracket is [left, right] = the sum of the terms.
type bracket struct {
	left, right string
	terms       []term
}

func (b bracket) commutator() formula.Formula { return commutator(b.left, b.right) }

func (b bracket) value() formula.Formula {
	terms := make([]formula.Formula, len(b.terms))
	for i, t := range b.terms {
		terms[i] = formula.Product(formula.Int64(int64(t.coefficient)), formula.Name(t.name))
	}
	return formula.Sum(terms...)
}

func (b bracket) relation() formula.Formula { return minus(b.commutator(), b.value()) }

func (g *Lie) set(left, right string, terms ...term) {
	terms = slices.DeleteFunc(terms, func(t term) bool { return t.coefficient == 0 })
	if len(terms) > 0 {
		g.brackets = append(g.brackets, bracket{left, right, terms})
	}
}

var errNoTriangle = errors.New("that needs a simple Lie algebra or gl(n), and no subalgebra of one")

// Borel returns the subalgebra of the positive root vectors and the Cartan
// subalgebra of a simple Lie algebra or gl(n), under the same names.
func (g *Lie) Borel() (*Lie, error) {
	if g == nil || g.triangle == nil {
		return nil, errNoTriangle
	}
	return g.subalgebra(slices.Concat(g.triangle.raising, g.triangle.cartan)), nil
}

// Nilpotent returns the subalgebra of the positive root vectors of a simple Lie
// algebra or gl(n), under the same names.
func (g *Lie) Nilpotent() (*Lie, error) {
	if g == nil || g.triangle == nil {
		return nil, errNoTriangle
	}
	return g.subalgebra(g.triangle.raising), nil
}

// subalgebra returns the span of some basis elements, which must be closed under brackets.
func (g *Lie) subalgebra(kept []string) *Lie {
	dropped := func(name string) bool { return !slices.Contains(kept, name) }
	leaves := func(b bracket) bool { return dropped(b.left) || dropped(b.right) }
	return &Lie{
		basis:    slices.DeleteFunc(slices.Clone(g.basis), dropped),
		brackets: slices.DeleteFunc(slices.Clone(g.brackets), leaves),
		weights:  g.weightsByName(),
	}
}

// Enveloping returns U(g), with the basis of g as its variables, ordered by
// degrevlex. Over ZZ it has no divided powers: it is not Kostant's form.
//
// It is graded by the roots, written as their values on h1, h2, ..., or for gl(n) on e11, e22, ....
// These are integers over any coefficients. A subalgebra keeps them.
func (g *Lie) Enveloping(ctx context.Context, k coeff.Ring) (*pbw.Algebra, error) {
	if g == nil {
		return nil, errors.New("the Lie algebra is nil")
	}
	relations := make([]formula.Formula, len(g.brackets))
	for i, b := range g.brackets {
		relations[i] = b.relation()
	}
	r, err := pbw.NewFromFormulas(ctx, pbw.Definition{Coefficients: k, Variables: g.basis}, relations)
	if err != nil || g.triangle == nil && g.weights == nil {
		return r, err
	}
	return r.Graded(g.multidegrees())
}

// checkEnveloping refuses a PBW algebra other than U(g), in any order of the
// variables. The names do not tell: B3 and C3 have the same.
func (g *Lie) checkEnveloping(ctx context.Context, r *pbw.Algebra) error {
	const other = "the algebra is not the enveloping algebra of this Lie algebra"
	if !slices.Equal(slices.Sorted(slices.Values(r.Variables())), slices.Sorted(slices.Values(g.basis))) {
		return errors.New(other + ": it has other variables")
	}
	if g.hasBrackets(r) {
		return nil
	}
	for _, b := range g.brackets {
		sides, err := column(ctx, r, b.relation(), b.value())
		if err != nil {
			return err
		}
		if !sides.At(0, 0).IsZero() {
			return fmt.Errorf("%s: %s is not %s", other, b.commutator(), sides.At(1, 0))
		}
	}
	return errors.New(other + ": it has further relations")
}
