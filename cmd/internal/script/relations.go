package script

import (
	"errors"
	"maps"
	"slices"

	"pbwkit/cmd/internal/source"
	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
)

// A relation is read before its ring exists. The one evaluator reads it all the same, in a
// scope whose symbols are symbolic values: arithmetic on those builds a formula for the library.

// draft is a ring that is being defined.
type draft struct {
	coefficients coeff.Ring
	scalars      *pbw.Algebra // made when it is first needed
	// outside is the current ring, and outsideFrame the frame that made it so.
	outside      *scope
	outsideFrame *frame
}

// symbolic is an element of a draft. Its size counts every use of a part that is shared.
type symbolic struct {
	formula.Formula
	draft       *draft
	size, depth int
}

func (symbolic) Kind() string { return "an element of a ring that is still being defined" }

// These keep a loop from building a formula that could not be walked.
const (
	maxFormulaSize  = 1 << 24
	maxFormulaDepth = 100_000
)

// drafting returns an evaluator for text in some variables over k. Its numbers are rational.
func (e *evaluator) drafting(k coeff.Ring, variables []string) *evaluator {
	d := &draft{coefficients: k, outside: e.outsideDraft().scope, outsideFrame: e.outsideDraft().ringFrame}
	letters := slices.Concat(variables, k.Parameters())
	s := scopeOf(value.Ring{Algebra: e.rationals}, letters, func(name string) value.Value {
		return d.node(formula.Name(name))
	})
	s.draft = d
	other := e.seeing(e.frame, s, e.frame)
	other.inRelation = true
	return other
}

// outsideDraft returns the evaluator for what needs a ring that exists.
func (e *evaluator) outsideDraft() *evaluator {
	d := e.scope.draft
	if d == nil {
		return e
	}
	other := e.seeing(e.frame, d.outside, d.outsideFrame)
	other.inRelation = false
	return other
}

// node returns a formula that was made from some operands.
func (d *draft) node(f formula.Formula, operands ...symbolic) symbolic {
	s := symbolic{Formula: f, draft: d, size: 1}
	for _, operand := range operands {
		s.size += operand.size
		s.depth = max(s.depth, operand.depth+1)
	}
	if s.size > maxFormulaSize || s.depth > maxFormulaDepth {
		refuse("%w: a relation has at most %d operations, nested %d deep",
			pbw.ErrLimit, maxFormulaSize, maxFormulaDepth)
	}
	return s
}

// element takes a number or a polynomial into the draft, by the names of its variables.
func (d *draft) element(v value.Value) symbolic {
	switch v := v.(type) {
	case symbolic:
		return v
	case value.Int:
		return d.node(formula.Int(v.Int))
	}
	p := as[value.Poly](v)
	// A residue means nothing in another characteristic.
	own := p.Algebra().Coefficients()
	if n := own.Characteristic(); n.Sign() != 0 && n.Cmp(d.coefficients.Characteristic()) != 0 {
		refuse("this value was computed over %s, so it has no meaning over %s; write it out here", own, d.coefficients)
	}
	return symbolic{Formula: p.Formula(), draft: d, size: 1 + p.Terms()}
}

// combined applies an operation to values of which one at least is symbolic.
func combined(operation func(...formula.Formula) formula.Formula, values ...value.Value) symbolic {
	d := values[slices.IndexFunc(values, isSymbolic)].(symbolic).draft
	operands := make([]symbolic, len(values))
	formulas := make([]formula.Formula, len(values))
	for i, v := range values {
		operands[i] = d.element(v)
		formulas[i] = operands[i].Formula
	}
	return d.node(operation(formulas...), operands...)
}

func isSymbolic(v value.Value) bool {
	_, is := v.(symbolic)
	return is
}

func quotientOf(f ...formula.Formula) formula.Formula { return formula.Quotient(f[0], f[1]) }

func (s symbolic) negative() symbolic { return s.draft.node(formula.Neg(s.Formula), s) }

func (s symbolic) power(n int) symbolic { return s.draft.node(formula.Power(s.Formula, n), s) }

// operand evaluates what takes part in arithmetic.
func (e *evaluator) operand(n *syntax.Node) value.Value {
	if e.scope.draft == nil {
		return e.eval(n)
	}
	defer e.place(n)
	if n.Kind == syntax.List && e.inRelation {
		return e.commutator(n)
	}
	v := e.eval(n)
	// Elements of another ring are to multiply by the new relations.
	if p, isPoly := v.(value.Poly); isPoly && p.Algebra() != e.rationals {
		return e.scope.draft.element(v)
	}
	return v
}

func (e *evaluator) commutator(n *syntax.Node) symbolic {
	if n.Braced {
		refuse("braces are ambiguous in a relation: write a*b + b*a for an anticommutator, and [a, b] for a commutator")
	}
	if len(n.Args) != 2 {
		refuse("a list cannot stand in a relation; a commutator [a, b] has two entries")
	}
	a, b := e.formula(n.Args[0]), e.formula(n.Args[1])
	return e.scope.draft.node(formula.Commutator(a.Formula, b.Formula), a, b)
}

// formula evaluates what must be an element of the draft.
func (e *evaluator) formula(n *syntax.Node) symbolic {
	defer e.place(n)
	return e.scope.draft.element(e.operand(n))
}

// isUnit reports whether a value is a coefficient of the draft that can divide.
func (e *evaluator) isUnit(d *draft, v value.Value) bool {
	if d.scalars == nil {
		d.scalars = must(pbw.New(e.ctx, pbw.Definition{Coefficients: d.coefficients}))
	}
	_, err := d.scalars.Eval(e.ctx, formula.Power(d.element(v).Formula, -1))
	return err == nil
}

// origin is where a relation was written and, for one of a family, the values of the loop variables.
type origin struct {
	equation *syntax.Node
	turns    []turn
}

// withRelations returns the algebra of a definition and of some equations and families of them.
func (e *evaluator) withRelations(d pbw.Definition, relations []*syntax.Node) *pbw.Algebra {
	var formulas []formula.Formula
	var origins []origin
	reader := e.drafting(d.Coefficients, d.Variables)
	reader.warnOfOuterIndices(relations)
	for _, relation := range relations {
		reader.instances(relation, func(inner *evaluator, equation *syntax.Node, turns []turn) {
			if len(formulas) == maxRelations {
				e.fail(equation, "%w: a ring has at most %d relations", pbw.ErrLimit, maxRelations)
			}
			left := inner.formula(equation.Args[0])
			right := inner.formula(equation.Args[1])
			formulas = append(formulas, formula.Sum(left.Formula, formula.Neg(right.Formula)))
			origins = append(origins, origin{equation, slices.Clone(turns)})
		})
	}
	r, err := pbw.NewFromFormulas(e.ctx, d, formulas)
	if fault, ok := errors.AsType[*pbw.RelationError](err); ok && e.ctx.Err() == nil {
		panic(e.faultOfRelation(origins[fault.Index], fault.Err))
	}
	return must(r, err)
}

// warnOfOuterIndices is for a = b, c = d for i in A, where a paper would let i run in both relations.
// The first then reads an i from outside, if an earlier loop has left one.
func (e *evaluator) warnOfOuterIndices(relations []*syntax.Node) {
	indices := map[string]bool{}
	for _, relation := range relations {
		maps.Copy(indices, relation.LoopVariables())
	}
	if len(indices) == 0 {
		return
	}
	const warning = "%s has its value from outside here; a for clause covers only the relation before it"
	for _, relation := range relations {
		own := relation.LoopVariables()
		for n := range relation.All() {
			if name := n.Name(); indices[name] && !own[name] && e.scope.symbols[name] == nil && e.isBound(name) {
				e.warn(e.file.Errorf(n.At, warning, name))
				break
			}
		}
	}
}

// maxRelations leaves room for one on each pair of the most variables that an algebra can have.
const maxRelations = 1 << 21

func (e *evaluator) faultOfRelation(o origin, err error) *source.Error {
	fault := e.faultAt(o.equation.Start(), err)
	for _, t := range slices.Backward(o.turns) {
		fault.Trace = append(fault.Trace, source.Step{File: e.file, At: t.variable.At, Text: t.String()})
	}
	return fault
}
