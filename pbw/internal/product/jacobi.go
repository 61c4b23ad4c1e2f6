package product

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/work"
)

// Where every relation is [y, x] = a linear polynomial, as in enveloping and Weyl algebras, the associator of
// x_i, x_j and x_k is the Jacobi sum [[x_k, x_j], x_i] + [[x_j, x_i], x_k] + [[x_i, x_k], x_j], up to sign.
// It is zero unless the bracket of two of them holds a variable that does not commute with the third.
// So only those triples are tried, and by the table of brackets, without a product.

// linearTerm is a multiple of a variable, or of 1, which counts as the variable after the last.
type linearTerm[E any] struct {
	variable int
	coef     E
}

// brackets is the table of a Lie algebra.
type brackets[E any] struct {
	ring arith.Ring[E]
	// of lists the brackets that are not zero, after one that is.
	of [][]linearTerm[E]
	// at[a][b] is the position of [x_a, x_b] there. The row of a central variable is nil.
	at       [][]int32
	partners [][]int // the variables that each does not commute with
	sum      []linearTerm[E]
}

// linearBrackets returns nil unless the relations are of that form.
func (r *Rules[E]) linearBrackets() *brackets[E] {
	b := &brackets[E]{ring: r.Ring, of: make([][]linearTerm[E], 1)}
	b.at = make([][]int32, r.Vars+1)
	b.partners = make([][]int, r.Vars+1)
	for _, s := range r.Relations {
		if !arith.IsOne(r.Ring, s.C) {
			return nil
		}
		var terms, negated []linearTerm[E]
		for k, exps := range s.TailExps {
			if mono.Total(exps) > 1 {
				return nil
			}
			v := mono.FirstVariable(exps)
			if v < 0 {
				v = r.Vars
			}
			terms = append(terms, linearTerm[E]{v, s.TailCoefs[k]})
			negated = append(negated, linearTerm[E]{v, r.Ring.Neg(s.TailCoefs[k])})
		}
		b.set(s.Later, s.Earlier, terms)
		b.set(s.Earlier, s.Later, negated)
	}
	return b
}

func (b *brackets[E]) set(left, right int, terms []linearTerm[E]) {
	if b.at[left] == nil {
		b.at[left] = make([]int32, len(b.at))
	}
	b.at[left][right] = int32(len(b.of))
	b.of = append(b.of, terms)
	b.partners[left] = append(b.partners[left], right)
}

func (b *brackets[E]) bracket(left, right int) []linearTerm[E] {
	if b.at[left] == nil {
		return nil
	}
	return b.of[b.at[left][right]]
}

// firstFailure returns the least triple k > j > i whose Jacobi sum is not zero, or nil.
func (b *brackets[E]) firstFailure(ctx context.Context) (least []int) {
	for x, partners := range b.partners {
		work.Check(ctx)
		for _, y := range partners {
			if y > x {
				continue
			}
			for _, term := range b.bracket(x, y) {
				for _, z := range b.partners[term.variable] {
					if z == x || z == y || b.isTriedElsewhere(x, y, z) || b.satisfiesJacobi(x, y, z) {
						continue
					}
					triple := []int{max(x, z), min(x, max(y, z)), min(y, z)}
					if least == nil || slices.Compare(triple, least) < 0 {
						least = triple
					}
				}
			}
		}
	}
	return least
}

// isTriedElsewhere reports whether another pair of the triple, which leaves a smaller variable than z, leads to it too.
func (b *brackets[E]) isTriedElsewhere(x, y, z int) bool {
	return y < z && b.leadsTo(x, z, y) || x < z && b.leadsTo(y, z, x)
}

func (b *brackets[E]) leadsTo(x, y, z int) bool {
	for _, term := range b.bracket(x, y) {
		if b.bracket(term.variable, z) != nil {
			return true
		}
	}
	return false
}

func (b *brackets[E]) satisfiesJacobi(x, y, z int) bool {
	b.sum = b.sum[:0]
	b.addNested(x, y, z)
	b.addNested(y, z, x)
	b.addNested(z, x, y)
	return !slices.ContainsFunc(b.sum, func(t linearTerm[E]) bool { return !b.ring.IsZero(t.coef) })
}

// addNested adds [[x, y], z] to the sum.
func (b *brackets[E]) addNested(x, y, z int) {
	for _, inner := range b.bracket(x, y) {
		for _, outer := range b.bracket(inner.variable, z) {
			c := b.ring.Mul(inner.coef, outer.coef)
			at := slices.IndexFunc(b.sum, func(t linearTerm[E]) bool { return t.variable == outer.variable })
			if at < 0 {
				b.sum = append(b.sum, linearTerm[E]{outer.variable, c})
			} else {
				b.sum[at].coef = b.ring.Add(b.sum[at].coef, c)
			}
		}
	}
}
