package groebner

import (
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// Rows x_i - c_i, as those of a trivial or a Verma module, often need no computation.
//
// Hypothesis: no variable acts on the coefficients, each row lies in one component, and there
// the rows include x_i - c_i for the variables i of a set S.
//
// Check: the relation of any two variables of S has no other variable in it, and holds at the point c.
// So S generates a PBW subalgebra B, and x_i ↦ c_i is a homomorphism χ from B to the coefficients.
// Every other row lies in B and vanishes at c.
//
// Conclusion: dividing an element b of B by the x_i - c_i stays within B and leaves a constant, which is χ(b).
// Their pairs and the other rows lie in the kernel of χ, so they reduce to zero. The leading coefficients
// are 1, so the x_i - c_i are the reduced basis, for any order and any coefficients. If S holds every
// variable, their span is the kernel of χ, which is two-sided.
//
// The check is needed: x and d in the Weyl algebra span 1, and e and f in U(sl2) span h.

// PointBasis returns the reduced basis that a problem asks for, if it is of that form.
func PointBasis[E any](space *product.Space[E], p Problem[E]) (basis []Row[E], found bool) {
	if p.Goal != Basis && p.Goal != TwoSidedBasis || p.Tags > 0 || space.ActsOnCoefficients() {
		return nil, false
	}
	points, found := pointsOf(space, p.Known, p.Rows)
	if !found {
		return nil, false
	}
	for _, pt := range points {
		work.Check(space.Ctx)
		if p.Goal == TwoSidedBasis {
			pt.addCommutators()
		}
		if p.Goal == TwoSidedBasis && slices.Contains(pt.has, false) || !pt.killsOthers() || !pt.satisfiesRelations() {
			return nil, false
		}
		basis = append(basis, pt.rows()...)
	}
	slices.SortFunc(basis, func(f, g Row[E]) int { return p.Order.Compare(space.Table, f.Cols[0], g.Cols[0]) })
	return basis, true
}

// point gives values to some variables, in one component.
type point[E any] struct {
	*product.Space[E]
	comp   int32
	has    []bool
	values []E
	others []Row[E] // the rows that gave no value
}

// pointsOf sorts the rows by component. It fails if one lies in several, or if none gives a value.
func pointsOf[E any](space *product.Space[E], lists ...[]Row[E]) (points []*point[E], found bool) {
	isLinear := func(row Row[E]) bool { return linearVariable(space.Table, row) >= 0 }
	if !slices.ContainsFunc(lists, func(rows []Row[E]) bool { return slices.ContainsFunc(rows, isLinear) }) {
		return nil, false
	}
	byComp := map[int32]*point[E]{}
	for _, row := range slices.Concat(lists...) {
		if row.Len() == 0 {
			continue
		}
		comp := space.Table.Comp(row.Cols[0])
		if slices.ContainsFunc(row.Cols, func(t mono.ID) bool { return space.Table.Comp(t) != comp }) {
			return nil, false
		}
		if byComp[comp] == nil {
			byComp[comp] = &point[E]{
				Space: space, comp: comp, has: make([]bool, space.Vars), values: make([]E, space.Vars),
			}
			points = append(points, byComp[comp])
		}
		byComp[comp].take(row)
	}
	return points, true
}

// linearVariable returns the x of a row a·x + b, or -1.
func linearVariable[E any](table *mono.Table, row Row[E]) int {
	if row.Len() == 0 || row.Len() > 2 || row.Len() == 2 && mono.Total(table.Exps(row.Cols[1])) > 0 {
		return -1
	}
	return soleVariable(table.Exps(row.Cols[0]))
}

// soleVariable returns the variable that a monomial is, or -1.
func soleVariable(exps []int32) int {
	if mono.Total(exps) != 1 {
		return -1
	}
	return mono.FirstVariable(exps)
}

func (pt *point[E]) take(row Row[E]) {
	if v := linearVariable(pt.Table, row); v >= 0 && !pt.has[v] {
		if inverse, unit := pt.Ring.Inv(row.Coefs[0]); unit {
			pt.has[v] = true
			if row.Len() == 2 {
				pt.values[v] = pt.Ring.Neg(pt.Ring.Mul(inverse, row.Coefs[1]))
			}
			return
		}
	}
	pt.others = append(pt.others, row)
}

// addCommutators gives the value 0 to each variable that is a unit times [x_i, y] for some i in S.
// That is [x_i - c_i, y], so it lies in the two-sided span.
func (pt *point[E]) addCommutators() {
	for grown := true; grown && slices.Contains(pt.has, false); {
		grown = false
		for _, s := range pt.Relations {
			if !pt.has[s.Later] && !pt.has[s.Earlier] || len(s.TailExps) != 1 || !arith.IsOne(pt.Ring, s.C) {
				continue
			}
			_, unit := pt.Ring.Inv(s.TailCoefs[0])
			if v := soleVariable(s.TailExps[0]); unit && v >= 0 && !pt.has[v] {
				pt.has[v] = true
				grown = true
			}
		}
	}
}

// highestPower is that of a value which is worked out here, where nothing can interrupt it.
const highestPower = 64

// plusTerm returns sum + c·x^exps at the point. It fails if a variable has no value.
func (pt *point[E]) plusTerm(sum, c E, exps []int32) (total E, known bool) {
	for v, e := range exps {
		if e == 0 {
			continue
		}
		if !pt.has[v] || e > highestPower && !pt.Ring.IsZero(pt.values[v]) {
			return sum, false
		}
		c = pt.Ring.Mul(c, arith.Pow(pt.Ring, pt.values[v], int64(e)))
	}
	return pt.Ring.Add(sum, c), true
}

func (pt *point[E]) killsOthers() bool {
	for _, row := range pt.others {
		var value E
		for k, t := range row.Cols {
			var known bool
			value, known = pt.plusTerm(value, row.Coefs[k], pt.Table.Exps(t))
			if !known {
				return false
			}
		}
		if !pt.Ring.IsZero(value) {
			return false
		}
	}
	return true
}

func (pt *point[E]) satisfiesRelations() bool {
	ring := pt.Ring
	for _, s := range pt.Relations {
		if !pt.has[s.Later] || !pt.has[s.Earlier] {
			continue
		}
		left := ring.Mul(pt.values[s.Later], pt.values[s.Earlier])
		right := ring.Mul(s.C, left)
		for k, exps := range s.TailExps {
			var known bool
			right, known = pt.plusTerm(right, s.TailCoefs[k], exps)
			if !known {
				return false
			}
		}
		if !ring.Equal(left, right) {
			return false
		}
	}
	return true
}

func (pt *point[E]) rows() (rows []Row[E]) {
	for v, has := range pt.has {
		if !has {
			continue
		}
		var row Row[E]
		row.Append(pt.Table.WithComp(pt.Worker().Power(v, 1), pt.comp), pt.Ring.One())
		if !pt.Ring.IsZero(pt.values[v]) {
			row.Append(pt.Table.WithComp(mono.One, pt.comp), pt.Ring.Neg(pt.values[v]))
		}
		rows = append(rows, pt.Rows.Normalize(row))
	}
	return rows
}
