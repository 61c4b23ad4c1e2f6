package groebner

import (
	"slices"

	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/product"
)

// matrixRows bounds the rows to be reduced in one matrix, and so its memory.
const matrixRows = 4096

// NormalFormsByMatrix reduces rows by a Gröbner basis over a field, many at once.
func NormalFormsByMatrix[E any](space *product.Space[E], s Setting, basis, rows []Row[E]) []Row[E] {
	return basisOf(space, s, basis).normalForms(rows)
}

// NormalFormsByDivision reduces rows by a Gröbner basis over any ring, term by term.
func NormalFormsByDivision[E any](space *product.Space[E], s Setting, basis, rows []Row[E]) []Row[E] {
	d := basisOf(space, s, basis).newDivider()
	forms := make([]Row[E], len(rows))
	for i, row := range rows {
		forms[i] = d.remainder(row)
	}
	return forms
}

// Orbit returns the normal forms of p·v, p^2·v and so on, by a Gröbner basis over a field.
func Orbit[E any](space *product.Space[E], s Setting, basis []Row[E], p, v Row[E], count int) (forms []Row[E]) {
	b := basisOf(space, s, basis)
	for range count {
		factor := &product.Multiples[E]{Row: v}
		next := space.Worker().Apply(Row[E]{}, p, func(int32) *product.Multiples[E] { return factor })
		v = b.normalForms([]Row[E]{next})[0]
		forms = append(forms, v)
	}
	return forms
}

// hasUnitLeads reports whether division can be done by a matrix.
func (b *basis[E]) hasUnitLeads() bool {
	return b.Ring.IsField() || !slices.ContainsFunc(b.elements, func(e *element[E]) bool {
		_, unit := b.Ring.Inv(e.Coefs[0])
		return !unit
	})
}

func (b *basis[E]) normalForms(rows []Row[E]) (forms []Row[E]) {
	for chunk := range slices.Chunk(rows, matrixRows) {
		m := b.newMatrix(cloned(chunk), b.shortestDivisor)
		m.Reduce(m.rows, linalg.Remainder)
		forms = append(forms, m.restored(m.rows)...)
	}
	return forms
}

// reduceTailsByMatrix reduces all but the leading term of each row.
func (b *basis[E]) reduceTailsByMatrix(rows []Row[E]) []Row[E] {
	m := b.newMatrix(cloned(rows), b.shortestDivisor)
	m.ReduceTails(m.rows)
	return m.restored(m.rows)
}

func (b *basis[E]) reduceTailsByDivision(rows []Row[E]) (reduced []Row[E]) {
	d := b.newDivider()
	for _, row := range rows {
		reduced = append(reduced, d.withReducedTail(row))
	}
	return reduced
}

// cloned returns rows whose columns may be overwritten.
func cloned[E any](rows []Row[E]) []Row[E] {
	clones := make([]Row[E], len(rows))
	for i, row := range rows {
		clones[i] = Row[E]{Cols: slices.Clone(row.Cols), Coefs: row.Coefs}
	}
	return clones
}
