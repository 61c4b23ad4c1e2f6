package script

import (
	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/tor"
)

// shortSequence is the two maps of a short exact sequence in one argument of a functor, with the other argument.
type shortSequence struct {
	f, g, fixed argument
	place       tor.Argument
}

// longestRun bounds the degree up to which a sequence or an algebra is asked for.
const longestRun = 1 << 16

// degreesUpTo returns those from 0 to the i-th argument.
func (c *call) degreesUpTo(i int) []int {
	last := c.int(i)
	switch {
	case last < 0:
		c.fail(c.nodes[i], "the last degree is at least 0, not %d", last)
	case last > longestRun:
		c.fail(c.nodes[i], "%w: the last degree is at most %d", pbw.ErrLimit, longestRun)
	}
	degrees := make([]int, last+1)
	for k := range degrees {
		degrees[k] = k
	}
	return degrees
}

// longSequence takes the arguments n, M, f, g or n, f, g, N, and perhaps a weight.
func (c *call) longSequence(f functor) value.Value {
	const weightAt = 4
	degrees := c.degreesUpTo(0)
	given := c.shortSequence()
	exact := c.shortExact(given)
	if c.count() > weightAt {
		f.weight = new(c.weight(weightAt))
	}
	s := c.aligned(f, given)
	if s.f.Map != given.f.Map {
		exact = c.shortExact(s)
	}
	var terms [3][]*tor.Group
	ends := map[*tor.Group]value.Module{}
	for i, m := range []value.Module{s.f.from, s.f.to, s.g.to} {
		pair := [2]value.Module{s.fixed.from, s.fixed.from}
		pair[s.place] = m
		for _, result := range must(c.groups(f, pair[tor.First], pair[tor.Second], degrees)) {
			group := result.(value.Module)
			terms[i] = append(terms[i], group.Group)
			ends[group.Group] = group
		}
	}
	var maps value.List
	order := s.order(f, terms)
	for i, between := range must(exact.Long(c.ctx, s.place, terms[0], terms[1], terms[2])) {
		maps = append(maps, value.Map{Map: between, From: ends[order[i]], To: ends[order[i+1]]})
	}
	return maps
}

// order lists the groups as the long sequence passes through them.
func (s shortSequence) order(f functor, terms [3][]*tor.Group) (order []*tor.Group) {
	first, middle, last := terms[0], terms[1], terms[2]
	if f.contravariant && s.place == tor.First {
		first, last = last, first
	}
	for k := range middle {
		if !f.contravariant {
			k = len(middle) - 1 - k
		}
		order = append(order, first[k], middle[k], last[k])
	}
	return order
}

func (c *call) shortSequence() shortSequence {
	s := shortSequence{place: tor.Second}
	mapsAt, moduleAt := 2, 1
	if _, isMap := c.value(1).(value.Map); isMap {
		s.place = tor.First
		mapsAt, moduleAt = 1, 3
	}
	c.morphism(mapsAt)
	c.morphism(mapsAt + 1)
	c.module(moduleAt)
	s.f = c.argument(mapsAt)
	s.g = c.argument(mapsAt + 1)
	s.fixed = c.argument(moduleAt)
	checkActs(s.f, s.fixed)
	return s
}

func (c *call) shortExact(s shortSequence) *tor.ShortExact {
	exact, err := tor.NewShortExact(c.ctx, s.f.Map, s.g.Map)
	c.check(s.f.node.At, err)
	return exact
}

// aligned brings both maps to the side on which the functor takes them, with one module between them.
func (c *call) aligned(f functor, s shortSequence) shortSequence {
	if !mayBeTwoSided(s.f.to) {
		s.f.to = s.g.from
	}
	s.g.from = s.f.to
	fixed := s.fixed
	for _, varying := range []*argument{&s.f, &s.g} {
		s.fixed = fixed
		pair := [2]*argument{&s.fixed, &s.fixed}
		pair[s.place] = varying
		c.prepare(f, pair[tor.First], pair[tor.Second])
	}
	if !f.contravariant || s.place == tor.First {
		return s
	}
	// Ext is a module only if the whole sequence is one of bimodules.
	firstIsTwoSided, lastIsTwoSided := s.f.from.Side() == value.Both, s.g.to.Side() == value.Both
	if firstIsTwoSided != lastIsTwoSided && !(c.tryRightAction(&s.f) && c.tryRightAction(&s.g)) {
		s.f.forgetRightAction()
		s.g.forgetRightAction()
	}
	return s
}
