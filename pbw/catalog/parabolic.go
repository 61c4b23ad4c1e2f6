package catalog

import (
	"slices"

	"pbwkit/pbw/internal/fault"
)

// Parabolic returns the subalgebra of a simple Lie algebra or gl(n) that the Borel subalgebra
// generates with the negatives of some simple roots, under the same names. These roots, numbered
// from 1, are those of its Levi factor. Without any it is [Lie.Borel].
func (g *Lie) Parabolic(levi ...int) (p *Lie, err error) {
	defer fault.Catch(&err)
	if g == nil || g.triangle == nil {
		return nil, errNoTriangle
	}
	d := g.rootDatum()
	chosen := d.choose(levi)
	kept := slices.Clone(d.cartan)
	for _, pair := range d.positive {
		kept = append(kept, pair.raising)
		if pair.root.liesIn(chosen) {
			kept = append(kept, pair.lowering)
		}
	}
	return g.subalgebra(kept), nil
}

// Nilradical returns that of [Lie.Parabolic]: the vectors of the positive roots outside the Levi factor.
func (g *Lie) Nilradical(levi ...int) (n *Lie, err error) {
	defer fault.Catch(&err)
	if g == nil || g.triangle == nil {
		return nil, errNoTriangle
	}
	d := g.rootDatum()
	chosen := d.choose(levi)
	var kept []string
	for _, pair := range d.positive {
		if !pair.root.liesIn(chosen) {
			kept = append(kept, pair.raising)
		}
	}
	return g.subalgebra(kept), nil
}

// choose marks the simple roots with some numbers, which count from 1.
func (d rootDatum) choose(numbers []int) []bool {
	chosen := make([]bool, d.rank)
	for _, number := range numbers {
		if number < 1 || number > d.rank {
			refuse("there is no simple root %d: they are numbered from 1 to %d", number, d.rank)
		}
		if chosen[number-1] {
			refuse("simple root %d is listed twice; list the numbers of the simple roots of the Levi factor", number)
		}
		chosen[number-1] = true
	}
	return chosen
}
