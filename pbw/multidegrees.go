package pbw

import (
	"errors"
	"fmt"
	"slices"

	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/mono"
)

// The grading of an algebra by ZZ^r.

// axes returns the weights of the variables in each coordinate, or nil if the algebra has none.
func (r *Algebra) axes() [][]int64 {
	if r.lattice == nil {
		return nil
	}
	return *r.lattice
}

func (r *Algebra) setAxes(axes [][]int64) { r.lattice = &axes }

// Multidegrees returns the weight in ZZ^r of each variable, if the algebra is graded by any. A quotient has
// those of its ambient algebra if its ideal is homogeneous, and a local ring has none.
func (r *Algebra) Multidegrees() (weights [][]int, graded bool) {
	if r == nil || r.axes() == nil {
		return nil, false
	}
	weights = make([][]int, len(r.variables))
	for _, axis := range r.axes() {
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
	if len(weights) != len(r.variables) {
		refuse("the variables need %s, not %d", plural(len(r.variables), "weight", "weights"), len(weights))
	}
	if len(weights) == 0 {
		return r, nil // its modules take weights with any number of coordinates
	}
	axes := grading.Rigid(must(axesOf(weights, nil)), 0).Variables()
	if err := r.checkAxes(axes); err != nil {
		return nil, err
	}
	if len(axes) == 0 {
		return nil, errNoCoordinates
	}
	ambient := r.core.algebra()
	ambient.setAxes(axes)
	if r.ideal == nil {
		return ambient, nil
	}
	return ambient.dividedBy(r.bases), nil
}

// checkAxes refuses weights of the variables that are no grading.
func (r *Algebra) checkAxes(axes [][]int64) error {
	if slices.ContainsFunc(slices.Concat(axes...), isTooHeavy) {
		return fmt.Errorf("%w: the weight of a variable is at most %d in absolute value", ErrLimit, mono.MaxWeight)
	}
	obstacle := r.obstacle(axes...)
	if obstacle == "" || len(axes) == 0 {
		return nil
	}
	refusal := fmt.Errorf("these weights do not grade the ring: %s is not homogeneous", obstacle)
	if s, found := r.inhomogeneousRelation(axes); found && !r.ActsOnCoefficients() {
		return fmt.Errorf("%w: %s*%s = %.100s", refusal,
			r.variables[s.Later], r.variables[s.Earlier], r.format(r.rightSide(s)))
	}
	return refusal
}

func isTooHeavy(weight int64) bool { return weight < -mono.MaxWeight || weight > mono.MaxWeight }

// hasAxis reports whether these weights of the variables are a coordinate of the algebra's own grading.
func (r *Algebra) hasAxis(weights []int64) bool {
	return slices.ContainsFunc(r.axes(), func(axis []int64) bool { return slices.Equal(axis, weights) })
}

// noMultidegrees says why an algebra has none.
func (r *Algebra) noMultidegrees() error {
	if r.ambient.axes() != nil {
		return fmt.Errorf("the ring has lost its weights, since %s is not homogeneous", r.obstacle(r.ambient.axes()...))
	}
	return errors.New("the variables of the ring have no weights; declare them with graded by")
}
