package mono

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/work"
)

// Numerator is a Laurent polynomial in t, by degree, without zero entries.
type Numerator map[int64]*big.Int

// AddShifted adds sign·t^shift·m to n.
func (n Numerator) AddShifted(m Numerator, shift, sign int64) {
	for degree, c := range m {
		sum := new(big.Int).Mul(c, big.NewInt(sign))
		if old := n[degree+shift]; old != nil {
			sum.Add(sum, old)
		}
		if n[degree+shift] = sum; sum.Sign() == 0 {
			delete(n, degree+shift)
		}
	}
}

// Vanishing returns the order k to which a nonzero polynomial n vanishes at
// t = 1, and the value there of n/(1 - t)^k: the codimension and the multiplicity.
func (n Numerator) Vanishing() (order int, value *big.Int) {
	binomials := map[int64]*big.Int{} // c·binomial(degree, order), up to the sign (-1)^order
	for degree, c := range n {
		binomials[degree] = new(big.Int).Set(c)
	}
	for value = new(big.Int); ; order++ {
		for _, b := range binomials {
			value.Add(value, b)
		}
		if value.Sign() != 0 {
			return order, value
		}
		for degree, b := range binomials {
			b.Mul(b, big.NewInt(int64(order)-degree)).Quo(b, big.NewInt(int64(order)+1))
		}
	}
}

// Hilbert returns the numerator, over the product of the 1 - t^weight, of the
// series that counts the monomials outside a monomial ideal I. It splits at a
// power p of the commonest variable: N(I) = N(I + p) + t^deg(p)·N(I : p).
func Hilbert(ctx context.Context, generators [][]int32, weights []int64) Numerator {
	work.Check(ctx)
	generators = minimalize(generators)
	uses := make([]int, len(weights))
	pivot := 0
	for _, g := range generators {
		for v, e := range g {
			if e > 0 {
				if uses[v]++; uses[v] > uses[pivot] {
					pivot = v
				}
			}
		}
	}
	if len(uses) == 0 || uses[pivot] <= 1 {
		product := Numerator{0: big.NewInt(1)}
		for _, g := range generators {
			next := Numerator{}
			next.AddShifted(product, 0, 1)
			next.AddShifted(product, Weigh(weights, g), -1)
			product = next
		}
		return product
	}
	var exponents []int32
	for _, g := range generators {
		if g[pivot] > 0 && Total(g) > int(g[pivot]) {
			exponents = append(exponents, g[pivot])
		}
	}
	slices.Sort(exponents)
	power := make([]int32, len(weights))
	power[pivot] = exponents[len(exponents)/2]
	var colon [][]int32
	for _, g := range generators {
		colon = append(colon, Colon(make([]int32, len(g)), g, power))
	}
	sum := Hilbert(ctx, append(generators, power), weights)
	sum.AddShifted(Hilbert(ctx, colon, weights), Weigh(weights, power), 1)
	return sum
}

func minimalize(generators [][]int32) (minimal [][]int32) {
	if len(generators) == 0 {
		return nil
	}
	var colons Colons
	leads, vars := make([]Lead, len(generators)), len(generators[0])
	for i, exps := range generators {
		leads[i] = Lead{Mask(exps), exps}
	}
	for _, i := range colons.Minimal(make([]int32, vars), vars, leads, nil) {
		minimal = append(minimal, generators[i])
	}
	return minimal
}

// Outside calls visit for each monomial outside a cofinite ideal.
func Outside(generators [][]int32, vars int, visit func(exps []int32)) {
	generators, living := withoutVariables(generators, vars)
	var walk func(exps []int32, from int)
	walk = func(exps []int32, from int) {
		if from == len(living) {
			visit(slices.Clone(exps))
			return
		}
		for ; !InIdeal(generators, exps); exps[living[from]]++ {
			walk(exps, from+1)
		}
		exps[living[from]] = 0
	}
	if one := make([]int32, vars); !InIdeal(generators, one) {
		walk(one, 0)
	}
}

// InIdeal reports whether one of the generators divides x^exps.
func InIdeal(generators [][]int32, exps []int32) bool {
	return slices.ContainsFunc(generators, func(g []int32) bool { return Divides(g, exps) })
}
