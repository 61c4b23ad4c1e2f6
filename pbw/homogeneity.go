package pbw

import (
	"fmt"
	"slices"

	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/grading"
)

// Which algebras and matrices are homogeneous. These are questions about
// the entries alone: the degrees that a module has are in its [Grading].

// isGraded reports whether the relations and the ideal are homogeneous under the positive weights.
func (r *Algebra) isGraded() bool { return r.admits(r.weights) }

// admits reports whether weights of the variables, of any sign, grade the algebra by ZZ.
func (r *Algebra) admits(weights []int64) bool {
	return r.hasAxis(weights) || r.obstacle(weights) == ""
}

// obstacle names a part of the definition that is not homogeneous in every coordinate, if there is one.
func (r *Algebra) obstacle(axes ...[]int64) string {
	if r.IsLocal() {
		return "a denominator of the local ring"
	}
	for _, a := range r.actions {
		// In x·t = σ(t)·x + δ(t), the last term has weight 0.
		derives := slices.ContainsFunc(a.Delta, func(p engine.Poly) bool { return p.Len() > 0 })
		if derives && slices.ContainsFunc(axes, func(weights []int64) bool { return weights[a.Var] != 0 }) {
			return "the action of " + r.variables[a.Var] + " on the coefficients"
		}
	}
	if s, found := r.inhomogeneousRelation(axes); found {
		return fmt.Sprintf("the relation between %s and %s", r.variables[s.Earlier], r.variables[s.Later])
	}
	if !r.hasHomogeneousIdeal(axes) {
		return "the ideal of the quotient"
	}
	return ""
}

func (c *core) inhomogeneousRelation(axes [][]int64) (first engine.Relation, found bool) {
	scale := grading.NewScale(axes)
	for _, s := range c.relations {
		if s.Tail.Len() == 0 {
			continue
		}
		weight, homogeneous := scale.Polynomial(s.Tail)
		for a, axis := range axes {
			if !homogeneous || weight[a] != axis[s.Later]+axis[s.Earlier] {
				return s, true
			}
		}
	}
	return first, false
}

// hasHomogeneousIdeal looks at the reduced basis, which is homogeneous exactly when its ideal is.
func (r *Algebra) hasHomogeneousIdeal(axes [][]int64) bool {
	return r.ideal == nil || grading.LooseIn(axes, 1).Fit(r.ideal.rows).Holds()
}

// ColumnDegrees returns degrees of the columns under which every row is
// homogeneous, as low as they can be without being negative. It returns false
// if there are none, or if the algebra is not graded by its weights.
func (a Matrix) ColumnDegrees() (degrees []int, graded bool) {
	if a.r == nil {
		return nil, false
	}
	return a.r.FreeGrading(a.cols).Fit(a).Degrees()
}

// RowDegrees returns the degree of each row, given those of the columns; a zero
// row gets 0. It returns false unless the algebra is graded and every row homogeneous.
func (a Matrix) RowDegrees(columns []int) (degrees []int, graded bool) {
	g, err := Grading{r: a.r, generators: a.cols}.WithDegrees(columns)
	if err != nil {
		return nil, false
	}
	return g.Rows(a).Degrees()
}
