package script

import (
	"slices"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
)

// weight returns an argument that is a list of integers and constants.
func (c *call) weight(i int) pbw.Weight {
	defer c.place(c.nodes[i])
	return c.toWeight(c.value(i))
}

// toWeight keeps an integer as it is, whatever the characteristic of the current ring.
func (e *evaluator) toWeight(v value.Value) pbw.Weight {
	switch v.(type) {
	case value.List, value.Matrix, value.Vector:
	default:
		refuse("a weight is a list of its coordinates, such as [1, 0], and this is %s", v.Kind())
	}
	var items value.List
	if row, isRow := v.(value.Vector); isRow {
		for j := range row.Cols() {
			items = append(items, value.Poly{Poly: row.At(0, j)})
		}
	} else {
		items = slices.Clone(listOf(v))
	}
	coordinates := make([]pbw.Poly, len(items))
	for a, item := range items {
		switch item := item.(type) {
		case value.Int:
			coordinates[a] = e.rationals.Int(item.Int)
		case value.Poly:
			coordinates[a] = item.Poly
		default:
			refuse("the coordinates of a weight are numbers, and this is %s", item.Kind())
		}
	}
	return must(pbw.NewWeight(coordinates))
}
