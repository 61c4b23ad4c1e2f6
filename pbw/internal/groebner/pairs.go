package groebner

import (
	"slices"

	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// The criteria of Gebauer and Möller. Over a ring that is no field they apply
// to leading terms, coefficients included.

// partners are the elements of a component that new ones pair with, oldest first.
type partners[E any] struct {
	elements []*element[E]
	leads    []mono.Lead
	pairs    []*task[E] // the S-pairs that wait
}

func (p *partners[E]) add(e *element[E]) {
	p.elements = append(p.elements, e)
	p.leads = append(p.leads, mono.Lead{Mask: e.mask, Exps: e.extended})
}

func (p *partners[E]) dropRedundant() {
	isRedundant := func(e *element[E]) bool { return e.redundant }
	if slices.ContainsFunc(p.elements, isRedundant) {
		kept := slices.DeleteFunc(p.elements, isRedundant)
		p.elements, p.leads = kept[:0], p.leads[:0]
		for _, e := range kept {
			p.add(e)
		}
	}
}

// update queues the pairs of new elements of one component, as if they came one by one.
func (c *completion[E]) update(fresh []*element[E]) {
	p := &c.partners[fresh[0].comp]
	old, waiting := len(p.elements), len(p.pairs)
	for _, h := range fresh {
		p.add(h)
	}
	const grain = 1 << 13 // comparisons that are worth a thread
	threads := work.From(c.Ctx).Threads
	c.colons = append(c.colons, make([]mono.Colons, max(0, threads-len(c.colons)))...)
	found := make([][]*task[E], len(fresh))
	work.Each(c.Ctx, threads, len(fresh), 1+grain/len(p.elements), func(thread, k int) {
		found[k] = c.pairsOf(&c.colons[thread], fresh[k], p.elements[:old+k], p.leads[:old+k])
	})
	p.pairs = append(p.pairs, slices.Concat(found...)...)
	later := p.leads[old:]
	work.Each(c.Ctx, threads, len(p.pairs), 1+4*grain/len(fresh), func(_, i int) {
		t := p.pairs[i]
		for k := len(fresh) - 1; k >= 0 && !t.gone && t.kind == sPair; k-- {
			t.gone = later[k].Mask&^t.mask == 0 && c.isChain(t, fresh[k])
		}
	})
	for _, t := range p.pairs[waiting:] {
		if !t.gone {
			c.push(t)
		}
	}
	p.pairs = slices.DeleteFunc(p.pairs, func(t *task[E]) bool { return t.gone || t.kind != sPair })
	p.dropRedundant()
}

// isChain reports whether a later element h splits the pair (f, g) into (f, h) and (h, g).
func (c *completion[E]) isChain(t *task[E], h *element[E]) bool {
	return h.index > t.g.index && t.isSplitBy(h) && c.divides(h.Coefs[0], t.coef)
}

// isSplitBy reports whether the pairs of h with f and with g both lead strictly below the pair (f, g).
func (t *task[E]) isSplitBy(h *element[E]) bool {
	return mono.Divides(h.extended, t.lead) &&
		!isLCM(t.lead, t.f.extended, h.extended) &&
		!isLCM(t.lead, t.g.extended, h.extended)
}

func isLCM(lcm, a, b []int32) bool {
	for v, e := range lcm {
		if e != max(a[v], b[v]) {
			return false
		}
	}
	return true
}

// pairsOf returns the pairs of h whose least common multiples are minimal.
func (c *completion[E]) pairsOf(
	colons *mono.Colons, h *element[E], others []*element[E], leads []mono.Lead,
) (pairs []*task[E]) {
	var lcms []E
	var covers func(i, j int) bool
	if !c.Ring.IsField() {
		var p partners[E]
		pairs, p, lcms = c.gcdPairs(h, others)
		others, leads = p.elements, p.leads
		covers = func(i, j int) bool { return c.divides(lcms[i], lcms[j]) }
	}
	// By the product criterion, a coprime pair is spared, and with it any other of its lcm.
	var coprimes []mono.Lead
	if c.IsCommutative() && c.Rank == 1 && c.Ring.IsField() {
		for _, g := range leads {
			if g.Mask&h.mask == 0 || c.Vars > 64 && coprime(g.Exps, h.lead) {
				coprimes = append(coprimes, g)
			}
		}
		leads = slices.Concat(coprimes, leads)
	}
	for _, at := range colons.Minimal(h.extended, c.Vars, leads, covers) {
		i := at - len(coprimes)
		if i < 0 {
			continue
		}
		t := c.newPair(sPair, others[i], h)
		if lcms != nil {
			t.coef = lcms[i]
		}
		pairs = append(pairs, t)
	}
	return pairs
}

// gcdPairs returns what makes the basis strong. With them come the partners, and
// the lcm of each leading coefficient and that of h, leaving out those where it
// is zero: their S-pairs are sums of annihilated rows.
func (c *completion[E]) gcdPairs(h *element[E], others []*element[E]) (pairs []*task[E], p partners[E], lcms []E) {
	for _, g := range others {
		a, b := g.Coefs[0], h.Coefs[0]
		if !c.divides(a, b) && !c.divides(b, a) {
			pairs = append(pairs, c.newPair(gcdPair, g, h))
		}
		u, _ := c.Ring.Cofactors(a, b)
		if lcm := c.Ring.Mul(u, a); !c.Ring.IsZero(lcm) {
			p.add(g)
			lcms = append(lcms, lcm)
		}
	}
	return pairs, p, lcms
}

func (c *completion[E]) newPair(kind kind, f, g *element[E]) *task[E] {
	lead := mono.LCM(f.extended, g.extended)
	return &task[E]{kind: kind, f: f, g: g, lead: lead, comp: f.comp, mask: mono.Mask(lead[:c.Vars])}
}

func coprime(a, b []int32) bool {
	for v, e := range b {
		if e > 0 && a[v] > 0 {
			return false
		}
	}
	return true
}
