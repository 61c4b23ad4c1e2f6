package cover

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/sparse"
)

// groupRing returns that of some permutations, and generators of its augmentation ideal.
func groupRing(generators ...[]int) (a Algebra[arith.Int], first []Row[arith.Int]) {
	identity := slices.Sorted(slices.Values(generators[0]))
	elements := [][]int{identity}
	one := arith.NewInt(1)
	a = Algebra[arith.Int]{Ring: arith.Integers{}, Words: []Word{{}}, Actions: make([][]Row[arith.Int], len(generators))}
	for i := 0; i < len(elements); i++ {
		for v, g := range generators {
			product := picked(g, elements[i])
			at := slices.IndexFunc(elements, func(e []int) bool { return slices.Equal(e, product) })
			if at < 0 {
				at = len(elements)
				elements = append(elements, product)
				a.Words = append(a.Words, Word{v, i})
			}
			a.Actions[v] = append(a.Actions[v], Row[arith.Int]{Cols: []uint32{uint32(at)}, Coefs: []arith.Int{one}})
		}
	}
	for _, action := range a.Actions {
		first = append(first, Row[arith.Int]{Cols: []uint32{0, action[0].Cols[0]}, Coefs: []arith.Int{one.Neg(), one}})
	}
	return a, first
}

// augmented replaces every group element by 1.
func augmented(rows []Row[arith.Int], order, rank int) []Row[arith.Int] {
	images := make([]Row[arith.Int], len(rows))
	for i, row := range rows {
		sums := make([]arith.Int, rank)
		for k, col := range row.Cols {
			sums[int(col)/order] = sums[int(col)/order].Add(row.Coefs[k])
		}
		for col, sum := range sums {
			if !sum.IsZero() {
				images[i].Append(uint32(col), sum)
			}
		}
	}
	return images
}

// The exponents are those of the known integral homology, from degree 1 on.
func TestGroupsHaveTheirHomology(t *testing.T) {
	for name, c := range map[string]struct {
		generators [][]int
		exponents  []int64
	}{
		"S3": {[][]int{{1, 0, 2}, {0, 2, 1}}, []int64{2, 1, 6, 1, 2, 1, 6, 1, 2, 1, 6}},
		"Q8": {[][]int{{1, 2, 3, 0, 5, 6, 7, 4}, {4, 7, 6, 5, 2, 1, 0, 3}}, []int64{2, 1, 8, 1, 2, 1, 8, 1, 2, 1, 8}},
		"A4": {[][]int{{1, 2, 0, 3}, {1, 0, 3, 2}}, []int64{3, 2, 6, 1, 6, 2}},
		"S4": {[][]int{{1, 2, 3, 0}, {1, 0, 2, 3}}, []int64{2, 2, 12, 2}},
		"C5": {[][]int{{1, 2, 3, 4, 0}}, []int64{5, 1, 5, 1}},
	} {
		a, first := groupRing(c.generators...)
		rank := len(first)
		var exponents []int64
		for _, rows := range Resolve(t.Context(), a, first, 1, nil, len(c.exponents)) {
			exponent, _ := sparse.TorsionExponent(t.Context(), augmented(rows, len(a.Words), rank), rank).Int64()
			exponents = append(exponents, exponent)
			rank = len(rows)
		}
		assert.Equal(t, c.exponents, exponents, name)
	}
}

func integers(entries ...int64) (row Row[arith.Int]) {
	for col, entry := range entries {
		if entry != 0 {
			row.Append(uint32(col), arith.NewInt(entry))
		}
	}
	return row
}

// Over ZZ[x]/(x² - n), the element x generates the ring modulo every prime but those of n.
func TestAPrimeThatWasNotTriedIsFound(t *testing.T) {
	for _, n := range []int64{5, 101, 101 * 103} {
		action := []Row[arith.Int]{integers(0, 1), integers(n)}
		a := Algebra[arith.Int]{Ring: arith.Integers{}, Words: make([]Word, 2), Actions: [][]Row[arith.Int]{action}}
		searcher := searcherFor(newMultiplier(t.Context(), a, []int{0, 1}))
		recipes := searcher.search([]Row[arith.Int]{integers(0, 1), integers(1)}, [][]int{{0, 1}}, 1)
		assert.Contains(t, recipes, recipe{{1, 1}}, n)
	}
}

// Over QQ × QQ, the basis (1, 0), (1, 7) has an image modulo 7 that one idempotent spans.
func TestADependentImageIsNotTrusted(t *testing.T) {
	one, seven := arith.Whole(arith.NewInt(1)), arith.Whole(arith.NewInt(7))
	x := Row[arith.Rat]{Cols: []uint32{1}, Coefs: []arith.Rat{one}}
	a := Algebra[arith.Rat]{Ring: arith.Rationals{}, Words: make([]Word, 2), Actions: [][]Row[arith.Rat]{{x, x}}}
	field := arith.NewPrimeField(7)
	image := imageIn(newMultiplier(t.Context(), a, []int{0, 1}), field, field.FromRat)
	basis := []Row[arith.Rat]{x, {Cols: []uint32{0, 1}, Coefs: []arith.Rat{seven, one}}}
	assert.Contains(t, image.search(basis, [][]int{{0, 1}}, 1), recipe{{1, 1}})
}
