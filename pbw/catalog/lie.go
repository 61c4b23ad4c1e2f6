package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
)

// Lie is a Lie algebra with a named basis and integer structure constants, so
// that it has an enveloping algebra over any coefficients.
type Lie struct {
	basis    []string
	brackets []bracket

	cartan, raising []string
	// lowering holds the negative simple root vectors, unless the algebra is not reductive.
	lowering []string
	// matrixWeights says that a weight lists its values on the diagonal matrix units.
	matrixWeights bool
}

// bracket is [left, right] = the sum of the terms.
type bracket struct {
	left, right string
	terms       []string
}

func (g *Lie) set(left, right string, terms ...string) {
	if terms = slices.DeleteFunc(terms, func(t string) bool { return strings.HasPrefix(t, "0*") }); len(terms) > 0 {
		g.brackets = append(g.brackets, bracket{left, right, terms})
	}
}

func times(c int, name string) string { return fmt.Sprintf("%d*%s", c, name) }

// Simple returns the split simple Lie algebra of a type from 'A' to 'G', in a
// Chevalley basis: e1, e2, ... for the positive roots by ascending height, the
// simple ones first in Bourbaki's numbering; f1, f2, ... for their negatives; and
// h1, h2, ... with hi = [ei, fi].
func Simple(dynkinType rune, rank int) (*Lie, error) {
	if err := checkSize(rank, rank*(rank+2)); err != nil {
		return nil, err
	}
	lengths, edges, ok := dynkin(dynkinType, rank)
	if !ok {
		return nil, fmt.Errorf("there is no simple Lie algebra of type %c%d", dynkinType, rank)
	}
	s := newRootSystem(lengths, edges)
	count := len(s.positive)
	if err := checkSize(rank, 2*count+rank); err != nil {
		return nil, err
	}
	es, fs, hs := family("e", count), family("f", count), family("h", rank)
	g := &Lie{basis: slices.Concat(es, fs, hs), cartan: hs, raising: es, lowering: fs[:rank]}
	roots, names := slices.Clone(s.positive), map[string]string{}
	for _, r := range s.positive {
		roots = append(roots, r.negative())
	}
	for i, r := range roots {
		names[r.key()] = g.basis[i]
	}
	for i, a := range roots {
		var coroot []string
		for k, h := range hs {
			g.set(h, g.basis[i], times(s.pairing(a, roots[k]), g.basis[i]))
			coroot = append(coroot, times(a[k]*lengths[k]/s.inner(a, a), h))
		}
		if i < count {
			g.set(es[i], fs[i], coroot...)
		}
		for j, b := range roots[:i] {
			g.set(g.basis[i], g.basis[j], times(s.constant(a, b), names[a.plus(1, b).key()]))
		}
	}
	return g, nil
}

// GL returns gl(n), on the matrix units e11, e12, ... (e1_1, e1_2, ... from n = 10).
func GL(n int) (*Lie, error) {
	if err := checkSize(n, n*n); err != nil {
		return nil, err
	}
	e := func(i, j int) string { return entryName("e", i, j, n) }
	g := &Lie{matrixWeights: true, lowering: []string{}}
	for at := range n * n {
		i, j := at/n, at%n
		switch {
		case i < j:
			g.raising = append(g.raising, e(i, j))
		case i == j:
			g.cartan = append(g.cartan, e(i, j))
		case i == j+1:
			g.lowering = append(g.lowering, e(i, j))
		}
		for before := range at {
			var terms []string
			if before/n == j {
				terms = append(terms, e(i, before%n))
			}
			if before%n == i {
				terms = append(terms, "-"+e(before/n, j))
			}
			g.set(e(i, j), g.basis[before], terms...)
		}
		g.basis = append(g.basis, e(i, j))
	}
	return g, nil
}

// Heisenberg returns the Heisenberg algebra of dimension 2n + 1, on x, y and z with [xi, yi] = z.
func Heisenberg(n int) (*Lie, error) {
	if err := checkSize(n, 2*n+1); err != nil {
		return nil, err
	}
	xs, ys := family("x", n), family("y", n)
	g := &Lie{basis: slices.Concat(xs, ys, []string{"z"})}
	for i := range xs {
		g.set(xs[i], ys[i], "z")
	}
	return g, nil
}

var errNotReductive = errors.New("that needs a simple Lie algebra or gl(n)")

// Borel returns the subalgebra of the positive root vectors and the Cartan subalgebra, under the same names.
func (g *Lie) Borel() (*Lie, error) { return g.positivePart(true) }

// Nilpotent returns the subalgebra of the positive root vectors, under the same names.
func (g *Lie) Nilpotent() (*Lie, error) { return g.positivePart(false) }

func (g *Lie) positivePart(withCartan bool) (*Lie, error) {
	if g == nil || g.lowering == nil {
		return nil, errNotReductive
	}
	kept := map[string]bool{}
	for _, name := range slices.Concat(g.raising, g.cartan) {
		kept[name] = withCartan || !slices.Contains(g.cartan, name)
	}
	return &Lie{
		basis:    slices.DeleteFunc(slices.Clone(g.basis), func(name string) bool { return !kept[name] }),
		brackets: slices.DeleteFunc(slices.Clone(g.brackets), func(b bracket) bool { return !kept[b.left] || !kept[b.right] }),
	}, nil
}

// Enveloping returns U(g), with the basis of g as its variables.
func (g *Lie) Enveloping(ctx context.Context, k coeff.Ring) (*pbw.Algebra, error) {
	if g == nil {
		return nil, errors.New("the Lie algebra is nil")
	}
	d := pbw.Definition{Coefficients: k, Variables: g.basis}
	for _, b := range g.brackets {
		d.Relations = append(d.Relations, fmt.Sprintf("[%s, %s] = %s", b.left, b.right, strings.Join(b.terms, " + ")))
	}
	return pbw.New(ctx, d)
}
