package words

import (
	"slices"

	"pbwkit/pbw"
)

// degreeZero presents E^0. It takes basis elements as generators until their words span it.
func (p *presenter) degreeZero() Part {
	units := must(p.scalars.Identity(p.One.Cols()))
	generators := must(units.SelectRows())
	s := p.search(generators)
	for i := range units.Rows() {
		element := must(units.SelectRows(i))
		if !must(pbw.Contains(p.ctx, s.span, element)) {
			generators = stack(generators, element)
			s = p.search(generators)
		}
	}
	here := &piece{generators: generators}
	p.pieces = []*piece{here}
	p.letters = generators.Rows()
	here.values = must(s.values.SelectRows(s.kept...))
	here.suffixes = here.values
	here.dependences = must(pbw.Syzygies(p.ctx, here.values, p.Zero[0]))
	for _, i := range s.kept {
		here.words = append(here.words, s.names[i])
	}
	return Part{generators, p.relationsOf(s), s.names}
}

// search lists words by length and then by their letters. It keeps those that the earlier ones do not span.
// Any other is a combination of earlier ones, and so is every word that holds it, which is therefore not listed.
type search struct {
	names  []Word
	values pbw.Matrix
	kept   []int
	span   pbw.Matrix // of the kept words and of zero
}

func (p *presenter) search(generators pbw.Matrix) *search {
	s := &search{names: []Word{nil}, values: p.One, kept: []int{0}, span: stack(p.Zero[0], p.One)}
	for next := 0; next < len(s.kept); next++ {
		start := s.kept[next]
		products := must(p.Product(0, must(s.values.SelectRows(start)), 0, generators))
		for g := range generators.Rows() {
			name := slices.Concat(s.names[start], Word{g})
			if !slices.ContainsFunc(s.kept, func(i int) bool { return slices.Equal(s.names[i], name[1:]) }) {
				continue
			}
			value := must(products.SelectRows(g))
			if !must(pbw.Contains(p.ctx, s.span, value)) {
				s.kept = append(s.kept, len(s.names))
				s.span = stack(s.span, value)
			}
			s.names = append(s.names, name)
			s.values = stack(s.values, value)
		}
	}
	return s
}

// relationsOf returns the dependences among the kept words, and writes each other word in the kept ones before it.
func (p *presenter) relationsOf(s *search) pbw.Matrix {
	units := must(p.scalars.Identity(len(s.names)))
	relations := must(must(p.pieces[0].dependences.Trimmed(p.ctx)).Mul(p.ctx, must(units.SelectRows(s.kept...))))
	for i := range s.names {
		count, isKept := slices.BinarySearch(s.kept, i)
		if isKept {
			continue
		}
		earlier := s.kept[:count]
		value := must(s.values.SelectRows(i))
		form := must(pbw.Solve(p.ctx, must(s.values.SelectRows(earlier...)), value, p.Zero[0]))
		form = must(form.Mul(p.ctx, must(units.SelectRows(earlier...))))
		relations = stack(relations, must(must(units.SelectRows(i)).Sub(form)))
	}
	return relations
}
