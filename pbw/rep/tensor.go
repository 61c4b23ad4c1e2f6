package rep

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// Tensor returns the tensor product over the coefficients of two modules over an enveloping algebra,
// on which x acts as x ⊗ 1 + 1 ⊗ x. One factor must be finite-dimensional, or the error is [pbw.ErrInfinite].
//
// Its generators are the products a ⊗ b, with b running fastest. Each of a and b goes through the
// basis of its factor if that is finite-dimensional, and else through its generators.
func Tensor(ctx context.Context, first, second *module.Module) (m *module.Module, err error) {
	defer fault.Catch(&err)
	checkEnveloping(ctx, first.Algebra())
	if first.Algebra() != second.Algebra() {
		refuse("the modules belong to different rings, %.200s and %.200s", first.Algebra(), second.Algebra())
	}
	v, firstIsFinite := writtenOut(ctx, first)
	w, secondIsFinite := v, firstIsFinite
	if second != first {
		w, secondIsFinite = writtenOut(ctx, second)
	}
	switch {
	case firstIsFinite && secondIsFinite:
		return v.tensor(w).module(ctx), nil
	case firstIsFinite:
		place := func(k, j int) int { return k*second.Generators() + j }
		return module.New(v.twist(ctx, second, place), v.grading.Tensor(second.Grading())), nil
	case secondIsFinite:
		place := func(k, j int) int { return j*w.dim() + k }
		return module.New(w.twist(ctx, first, place), first.Grading().Tensor(w.grading)), nil
	}
	return nil, fmt.Errorf("%w, and one factor of a tensor product must be; both are infinite", pbw.ErrInfinite)
}

func (v space) tensor(w space) space {
	checkDimension(v.algebra, v.dim()*w.dim())
	product := space{
		algebra:   v.algebra,
		relations: must(pbw.Stack(must(v.relations.Spread(w.dim())), must(w.relations.Repeat(v.dim())))),
		grading:   v.grading.Tensor(w.grading),
	}
	for x := range v.actions {
		onFirst := must(v.actions[x].Spread(w.dim()))
		onSecond := must(w.actions[x].Repeat(v.dim()))
		product.actions = append(product.actions, must(onFirst.Add(onSecond)))
	}
	return product
}

// twist returns the relations of V ⊗ M. Basis element k times generator j is generator place(k, j).
//
// For a free module F, the products of the basis of V with that of F are free generators of V ⊗ F, up to
// the relations of V over the scalars. In them, v ⊗ x·m = x·(v ⊗ m) - x·v ⊗ m. So the products of the
// basis of V with a relation of M are the rows that arise when x - (the action of x) is put for each x.
func (v space) twist(ctx context.Context, m *module.Module, place func(k, j int) int) pbw.Matrix {
	r, ambient := v.algebra, v.algebra.Ambient()
	elements := variables(ambient)
	images := make([]pbw.Matrix, len(v.actions))
	for x, action := range v.actions {
		scalar := must(elements.At(x, 0).Matrix().Spread(v.dim()))
		images[x] = must(scalar.Sub(must(ambient.Import(ctx, action))))
	}
	twisted := newSubstitution(ambient, v.dim(), images)

	given := must(pbw.Stack(must(ambient.Import(ctx, m.Relations())), must(r.Ideal().Repeat(m.Generators()))))
	var entries []pbw.Entry
	rows := 0
	appendBlock := func(block pbw.Matrix, generator int) {
		for i := range block.Rows() {
			for k, value := range block.Row(i) {
				entries = append(entries, pbw.Entry{Row: rows + i, Col: place(k, generator), Value: value})
			}
		}
	}
	for i := range given.Rows() {
		for generator, entry := range given.Row(i) {
			appendBlock(twisted.of(ctx, entry), generator)
		}
		rows += v.dim()
	}
	torsion := must(ambient.Import(ctx, v.relations))
	for generator := range m.Generators() {
		appendBlock(torsion, generator)
		rows += torsion.Rows()
	}
	return descend(ctx, r, must(ambient.Sparse(rows, v.dim()*m.Generators(), entries)))
}

// descend moves relations from the ambient algebra to r, whose ideal must kill the module.
// A two-sided ideal does so when its left generators kill the generators.
func descend(ctx context.Context, r *pbw.Algebra, relations pbw.Matrix) pbw.Matrix {
	ideal := r.Ideal()
	for i := range ideal.Rows() {
		element := ideal.At(i, 0)
		if !must(pbw.Contains(ctx, relations, must(element.Matrix().Repeat(relations.Cols())))) {
			refuseOverQuotient(element)
		}
	}
	return must(r.Import(ctx, relations))
}
