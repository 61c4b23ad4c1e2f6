package catalog

import (
	"slices"

	"pbwkit/pbw/internal/linear"
)

// renamed returns g on other names, for which some root vectors are replaced by their negatives.
func (g *Lie) renamed(names map[string]string, negated map[string]bool) *Lie {
	rename := func(old []string) (renamed []string) {
		for _, name := range old {
			renamed = append(renamed, names[name])
		}
		return renamed
	}
	renameTerms := func(old []term, flip bool) (terms []term) {
		for _, t := range old {
			if flip != negated[t.name] {
				t.coefficient = -t.coefficient
			}
			terms = append(terms, term{t.coefficient, names[t.name]})
		}
		return terms
	}
	old := g.triangle
	t := &triangle{cartan: rename(old.cartan), raising: rename(old.raising), simpleLowering: rename(old.simpleLowering)}
	for _, coroot := range old.simpleCoroots {
		t.simpleCoroots = append(t.simpleCoroots, renameTerms(coroot, false))
	}
	renamed := &Lie{basis: rename(g.basis), triangle: t}
	for _, b := range g.brackets {
		renamed.set(names[b.left], names[b.right], renameTerms(b.terms, negated[b.left] != negated[b.right])...)
	}
	return renamed
}

// orderCartan lists the Cartan variables in another order, and the simple roots in that of their coroots.
func (t *triangle) orderCartan(cartan []string) {
	order := linear.UpTo(len(t.simpleLowering))
	place := func(i int) int { return slices.Index(cartan, t.simpleCoroots[i][0].name) }
	slices.SortFunc(order, func(i, j int) int { return place(i) - place(j) })
	t.cartan = cartan
	t.simpleLowering = linear.Pick(t.simpleLowering, order)
	t.simpleCoroots = linear.Pick(t.simpleCoroots, order)
}
