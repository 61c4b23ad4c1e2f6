package cover

import (
	"slices"

	"pbwkit/pbw/internal/arith"
)

// Suppose that the coefficients are a field or Zmod(p^k), and that the elements x - c, for a constant c to each
// variable x, are nilpotent together. With p they then generate the radical J, and the algebra is local. By
// Nakayama's lemma, a basis of a submodule K modulo J·K generates it minimally. J·K is the sum of p·K and the (x - c)·K.

// local is a multiplier whose variables are those generators of the radical.
type local[E any] struct {
	*multiplier[E]
	length int // of the algebra over the coefficients, at most
}

// primePower returns n = p^k for a small prime p, or k = 0.
func primePower(n arith.Int) (p arith.Int, k int) {
	const largestPrime = 1 << 10
	for d := uint64(2); d < largestPrime && !n.IsZero(); d++ {
		if n.Mod64(d) != 0 {
			continue
		}
		p = arith.NewInt(int64(d))
		for ; n.Mod64(d) == 0; k++ {
			n = n.Quo(p)
		}
		break
	}
	if !n.IsOne() {
		return p, 0
	}
	return p, k
}

// likelyConstants serve algebras at the origin, and p-groups on generators or on sums of two.
var likelyConstants = []int64{0, 1, -1, 2, -2}

// radical returns nil if no such constants are found.
func (m *multiplier[E]) radical() *local[E] {
	shifted := m.Algebra
	shifted.Actions = nil
	length := m.dim
	if !m.Ring.IsField() {
		p, k := primePower(arith.FromBig(m.Ring.Characteristic()))
		if k == 0 {
			return nil
		}
		length *= k
		shifted.Actions = append(shifted.Actions, m.scalarAction(m.Ring.FromInt(p)))
	}
	acting := func(actions ...[]Row[E]) *local[E] {
		algebra := shifted
		algebra.Actions = actions
		return &local[E]{newMultiplier(m.ctx, algebra, m.byWeight), length}
	}
	for v := range m.Actions {
		var action []Row[E]
		found := slices.ContainsFunc(likelyConstants, func(c int64) bool {
			action = m.shiftedAction(v, m.Ring.FromInt(arith.NewInt(c)))
			return acting(action).isNilpotent()
		})
		if !found {
			return nil
		}
		shifted.Actions = append(shifted.Actions, action)
	}
	if all := acting(shifted.Actions...); all.isNilpotent() {
		return all
	}
	return nil
}

func (m *multiplier[E]) word(i int) Row[E] {
	return Row[E]{Cols: []uint32{uint32(i)}, Coefs: []E{m.Ring.One()}}
}

// scalarAction returns the rows of a constant that is not zero.
func (m *multiplier[E]) scalarAction(c E) []Row[E] {
	rows := make([]Row[E], m.dim)
	for i := range rows {
		rows[i] = Row[E]{Cols: []uint32{uint32(i)}, Coefs: []E{c}}
	}
	return rows
}

// shiftedAction returns the rows of x_v - c.
func (m *multiplier[E]) shiftedAction(v int, c E) []Row[E] {
	if m.Ring.IsZero(c) {
		return m.Actions[v]
	}
	rows := make([]Row[E], m.dim)
	for i := range rows {
		word := m.word(i)
		rows[i] = m.combiner.Combine([]*Row[E]{&m.Actions[v][i], &word}, []E{m.Ring.One(), m.Ring.Neg(c)}, m.dim)
	}
	return rows
}

// isNilpotent reports whether all long products of the variables vanish.
func (m *local[E]) isNilpotent() bool {
	products, zero := []Row[E]{m.word(0)}, m.zero(1)
	for length := 0; length < m.length && len(products) > 0; length++ {
		products = m.timesEach(products)
		if len(products) > 1 || len(m.Torsion) > 0 {
			_, needed := zero.With(m.ctx, products)
			products = picked(products, needed)
		}
	}
	return len(products) == 0
}

// timesEach multiplies rows by each variable.
func (m *local[E]) timesEach(rows []Row[E]) (products []Row[E]) {
	for _, row := range rows {
		for v := range m.Actions {
			if product := m.times(v, row); product.Len() > 0 {
				products = append(products, product)
			}
		}
	}
	return products
}

func (m *local[E]) search(basis []Row[E], _ [][]int, rank int) (recipes []recipe) {
	products, _ := m.zero(rank).With(m.ctx, m.timesEach(basis))
	_, independent := products.With(m.ctx, basis)
	for _, i := range independent {
		recipes = append(recipes, recipe{{i, 1}})
	}
	return recipes
}
