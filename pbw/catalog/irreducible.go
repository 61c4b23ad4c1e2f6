package catalog

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/standard"
)

// The simple quotient of a highest-weight module.
//
// A vector below the highest weight is singular if every raising operator kills it. It generates a proper
// submodule, and each nonzero proper submodule has one, in a maximal weight. So a module without any is simple.
//
// The singular vectors are divided out from the top down, each time those of the quotient so far. That changes no
// weight of lesser or equal height but their own, so it brings no new singular vector there. Further down it may:
// from sl4 on, those of the Verma module do not generate its maximal submodule.

// simple returns the relations of the simple module in characteristic 0.
func (h highestWeight) simple(ctx context.Context) pbw.Matrix {
	labels := map[int]int{}
	var singular []formula.Formula
	for k := range h.positive {
		label, isIntegral := h.label(ctx, k)
		if !isIntegral {
			continue
		}
		labels[k] = label
		if k < h.rank && label >= 0 {
			singular = append(singular, h.lowered(k, label+1))
		}
	}
	generalisedVerma := h.relations(ctx, singular)
	return h.withoutSingular(ctx, generalisedVerma, newLinkage(h.rootDatum, labels).depths(ctx, h.rank))
}

// restrictedSimple returns the relations of the simple module in characteristic p.
//
// It is that of the algebraic group (Curtis). There f_β^p acts as zero, and f_β^n kills the highest vector for
// n > <λ, β>, by its weight. These relations leave a finite dimension, and every weight of that is searched.
func (h highestWeight) restrictedSimple(ctx context.Context) pbw.Matrix {
	p := h.r.Coefficients().Characteristic()
	if _, isIntegral := h.weight.Ints(); !isIntegral {
		refuse("in characteristic %s the weight must be restricted, and so a list of integers, not %.100s", p, h.weight)
	}
	var powers []formula.Formula
	for k := range h.positive {
		label, _ := h.label(ctx, k)
		isBelowP := big.NewInt(int64(label)).Cmp(p) < 0
		if k < h.rank && (label < 0 || !isBelowP) {
			refuse("in characteristic %s the weight must be restricted, with values from 0 to %s on the simple "+
				"coroots, and it is %s on simple coroot %d; other weights are not implemented",
				p, new(big.Int).Sub(p, big.NewInt(1)), h.valueOn(ctx, h.values, k), k+1)
		}
		if isBelowP {
			powers = append(powers, h.lowered(k, label+1))
		} else {
			powers = append(powers, h.lowered(k, int(p.Int64())))
		}
	}
	relations := h.relations(ctx, powers)
	basis, axes := must(pbw.NewRepresentation(ctx, relations)).Basis(), h.depthAxes(h.r.Variables())
	depths := map[string]root{}
	for i := 1; i < basis.Rows(); i++ {
		for _, exponents := range basis.At(i, 0).All() {
			depth := make(root, h.rank)
			for a, axis := range axes {
				for v, e := range exponents {
					depth[a] += e * int(axis[v])
				}
			}
			depths[fmt.Sprint(depth)] = depth
		}
	}
	return h.withoutSingular(ctx, relations, slices.Collect(maps.Values(depths)))
}

// withoutSingular adds relations to those of a highest-weight module until it has no singular vector at some depths.
func (h highestWeight) withoutSingular(ctx context.Context, relations pbw.Matrix, depths []root) pbw.Matrix {
	levels := map[int][]root{}
	for _, depth := range slices.SortedFunc(slices.Values(depths), slices.Compare) {
		levels[depth.height()] = append(levels[depth.height()], depth)
	}
	var current *highestQuotient
	for _, height := range slices.Sorted(maps.Keys(levels)) {
		if current == nil {
			current = h.quotient(ctx, relations)
		}
		if singular := current.singular(ctx, levels[height]); len(singular) > 0 {
			relations = must(pbw.Stack(relations, singular...))
			current = nil
		}
	}
	return relations
}

// highestQuotient is a quotient of a Verma module, with the standard monomials as its basis.
type highestQuotient struct {
	relations pbw.Matrix
	monomials *standard.Monomials
	raising   pbw.Matrix // a column that generates the positive part of the Lie algebra
}

func (h highestWeight) quotient(ctx context.Context, relations pbw.Matrix) *highestQuotient {
	r, basis := relations.Algebra(), must(pbw.LeftBasis(ctx, relations))
	var leads [][]int32
	for i := range basis.Rows() {
		for _, exponents := range must(basis.At(i, 0).LeadTerm()).All() {
			lead := make([]int32, len(exponents))
			for v, e := range exponents {
				lead[v] = int32(e)
			}
			leads = append(leads, lead)
		}
	}
	return &highestQuotient{
		relations: relations,
		monomials: standard.New(ctx, leads, len(r.Variables()), h.depthAxes(r.Variables())),
		raising:   must(column(ctx, r, named(h.raisingGenerators())...)),
	}
}

// raisingGenerators returns the positive root vectors that are no multiple of a bracket of two others.
// They are those of the simple roots, unless the characteristic divides a structure constant.
func (h highestWeight) raisingGenerators() []string {
	raising, reached := map[string]bool{}, map[string]bool{}
	for _, name := range h.g.triangle.raising {
		raising[name] = true
	}
	for _, b := range h.g.brackets {
		constant := h.r.Scalars().Int(big.NewInt(int64(b.terms[0].coefficient)))
		if raising[b.left] && raising[b.right] && !constant.IsZero() {
			reached[b.terms[0].name] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(h.g.triangle.raising), func(name string) bool { return reached[name] })
}

// singular returns a basis of the singular vectors for each of some depths that has any.
func (q *highestQuotient) singular(ctx context.Context, depths []root) (found []pbw.Matrix) {
	r := q.relations.Algebra()
	var monomials []formula.Formula
	starts := []int{0}
	for _, depth := range depths {
		monomials = append(monomials, q.basisAt(ctx, depth)...)
		starts = append(starts, len(monomials))
	}
	basis := must(column(ctx, r, monomials...))
	// Row i of the images holds the raising operators times the i-th monomial.
	products := must(must(q.raising.Repeat(basis.Rows())).Mul(ctx, basis))
	images := must(must(pbw.Reduce(ctx, products, q.relations)).Reshape(basis.Rows(), q.raising.Rows()))
	positions := linear.UpTo(basis.Rows())
	for k := range depths {
		own := positions[starts[k]:starts[k+1]]
		vectors, _, err := must(images.SelectRows(own...)).Vectors()
		kernel := must(pbw.Syzygies(ctx, must(vectors, err)))
		if kernel.Rows() > 0 {
			found = append(found, must(must(r.Import(ctx, kernel)).Mul(ctx, must(basis.SelectRows(own...)))))
		}
	}
	return found
}

// basisAt returns the standard monomials of a depth. They are in the lowering operators, and so finitely many.
func (q *highestQuotient) basisAt(ctx context.Context, depth root) (monomials []formula.Formula) {
	variables := named(q.relations.Algebra().Variables())
	weight := make([]int64, len(depth))
	for a, n := range depth {
		weight[a] = int64(n)
	}
	q.monomials.OfWeight(ctx, weight, func(exponents []int32) {
		var factors []formula.Formula
		for v, e := range exponents {
			if e > 0 {
				factors = append(factors, formula.Power(variables[v], int(e)))
			}
		}
		monomials = append(monomials, formula.Product(factors...))
	})
	return monomials
}
