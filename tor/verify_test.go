package tor

import (
	"context"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// corrupted returns the routes with the first that applies giving another module.
func corrupted(routes []route, wrong func(right *module.Module) *module.Module) []route {
	routes = slices.Clone(routes)
	done := false
	for i, honest := range routes {
		routes[i].run = func(ctx context.Context, degrees []int) ([]*Group, error) {
			groups, err := honest.run(ctx, degrees)
			if !done {
				groups[0].module = wrong(groups[0].module)
			}
			done = true
			return groups, err
		}
	}
	return routes
}

func TestEachInvariantCatchesACorruptedGroup(t *testing.T) {
	field, integers := Algebra(coeff.QQ(), "x y", "y*x = -x*y"), Algebra(coeff.ZZ(), "x y", "y*x = -x*y")
	at := func(r *pbw.Algebra, degree, weight int) pbw.Grading {
		g := Must(r.FreeGrading(1).WithDegrees([]int{degree}))
		return Must(g.WithMultidegrees([][]int{{1}, {-1}}, [][]int{{weight}}))
	}
	for _, c := range []struct {
		r                *pbw.Algebra
		right, wrong     string
		degree, weight   int
		failingInvariant string
	}{
		{field, "[x^2, y]", "[x^2]", 0, 0, "dimension"},
		{field, "[x^2, y]", "[x^3, y]", 0, 0, "multiplicity"},
		{integers, "[x, y, 4]", "[x^2, y, 2]", 0, 0, "abelian invariants"},
		{field, "[x^2, y]", "[x^2, y]", 1, 0, "Hilbert series"},
		{field, "[x^2, y]", "[x^2, y]", 0, 1, "character"},
		{field, "[x - 1, y]", "[x + 1, y]", 0, 0, "annihilator"},
	} {
		ring := Must(bimodule.Free(c.r, 1)).WithGrading(at(c.r, 0, 0))
		routes := corrupted(torRoutes(ring, module.New(Matrix(c.r, c.right), at(c.r, 0, 0))),
			func(*module.Module) *module.Module {
				return module.New(Matrix(c.r, c.wrong), at(c.r, c.degree, c.weight))
			})
		_, err := question{"Tor", c.r, routes, nil}.answer(verifying, []int{0})
		assert.ErrorIs(t, err, pbw.ErrVerification)
		assert.ErrorContains(t, err, "has the "+c.failingInvariant)
	}
}

func TestEveryRouteIsVerifiedByAnother(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y", "y*x = -x*y")
	quotient := func(rows string) *bimodule.Bimodule { return Must(bimodule.Quotient(ctx, Matrix(r, rows))) }
	right := func(b *bimodule.Bimodule) *module.Module { return Must(b.Opposite(ctx)).Left() }
	central, finite, line := quotient("[x^2]"), quotient("[x, y]"), quotient("[x]")
	const first, second = "linear algebra on the first argument", "linear algebra on the second argument"
	const weights, blocks, again = "weights", "block matrices", "a second resolution"
	for _, c := range []struct {
		routes      []route
		taken, next string
	}{
		{torRoutes(central, line.Left()), "a central resolution of the first argument", blocks},
		{torRoutes(finite, finite.Left()), weights, first},
		{torRoutes(finite, line.Left()), weights, first},
		{torRoutes(line, finite.Left()), weights, second},
		{torRoutes(line, line.Left()), blocks, again},
		{Must(extRoutes(ctx, line.Left(), finite)), weights, second},
		{Must(extRoutes(ctx, line.Left(), line)), blocks, again},
		{torSpaceRoutes(&byWeight{}, right(finite), finite.Left()), weights, first},
		{torSpaceRoutes(&byWeight{}, right(finite), line.Left()), weights, first},
		{torSpaceRoutes(&byWeight{}, right(line), finite.Left()), weights, second},
		{extSpaceRoutes(&byWeight{}, line.Left(), finite.Left()), weights, second},
	} {
		var mu sync.Mutex
		var checks []string
		reporting := pbw.WithOptions(ctx, pbw.Options{Verify: func(check string) {
			mu.Lock()
			defer mu.Unlock()
			checks = append(checks, check)
		}})
		Must(question{"It", r, c.routes, nil}.answer(reporting, []int{1}))
		assert.Contains(t, checks, "It by "+c.taken+" agrees with that by "+c.next+" in Hilbert series")

		doubled := corrupted(c.routes, func(m *module.Module) *module.Module {
			return Must(module.DirectSum(m, m)).Module
		})
		_, err := question{"It", r, doubled, nil}.answer(verifying, []int{1})
		assert.ErrorIs(t, err, pbw.ErrVerification)
	}
}
