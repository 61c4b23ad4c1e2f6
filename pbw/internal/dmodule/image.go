package dmodule

import (
	"context"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// The module N of vanishing cycles lives on the singular locus, whose ideal I is that of f and its derivatives.
//
// Hypothesis: each of some variables z has a power among the leading terms of I. Call the others y.
// Conclusion: s has the same minimal polynomial on N and on N/∂z·N, a module in the y alone.
//
// For the locus is then finite over the space of the y, and the direct image under a finite map is exact and
// kills no module. The image is spanned by the standard z^b, and its relations are the z^a·P for the relations P
// of N. If P has order r, then I^(r+1)·P lies in D·I, so only the z^a that are standard for that power count.
// At isolated singular points there is no y, and all this is linear algebra in the Tjurina algebra.

// singularLocus returns the polynomials modulo I.
func (p Powers) singularLocus() Module {
	r := New(p.Coefficients, 0, p.Pairs)
	return r.Coker(1, r.placed(p.singularities(), samePlace))
}

// fibre returns the variables of which a power leads.
func (m Module) fibre(ctx context.Context) (variables []int) {
	leads := leadsOf(m.basis(ctx), 1, m.WorkingOrder())[0]
	for v := range m.Vars() {
		isPower := func(lead []int32) bool { return int(lead[v]) == mono.Total(lead) }
		if slices.ContainsFunc(leads, isPower) {
			variables = append(variables, v)
		}
	}
	return variables
}

// inGeneralPosition adds multiples of the first variables to the last ones until the fibre is as large as can be.
// The multiples are drawn from ever wider ranges, and only a proper closed set of them fails.
func (p Powers) inGeneralPosition(ctx context.Context) (moved Powers, locus Module) {
	moved, locus = p, p.singularLocus()
	codim := p.Pairs - max(0, locus.Dim(ctx))
	random := rand.New(rand.NewPCG(1, 1))
	var images []engine.Poly
	for size := int64(1); len(locus.fibre(ctx)) < codim; size++ {
		images = p.Variables()
		for y := codim; y < p.Pairs; y++ {
			for z := range codim {
				c := p.Int(random.Int64N(2*size+1) - size)
				images[y] = p.sum(images[y], p.Engine.Scale(c, p.X(z)))
				images[p.Pairs+z] = p.minus(images[p.Pairs+z], p.Engine.Scale(c, p.D(y)))
			}
		}
		moved.f = p.Image(ctx, p.f, images)
		locus = moved.singularLocus()
	}
	if images != nil {
		moved.Module = p.changed(ctx, images)
	}
	return moved, locus
}

// directImage returns N/∂z·N. After the Fourier transform in the z, that is a slicing.
func (p Powers) directImage(ctx context.Context) Module {
	p, locus := p.inGeneralPosition(ctx)
	fibre := locus.fibre(ctx)
	staircase := leadsWithin(leadsOf(locus.basis(ctx), 1, locus.WorkingOrder())[0], fibre)

	relations := slices.Concat(p.Relations.Rows, p.placed(locus.basis(ctx), samePlace))
	var sources []derivative
	for i, relation := range relations {
		order := highest(relation, func(exps []int32, _ int) int64 { return int64(mono.Total(exps[p.Pairs : 2*p.Pairs])) })
		mono.Outside(idealPower(ctx, staircase, order+1), len(fibre), func(exps []int32) {
			work.MeterOf(ctx).Spend(int64(relation.Terms()))
			sources = append(sources, derivative{exps, i})
		})
	}
	s := p.slicing(fibre)
	s.rest = p.byOrder(s.rest.Pairs)
	relations = p.Substituted(ctx, relations, p.Fourier(fibre))

	// Most powers of the z vanish modulo I. A first pass lists them, so that the second can leave them out.
	var powers, standard numbering
	s.images(ctx, sources, relations, func(power derivative) int {
		powers.number(power)
		return -1
	})
	mono.Outside(staircase, len(fibre), func(exps []int32) { standard.number(derivative{exps: exps}) })
	forms := s.standardForms(ctx, locus, powers.all, &standard)
	rows := s.images(ctx, sources, relations, func(power derivative) int {
		if number := powers.number(power); len(forms[number]) > 0 {
			return number
		}
		return -1
	})
	rows = s.rest.Engine.Mul(ctx, rows, forms)
	return s.rest.Coker(len(standard.all), engine.Nonzero(rows))
}

// standardForms writes powers of the z in the standard ones, modulo the ideal of the locus.
func (s slicing) standardForms(
	ctx context.Context, locus Module, powers []derivative, standard *numbering,
) []engine.Vec {
	monomials := make([]engine.Vec, len(powers))
	for i, power := range powers {
		exps := locus.Exponents()
		for k, z := range s.pairs {
			exps[z] = power.exps[k]
		}
		monomials[i] = engine.Single(0, locus.Monomial(exps))
	}
	forms := locus.Relations.WorkingRemainders(ctx, monomials)
	for i, form := range forms {
		forms[i] = s.rest.reshaped(form, func(exps []int32, _ int) ([]int32, int) {
			inY := s.rest.Exponents()
			copy(inY, linear.Pick(exps, s.kept[:s.rest.Pairs]))
			return inY, standard.number(derivative{exps: linear.Pick(exps, s.pairs)})
		})
	}
	return forms
}

// numbering gives each derivative the next number when it is first met.
type numbering struct {
	numbers map[engine.TermKey]int
	all     []derivative
}

func (n *numbering) number(d derivative) int {
	if n.numbers == nil {
		n.numbers = map[engine.TermKey]int{}
	}
	key := d.key()
	number, found := n.numbers[key]
	if !found {
		number = len(n.all)
		n.numbers[key] = number
		n.all = append(n.all, derivative{slices.Clone(d.exps), d.generator})
	}
	return number
}

// leadsWithin returns the monomials that have only some variables, in those variables.
func leadsWithin(leads [][]int32, variables []int) (within [][]int32) {
	for _, lead := range leads {
		if part := linear.Pick(lead, variables); mono.Total(part) == mono.Total(lead) {
			within = append(within, part)
		}
	}
	return within
}

// idealPower returns generators of a positive power of a monomial ideal.
func idealPower(ctx context.Context, generators [][]int32, exponent int64) [][]int32 {
	power := generators
	for range exponent - 1 {
		var products [][]int32
		for _, a := range power {
			for _, b := range generators {
				product := slices.Clone(a)
				for v, e := range b {
					product[v] += e
				}
				products = append(products, product)
			}
		}
		slices.SortStableFunc(products, func(a, b []int32) int { return mono.Total(a) - mono.Total(b) })
		power = nil
		for _, product := range products {
			work.Check(ctx)
			if !mono.InIdeal(power, product) {
				power = append(power, product)
			}
		}
	}
	return power
}
