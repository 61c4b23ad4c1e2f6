package split

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/split/wedge"
	"pbwkit/pbw/internal/work"
)

// Lift returns the map F_(i+j) → F'_j of a chain map that lifts a cocycle α of degree i, where F' is the target.
//
// Hypothesis: both resolutions are over the same Lie algebra a, and α has its values in the core C' of the target.
// It is given as one row, with the coordinates in C' for each generator of F_i.
//
// Conclusion: α is a cocycle of a with values in Hom(C, C'), and the cap product with it is the chain map
//
//	x_S ⊗ c ↦ Σ ± x_(S-T) ⊗ α(x_T ⊗ c),
//
// over the subsets T of S with i members, where x_S = ± x_(S-T) ∧ x_T. The differential takes its
// factors from the left and this map from the right, so the two commute without a sign.
func (e *Exterior) Lift(ctx context.Context, target *Exterior, i, j int, cocycle engine.Vec) linear.Matrix {
	linear.CheckRank(e.Rank(i+j), target.Rank(j))
	r, elements := e.module.Ring, len(e.Variables)
	rows := make([]engine.Vec, e.Rank(i+j))
	if len(rows) == 0 {
		return r.Matrix(target.Rank(j), rows)
	}
	dim, targetDim := len(e.Core.Rows), len(target.Core.Rows)
	taken := wedge.NewNumbering(elements, i)
	left := wedge.NewNumbering(elements, j)
	whole := wedge.NewNumbering(elements, i+j)
	amongOthers := wedge.NewNumbering(elements-i, j)
	for _, entry := range cocycle {
		work.Check(ctx)
		generator, image := entry.Col/targetDim, entry.Col%targetDim
		last := taken.Members(generator / dim)
		others := slices.DeleteFunc(linear.UpTo(elements), func(x int) bool { return slices.Contains(last, x) })
		values := [2]engine.Poly{entry.Poly, r.Engine.Neg(entry.Poly)}
		for number := range amongOthers.Count() {
			first := linear.Pick(others, amongOthers.Members(number))
			members := slices.Concat(first, last)
			slices.Sort(members)
			row := whole.Of(members)*dim + generator%dim
			col := left.Of(first)*targetDim + image
			rows[row] = append(rows[row], engine.Entry{Col: col, Poly: values[inversions(first, last)%2]})
		}
	}
	for _, row := range rows {
		engine.SortByColumn(row)
	}
	return r.Matrix(target.Rank(j), rows)
}

// inversions counts the pairs that are out of order when one ascending list follows another.
func inversions(first, last []int) (count int) {
	for _, x := range first {
		smaller, _ := slices.BinarySearch(last, x)
		count += smaller
	}
	return count
}
