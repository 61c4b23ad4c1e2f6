package catalog

import (
	"fmt"
	"slices"
)

// Simple returns the split simple Lie algebra of a type from 'A' to 'G', in a
// Chevalley basis: e1, e2, ... for the positive roots; f1, f2, ... for their
// negatives; and h1, h2, ... for the simple coroots, with hi = [ei, fi].
// The roots come by ascending height and then by descending coordinates, so the
// simple ones are first, in Bourbaki's numbering.
//
// The types are A1, B2, C2, D3 and up, E6, E7, E8, F4 and G2. In small
// characteristic the Lie algebra with these structure constants need not be simple.
func Simple(dynkinType rune, rank int) (*Lie, error) {
	if err := checkSize(rank, rank*(rank+2)); err != nil { // type A is the smallest of its rank
		return nil, err
	}
	lengths, edges, ok := dynkin(dynkinType, rank)
	if !ok {
		return nil, fmt.Errorf("there is no simple Lie algebra of type %c%d; the types are A1, B2, C2, D3 and up, "+
			"E6, E7, E8, F4 and G2", dynkinType, rank)
	}
	s := newRootSystem(lengths, edges)
	if err := checkSize(rank, 2*len(s.positive)+rank); err != nil {
		return nil, err
	}
	return chevalley(s), nil
}

// chevalley sets [h, e_a] = a(h)·e_a, [e_a, e_-a] = the coroot of a, and [e_a, e_b] = N·e_(a+b).
func chevalley(s *rootSystem) *Lie {
	rank, count := len(s.form), len(s.positive)
	es, fs, hs := family("e", count), family("f", count), family("h", rank)
	g := &Lie{basis: slices.Concat(es, fs, hs), triangle: &triangle{cartan: hs, raising: es, simpleLowering: fs[:rank]}}
	for _, h := range hs {
		g.triangle.simpleCoroots = append(g.triangle.simpleCoroots, []term{{1, h}})
	}
	roots, names := slices.Clone(s.positive), map[string]string{}
	for i, a := range s.positive {
		roots = append(roots, a.negative())
		names[a.key()], names[a.negative().key()] = es[i], fs[i]
		coroot := make([]term, rank)
		for k, h := range hs {
			coroot[k] = term{a[k] * s.form[k][k] / s.inner(a, a), h}
		}
		g.set(es[i], fs[i], coroot...)
	}
	for i, a := range roots {
		for k, h := range hs {
			g.set(h, g.basis[i], term{s.pairing(a, roots[k]), g.basis[i]})
		}
		for j, b := range roots[:i] {
			g.set(g.basis[i], g.basis[j], term{s.constant(a, b), names[a.plus(1, b).key()]})
		}
	}
	return g
}

// GL returns gl(n), on the matrix units e11, e12, ... row by row (e1_1, e1_2, ...
// from n = 10). The positive root vectors are those above the diagonal.
func GL(n int) (*Lie, error) {
	if err := checkSize(n, n*n); err != nil {
		return nil, err
	}
	e := func(i, j int) string { return entryName("e", i, j, n) }
	t := &triangle{}
	g := &Lie{triangle: t}
	for at := range n * n {
		i, j := at/n, at%n
		switch {
		case i < j:
			t.raising = append(t.raising, e(i, j))
		case i == j:
			t.cartan = append(t.cartan, e(i, j))
		case i == j+1:
			t.simpleLowering = append(t.simpleLowering, e(i, j))
			t.simpleCoroots = append(t.simpleCoroots, []term{{1, e(j, j)}, {-1, e(i, i)}})
		}
		for before := range at {
			// [e_ij, e_kl] = δ_jk·e_il - δ_li·e_kj
			k, l := before/n, before%n
			var terms []term
			if j == k {
				terms = append(terms, term{1, e(i, l)})
			}
			if l == i {
				terms = append(terms, term{-1, e(k, j)})
			}
			g.set(e(i, j), g.basis[before], terms...)
		}
		g.basis = append(g.basis, e(i, j))
	}
	return g, nil
}

// Heisenberg returns the Heisenberg algebra of dimension 2n + 1, on x, y and z with [xi, yi] = z.
// Its weights lie in ZZ^(n+1): that of xi is 1 in the first i places, that of yi in the others, and that of z in all.
func Heisenberg(n int) (*Lie, error) {
	if err := checkSize(n, 2*n+1); err != nil {
		return nil, err
	}
	xs, ys := family("x", n), family("y", n)
	g := &Lie{basis: slices.Concat(xs, ys, []string{"z"})}
	ones, zeros := slices.Repeat([]int{1}, n+1), make([]int, n+1)
	g.weights = map[string][]int{"z": ones}
	for i := range xs {
		g.weights[xs[i]] = slices.Concat(ones[:i+1], zeros[i+1:])
		g.weights[ys[i]] = slices.Concat(zeros[:i+1], ones[i+1:])
		g.set(xs[i], ys[i], term{1, "z"})
	}
	return g, nil
}
