package sparse

import (
	"context"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// Homology over ZZ, one prime at a time. No number grows beyond a modulus.
//
// The ranks are proved over QQ. The product of the invariant factors of a map of rank r is the greatest common
// divisor of its minors of size r. So it divides that of a few of them, and no other prime has torsion.
// Modulo N the invariant factors d become gcd(d, N). For a power N of a prime that is their whole part at
// the prime once r of them are not zero. The large primes need not be found: they go together, modulo the
// square of their part of the divisor.

const (
	// trialBound limits the primes that are found, by trial division.
	trialBound = 1 << 12
	// mostMinors are taken of a map. A minor has large factors of its own, which the next is unlikely to share.
	mostMinors = 3
)

func homologyByPrimes(ctx context.Context, c explicit[arith.Int]) []Group[arith.Int] {
	listing, values := c.listed()
	ranks := rationalRanks(ctx, listing, values)
	groups := make([]Group[arith.Int], len(c.sizes)-2)
	divisor := arith.NewInt(1)
	for k := range groups {
		groups[k].Free = c.sizes[k+1] - ranks[k] - ranks[k+1]
		divisor = divisor.LCM(torsionMultiple(ctx, listing, values, k, ranks[k]))
	}
	for k, torsion := range torsionOf(ctx, listing, values, ranks[:len(groups)], divisor) {
		groups[k].Torsion = torsion
	}
	return groups
}

// diagonalByPrimes returns the entries of a diagonal form of a small matrix.
func diagonalByPrimes(ctx context.Context, rows []linalg.Row[arith.Int], width int) []arith.Int {
	rank, divisor := rankAndMinors(ctx, rows, width)
	c := explicit[arith.Int]{sizes: []int{len(rows), width}, maps: [][]linalg.Row[arith.Int]{rows}}
	listing, values := c.listed()
	factors := InvariantFactors(torsionOf(ctx, listing, values, []int{rank}, divisor)[0])
	return append(factors, slices.Repeat([]arith.Int{arith.NewInt(1)}, rank-len(factors))...)
}

// torsionOf returns that of the cokernels of the first maps, given their ranks and a multiple of each one's order.
func torsionOf(ctx context.Context, c *listed, values []arith.Int, ranks []int, multiple arith.Int) [][]arith.Int {
	primes, large := trialDivision(multiple)
	var moduli []arith.Int
	for _, p := range primes {
		power := p
		for power.Mul(p).BitLen() <= safeBits {
			power = power.Mul(p)
		}
		moduli = append(moduli, power)
	}
	if !large.IsOne() {
		moduli = append(moduli, large.Mul(large))
	}
	parts := make([][][]arith.Int, len(moduli))
	alone := work.Alone(ctx)
	work.Each(ctx, work.From(ctx).Threads, len(moduli), 1, func(_, i int) {
		for modulus, whole := moduli[i], false; !whole; modulus = modulus.Mul(modulus) {
			parts[i], whole = torsionModulo(alone, c, values, modulus, ranks)
		}
	})
	torsion := make([][]arith.Int, len(ranks))
	for _, part := range parts {
		for k := range torsion {
			torsion[k] = append(torsion[k], part[k]...)
		}
	}
	return torsion
}

// rationalRanks appends a zero term, which makes the last cokernel a homology group.
func rationalRanks(ctx context.Context, c *listed, values []arith.Int) []int {
	closed := &listed{sizes: append(slices.Clone(c.sizes), 0)}
	closed.maps = append(slices.Clone(c.maps), make([][]Entry, c.sizes[len(c.maps)]))
	groups := NewSolver(arith.Rationals{}, scalar.Map(values, arith.Whole)).Homology(ctx, closed)
	ranks := make([]int, len(c.sizes))
	for k, group := range slices.Backward(groups) {
		ranks[k] = c.sizes[k+1] - group.Free - ranks[k+1]
	}
	return ranks
}

// torsionMultiple returns a positive multiple of the product of the invariant factors of map k.
func torsionMultiple(ctx context.Context, c *listed, values []arith.Int, k, rank int) arith.Int {
	if rank == 0 {
		return arith.NewInt(1)
	}
	var divisor arith.Int
	primes, random := arith.NewPrimes(), rand.New(rand.NewPCG(0, 0))
	integers := newTable(arith.Integers{}, values)
	for minors := 0; minors < mostMinors; {
		field := primes.Next()
		shuffled := c.shuffledMap(k, random)
		s := newPrime(field, scalar.Map(values, field.FromInt)).ranks(ctx, shuffled).cycleSide(0)
		if s.minor.rank() < rank {
			continue
		}
		minors++
		s.excess = nil
		divisor = divisor.GCD(absoluteDeterminant(ctx, square(integers.matrixOf(ctx, shuffled, s), s)))
		_, large := trialDivision(divisor)
		if minors > 1 && large.IsOne() {
			break
		}
	}
	return divisor
}

// shuffledMap returns map k as a complex of two terms, in which both bases are permuted.
func (c *listed) shuffledMap(k int, random *rand.Rand) *listed {
	rows := make([][]Entry, c.sizes[k])
	cols := random.Perm(c.sizes[k+1])
	for i, place := range random.Perm(len(rows)) {
		for _, entry := range c.maps[k][i] {
			rows[place] = append(rows[place], Entry{int32(cols[entry.Col]), entry.Value})
		}
	}
	return &listed{sizes: c.sizes[k : k+2], maps: [][][]Entry{rows}}
}

// trialDivision returns the small prime factors of a positive number, and what they leave of it.
func trialDivision(n arith.Int) (primes []arith.Int, large arith.Int) {
	for d := uint64(2); d < trialBound && !n.IsOne(); d++ {
		if n.Mod64(d) != 0 {
			continue
		}
		p := arith.NewInt(int64(d))
		primes = append(primes, p)
		for n.Mod64(d) == 0 {
			n = n.Quo(p)
		}
	}
	return primes, n
}

// torsionModulo returns gcd(d, modulus) for the invariant factors d of the maps whose ranks are given, where that
// is not 1. It returns false if the modulus, which is no prime, divides one of them.
func torsionModulo(
	ctx context.Context, c *listed, values []arith.Int, modulus arith.Int, ranks []int,
) (torsion [][]arith.Int, whole bool) {
	domain, err := arith.NewZmod(modulus.Big())
	if err != nil {
		fault.Raise(err)
	}
	ring := domain.(arith.Residues)
	m := newTable(ring, scalar.Map(values, ring.FromInt)).newMorse()
	m.match(ctx, c)
	reduced := m.reduced(ctx)
	for k, rank := range ranks {
		found := m.eliminate(ctx, reduced.maps[k], reduced.sizes[k+1])
		orders := scalar.Map(found.pivots, func(p pivot[arith.Int]) arith.Int { return p.value.GCD(modulus) })
		// Several entries that are not zero may together stand for one that is.
		factors := InvariantFactors(orders)
		proper := slices.DeleteFunc(slices.Clone(factors), modulus.Equal)
		if len(m.levels[m.level(k)].matched)+len(orders)-len(factors)+len(proper) < rank {
			return nil, false
		}
		torsion = append(torsion, proper)
	}
	return torsion, true
}
