package mono

import (
	"context"
	"math/big"
	"slices"
)

// Ideals is a monomial submodule of a free module: the generators of an ideal for each component.
type Ideals [][][]int32

// Numerator returns that of the series of the terms outside, where component i starts in degree shifts[i], or 0.
func (ideals Ideals) Numerator(ctx context.Context, weights []int64, shifts []int) Numerator {
	sum := Numerator{}
	for comp, ideal := range ideals {
		var shift int64
		if shifts != nil {
			shift = int64(shifts[comp])
		}
		sum.AddShifted(Hilbert(ctx, ideal, weights), shift, 1)
	}
	return sum
}

// Growth returns the dimension and the multiplicity of the terms outside. If there are none, the dimension is -1.
func (ideals Ideals) Growth(ctx context.Context, vars int) (dim int, multiplicity *big.Int) {
	if vars == 0 { // A vector space may have millions of generators.
		free := len(slices.DeleteFunc(slices.Clone(ideals), func(ideal [][]int32) bool { return len(ideal) > 0 }))
		return min(free, 1) - 1, big.NewInt(int64(free))
	}
	dim, multiplicity = -1, new(big.Int)
	for _, ideal := range ideals {
		rest, living := withoutVariables(ideal, vars)
		ownDim, ownMultiplicity := Hilbert(ctx, rest, Ones(vars)).growth(len(living))
		if ownDim > dim {
			dim, multiplicity = ownDim, ownMultiplicity
		} else if ownDim == dim {
			multiplicity = new(big.Int).Add(multiplicity, ownMultiplicity)
		}
	}
	return dim, multiplicity
}

// withoutVariables returns the variables that are no generators of an ideal, and the generators in those alone.
func withoutVariables(generators [][]int32, vars int) (rest [][]int32, living []int) {
	isGenerator := make([]bool, vars)
	for _, g := range generators {
		if Total(g) == 1 {
			isGenerator[FirstVariable(g)] = true
		}
	}
	for v := range vars {
		if !isGenerator[v] {
			living = append(living, v)
		}
	}
	for _, g := range generators {
		degree := 0
		for _, v := range living {
			degree += int(g[v])
		}
		if degree == Total(g) {
			rest = append(rest, g)
		}
	}
	return rest, living
}

// Count returns the number of terms outside, or nil if they are infinitely many.
func (ideals Ideals) Count(ctx context.Context, vars int) *big.Int {
	dim, count := ideals.Growth(ctx, vars)
	if dim > 0 {
		return nil
	}
	return count
}

// MissesFinitelyManyOf reports whether a submodule that contains this one has only finitely many more terms.
func (ideals Ideals) MissesFinitelyManyOf(ctx context.Context, larger Ideals, vars int) bool {
	return ideals.MissingDim(ctx, larger, vars) <= 0
}

// MissingDim returns the dimension of the further terms of a submodule that contains this one, or -1 if it has none.
func (ideals Ideals) MissingDim(ctx context.Context, larger Ideals, vars int) int {
	missing := ideals.Numerator(ctx, Ones(vars), nil)
	missing.AddShifted(larger.Numerator(ctx, Ones(vars), nil), 0, -1)
	dim, _ := missing.growth(vars)
	return dim
}

// Contain reports whether another submodule lies in this one.
func (ideals Ideals) Contain(other Ideals) bool {
	for comp, generators := range other {
		for _, exps := range generators {
			if !InIdeal(ideals[comp], exps) {
				return false
			}
		}
	}
	return true
}

// AreCofinite reports whether each component has a power of each variable.
func (ideals Ideals) AreCofinite(vars int) bool {
	for _, ideal := range ideals {
		for v := range vars {
			if !slices.ContainsFunc(ideal, func(exps []int32) bool { return Total(exps) == int(exps[v]) }) {
				return false
			}
		}
	}
	return true
}

func (n Numerator) growth(vars int) (dim int, multiplicity *big.Int) {
	if len(n) == 0 {
		return -1, new(big.Int)
	}
	codim, multiplicity := n.Vanishing()
	return vars - codim, multiplicity
}

// Ones returns the weights of the total degree.
func Ones(vars int) []int64 { return slices.Repeat([]int64{1}, vars) }
