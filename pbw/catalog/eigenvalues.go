package catalog

import (
	"context"
	"maps"
	"slices"

	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/work"
)

// Matching two tables of eigenvalues, with a row for each root vector and a column for each Cartan variable.

// eigenvector is a name with some of its eigenvalues.
type eigenvector struct {
	name   string
	values []int
}

// byValues sorts the names by their eigenvalues at some places.
func byValues(eigenvalues map[string][]int, places []int) (sorted []eigenvector) {
	for _, name := range slices.Sorted(maps.Keys(eigenvalues)) {
		v := eigenvector{name: name}
		for _, place := range places {
			v.values = append(v.values, eigenvalues[name][place])
		}
		sorted = append(sorted, v)
	}
	slices.SortStableFunc(sorted, func(a, b eigenvector) int { return slices.Compare(a.values, b.values) })
	return sorted
}

// matchColumns extends some places to the first permutation under which the lists of
// eigenvalues of own are those of wanted. It returns nil if there is none.
func matchColumns(ctx context.Context, own, wanted map[string][]int, places []int, count int) []int {
	work.Check(ctx)
	sameValues := func(a, b eigenvector) bool { return slices.Equal(a.values, b.values) }
	if !slices.EqualFunc(byValues(own, places), byValues(wanted, linear.UpTo(len(places))), sameValues) {
		return nil
	}
	if len(places) == count {
		return places
	}
	for next := range count {
		if slices.Contains(places, next) {
			continue
		}
		if all := matchColumns(ctx, own, wanted, append(places, next), count); all != nil {
			return all
		}
	}
	return nil
}
