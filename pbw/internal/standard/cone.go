package standard

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// cone describes the weights of the monomials in some free variables.
//
// A variable is reversible if it divides a monomial of weight 0. The weights of the monomials in the reversible
// variables form a group, since each has its negative among them. Modulo its span the cone is pointed: a linear
// form, the height, vanishes on the group and is positive on each of the other, rising variables.
type cone struct {
	isPointed bool // no variable is reversible
	group     lattice
	// rising is in the order of the search. It ends with a basis modulo the group, whose exponents are then forced.
	rising []int
	// forms vanish on the group. They are the height, the coordinates in that basis, and the equations of the span.
	forms   []vector
	weights []vector // of all variables
	values  []vector // of the forms on those
}

func newCone(ctx context.Context, weights []vector, rank int, free []int) *cone {
	c := &cone{group: make(lattice, rank), rising: slices.Clone(free), weights: weights}
	equations, height := c.removeReversible(ctx, rank)
	c.isPointed = len(c.rising) == len(free)
	// The lowest basis is tried first. For positive roots it is the simple ones, and no choice is a dead end.
	slices.SortStableFunc(c.rising, func(v, w int) int {
		return compare(height.dot(weights[v]), height.dot(weights[w]))
	})
	var basis, others []int
	var coordinates []vector
	for _, v := range c.rising {
		work.Check(ctx)
		pivot, rest := eliminate(equations, weights[v])
		if pivot == nil {
			others = append(others, v)
			continue
		}
		equations = rest
		coordinates = append(cleared(coordinates, pivot, weights[v]), pivot)
		basis = append(basis, v)
	}
	slices.Reverse(others)
	c.rising = append(others, basis...)
	c.forms = slices.Concat([]vector{height}, coordinates, equations)
	for _, weight := range weights {
		c.values = append(c.values, weight.under(c.forms))
	}
	return c
}

// removeReversible moves those variables into the group. It returns the equations of its span, and the height.
func (c *cone) removeReversible(ctx context.Context, rank int) (equations []vector, height vector) {
	equations = unitVectors(rank)
	for {
		var rising []int
		var images []vector
		for _, v := range c.rising {
			image := c.weights[v].under(equations)
			if image.isZero() {
				c.group.insert(c.weights[v])
				continue
			}
			rising = append(rising, v)
			images = append(images, image)
		}
		c.rising = rising
		form, cancelling := positiveForm(ctx, images, len(equations))
		if cancelling == nil {
			height = make(vector, rank)
			for j, equation := range equations {
				height.addMultiple(form[j], equation)
			}
			return equations, height
		}
		for _, i := range cancelling {
			_, equations = eliminate(equations, c.weights[rising[i]])
		}
	}
}

// eliminate takes out a form that is not zero on v, and makes the rest vanish there. If all do, the pivot is nil.
func eliminate(forms []vector, v vector) (pivot vector, rest []vector) {
	at := slices.IndexFunc(forms, func(form vector) bool { return !form.dot(v).IsZero() })
	if at < 0 {
		return nil, forms
	}
	return forms[at], cleared(slices.Concat(forms[:at], forms[at+1:]), forms[at], v)
}

// cleared combines each form with the pivot, in place, so that it vanishes on v.
func cleared(forms []vector, pivot, v vector) []vector {
	lead := pivot.dot(v)
	for j, form := range forms {
		if value := form.dot(v); !value.IsZero() {
			forms[j] = combination(lead, form, value.Neg(), pivot)
		}
	}
	return forms
}

// positiveForm decides Gordan's alternative. It returns a form that is positive on every point, or else
// the positions of points of which a combination with positive coefficients is zero.
//
// It minimises t where Σ x_i·p_i = 0, Σ x_i + t = 1 and x, t ≥ 0, by the simplex method with Bland's rule. Each
// row of the tableau is scaled to integers, and also records which combination y of the first equations it is.
// The least t is 0 or 1. While it is 1, the row of t reads Σ (c + y·p_i)·x_i + c·t = c with c > 0, and the
// method stops when no x_i has a positive coefficient there. Then -y is positive on every point.
func positiveForm(ctx context.Context, points []vector, rank int) (form vector, cancelling []int) {
	count := len(points)
	rows := make([]vector, rank)
	for a, unit := range unitVectors(rank) {
		for _, p := range points {
			rows[a] = append(rows[a], p[a])
		}
		rows[a] = append(rows[a], unit...)
	}
	objective := slices.Concat(slices.Repeat(vector{arith.NewInt(1)}, count), make(vector, rank))
	t := tableau{rows: append(rows, objective), basic: slices.Repeat([]int{-1}, rank)}
	for a := range rank {
		if column := slices.IndexFunc(t.rows[a][:count], isNonzero); column >= 0 {
			t.exchange(a, column)
		}
	}
	for {
		work.Check(ctx)
		entering := slices.IndexFunc(t.rows[rank][:count], isPositive)
		if entering < 0 {
			form = make(vector, rank)
			form.addMultiple(arith.NewInt(-1), t.rows[rank][count:])
			return form, nil
		}
		leaving := t.blocking(entering)
		if leaving < 0 {
			return nil, t.movingWith(entering)
		}
		t.exchange(leaving, entering)
	}
}

func isNonzero(n arith.Int) bool  { return !n.IsZero() }
func isPositive(n arith.Int) bool { return n.Sign() > 0 }

// tableau holds the equations, whose right sides stay 0, and then the row of t.
type tableau struct {
	rows  []vector
	basic []int // the variable that each equation is solved for, with a positive coefficient, or -1
}

func (t tableau) exchange(row, column int) {
	if t.rows[row][column].Sign() < 0 {
		t.rows[row] = combination(arith.NewInt(-1), t.rows[row], arith.Int{}, nil)
	}
	pivot := t.rows[row]
	for a, other := range t.rows {
		if a != row && !other[column].IsZero() {
			t.rows[a] = combination(pivot[column], other, other[column].Neg(), pivot)
		}
	}
	t.basic[row] = column
}

// blocking returns the equation with the first basic variable that would turn negative as another grows, or -1.
func (t tableau) blocking(column int) int {
	first := -1
	for a, variable := range t.basic {
		if isPositive(t.rows[a][column]) && (first < 0 || variable < t.basic[first]) {
			first = a
		}
	}
	return first
}

// movingWith returns a variable that nothing blocks, and the basic ones that grow with it.
func (t tableau) movingWith(column int) []int {
	moving := []int{column}
	for a, variable := range t.basic {
		if !t.rows[a][column].IsZero() {
			moving = append(moving, variable)
		}
	}
	return moving
}
