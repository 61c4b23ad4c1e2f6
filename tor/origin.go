package tor

import (
	"context"
	"fmt"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// groupOrigin keeps maps from meeting in two computations of one group whose generators differ.
type groupOrigin struct{ group *Group }

func (o groupOrigin) Meets(ctx context.Context, other module.Origin) error {
	p, isGroup := other.(groupOrigin)
	if !isGroup || o.group.degree != p.group.degree {
		return nil
	}
	g, h := o.group, p.group
	same, err := g.call.equal(ctx, h.call.subject)
	if !same || g.call.weight != nil && !g.call.isGradedAs(h.call.subject) {
		return err
	}
	agree, err := haveSameGenerators(ctx, g, h)
	if err == nil && !agree {
		return fmt.Errorf("the maps meet in two computations of one group of degree %d, on different generators; "+
			"put between them the map that the identities of the arguments induce", g.degree)
	}
	return err
}

// haveSameGenerators takes two computations of one group, with equal presentations.
func haveSameGenerators(ctx context.Context, g, h *Group) (bool, error) {
	first, err := g.settle(ctx)
	if err != nil {
		return false, err
	}
	second, err := h.settle(ctx)
	if err != nil || first == second {
		return err == nil, err
	}
	iso, err := Induced(ctx, g, h, nil, nil)
	if err != nil {
		return false, err
	}
	identity, err := module.Identity(h.module)
	if err != nil {
		return false, err
	}
	difference, err := iso.Matrix().Sub(identity.Matrix())
	if err != nil {
		return false, err
	}
	return pbw.Contains(ctx, h.module.Relations(), difference)
}
