package cover

import (
	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/sparse"
)

// Over a field of characteristic 0 the generators are sought modulo a prime.
//
// Hypothesis: the algebra and a basis of the kernel, of n elements, have images. A generator is a combination
//             of that basis, so it lies in the kernel.
// Check:      the image of the basis is independent, and the images of the generators' multiples span it.
// Conclusion: the multiples have a rank of at least n, so they span the kernel.

type image[E any] struct {
	exact   *multiplier[E]
	reduced *multiplier[uint32]
	of      func(E) (uint32, bool)
	searcher[uint32]
}

// imageOf returns nil if it finds none.
func imageOf[E any](m *multiplier[E]) *image[E] {
	field, of, found := sparse.PrimeImage(m.ctx, m.Ring)
	if !found {
		return nil
	}
	return imageIn(m, field, of)
}

func imageIn[E any](m *multiplier[E], field arith.PrimeField, of func(E) (uint32, bool)) *image[E] {
	algebra := Algebra[uint32]{Ring: field, Words: m.Words}
	for _, action := range m.Actions {
		rows, defined := sparse.MappedRows(action, of)
		if !defined {
			return nil
		}
		algebra.Actions = append(algebra.Actions, rows)
	}
	reduced := newMultiplier(m.ctx, algebra, m.byWeight)
	return &image[E]{m, reduced, of, exactSearcher(reduced, shortSums)}
}

func (m *image[E]) search(kernel []Row[E], classes [][]int, rank int) []recipe {
	rows, defined := sparse.MappedRows(kernel, m.of)
	if defined {
		_, independent := m.reduced.zero(rank).With(m.exact.ctx, rows)
		if len(independent) == len(kernel) {
			return m.searcher.search(rows, classes, rank)
		}
	}
	return exactSearcher(m.exact, shortSums).search(kernel, classes, rank)
}
