package pbw

import (
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/mono"
)

// The grading of an algebra by ZZ^r.

// Multidegrees returns the weight in ZZ^r of each variable, if the algebra is graded by any. A quotient has
// those of its ambient algebra if its ideal is homogeneous, and a local ring has none.
func (r *Algebra) Multidegrees() (weights [][]int, graded bool) {
	if r == nil || r.axes == nil {
		return nil, false
	}
	weights = make([][]int, len(r.variables))
	for _, axis := range r.axes {
		for v, weight := range axis {
			weights[v] = append(weights[v], int(weight))
		}
	}
	return weights, true
}

// Graded returns a new algebra with the definition of r, and with a weight in ZZ^r for each
// variable. It fails, naming the relation, unless the relations and the ideal are homogeneous.
func (r *Algebra) Graded(weights [][]int) (graded *Algebra, err error) {
	defer fault.Catch(&err)
	r.check()
	if len(r.variables) == 0 {
		refuse("a ring without variables takes no grading, though its modules do")
	}
	if len(weights) != len(r.variables) {
		refuse("the variables need %s, not %d", plural(len(r.variables), "weight", "weights"), len(weights))
	}
	var axes [][]int64
	for _, axis := range must(axesOf(weights, nil)) {
		if err := r.checkAxis(axis.Variables); err != nil {
			return nil, err
		}
		axes = append(axes, axis.Variables)
	}
	if axes == nil {
		return nil, errNoCoordinates
	}
	ambient := r.core.algebra()
	ambient.axes = axes
	if r.ideal == nil {
		return ambient, nil
	}
	return ambient.dividedBy(r.bases), nil
}

// checkAxis refuses weights of the variables that are no grading by ZZ.
func (r *Algebra) checkAxis(weights []int64) error {
	if slices.ContainsFunc(weights, isTooHeavy) {
		return fmt.Errorf("%w: the weight of a variable is at most %d in absolute value", ErrLimit, mono.MaxWeight)
	}
	if obstacle := r.obstacle(weights); obstacle != "" {
		return fmt.Errorf("these weights do not grade the ring: %s is not homogeneous", obstacle)
	}
	return nil
}

func isTooHeavy(weight int64) bool { return weight < -mono.MaxWeight || weight > mono.MaxWeight }

// hasAxis reports whether these weights of the variables are a coordinate of the algebra's own grading.
func (r *Algebra) hasAxis(weights []int64) bool {
	return slices.ContainsFunc(r.axes, func(axis []int64) bool { return slices.Equal(axis, weights) })
}

// noMultidegrees says why an algebra has none.
func (r *Algebra) noMultidegrees() error {
	for _, axis := range r.ambient.axes {
		if obstacle := r.obstacle(axis); obstacle != "" {
			return fmt.Errorf("the ring has lost its weights, since %s is not homogeneous", obstacle)
		}
	}
	return errors.New("the variables of the ring have no weights; declare them with graded by")
}
