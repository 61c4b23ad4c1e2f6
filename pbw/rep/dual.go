package rep

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// Dual returns the linear forms on a finite-dimensional module over an enveloping algebra, with
// (x·φ)(v) = -φ(x·v). Its generators are the dual basis, unless the basis has relations.
func Dual(ctx context.Context, m *module.Module) (dual *module.Module, err error) {
	defer fault.Catch(&err)
	v := finiteArgument(ctx, m)
	forms := space{algebra: v.algebra, relations: v.relations, grading: v.grading.Dual()}
	for _, action := range v.actions {
		forms.actions = append(forms.actions, action.Transpose().Neg())
	}
	if v.relations.IsZero() {
		return forms.module(ctx), nil
	}
	// The forms on V are those on its generators that kill its relations.
	kept := must(pbw.Syzygies(ctx, v.relations.Transpose()))
	forms.relations = must(pbw.Syzygies(ctx, kept))
	forms.grading = forms.grading.Rows(must(v.algebra.Import(ctx, kept)))
	for x, action := range forms.actions {
		forms.actions[x] = must(pbw.Solve(ctx, kept, must(kept.Mul(ctx, action))))
	}
	return forms.module(ctx), nil
}
