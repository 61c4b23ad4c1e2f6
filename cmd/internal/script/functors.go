package script

import (
	"context"
	"errors"
	"strconv"

	"pbwkit/bimodule"
	"pbwkit/cmd/internal/value"
	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/tor"
)

var errNoRightAction = errors.New("this is a left module and no bimodule, so it has no right action to tensor over; " +
	"make it with bimodule(A) or bispan(A), or as a right module with rightcoker(A)")

// bimoduleOf returns m as a bimodule, or nil.
func bimoduleOf(m value.Module) *bimodule.Bimodule {
	if m.Bimodule != nil {
		return m.Bimodule
	}
	b, _ := bimodule.FromModule(m.Module)
	return b
}

// functor is Tor or Ext: which of the library's versions fits a pair of modules, and its second opinion.
type functor struct {
	name          string
	groups        func(c *call, first int, m, n value.Module, degrees []int) ([]*tor.Group, error)
	verify        func(ctx context.Context, m, n *module.Module, k int, claim *module.Module) error
	contravariant bool
}

var torFunctor = functor{name: "Tor_", verify: commutative.VerifyTor,
	groups: func(c *call, first int, m, n value.Module, degrees []int) ([]*tor.Group, error) {
		switch b := bimoduleOf(m); {
		case n.Side() == value.Right:
			c.fail(c.nodes[first+1], "the second argument of Tor is a left module or a bimodule, and this is a right module")
		case b != nil:
			return tor.Tor(c.ctx, b, n.Module, degrees...)
		case m.Side() == value.Left:
			c.fail(c.nodes[first], "%w", errNoRightAction)
		}
		return tor.TorSpaces(c.ctx, m.Module, n.Module, degrees...)
	}}

var extFunctor = functor{name: "Ext^", verify: commutative.VerifyExt, contravariant: true,
	groups: func(c *call, _ int, m, n value.Module, degrees []int) ([]*tor.Group, error) {
		b, source := bimoduleOf(n), m.Module
		switch {
		case b != nil && m.Side() == value.Right:
			return tor.Ext(c.ctx, source, must(b.Opposite(c.ctx)), degrees...)
		case b != nil:
			return tor.Ext(c.ctx, source, b, degrees...)
		case m.Side() == value.Both && n.Side() == value.Right:
			source = must(m.Bimodule.Opposite(c.ctx)).Left()
		}
		return tor.ExtSpaces(c.ctx, source, n.Module, degrees...)
	}}

// ends returns an argument as a map, nil for the identity, with its source and target.
func (c *call) ends(i int) (f *module.Map, from, to value.Module) {
	if _, isMap := c.value(i).(value.Map); isMap {
		g := c.morphism(i)
		return g.Map, g.From, g.To
	}
	return nil, c.module(i), c.module(i)
}

// derived applies a functor, in a degree or a list of them, to two arguments that are modules or maps.
func (c *call) derived(f functor, degree value.Value, first int) value.Value {
	degrees, several := degree.(value.List)
	if !several {
		degrees = value.List{degree}
	}
	u, m0, m1 := c.ends(first)
	v, n0, n1 := c.ends(first + 1)
	if (m0.Side() == value.Neither) != (n0.Side() == value.Neither) {
		refuse("one argument is only a module over the coefficients, and the ring does not act on it")
	}
	if f.contravariant {
		m0, m1 = m1, m0
	}
	results := c.groups(f, first, m0, n0, toInts(degrees))
	if u != nil || v != nil {
		for i, target := range c.groups(f, first, m1, n1, toInts(degrees)) {
			from, to := results[i].(value.Module), target.(value.Module)
			results[i] = value.Map{Map: must(tor.Induced(c.ctx, from.Group, to.Group, u, v)), From: from, To: to}
		}
	}
	if several {
		return results
	}
	return results[0]
}

func (c *call) groups(f functor, first int, m, n value.Module, degrees []int) value.List {
	return value.Each(must(f.groups(c, first, m, n, degrees)), func(g *tor.Group) value.Module {
		result := value.Module{Module: g.Module(), Home: m.Home, Group: g, Label: f.name + strconv.Itoa(g.Degree()), Arguments: []value.Module{m, n}}
		if pbw.OptionsOf(c.ctx).Verify != nil && m.Algebra().IsCommutative() {
			must(0, f.verify(c.ctx, m.Module, n.Module, g.Degree(), g.Module()))
		}
		if c.Computed != nil {
			must(0, c.presenting(func() error { return c.Computed(c.ctx, result) }))
		}
		return result
	})
}
