// Package words finds generators and relations of a graded associative algebra E up to a degree, by linear algebra.
//
// Each E^n is spanned by some words in the generators, which are kept. A word of positive degree begins with
// letters of degree 0, and goes on with one of positive degree. So modulo the relations of lower degree inside its
// two ends, it is a combination of candidates u·g·w, with kept words u of degree 0 and w of degree below n.
// What the candidates do not span needs new generators. Their dependences are the relations of degree n,
// and those that are not multiples of lower ones are new.
package words

import (
	"context"
	"slices"

	"pbwkit/pbw"
)

// Algebra is a graded algebra over a commutative ring of scalars, up to some degree.
type Algebra struct {
	// Zero presents the part of each degree over the scalars. An element is a row of that width.
	Zero []pbw.Matrix
	One  pbw.Matrix
	// Product returns that of each element of a, in degree i, with each of b, in degree j, which runs fastest.
	Product func(i int, a pbw.Matrix, j int, b pbw.Matrix) (pbw.Matrix, error)
}

// Word is a product of generators, which are numbered through all degrees.
type Word []int

// Part is the new generators and relations of one degree.
type Part struct {
	Generators pbw.Matrix
	// Each row of Relations holds the coefficients of Words.
	Relations pbw.Matrix
	Words     []Word
}

// Present returns the part of each degree. They are minimal if the scalars are a field or local, and span E^0.
func Present(ctx context.Context, e Algebra) (parts []Part, err error) {
	defer catch(&err)
	p := &presenter{ctx: ctx, Algebra: e, scalars: e.One.Algebra(), tables: map[[2]int]pbw.Matrix{}}
	parts = append(parts, p.degreeZero())
	for n := 1; n < len(e.Zero); n++ {
		parts = append(parts, p.extend(n))
	}
	return parts, nil
}

type presenter struct {
	Algebra
	ctx     context.Context
	scalars *pbw.Algebra
	pieces  []*piece
	letters int   // how many generators there are so far
	steps   []int // the positive degrees that have generators
	tables  map[[2]int]pbw.Matrix
}

// piece is what is known of one degree.
type piece struct {
	words       []Word
	values      pbw.Matrix // of the words
	dependences pbw.Matrix // among them; there are none over a field

	generators  pbw.Matrix
	firstLetter int
	// The values of the u·g and of the g·u, for its generators g and the words u of degree 0.
	prefixes, suffixes pbw.Matrix
	kernel             pbw.Matrix // all relations, on the candidates
}

// isConnected reports whether 1 spans E^0.
func (p *presenter) isConnected() bool { return len(p.pieces[0].words) == 1 }

// onLeft returns the u·a for the words u of degree 0, and onRight the a·u.
func (p *presenter) onLeft(n int, a pbw.Matrix) pbw.Matrix {
	if p.isConnected() {
		return a
	}
	return must(p.Product(0, p.pieces[0].values, n, a))
}

func (p *presenter) onRight(n int, a pbw.Matrix) pbw.Matrix {
	if p.isConnected() {
		return a
	}
	return must(p.Product(n, a, 0, p.pieces[0].values))
}

// inWords writes elements of a degree in its words.
func (p *presenter) inWords(n int, elements pbw.Matrix) pbw.Matrix {
	return must(pbw.Solve(p.ctx, p.pieces[n].values, elements, p.Zero[n]))
}

func (p *presenter) extend(n int) Part {
	here := &piece{firstLetter: p.letters}
	p.pieces = append(p.pieces, here)
	candidates := must(p.Zero[n].SelectRows())
	for _, d := range p.steps {
		candidates = stack(candidates, must(p.Product(d, p.pieces[d].prefixes, n-d, p.pieces[n-d].values)))
	}
	units := must(p.scalars.Identity(candidates.Cols()))
	here.generators = p.essential(units, stack(candidates, p.Zero[n]), func(g pbw.Matrix) pbw.Matrix {
		return p.onRight(n, p.onLeft(n, g))
	})
	if here.generators.Rows() > 0 {
		p.letters += here.generators.Rows()
		p.steps = append(p.steps, n)
		here.prefixes = p.onLeft(n, here.generators)
		here.suffixes = p.onRight(n, here.generators)
		candidates = stack(candidates, p.onRight(n, here.prefixes))
	}
	names := p.candidateWords(n)
	p.keep(n, candidates, names, must(pbw.Trim(p.ctx, candidates, p.Zero[n])))
	relations := p.essential(here.kernel, p.consequences(n), func(r pbw.Matrix) pbw.Matrix { return p.multiples(n, r) })
	return Part{here.generators, relations, names}
}

// candidateWords lists the u·g·w by the degree of g, and then by u, g and w.
func (p *presenter) candidateWords(n int) (names []Word) {
	for _, d := range p.steps {
		for _, u := range p.pieces[0].words {
			for g := range p.pieces[d].generators.Rows() {
				for _, w := range p.pieces[n-d].words {
					names = append(names, slices.Concat(u, Word{p.pieces[d].firstLetter + g}, w))
				}
			}
		}
	}
	return names
}

// keep makes some candidates the words of a degree, and writes each other one in them.
func (p *presenter) keep(n int, candidates pbw.Matrix, names []Word, kept []int) {
	here := p.pieces[n]
	here.words = nil
	var others []int
	for i, name := range names {
		if _, isKept := slices.BinarySearch(kept, i); isKept {
			here.words = append(here.words, name)
		} else {
			others = append(others, i)
		}
	}
	here.values = must(candidates.SelectRows(kept...))
	here.dependences = must(pbw.Syzygies(p.ctx, here.values, p.Zero[n]))
	units := must(p.scalars.Identity(len(names)))
	words := must(units.SelectRows(kept...))
	forms := must(p.inWords(n, must(candidates.SelectRows(others...))).Mul(p.ctx, words))
	rewritings := must(must(units.SelectRows(others...)).Sub(forms))
	here.kernel = stack(rewritings, must(here.dependences.Mul(p.ctx, words)))
}

// essential returns rows that span all of them as a bimodule over E^0, modulo a sub-bimodule. None can be left out.
func (p *presenter) essential(rows, modulo pbw.Matrix, multiples func(row pbw.Matrix) pbw.Matrix) pbw.Matrix {
	rows = must(rows.Trimmed(p.ctx, modulo))
	if p.isConnected() {
		return rows
	}
	var needed []int
	var spans []pbw.Matrix
	reached := modulo
	for i := range rows.Rows() {
		row := must(rows.SelectRows(i))
		if !must(pbw.Contains(p.ctx, reached, row)) {
			needed = append(needed, i)
			spans = append(spans, multiples(row))
			reached = stack(reached, spans[len(spans)-1])
		}
	}
	// A later row may have an earlier one among its multiples.
	for k := len(needed) - 2; k >= 0; k-- {
		others := slices.Concat(spans[:k], spans[k+1:])
		if must(pbw.Contains(p.ctx, stack(modulo, others...), must(rows.SelectRows(needed[k])))) {
			needed = slices.Delete(needed, k, k+1)
			spans = others
		}
	}
	return must(rows.SelectRows(needed...))
}

func stack(first pbw.Matrix, others ...pbw.Matrix) pbw.Matrix {
	return must(pbw.Stack(first, others...))
}

// failure carries an error from must to catch.
type failure struct{ err error }

func must[T any](value T, err error) T {
	if err != nil {
		panic(failure{err})
	}
	return value
}

func catch(err *error) {
	switch thrown := recover().(type) {
	case nil:
	case failure:
		*err = thrown.err
	default:
		panic(thrown)
	}
}
