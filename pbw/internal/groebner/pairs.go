package groebner

import (
	"slices"

	"pbwkit/pbw/internal/mono"
)

// The criteria of Gebauer and Möller. Over a ring that is no field they apply
// to leading terms, coefficients included.

// removeChains drops each waiting pair (f, g) that the pairs (f, h) and (h, g) imply.
func (c *completion[E]) removeChains(h *element[E]) {
	c.pairs[h.comp] = slices.DeleteFunc(c.pairs[h.comp], func(t *task[E]) bool {
		if !t.gone && h.mask&^t.mask == 0 && mono.Divides(h.extended, t.lead) &&
			!isLCM(t.lead, t.f.extended, h.extended) && !isLCM(t.lead, t.g.extended, h.extended) && c.divides(h.Coefs[0], t.coef) {
			t.gone = true
		}
		return t.gone
	})
}

func isLCM(lcm, a, b []int32) bool {
	for v, e := range lcm {
		if e != max(a[v], b[v]) {
			return false
		}
	}
	return true
}

// pushPairs queues the pairs of h whose least common multiples are minimal.
func (c *completion[E]) pushPairs(h *element[E]) {
	partners := c.partners[h.comp]
	var lcms []E
	var covers func(i, j int) bool
	if !c.Ring.IsField() {
		partners, lcms = c.pushGCDPairs(h)
		covers = func(i, j int) bool { return c.divides(lcms[i], lcms[j]) }
	}
	coprimeSpared := c.IsCommutative() && c.Rank == 1 && c.Ring.IsField()
	if coprimeSpared {
		partners = coprimeFirst(partners, h)
	}
	for _, i := range c.colons.Minimal(h.extended, len(partners), func(i int) []int32 { return partners[i].extended }, covers) {
		if coprimeSpared && coprime(partners[i].lead, h.lead) {
			continue
		}
		t := c.newPair(sPair, partners[i], h)
		if lcms != nil {
			t.coef = lcms[i]
		}
		c.pairs[h.comp] = append(c.pairs[h.comp], t)
		c.push(t)
	}
}

// pushGCDPairs queues what makes the basis strong. It returns the partners with
// the lcm of each leading coefficient and that of h, leaving out those where it
// is zero: their S-pairs are sums of annihilated rows.
func (c *completion[E]) pushGCDPairs(h *element[E]) (partners []*element[E], lcms []E) {
	for _, g := range c.partners[h.comp] {
		a, b := g.Coefs[0], h.Coefs[0]
		if !c.divides(a, b) && !c.divides(b, a) {
			c.push(c.newPair(gcdPair, g, h))
		}
		u, _ := c.Ring.Cofactors(a, b)
		if lcm := c.Ring.Mul(u, a); !c.Ring.IsZero(lcm) {
			partners, lcms = append(partners, g), append(lcms, lcm)
		}
	}
	return partners, lcms
}

func (c *completion[E]) newPair(kind kind, f, g *element[E]) *task[E] {
	lead := mono.LCM(f.extended, g.extended)
	return &task[E]{kind: kind, f: f, g: g, lead: lead, comp: f.comp, mask: mono.Mask(lead[:c.Vars])}
}

// coprimeFirst lets a pair that the product criterion spares stand for all with its lcm.
func coprimeFirst[E any](partners []*element[E], h *element[E]) []*element[E] {
	var first []*element[E]
	for _, g := range partners {
		if coprime(g.lead, h.lead) {
			first = append(first, g)
		}
	}
	if first == nil {
		return partners
	}
	return append(first, partners...)
}

func coprime(a, b []int32) bool {
	for v, e := range a {
		if e > 0 && b[v] > 0 {
			return false
		}
	}
	return true
}
