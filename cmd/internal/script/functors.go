package script

import (
	"context"
	"errors"
	"strconv"

	"pbwkit/cmd/internal/syntax"
	"pbwkit/cmd/internal/value"
	"pbwkit/commutative"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/tor"
)

// argument is one of a functor: a map with its ends, or a module as both ends of a nil map.
type argument struct {
	*module.Map
	from, to value.Module
	node     *syntax.Node
}

func (c *call) argument(i int) argument {
	if _, isMap := c.value(i).(value.Map); isMap {
		f := c.morphism(i)
		return argument{f.Map, f.From, f.To, c.nodes[i]}
	}
	return argument{nil, c.module(i), c.module(i), c.nodes[i]}
}

// isRight reports whether the ends are right modules and no more.
func (a argument) isRight() bool { return a.from.Side() == value.Right }

// withRightAction returns the argument with bimodules as its ends.
func (a argument) withRightAction(ctx context.Context) (_ argument, err error) {
	a.from, err = withRightAction(ctx, a.from)
	if err == nil {
		a.to, err = withRightAction(ctx, a.to)
	}
	return a, err
}

func (c *call) giveRightAction(a *argument) {
	both, err := a.withRightAction(c.ctx)
	c.check(a.node.At, err)
	*a = both
}

// turnRight prepares an argument to meet right modules. Its ends stay bimodules, and the functor turns those.
func (c *call) turnRight(a *argument) {
	defer c.place(a.node)
	c.giveRightAction(a)
	if a.Map != nil {
		a.Map = c.onTheRight(a.Map, bimoduleOf(a.from), bimoduleOf(a.to))
	}
}

// functor is Tor or Ext: which of the library's versions fits a pair of modules, and its second opinion.
type functor struct {
	name string
	// align brings the arguments to sides on which the functor takes them.
	align  func(c *call, first, second *argument)
	groups func(ctx context.Context, m, n value.Module, degrees []int) ([]*tor.Group, error)
	// inWeight is groups for one weight.
	inWeight      func(ctx context.Context, m, n value.Module, w pbw.Weight, degrees []int) ([]*tor.Group, error)
	weight        *pbw.Weight // if one alone is asked for
	verify        func(ctx context.Context, m, n *module.Module, k int, claim *module.Module) error
	contravariant bool
}

var (
	torFunctor = functor{
		name: "Tor_", align: alignTor, groups: torGroups, inWeight: torInWeight, verify: commutative.VerifyTor,
	}
	extFunctor = functor{
		name: "Ext^", align: alignExt, groups: extGroups, inWeight: extInWeight, verify: commutative.VerifyExt,
		contravariant: true,
	}
)

func alignTor(c *call, first, second *argument) {
	if second.isRight() {
		c.fail(second.node, "the second argument of Tor is a left module or a bimodule, and this is a right module")
	}
	if first.from.Side() == value.Left && bimoduleOf(first.from) == nil && first.from.Inherit == nil {
		c.fail(first.node, "%v. For the tensor product of two representations, use tensorrep", errNoRightAction)
	}
	if !first.isRight() {
		c.giveRightAction(first)
	}
}

func torGroups(ctx context.Context, m, n value.Module, degrees []int) ([]*tor.Group, error) {
	if b := bimoduleOf(m); b != nil {
		return tor.Tor(ctx, b, n.Module, degrees...)
	}
	return tor.TorSpaces(ctx, m.Module, n.Module, degrees...)
}

func alignExt(c *call, first, second *argument) {
	switch {
	case first.isRight() && second.isRight():
	case first.isRight():
		c.turnRight(second)
	case second.isRight():
		c.turnRight(first)
	case second.Map != nil && (second.from.Side() == value.Both || second.to.Side() == value.Both):
		// A map that is only one of left modules still acts on the vector spaces.
		if !c.tryRightAction(second) {
			second.forgetRightAction()
		}
	}
}

func (a *argument) forgetRightAction() {
	a.from = a.from.Like(a.from.Module)
	a.to = a.to.Like(a.to.Module)
}

// tryRightAction makes an argument a bimodule or a map of bimodules, and reports whether it is one.
func (c *call) tryRightAction(a *argument) bool {
	both, err := a.withRightAction(c.ctx)
	if errors.Is(err, pbw.ErrVerification) || errors.Is(err, pbw.ErrLimit) || c.ctx.Err() != nil {
		c.check(a.node.At, err)
	}
	if err != nil || a.Map != nil && !c.isRightLinear(a.Map, bimoduleOf(both.from), bimoduleOf(both.to)) {
		return false
	}
	*a = both
	return true
}

func extGroups(ctx context.Context, m, n value.Module, degrees []int) ([]*tor.Group, error) {
	switch b := bimoduleOf(n); {
	case b != nil && m.Side() == value.Right:
		return tor.Ext(ctx, m.Module, must(b.Opposite(ctx)), degrees...)
	case b != nil:
		return tor.Ext(ctx, m.Module, b, degrees...)
	case m.Side() == value.Both && n.Side() == value.Right:
		return tor.ExtSpaces(ctx, must(m.Bimodule.Opposite(ctx)).Left(), n.Module, degrees...)
	}
	return tor.ExtSpaces(ctx, m.Module, n.Module, degrees...)
}

// derived applies a functor, in a degree or a list of them, to two arguments that are modules or maps.
func (c *call) derived(f functor, degree value.Value, at int) value.Value {
	degrees, several := degree.(value.List)
	if !several {
		degrees = value.List{degree}
	}
	first, second := c.argument(at), c.argument(at+1)
	checkActs(first, second)
	if c.count() > at+2 {
		f.weight = new(c.weight(at + 2))
	}
	c.prepare(f, &first, &second)
	var results value.List
	if f.weight != nil {
		results = c.inOneWeight(f, first, second, toInts(degrees))
	} else {
		results = must(c.induced(f, first, second, toInts(degrees)))
	}
	if several {
		return results
	}
	return results[0]
}

func (c *call) isInfinite(m value.Module) bool {
	_, err := pbw.NewRepresentation(c.ctx, m.Relations())
	return errors.Is(err, pbw.ErrInfinite)
}

func checkActs(first, second argument) {
	if (first.from.Side() == value.Neither) != (second.from.Side() == value.Neither) {
		refuse("one argument is only a module over the coefficients, and the ring does not act on it")
	}
}

// prepare gives the arguments the sides and the right actions with which the functor takes them.
func (c *call) prepare(f functor, first, second *argument) {
	f.align(c, first, second)
	switch {
	case f.weight != nil:
		c.warnOfUnplacedGenerator(first.from, first.node)
		c.warnOfUnplacedGenerator(second.from, second.node)
		if !f.contravariant && !first.isRight() {
			c.turnRight(first)
		}
	case f.contravariant && second.to.Inherit != nil && (c.isInfinite(second.from) || c.isInfinite(second.to)):
		// Ext into a left module that is not finite-dimensional is a module, if that inherits a right action.
		c.tryRightAction(second)
	}
}

// inOneWeight takes the arguments as one-sided modules. Where their weight spaces are infinite
// and one is a bimodule, the whole group can be computed, and its own weight space may be finite.
func (c *call) inOneWeight(f functor, first, second argument, degrees []int) value.List {
	results, err := c.induced(f, first, second, degrees)
	acting := first.from
	if f.contravariant {
		acting = second.from
	}
	if !errors.Is(err, pbw.ErrInfinite) || first.Map != nil || second.Map != nil || bimoduleOf(acting) == nil {
		return must(results, err)
	}
	w := *f.weight
	f.weight = nil
	return value.Each(must(c.groups(f, first.from, second.from, degrees)), func(whole value.Value) value.Module {
		group := whole.(value.Module)
		return group.Like(must(group.WeightSpace(c.ctx, w)))
	})
}

// rightModule returns a right module as it is, and a bimodule on its right side.
func rightModule(ctx context.Context, m value.Module) *module.Module {
	if b := bimoduleOf(m); b != nil {
		return must(b.Opposite(ctx)).Left()
	}
	return m.Module
}

func torInWeight(ctx context.Context, m, n value.Module, w pbw.Weight, degrees []int) ([]*tor.Group, error) {
	return tor.TorInWeight(ctx, rightModule(ctx, m), n.Module, w, degrees...)
}

func extInWeight(ctx context.Context, m, n value.Module, w pbw.Weight, degrees []int) ([]*tor.Group, error) {
	if m.Side() == value.Right || n.Side() == value.Right {
		return tor.ExtInWeight(ctx, rightModule(ctx, m), rightModule(ctx, n), w, degrees...)
	}
	return tor.ExtInWeight(ctx, m.Module, n.Module, w, degrees...)
}

// induced returns the groups or, if an argument is a map, the maps between them.
func (c *call) induced(f functor, first, second argument, degrees []int) (value.List, error) {
	if f.contravariant {
		first.from, first.to = first.to, first.from
	}
	results, err := c.groups(f, first.from, second.from, degrees)
	if err != nil || first.Map == nil && second.Map == nil {
		return results, err
	}
	targets, err := c.groups(f, first.to, second.to, degrees)
	for i, target := range targets {
		from, to := results[i].(value.Module), target.(value.Module)
		between := must(tor.Induced(c.ctx, from.Group, to.Group, first.Map, second.Map))
		results[i] = value.Map{Map: between, From: from, To: to}
	}
	return results, err
}

func (c *call) groups(f functor, m, n value.Module, degrees []int) (value.List, error) {
	var groups []*tor.Group
	var err error
	ctx := c.withBases(m.Home)
	if f.weight != nil {
		groups, err = f.inWeight(ctx, m, n, *f.weight, degrees)
	} else {
		groups, err = f.groups(ctx, m, n, degrees)
	}
	if err != nil {
		return nil, err
	}
	return value.Each(groups, func(g *tor.Group) value.Module {
		result := value.Module{
			Module:    g.Module(),
			Home:      m.Home,
			Group:     g,
			Label:     f.name + strconv.Itoa(g.Degree()),
			Arguments: []value.Module{m, n},
		}
		if pbw.OptionsOf(c.ctx).Verify != nil && m.Algebra().IsCommutative() && f.weight == nil {
			must(0, g.Module().Present(c.ctx))
			must(0, f.verify(c.ctx, m.Module, n.Module, g.Degree(), g.Module()))
		}
		if c.Computed != nil {
			must(0, c.presenting(func() error { return c.Computed(c.ctx, result) }))
		}
		return result
	}), nil
}
