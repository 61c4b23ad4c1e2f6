package bimodule

import (
	"context"
	"errors"
	"strings"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// Over returns b as a left module, on the same generators, over the [Enveloping] algebra of its own.
// It keeps its weights if that algebra was graded again, with the weight of x for x_op too.
func (b *Bimodule) Over(ctx context.Context, enveloping *pbw.Algebra) (*module.Module, error) {
	relations, err := enveloping.Import(ctx, b.Left().Relations())
	if err != nil {
		return nil, err
	}
	r := b.Algebra()
	own, names := r.Variables(), enveloping.Variables()
	if !namesTwins(r, names) {
		return nil, errors.New("this is not the enveloping algebra of the ring of the bimodule")
	}
	var ties []pbw.Matrix
	for v, name := range own {
		tie, err := b.rightActionRelations(ctx, enveloping, name, names[twinOf(r, v)])
		if err != nil {
			return nil, err
		}
		ties = append(ties, tie)
	}
	relations, err = pbw.Stack(relations, ties...)
	if err != nil {
		return nil, err
	}
	return module.New(relations, b.left.Grading()), nil
}

// namesTwins reports whether the names are those of the variables of r, and then of their twins.
func namesTwins(r *pbw.Algebra, names []string) bool {
	own := r.Variables()
	if len(names) != 2*len(own) {
		return false
	}
	for v, name := range own {
		if names[v] != name || !strings.HasPrefix(names[twinOf(r, v)], name+twinSuffix) {
			return false
		}
	}
	return true
}

// rightActionRelations returns e·x - x_op·e for each generator e.
func (b *Bimodule) rightActionRelations(
	ctx context.Context, enveloping *pbw.Algebra, name, twinName string,
) (pbw.Matrix, error) {
	x, err := b.Algebra().Var(name)
	if err != nil {
		return pbw.Matrix{}, err
	}
	action, err := b.Blocks(ctx, x.Matrix())
	if err != nil {
		return action, err
	}
	action, err = enveloping.Import(ctx, action)
	if err != nil {
		return action, err
	}
	twin, err := enveloping.Var(twinName)
	if err != nil {
		return action, err
	}
	multiples, err := twin.Matrix().Spread(b.left.Generators())
	if err != nil {
		return multiples, err
	}
	return action.Sub(multiples)
}

// twinOf returns the position of x_op in the enveloping algebra, for variable v of r.
func twinOf(r *pbw.Algebra, v int) int {
	count := len(r.Variables())
	if r.IsCommutative() {
		return count + v
	}
	return 2*count - 1 - v
}
