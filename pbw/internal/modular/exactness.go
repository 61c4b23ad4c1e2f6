package modular

import (
	"math"

	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/units"
)

// Hypothesis: two matrices of constants have the product zero, so their
//             ranks add up to at most the dimension of the space between them.
// Check:      RanksAddUp: in an image they add up to that dimension.
// Conclusion: the complex is exact there, since an image can only lower a rank.

// Complex is two maps of vector spaces whose product is zero. Its rows lie in a space without variables.
type Complex[E any] struct {
	In, Out []Row[E]
	// Next is the number of columns of Out. That of In is the number of rows of Out.
	Next int
}

// ProvesExact reports whether an image shows that a complex is exact. If not, it may still be.
func ProvesExact[E any](space *product.Space[E], c Complex[E], image Image[E], door Door) bool {
	middle := len(c.Out)
	_, exact := certify(door, claim[int]{
		guess: func() (int, bool) {
			in, ok := rankIn(image, space, c.In, middle)
			if !ok {
				return 0, false
			}
			out, ok := rankIn(image, space, c.Out, c.Next)
			return in + out, ok
		},
		conditions: func(ranks int) []condition {
			return []condition{{RanksAddUp, func() bool { return ranks == middle }}}
		},
	})
	return exact
}

func rankIn[E any](image Image[E], over *product.Space[E], rows []Row[E], columns int) (rank int, ok bool) {
	images, ok := image.thinnedRows(rows)
	if !ok {
		return 0, false
	}
	space, ok := image.space(over.Ctx, over)
	if !ok {
		return 0, false
	}
	return len(units.Cancel(space, images, columns, math.MaxInt)), true
}
