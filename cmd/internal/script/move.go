package script

import (
	"slices"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// move takes a value to another ring, by the names of its variables.
func (e *evaluator) move(v value.Value, r *pbw.Algebra) value.Value {
	switch v := v.(type) {
	case value.Int:
		return value.Poly{Poly: r.Int(v.Int)}
	case value.Poly:
		return value.Poly{Poly: must(r.Import(e.ctx, v.Matrix())).At(0, 0)}
	case value.Matrix:
		return value.Matrix{Matrix: must(r.Import(e.ctx, v.Matrix))}
	case value.Vector:
		return value.Vector{Matrix: must(r.Import(e.ctx, v.Matrix))}
	case value.List:
		return value.Each(v, func(item value.Value) value.Value { return e.move(item, r) })
	case value.Module:
		return e.moveModule(v, r)
	}
	refuse("%s cannot be moved to another ring", v.Kind())
	return nil
}

// moveModule keeps the degrees of m if they fit the new ring, and so the weights.
// Otherwise they are those of a new coker, but weights that were fixed are not replaced by such.
func (e *evaluator) moveModule(m value.Module, r *pbw.Algebra) value.Module {
	moved := e.moveRelations(m, r)
	inferred := moved.Grading()
	own, _ := m.Grading().Weights()
	fresh, _ := module.Coker(m.Relations()).Grading().Weights()
	if own != nil && !slices.EqualFunc(own, fresh, pbw.Weight.Equal) {
		inferred = inferred.WithoutWeights()
	}
	grading := m.Grading().Fit(moved.Relations()).Or(inferred)
	if moved.Bimodule != nil {
		return fromBimodule(moved.Bimodule.WithGrading(grading))
	}
	return moved.Like(module.New(moved.Relations(), grading))
}

func (e *evaluator) moveRelations(m value.Module, r *pbw.Algebra) value.Module {
	relations := must(r.Import(e.ctx, must(m.Outward(e.ctx, m.Relations()))))
	switch m.Side() {
	case value.Right:
		return value.Module{Module: must(module.RightCoker(e.ctx, relations)), Home: r}
	case value.Neither:
		return e.scalarCoker(relations, r)
	case value.Both:
		generators, modulo, _ := m.Bimodule.Generators()
		if !must(bimodule.IsCentralizing(e.ctx, generators, modulo)) {
			refuse("the right action of this bimodule is not entrywise, so it cannot be moved; " +
				"move its rows and call bispan again")
		}
	}
	if m.Bimodule != nil {
		return fromBimodule(must(bimodule.Quotient(e.ctx, relations)))
	}
	return fromModule(module.Coker(relations))
}

func (e *evaluator) scalarCoker(relations pbw.Matrix, home *pbw.Algebra) value.Module {
	for i := range relations.Rows() {
		for _, entry := range relations.Row(i) {
			if !entry.IsConstant() {
				refuse("a relation over the coefficients has constant entries, and %.60s is none", entry)
			}
		}
	}
	return value.Module{Module: module.Coker(must(home.Scalars().Import(e.ctx, relations))), Home: home}
}
