package script

import (
	"cmp"
	"slices"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// A highest-weight module that is typed as a coker lies in weight 0, so its weights are not the eigenvalues that a
// reader expects. Whatever is made of it remembers that, and warns once its weights are used.

func (e *evaluator) warnOfUnplacedGenerator(m value.Module, at *syntax.Node) {
	if m.Unplaced != nil {
		e.warn(e.file.Errorf(at.At, "these weights come from a generator that lies in weight 0, although it has the "+
			"relation %.60s; place it with graded(M, [[...]])", m.Unplaced))
	}
}

// withUnplaced marks the result of a built-in function.
func (c *call) withUnplaced(name string, result value.Value) value.Value {
	switch name {
	case "graded":
		if isListOfWeights(c.value(1)) {
			return result
		}
	case "coker", "rightcoker":
		if m, isModule := result.(value.Module); isModule {
			return marked(m, c.unplacedRelation(m))
		}
	case "source", "target", "reverse", "concat", "sort", "table": // These pass modules on as they are.
		return result
	}
	for _, argument := range c.values {
		if relation := unplacedIn(argument); relation != nil {
			return marked(result, relation)
		}
	}
	return result
}

// unplacedRelation returns one that gives the only generator an eigenvalue other than its weight 0, or nil.
func (e *evaluator) unplacedRelation(m value.Module) *pbw.Poly {
	if e.scope.Lie == nil || m.Home != e.scope.Algebra || m.Generators() != 1 {
		return nil
	}
	if _, graded := m.Grading().Multidegrees(); !graded {
		return nil
	}
	for i := range m.Relations().Rows() {
		if relation := m.Relations().At(i, 0); isEigenvalueRelation(relation) {
			return &relation
		}
	}
	return nil
}

// isEigenvalueRelation reports whether p is a multiple of a variable plus a constant that is not zero.
func isEigenvalueRelation(p pbw.Poly) bool {
	if p.Terms() != 2 {
		return false
	}
	var degrees []int
	for _, exponents := range p.All() {
		degree := 0
		for _, exponent := range exponents {
			degree += exponent
		}
		degrees = append(degrees, degree)
	}
	return slices.Equal(degrees, []int{1, 0})
}

// unplacedIn looks into a list only if that starts with a module or a map.
func unplacedIn(v value.Value) *pbw.Poly {
	switch v := v.(type) {
	case value.Module:
		return v.Unplaced
	case value.Map:
		return cmp.Or(v.From.Unplaced, v.To.Unplaced)
	case value.List:
		for _, item := range v {
			if !holdsStructures(value.List{item}) {
				break
			}
			if relation := unplacedIn(item); relation != nil {
				return relation
			}
		}
	}
	return nil
}

// marked leaves the ends of a map as they are: each keeps what it knew.
func marked(v value.Value, relation *pbw.Poly) value.Value {
	switch v := v.(type) {
	case value.Module:
		v.Unplaced = relation
		return v
	case value.List:
		if holdsStructures(v) {
			return value.Each(v, func(item value.Value) value.Value { return marked(item, relation) })
		}
	}
	return v
}
