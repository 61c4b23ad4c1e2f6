package grading

import (
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/mono"
)

// Scale weighs monomials in all coordinates at once. Each result is valid until the next call.
type Scale struct {
	axes          [][]int64
	weight, other []int64
}

// NewScale takes the weights of the variables in each coordinate.
func NewScale(axes [][]int64) Scale {
	both := make([]int64, 2*len(axes))
	return Scale{axes, both[:len(axes)], both[len(axes):]}
}

// Monomial returns the weight of x^exps.
func (s Scale) Monomial(exps []int32) []int64 {
	s.weigh(s.weight, exps)
	return s.weight
}

// Polynomial returns the weight of a nonzero polynomial, if all its terms have the same.
func (s Scale) Polynomial(p engine.Poly) (weight []int64, homogeneous bool) {
	s.weigh(s.weight, p.Exps(0))
	for k := 1; k < p.Len(); k++ {
		s.weigh(s.other, p.Exps(k))
		if !slices.Equal(s.weight, s.other) {
			return nil, false
		}
	}
	return s.weight, true
}

func (s Scale) weigh(weight []int64, exps []int32) {
	if len(s.axes) == 1 {
		weight[0] = mono.Weigh(s.axes[0], exps)
		return
	}
	clear(weight)
	for v, e := range exps {
		if e == 0 {
			continue
		}
		for a, axis := range s.axes {
			weight[a] += axis[v] * int64(e)
		}
	}
}
