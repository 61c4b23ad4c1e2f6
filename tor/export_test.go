package tor

import (
	"context"

	"pbwkit/bimodule"
	"pbwkit/pbw/module"
)

// Answer is what one route gives.
type Answer struct {
	Route  string
	Groups []*Group
}

func everyAnswer(ctx context.Context, prefix string, routes []route, degrees []int) (answers []Answer) {
	for _, r := range routes {
		applies, err := r.applies(ctx, degrees)
		if err != nil {
			panic(err)
		}
		if applies {
			groups, err := r.run(ctx, degrees)
			if err != nil {
				panic(err)
			}
			answers = append(answers, Answer{prefix + r.name, groups})
		}
	}
	return answers
}

// EveryTor computes Tor by each route that applies, as modules and as vector spaces.
func EveryTor(ctx context.Context, m *bimodule.Bimodule, n *module.Module, degrees ...int) []Answer {
	right, err := m.Opposite(ctx)
	if err != nil {
		panic(err)
	}
	answers := everyAnswer(ctx, "", torRoutes(m, n), degrees)
	return append(answers, everyAnswer(ctx, "spaces by ", torSpaceRoutes(&byWeight{}, right.Left(), n), degrees)...)
}

// EveryExt is EveryTor for Ext.
func EveryExt(ctx context.Context, m *module.Module, n *bimodule.Bimodule, degrees ...int) []Answer {
	routes, err := extRoutes(ctx, m, n)
	if err != nil {
		panic(err)
	}
	answers := everyAnswer(ctx, "", routes, degrees)
	return append(answers, everyAnswer(ctx, "spaces by ", extSpaceRoutes(&byWeight{}, m, n.Left()), degrees)...)
}

var AssertPresents = assertPresents
