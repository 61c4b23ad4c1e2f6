package tor

import (
	"context"
	"errors"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// The projective dimension of a direct sum is the largest of those of its summands, and
// a test that fails on the sum may decide each of them: one may be finite-dimensional.

// largestOverSummands returns the largest value of f on the summands that the relations of m show. A value
// of at least decisive settles that, even if f cannot decide another summand.
func largestOverSummands(ctx context.Context, m *module.Module, decisive int, f measure) (int, error) {
	if r := m.Algebra(); r == nil || r.IsCommutative() || isRegular(r) || hasMinimalResolution(m) {
		return f(ctx, m)
	}
	largest := -1
	var undecided error
	for _, columns := range tiedColumns(m.Relations()) {
		relations, err := m.Relations().SelectCols(columns...)
		if err != nil {
			return 0, err
		}
		value, err := f(ctx, module.New(relations, pbw.Grading{}))
		switch {
		case errors.Is(err, errUndecided):
			undecided = err
		case err != nil || value >= decisive:
			return value, err
		default:
			largest = max(largest, value)
		}
	}
	return largest, undecided
}

type measure func(context.Context, *module.Module) (int, error)

// tiedColumns returns the finest groups of columns such that each row lies within one.
func tiedColumns(a pbw.Matrix) (groups [][]int) {
	leader := make([]int, a.Cols()) // an earlier column of the same group, or the column itself
	for col := range leader {
		leader[col] = col
	}
	first := func(col int) int {
		for leader[col] != col {
			col = leader[col]
		}
		return col
	}
	for i := range a.Rows() {
		previous := -1
		for col := range a.Row(i) {
			if previous >= 0 {
				p, q := first(previous), first(col)
				leader[max(p, q)] = min(p, q)
			}
			previous = col
		}
	}
	place := map[int]int{}
	for col := range leader {
		if leader[col] == col {
			place[col] = len(groups)
			groups = append(groups, nil)
		}
		groups[place[first(col)]] = append(groups[place[first(col)]], col)
	}
	return groups
}
