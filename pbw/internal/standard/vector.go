package standard

import (
	"slices"

	"pbwkit/pbw/internal/arith"
)

// vector is a weight, a linear form on weights, or the values of several forms.
type vector []arith.Int

func unitVectors(rank int) []vector {
	units := make([]vector, rank)
	for a := range units {
		units[a] = make(vector, rank)
		units[a][a] = arith.NewInt(1)
	}
	return units
}

func (v vector) isZero() bool {
	return !slices.ContainsFunc(v, func(n arith.Int) bool { return !n.IsZero() })
}

func (v vector) dot(w vector) (sum arith.Int) {
	for a, n := range v {
		if !n.IsZero() {
			sum = sum.Add(n.Mul(w[a]))
		}
	}
	return sum
}

// under returns the value of each form on v.
func (v vector) under(forms []vector) vector {
	values := make(vector, len(forms))
	for j, form := range forms {
		values[j] = form.dot(v)
	}
	return values
}

// addMultiple adds c·w to v.
func (v vector) addMultiple(c arith.Int, w vector) {
	for a, n := range w {
		if !n.IsZero() {
			v[a] = v[a].Add(c.Mul(n))
		}
	}
}

// combination returns c·v + d·w, divided by the gcd of its entries.
func combination(c arith.Int, v vector, d arith.Int, w vector) vector {
	sum := make(vector, len(v))
	sum.addMultiple(c, v)
	sum.addMultiple(d, w)
	var content arith.Int
	for _, n := range sum {
		content = content.GCD(n)
	}
	if !content.IsZero() {
		for a, n := range sum {
			sum[a] = n.Quo(content)
		}
	}
	return sum
}

func compare(a, b arith.Int) int { return a.Sub(b).Sign() }

// lattice is a subgroup of ZZ^r in echelon form: entry a is nil, or a member that is zero before coordinate a.
type lattice []vector

// insert adds a generator, by Euclid's algorithm on each coordinate in turn.
func (l lattice) insert(generator vector) {
	rest := slices.Clone(generator)
	for a := range l {
		if rest[a].IsZero() {
			continue
		}
		if l[a] == nil {
			l[a] = rest
			return
		}
		for !rest[a].IsZero() {
			quotient, _ := l[a][a].DivMod(rest[a])
			l[a].addMultiple(quotient.Neg(), rest)
			l[a], rest = rest, l[a]
		}
	}
}

func (l lattice) contains(v vector) bool {
	rest := slices.Clone(v)
	for a, member := range l {
		if member != nil {
			quotient, _ := rest[a].DivMod(member[a])
			rest.addMultiple(quotient.Neg(), member)
		}
	}
	return rest.isZero()
}
