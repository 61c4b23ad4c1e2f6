package tor

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// adjointMethod returns nil unless R is an enveloping algebra U(g). That is free over g embedded by x ↦ x - x_op,
// and R is induced from the trivial module. So the groups are those of g, acting on the bimodule by commutators.
func (h hochschild) adjointMethod(ctx context.Context) (*method, error) {
	trivial, exterior, err := trivialResolution(ctx, h.bimodule.Algebra())
	if exterior == nil {
		return nil, err
	}
	acting := h.bimodule
	if h.dual {
		acting, err = acting.Opposite(ctx)
		if err != nil {
			return nil, err
		}
	}
	c := pbw.SplitComplex{
		Resolved: trivial.Relations(), ResolvedGrading: trivial.Grading(), Exterior: exterior,
		Coefficients: acting.Left().Relations(), CoefficientGrading: acting.Left().Grading(),
		RightAction: acting.Blocks, Adjoint: true, Dual: h.dual, Weight: h.weight,
	}
	return &method{"the adjoint module", func(ctx context.Context, degrees []int) ([]*module.Module, error) {
		return deferredHomology(ctx, c, degrees)
	}}, nil
}

// trivialResolution returns the trivial module with that of Chevalley and Eilenberg, or nil for no enveloping algebra.
func trivialResolution(ctx context.Context, r *pbw.Algebra) (*module.Module, *pbw.ExteriorResolution, error) {
	variables, err := variableColumn(r)
	if err != nil || variables.Rows() == 0 {
		return nil, nil, err
	}
	trivial := module.Coker(variables)
	exterior, err := pbw.NewExteriorResolution(ctx, trivial.Relations(), 0)
	if exterior == nil || len(exterior.Variables()) < variables.Rows() {
		return nil, nil, err
	}
	return trivial, exterior, nil
}

func deferredHomology(ctx context.Context, c pbw.SplitComplex, degrees []int) ([]*module.Module, error) {
	homology, err := c.Homology(ctx, degrees...)
	if err != nil {
		return nil, err
	}
	modules := make([]*module.Module, len(homology))
	for i, h := range homology {
		outline, grading, err := h.Outline()
		if err != nil {
			return nil, err
		}
		// No cycles are shown, so the outline is as good a presentation as any.
		present := func(context.Context) (*module.Module, error) { return module.New(outline, grading()), nil }
		modules[i] = module.Defer(ctx, outline.Algebra(), outline, grading, present)
	}
	return modules, nil
}
