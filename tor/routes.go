package tor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// A route is one way to a Tor or an Ext. It runs only after it was found to
// apply, and may then use what that test has computed.
type route struct {
	name    string
	applies func(ctx context.Context, degrees []int) (bool, error)
	run     func(ctx context.Context, degrees []int) ([]*Group, error)
}

// question is a Tor or an Ext with its routes. The first that applies answers it, and the next verifies that.
type question struct {
	name    string
	algebra *pbw.Algebra
	routes  []route
}

var errNoRoute = errors.New("no route applies")

// maxDegree keeps k + 1 from overflowing.
const maxDegree = 1 << 30

func (q question) answer(ctx context.Context, degrees []int) ([]*Group, error) {
	if len(degrees) == 0 {
		return nil, nil
	}
	if slices.Min(degrees) < 0 || slices.Max(degrees) > maxDegree {
		return nil, fmt.Errorf("the degrees must lie between 0 and %d", maxDegree)
	}
	for i, r := range q.routes {
		applies, err := r.applies(ctx, degrees)
		if err != nil {
			return nil, err
		}
		if !applies {
			continue
		}
		groups, err := r.run(ctx, degrees)
		if err != nil {
			return nil, err
		}
		if err := q.verify(ctx, i, degrees, groups); err != nil {
			return nil, err
		}
		return groups, nil
	}
	return nil, errNoRoute
}

func torRoutes(m *bimodule.Bimodule, n *module.Module) []route {
	f := functor{other: m.Left(), bimodule: m}
	blocks := tensoring{functor: f, resolved: n, factor: asBimodule(m)}
	return []route{
		centralRoute(m, n),
		tensoring{functor: f, resolved: n, factor: asFiniteBimodule(m)}.route("linear algebra on the first argument"),
		finiteSecondRoute(m, n),
		blocks.route("block matrices"),
		blocks.secondOpinion(),
	}
}

func extRoutes(ctx context.Context, m *module.Module, n *bimodule.Bimodule) ([]route, error) {
	opposite, err := n.Opposite(ctx)
	if err != nil {
		return nil, err
	}
	f := functor{other: n.Left(), bimodule: n, dual: true}
	linear := tensoring{functor: f, resolved: m, factor: asFiniteBimodule(opposite)}
	blocks := tensoring{functor: f, resolved: m, factor: asBimodule(opposite)}
	return []route{
		linear.route("linear algebra on the second argument"),
		blocks.route("block matrices"),
		blocks.secondOpinion(),
	}, nil
}

func torSpaceRoutes(right, left *module.Module) []route {
	first := tensoring{functor: functor{other: right}, resolved: left, factor: asSpace(right)}
	second := tensoring{functor: functor{other: left, swapped: true}, resolved: right, factor: asSpace(left)}
	return []route{
		first.route("linear algebra on the first argument"),
		second.route("linear algebra on the second argument"),
		first.secondOpinion(),
		second.secondOpinion(),
	}
}

func extSpaceRoutes(m, n *module.Module) []route {
	linear := tensoring{functor: functor{other: n, dual: true}, resolved: m, factor: asSpace(n)}
	return []route{linear.route("linear algebra on the second argument"), linear.secondOpinion()}
}
