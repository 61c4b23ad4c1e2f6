package split

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/split/weights"
	"pbwkit/pbw/internal/work"
)

// An inner grading rules most weights out.
//
// Hypothesis: an element h has [h, x] = φ(x)·x for each variable x, where φ is a linear function of the weight. P and
// V have generators e, on the side on which they enter the complex, that are killed by products of factors h - λ.
//
// On a left module, θ = h - φ(weight) commutes with the algebra, and on a right one θ = h + φ(weight) does. It is
// killed by the product of the θ - c over the offsets c = λ ∓ φ(e). Now h acts alike on both sides of a tensor
// product or a Hom, and so, by functoriality on a resolution, of Tor and Ext. Therefore on the part of weight w
//
//	φ(w) = θ_V - θ_P for Tor,   φ(w) = θ_P - θ_V for Ext.
//
// Conclusion: a power of the product of the φ(w) - δ, over the differences δ of offsets, kills that part. It is zero
// if these products, for all h, generate the unit ideal. Over a field of characteristic 0 that leaves finitely many
// values of φ. The same holds, written multiplicatively, for a unit h with h·x = ψ(x)·x·h, as in a quantum group.
type inner[E any] struct {
	law law[E]
	// slope is the value of φ on each axis of the finest grading. It is nil if axis serves in its place.
	slope []E
	// If axis is not nil, it grades the algebra by ZZ, and φ is base times that, or ψ is base to that power.
	// Distinct weights on it then give distinct values, unless it is zero.
	axis []int64
	base E
	// The eigenvalues λ of each generator of P and of V.
	resolved, coefficients [][]E

	position, firstFinest int // in a weight: of axis, and of the first slope
	sign                  int64
	// The offsets of each summand, by its root.
	resolvedOffsets, coefficientOffsets map[int][]E
}

// A law is the group in which φ or ψ has its values, written additively.
type law[E any] interface {
	add(a, b E) E
	times(n int64, a E) E
	// ratio returns the n with a = n·base, if there is one.
	ratio(a, base E) (n int64, exists bool)
}

type additive[E any] struct{ arith.Ring[E] }

func (r additive[E]) add(a, b E) E         { return r.Add(a, b) }
func (r additive[E]) times(n int64, a E) E { return r.Mul(r.FromInt(arith.NewInt(n)), a) }

func (r additive[E]) ratio(a, base E) (int64, bool) {
	if r.IsZero(a) || r.IsZero(base) {
		return 0, r.IsZero(a)
	}
	return integerOf(r.Ring, arith.Quo(r.Ring, a, base))
}

// selectingAxes returns the axes of those that have one, and tells each its position among them.
func selectingAxes[E any](inners []inner[E]) (axes [][]int64) {
	for i, h := range inners {
		if h.axis != nil {
			inners[i].position = len(axes)
			axes = append(axes, h.axis)
		}
	}
	return axes
}

// locate turns the eigenvalues into offsets, once the generators have weights.
func (h *inner[E]) locate(ring arith.Ring[E], g gradation, sign int64) {
	h.position += g.firstInner
	h.firstFinest = g.firstFinest
	h.sign = sign
	offsets := func(eigenvalues [][]E, generators []weights.Weight, root int, side int64) map[int][]E {
		found := map[int][]E{}
		for e, w := range generators {
			for _, eigenvalue := range eigenvalues[e] {
				offset := h.law.add(eigenvalue, h.law.times(side, h.value(w)))
				found[int(w[root])] = appendNew(ring, found[int(w[root])], offset)
			}
		}
		return found
	}
	h.resolvedOffsets = offsets(h.resolved, g.resolved, resolvedRoot, -1)
	h.coefficientOffsets = offsets(h.coefficients, g.coefficients, coefficientRoot, sign)
}

func appendNew[E any](ring arith.Ring[E], values []E, c E) []E {
	if slices.ContainsFunc(values, func(other E) bool { return ring.Equal(c, other) }) {
		return values
	}
	return append(values, c)
}

// value returns φ(w).
func (h *inner[E]) value(w weights.Weight) (value E) {
	if h.slope == nil {
		return h.law.times(w[h.position], h.base)
	}
	for a, slope := range h.slope {
		value = h.law.add(value, h.law.times(w[h.firstFinest+a], slope))
	}
	return value
}

// differences returns the δ of two summands.
func (h *inner[E]) differences(resolved, coefficient int) (differences []E) {
	for _, p := range h.resolvedOffsets[resolved] {
		for _, v := range h.coefficientOffsets[coefficient] {
			differences = append(differences, h.law.times(h.sign, h.law.add(v, h.law.times(-1, p))))
		}
	}
	return differences
}

// levels returns the weights on the axis at which two summands can have homology.
func (h *inner[E]) levels(resolved, coefficient int) (levels []int64) {
	for _, difference := range h.differences(resolved, coefficient) {
		if level, exists := h.law.ratio(difference, h.base); exists {
			levels = append(levels, level)
		}
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}

// targets returns the selected coordinates of the blocks that can matter above two summands.
func (c *graded[E]) targets(ctx context.Context, resolved, coefficient int) []weights.Weight {
	targets := []weights.Weight{nil}
	if c.Wanted != nil {
		wanted, exists := c.Wanted(resolved, coefficient)
		if !exists {
			return nil
		}
		targets[0] = wanted
	}
	for _, h := range c.inners {
		if h.axis == nil {
			continue
		}
		var longer []weights.Weight
		for _, level := range h.levels(resolved, coefficient) {
			if !c.module.finite && max(level, -level) > grading.MaxWeight {
				fault.Raise(fault.Limit("two weight modules lie at most 2^60 apart"))
			}
			for _, target := range targets {
				work.Check(ctx)
				longer = append(longer, append(slices.Clip(target), level))
			}
		}
		targets = longer
	}
	return targets
}

// isRuledOut reports whether the inner gradings that select nothing beforehand show a block to be exact.
func (c *graded[E]) isRuledOut(w weights.Weight) bool {
	var ideal E
	for _, h := range c.inners {
		if h.axis != nil {
			continue
		}
		product, value := c.ring.One(), h.value(w)
		for _, difference := range h.differences(roots(w)) {
			product = c.ring.Mul(product, c.ring.Add(value, c.ring.Neg(difference)))
		}
		if c.ring.IsZero(ideal) {
			ideal = product
		} else if !c.ring.IsZero(product) {
			ideal, _, _ = c.ring.Bezout(ideal, product)
		}
	}
	_, isUnit := c.ring.Inv(ideal)
	return isUnit
}
