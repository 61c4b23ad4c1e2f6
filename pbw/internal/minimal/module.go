// Package minimal finds the Betti numbers and the minimal resolution of a graded module over a PBW algebra with a
// field of coefficients, or a quotient of one.
//
// The Betti numbers are the dimensions of Tor(k, M). A [frame.Frame] settles most of them. Each of its strands leaves
// a complex of vector spaces: the constant entries of Schreyer's maps, or a piece of the Koszul complex of M.
package minimal

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/frame"
	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/sparse"
)

// Row is an element of a free module, with its leading term first.
type Row[E any] = linalg.Row[E]

// Module is the cokernel of a Gröbner basis without constant entries.
type Module[E any] struct {
	*product.Space[E]
	Frame *frame.Frame
	Basis []Row[E] // in the order of the frame
	Ideal []Row[E] // a two-sided basis, if the ring is a quotient
}

// setting returns the free module of a level.
func (m Module[E]) setting(k int, order *mono.ModuleOrder) groebner.Setting {
	return groebner.Setting{Rank: len(m.Frame.Levels[k]), Order: order, Weights: m.Frame.Degrees()}
}

func (m Module[E]) firstOrder() *mono.ModuleOrder { return &mono.ModuleOrder{Monomials: m.Frame.Order} }

// filtered returns the terms of a row that pass a test.
func filtered[E any](row Row[E], keep func(t mono.ID) bool) (rest Row[E]) {
	for k, t := range row.Cols {
		if keep(t) {
			rest.Append(t, row.Coefs[k])
		}
	}
	return rest
}

// cut returns a module with the same Betti numbers, in which some variables are zero.
//
// Hypothesis: x is central, and no leading term has it. Then x times a standard term is standard, so x is
// regular on M, and on a quotient ring.
// Conclusion: M/xM has over R/(x) the Betti numbers of M, and the basis modulo x is its basis. R/(x) is
// a PBW algebra, and R/(x)[x] is free over it, so x may as well stay as a variable that occurs nowhere.
func (m Module[E]) cut() Module[E] {
	stays := m.Frame.Occurring()
	for _, relation := range m.Relations {
		stays[relation.Earlier] = true
		stays[relation.Later] = true
	}
	if m.ActsOnCoefficients() || !slices.Contains(stays, false) {
		return m
	}
	survives := func(exps []int32) bool {
		for v, e := range exps {
			if e > 0 && !stays[v] {
				return false
			}
		}
		return true
	}
	var relations []product.Relation[E]
	for _, relation := range m.Relations {
		short := product.Relation[E]{Later: relation.Later, Earlier: relation.Earlier, C: relation.C}
		for k, exps := range relation.TailExps {
			if survives(exps) {
				short.TailExps = append(short.TailExps, exps)
				short.TailCoefs = append(short.TailCoefs, relation.TailCoefs[k])
			}
		}
		relations = append(relations, short)
	}
	small := Module[E]{Space: product.NewSpace(product.NewRules(m.Ring, m.Vars, relations, nil), m.Table), Frame: m.Frame}
	small.Begin(m.Ctx)
	shortened := func(rows []Row[E]) (short []Row[E]) {
		for _, row := range rows {
			short = append(short, filtered(row, func(t mono.ID) bool { return survives(m.Table.Exps(t)) }))
		}
		return short
	}
	small.Basis = shortened(m.Basis)
	small.Ideal = shortened(m.Ideal)
	return small
}

// image returns the module under a map of the coefficients to a prime field, unless that loses a leading term
// of the basis or of a relation. The image of the basis is then a basis, since every division has an image.
func (m Module[E]) image(field arith.PrimeField, of func(E) (uint32, bool)) (image Module[uint32], ok bool) {
	var relations []product.Relation[uint32]
	for _, relation := range m.Relations {
		c, defined := of(relation.C)
		if !defined || c == 0 {
			return image, false
		}
		reduced := product.Relation[uint32]{Later: relation.Later, Earlier: relation.Earlier, C: c}
		for k, coefficient := range relation.TailCoefs {
			residue, defined := of(coefficient)
			if !defined {
				return image, false
			}
			if residue != 0 {
				reduced.TailExps = append(reduced.TailExps, relation.TailExps[k])
				reduced.TailCoefs = append(reduced.TailCoefs, residue)
			}
		}
		relations = append(relations, reduced)
	}
	image.Frame = m.Frame
	image.Basis, ok = withLeads(m.Basis, of)
	if ok && m.Ideal != nil {
		image.Ideal, ok = withLeads(m.Ideal, of)
	}
	image.Space = product.NewSpace(product.NewRules[uint32](field, m.Vars, relations, nil), m.Table)
	image.Begin(m.Ctx)
	return image, ok
}

// withLeads maps rows, unless one would lose its leading term.
func withLeads[E any](rows []Row[E], of func(E) (uint32, bool)) (images []Row[uint32], ok bool) {
	images, ok = sparse.MappedRows(rows, of)
	for i := 0; ok && i < len(rows); i++ {
		ok = images[i].Len() > 0 && images[i].Cols[0] == rows[i].Cols[0]
	}
	return images, ok
}
