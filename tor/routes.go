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
	// verifiesItself says that it needs no second route.
	verifiesItself bool
}

// question is a Tor or an Ext with its routes. The first that applies answers it, and the next verifies that.
type question struct {
	name    string
	algebra *pbw.Algebra
	routes  []route
	weight  *pbw.Weight // if one alone is asked for
}

var errNoRoute = errors.New("no route applies")

// maxDegree keeps k + 1 from overflowing.
const maxDegree = 1 << 30

func checkDegrees(degrees []int) error {
	if slices.ContainsFunc(degrees, func(k int) bool { return k < 0 || k > maxDegree }) {
		return fmt.Errorf("the degrees must lie between 0 and %d", maxDegree)
	}
	return nil
}

func (q question) answer(ctx context.Context, degrees []int) ([]*Group, error) {
	if len(degrees) == 0 {
		return nil, nil
	}
	if err := checkDegrees(degrees); err != nil {
		return nil, err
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
		(&byWeight{options: bimoduleTorOptions(m, n)}).route(),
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
		(&byWeight{options: bimoduleExtOptions(m, n, opposite)}).route(),
		linear.route("linear algebra on the second argument"),
		blocks.route("block matrices"),
		blocks.secondOpinion(),
	}, nil
}

// spaceRoutes lists the route by weights, those that write the complex out whole,
// and one to verify the first where those do not apply.
func spaceRoutes(w *byWeight, whole ...route) []route {
	routes := []route{w.route()}
	for _, r := range whole {
		routes = append(routes, r.inWeight(w.weight))
	}
	return append(routes, w.secondOpinion())
}

// inWeight returns a route to one weight space of the groups, unless the weight is nil. It serves only to verify.
func (r route) inWeight(w *pbw.Weight) route {
	if w == nil {
		return r
	}
	run := func(ctx context.Context, degrees []int) (groups []*Group, err error) {
		groups, err = r.run(ctx, degrees)
		for i := 0; i < len(groups) && err == nil; i++ {
			groups[i].module, err = groups[i].module.WeightSpace(ctx, *w)
		}
		return groups, err
	}
	return route{name: r.name, applies: r.applies, run: run}
}

func torSpaceRoutes(w *byWeight, right, left *module.Module) []route {
	w.options = torSpaceOptions(right, left)
	first := tensoring{functor: functor{other: right}, resolved: left, factor: asSpace(right)}
	second := tensoring{functor: functor{other: left, swapped: true}, resolved: right, factor: asSpace(left)}
	return spaceRoutes(w,
		first.route("linear algebra on the first argument"),
		second.route("linear algebra on the second argument"),
		first.secondOpinion(),
		second.secondOpinion(),
	)
}

func extSpaceRoutes(w *byWeight, m, n *module.Module) []route {
	w.options = extSpaceOptions(m, n)
	linear := tensoring{functor: functor{other: n, dual: true}, resolved: m, factor: asSpace(n)}
	return spaceRoutes(w, linear.route("linear algebra on the second argument"), linear.secondOpinion())
}
