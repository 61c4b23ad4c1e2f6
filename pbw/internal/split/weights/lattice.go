package weights

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
)

// Variables is a grading of an algebra: the weight of each variable.
type Variables struct {
	Rank    int
	Weights []Weight
}

// Finest returns the grading in which each variable has an axis of its own.
func Finest(vars int) Variables {
	g := Variables{Rank: vars, Weights: make([]Weight, vars)}
	for v := range g.Weights {
		g.Weights[v] = make(Weight, vars)
		g.Weights[v][v] = 1
	}
	return g
}

// FromAxes returns the grading whose a-th coordinate of variable v is axes[a][v].
func FromAxes(vars int, axes [][]int64) Variables {
	g := Variables{Rank: len(axes), Weights: make([]Weight, vars)}
	for v := range g.Weights {
		g.Weights[v] = make(Weight, len(axes))
		for a, axis := range axes {
			g.Weights[v][a] = axis[v]
		}
	}
	return g
}

// Axes is the converse of [FromAxes].
func (g Variables) Axes() [][]int64 {
	axes := make([][]int64, g.Rank)
	for a := range axes {
		axes[a] = g.Axis(a)
	}
	return axes
}

// Axis returns one coordinate of the weight of each variable.
func (g Variables) Axis(a int) []int64 {
	axis := make([]int64, len(g.Weights))
	for v, w := range g.Weights {
		axis[v] = w[a]
	}
	return axis
}

// Reversed returns the grading of the algebra that lists the variables backwards.
func (g Variables) Reversed() Variables {
	g.Weights = slices.Clone(g.Weights)
	slices.Reverse(g.Weights)
	return g
}

// AddMonomial adds a multiple of the weight of a monomial to w, and returns it.
func (g Variables) AddMonomial(w Weight, times int64, exps []int32) Weight {
	for v, exponent := range exps {
		if exponent != 0 {
			w.SetSum(w, times*int64(exponent), g.Weights[v])
		}
	}
	return w
}

// Kill passes to the gradings under which a weight that is not zero becomes so: the integer combinations of the axes
// whose values on it add up to zero. Euclid's algorithm on those values leaves one axis that must go. The steps are
// invertible over ZZ, so every such grading is still a combination of the others. An axis that grows past
// [mono.MaxWeight] goes too, which only makes the grading coarser.
func (g *Variables) Kill(defect Weight) {
	defect = slices.Clone(defect)
	var involved, gone []int
	for a, value := range defect {
		if value != 0 {
			involved = append(involved, a)
		}
	}
	for len(involved) > 1 {
		pivot := slices.MinFunc(involved, func(a, b int) int {
			return arith.NewInt(defect[a]).Abs().Sub(arith.NewInt(defect[b]).Abs()).Sign()
		})
		remaining := []int{pivot}
		for _, a := range involved {
			if a == pivot {
				continue
			}
			fits := g.subtract(a, defect[a]/defect[pivot], pivot)
			defect[a] %= defect[pivot]
			if !fits {
				gone = append(gone, a)
			} else if defect[a] != 0 {
				remaining = append(remaining, a)
			}
		}
		involved = remaining
	}
	g.drop(append(gone, involved...))
}

// subtract takes a multiple of one axis from another, and reports whether the result is within the bound.
func (g *Variables) subtract(from int, times int64, axis int) bool {
	for _, w := range g.Weights {
		difference, fits := arith.NewInt(w[from]).Sub(arith.NewInt(times).Mul(arith.NewInt(w[axis]))).Int64()
		if !fits || max(difference, -difference) > mono.MaxWeight {
			return false
		}
		w[from] = difference
	}
	return true
}

func (g *Variables) drop(axes []int) {
	slices.Sort(axes)
	for _, a := range slices.Backward(axes) {
		g.Rank--
		for v, w := range g.Weights {
			g.Weights[v] = slices.Delete(w, a, a+1)
		}
	}
}
