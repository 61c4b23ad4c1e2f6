package modular

import (
	"context"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/product"
)

// An Image is a ring map from a subring of the coefficients to a prime field:
// reduction modulo a prime, or a value for a parameter or an algebraic number.
type Image[E any] struct {
	Field arith.PrimeField
	// Of returns false for a coefficient outside the subring.
	Of func(c E) (uint32, bool)
}

// A Source hands out one image after another, without end.
type Source[E any] interface{ Next() Image[E] }

// Modulo returns reduction modulo a prime.
func Modulo(field arith.PrimeField) Image[Rat] { return Image[Rat]{field, field.FromRat} }

// units maps coefficients, unless one of them has no image or vanishes.
func (m Image[E]) units(coefs []E) (images []uint32, ok bool) {
	images = make([]uint32, len(coefs))
	for i, c := range coefs {
		images[i], ok = m.Of(c)
		if !ok || images[i] == 0 {
			return nil, false
		}
	}
	return images, true
}

// Rows maps rows, unless one of them would lose a term.
func (m Image[E]) Rows(rows []Row[E]) (images []Row[uint32], ok bool) {
	images = make([]Row[uint32], len(rows))
	for i, row := range rows {
		coefs, ok := m.units(row.Coefs)
		if !ok {
			return nil, false
		}
		images[i] = Row[uint32]{Cols: row.Cols, Coefs: coefs}
	}
	return images, true
}

// thinnedRows maps rows that may lose terms, unless a coefficient has no image.
func (m Image[E]) thinnedRows(rows []Row[E]) (images []Row[uint32], ok bool) {
	images = make([]Row[uint32], len(rows))
	for i, row := range rows {
		images[i] = Row[uint32]{Cols: make([]uint32, 0, row.Len()), Coefs: make([]uint32, 0, row.Len())}
		for k, c := range row.Coefs {
			residue, ok := m.Of(c)
			if !ok {
				return nil, false
			}
			if residue != 0 {
				images[i].Append(row.Cols[k], residue)
			}
		}
	}
	return images, true
}

// space maps the algebra, unless a relation would lose a term. The image shares the table of terms.
func (m Image[E]) space(ctx context.Context, over *product.Space[E]) (*product.Space[uint32], bool) {
	var relations []product.Relation[uint32]
	for _, r := range over.Relations {
		coefs, ok := m.units(append([]E{r.C}, r.TailCoefs...))
		if !ok {
			return nil, false
		}
		relations = append(relations, product.Relation[uint32]{
			Later: r.Later, Earlier: r.Earlier, C: coefs[0], TailExps: r.TailExps, TailCoefs: coefs[1:],
		})
	}
	space := product.NewSpace(product.NewRules[uint32](m.Field, over.Vars, relations, nil), over.Table)
	space.Begin(ctx)
	return space, true
}

// Problem maps a problem and its algebra, unless a term would be lost. So the known rows stay
// a Gröbner basis, and the algebra a PBW algebra. No variable may act on the coefficients.
func (m Image[E]) Problem(
	ctx context.Context, over *product.Space[E], p groebner.Problem[E],
) (space *product.Space[uint32], image groebner.Problem[uint32], ok bool) {
	image = groebner.Problem[uint32]{Setting: p.Setting, Goal: p.Goal}
	image.Known, ok = m.Rows(p.Known)
	if !ok {
		return nil, image, false
	}
	image.Rows, ok = m.Rows(p.Rows)
	if !ok {
		return nil, image, false
	}
	space, ok = m.space(ctx, over)
	return space, image, ok
}
