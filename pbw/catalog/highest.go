package catalog

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/module"
)

// VermaModule is [Lie.Verma] as a module, whose generator lies in the highest weight.
//
// With some simple roots, numbered from 1, it is the generalised Verma module: that induced from the
// finite-dimensional simple module of the Levi factor of [Lie.Parabolic]. Then the weight must be a
// natural number on their coroots, and the coefficients a field of characteristic zero.
//
// If r has no grading, the module has that by the roots. If r has another, the generator lies in the
// image of the weight under the linear map that takes each root to the multidegree of its vector.
func (g *Lie) VermaModule(
	ctx context.Context, r *pbw.Algebra, weight pbw.Weight, levi ...int,
) (m *module.Module, err error) {
	defer fault.Catch(&err)
	h := g.highestWeight(ctx, r, weight)
	if k := r.Coefficients(); len(levi) > 0 && (!k.IsField() || k.Characteristic().Sign() != 0) {
		refuse("generalised Verma modules are built over fields of characteristic zero, not over %s", k)
	}
	var singular []formula.Formula
	for i, chosen := range h.choose(levi) {
		if !chosen {
			continue
		}
		label, isIntegral := h.label(ctx, i)
		if !isIntegral || label < 0 {
			refuse("the weight must be a natural number on the coroots of the Levi factor, "+
				"and it is %s on simple coroot %d", h.valueOn(ctx, h.values, i), i+1)
		}
		singular = append(singular, h.lowered(i, label+1))
	}
	return h.module(ctx, h.relations(ctx, singular)), nil
}

// Irreducible returns the simple module with a highest weight, as a quotient of [Lie.VermaModule].
// The coefficients are a field. In characteristic zero any weight will do, and one with
// parameters is generic among those of its form. In characteristic p it must be restricted:
// integers, with values from 0 to p - 1 on the simple coroots.
func (g *Lie) Irreducible(ctx context.Context, r *pbw.Algebra, weight pbw.Weight) (m *module.Module, err error) {
	defer fault.Catch(&err)
	h := g.highestWeight(ctx, r, weight)
	switch k := r.Coefficients(); {
	case !k.IsField():
		refuse("simple modules are built over fields, not over %s", k)
	case k.Characteristic().Sign() == 0:
		return h.module(ctx, h.simple(ctx)), nil
	}
	return h.module(ctx, h.restrictedSimple(ctx)), nil
}

// highestWeight is a weight for an algebra r that envelops g.
type highestWeight struct {
	rootDatum
	g      *Lie
	r      *pbw.Algebra
	weight pbw.Weight
	// values are its coordinates, as rational numbers if they are such, and else as coefficients of r.
	values []pbw.Poly
}

func (g *Lie) highestWeight(ctx context.Context, r *pbw.Algebra, weight pbw.Weight) highestWeight {
	check(g.checkHighestWeight(r, weight.Len()))
	if _, err := weight.Coordinates(ctx, r); err != nil {
		refuse("a weight is a list of coefficients in %s, and %.100s is none: %w", r.Coefficients(), weight, err)
	}
	values, err := weight.Coordinates(ctx, must(pbw.New(ctx, pbw.Definition{})))
	if err != nil {
		values = must(weight.Coordinates(ctx, r.Scalars()))
	}
	return highestWeight{g.rootDatum(), g, r, weight, values}
}

// valueOn returns that of some coordinates on the coroot of the k-th positive root.
func (d rootDatum) valueOn(ctx context.Context, coordinates []pbw.Poly, k int) pbw.Poly {
	scalars := coordinates[0].Algebra()
	sum := scalars.Int(nil)
	for a, c := range d.positive[k].coroot {
		sum = must(sum.Add(must(coordinates[a].Mul(ctx, scalars.Int(big.NewInt(int64(c)))))))
	}
	return sum
}

// label returns the value of the weight on the coroot of the k-th positive root, if that is an integer.
func (h highestWeight) label(ctx context.Context, k int) (label int, isIntegral bool) {
	value, isRational := h.valueOn(ctx, h.values, k).Rat()
	switch {
	case !isRational || !value.IsInt():
		return 0, false
	case value.Num().CmpAbs(big.NewInt(farLabel)) > 0:
		return value.Sign() * farLabel, true
	}
	return int(value.Num().Int64()), true
}

// lowered returns a power of the vector of the k-th negative root.
func (d rootDatum) lowered(k, exponent int) formula.Formula {
	return formula.Power(formula.Name(d.positive[k].lowering), exponent)
}

// relations returns those of the Verma module modulo some elements, over the ambient algebra.
func (h highestWeight) relations(ctx context.Context, elements []formula.Formula) pbw.Matrix {
	var values []formula.Formula
	for _, value := range h.values {
		values = append(values, value.Formula())
	}
	return must(h.g.vermaQuotient(ctx, h.r.Ambient(), values, elements))
}

// module takes relations over the ambient algebra.
func (h highestWeight) module(ctx context.Context, relations pbw.Matrix) *module.Module {
	relations = must(descend(ctx, h.r, relations))
	roots, grading := h.g.rootsOn(h.cartan), h.r.FreeGrading(1)
	multidegrees, graded := h.r.Multidegrees()
	weight := h.weight
	if graded {
		weight = h.placed(ctx, multidegrees)
	} else {
		for _, name := range h.r.Variables() {
			multidegrees = append(multidegrees, roots[name])
		}
		var err error
		grading, err = grading.WithMultidegrees(multidegrees, [][]int{make([]int, weight.Len())})
		if err != nil { // The ideal of a quotient need not be homogeneous.
			return module.Coker(relations)
		}
	}
	return module.New(relations, must(grading.WithWeights([]pbw.Weight{weight})))
}

// placed returns the weight in the grading of the algebra. Each coordinate of that is the eigenvalue of an
// element of the Cartan subalgebra: of a variable if there is one, and else of a combination of the coroots.
func (h highestWeight) placed(ctx context.Context, multidegrees [][]int) pbw.Weight {
	names := h.r.Variables()
	coordinates := make([]pbw.Poly, len(multidegrees[0]))
	for a := range coordinates {
		onSimple := make([]int, h.rank)
		for i := range onSimple {
			onSimple[i] = multidegrees[slices.Index(names, h.positive[i].raising)][a]
		}
		k := slices.IndexFunc(linear.UpTo(len(h.cartan)), func(k int) bool {
			isValue := func(n int, simple rootPair) bool { return n == simple.values[k] }
			return slices.EqualFunc(onSimple, h.positive[:h.rank], isValue)
		})
		if k >= 0 {
			coordinates[a] = h.values[k]
		} else {
			coordinates[a] = h.onCombination(ctx, onSimple)
		}
	}
	return must(pbw.NewWeight(coordinates))
}

// onCombination returns the value of the weight on the combination of coroots where the simple roots have given values.
func (h highestWeight) onCombination(ctx context.Context, onSimple []int) pbw.Poly {
	scalars := h.values[0].Algebra()
	number := func(n int) pbw.Poly { return scalars.Int(big.NewInt(int64(n))) }
	var cartanMatrix, wanted, labels [][]pbw.Poly
	for i, simple := range h.positive[:h.rank] {
		var row []pbw.Poly
		for _, other := range h.positive[:h.rank] {
			row = append(row, number(dot(other.values, simple.coroot)))
		}
		cartanMatrix = append(cartanMatrix, row)
		wanted = append(wanted, []pbw.Poly{number(onSimple[i])})
		labels = append(labels, []pbw.Poly{h.valueOn(ctx, h.values, i)})
	}
	combination, err := pbw.Solve(ctx, must(scalars.Matrix(cartanMatrix)), must(scalars.Matrix(wanted)).Transpose())
	if err != nil {
		refuse("the weight %.100s has no place in the grading of this ring: %w", h.weight, err)
	}
	return must(combination.Mul(ctx, must(scalars.Matrix(labels)))).At(0, 0)
}
