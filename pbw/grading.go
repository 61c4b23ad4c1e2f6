package pbw

import (
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/mono"
)

// isGraded reports whether the relations and the ideal are homogeneous under the weights.
func (r *Algebra) isGraded() bool {
	for _, a := range r.actions {
		if slices.ContainsFunc(a.Delta, func(p engine.Poly) bool { return p.Len() > 0 }) {
			return false
		}
	}
	for _, s := range r.relations {
		for k := range s.Tail.Len() {
			if mono.Weigh(r.weights, s.Tail.Exps(k)) != r.weights[s.Later]+r.weights[s.Earlier] {
				return false
			}
		}
	}
	_, homogeneous := r.grade(1, r.Ideal().rows)
	return homogeneous && !r.IsLocal()
}

func (c *core) degreeOf(p engine.Poly) (degree int64, homogeneous bool) {
	degree = mono.Weigh(c.weights, p.Exps(0))
	for k := range p.Len() {
		if mono.Weigh(c.weights, p.Exps(k)) != degree {
			return 0, false
		}
	}
	return degree, true
}

// grade finds degrees of the columns that make every row homogeneous. Among
// the columns that rows tie together, the least degree is 0.
func (c *core) grade(cols int, matrices ...[]engine.Vec) (degrees []int64, ok bool) {
	type tie struct {
		col  int
		rise int64
	}
	ties := make([][]tie, cols)
	for _, row := range slices.Concat(matrices...) {
		var first int64
		for k, entry := range row {
			degree, homogeneous := c.degreeOf(entry.Poly)
			if !homogeneous {
				return nil, false
			}
			if k == 0 {
				first = degree
				continue
			}
			ties[row[0].Col] = append(ties[row[0].Col], tie{entry.Col, first - degree})
			ties[entry.Col] = append(ties[entry.Col], tie{row[0].Col, degree - first})
		}
	}
	degrees = make([]int64, cols)
	reached := make([]bool, cols)
	for start := range cols {
		if reached[start] {
			continue
		}
		reached[start] = true
		group, least := []int{start}, int64(0)
		for next := 0; next < len(group); next++ {
			for _, t := range ties[group[next]] {
				degree := degrees[group[next]] + t.rise
				if !reached[t.col] {
					reached[t.col], degrees[t.col], group, least = true, degree, append(group, t.col), min(least, degree)
				} else if degrees[t.col] != degree {
					return nil, false
				}
			}
		}
		for _, col := range group {
			degrees[col] -= least
		}
	}
	return degrees, true
}

// ColumnDegrees returns degrees of the columns under which every row is
// homogeneous, as low as they can be without being negative. It returns false
// if there are none, or if the algebra is not graded by its weights.
func (a Matrix) ColumnDegrees() (degrees []int, graded bool) {
	if a.r == nil || !a.r.isGraded() {
		return nil, false
	}
	found, graded := a.r.grade(a.cols, a.rows)
	return converted[int](found), graded
}

// RowDegrees returns the degree of each row, given those of the columns; a zero
// row gets 0. It returns false unless the algebra is graded and every row homogeneous.
func (a Matrix) RowDegrees(columns []int) (degrees []int, graded bool) {
	if a.r == nil || len(columns) != a.cols || !a.r.isGraded() {
		return nil, false
	}
	degrees = make([]int, len(a.rows))
	for i, row := range a.rows {
		for k, entry := range row {
			degree, homogeneous := a.r.degreeOf(entry.Poly)
			total := int(degree) + columns[entry.Col]
			if !homogeneous || k > 0 && total != degrees[i] {
				return nil, false
			}
			degrees[i] = total
		}
	}
	return degrees, true
}
