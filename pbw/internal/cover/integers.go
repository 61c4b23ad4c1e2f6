package cover

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/sparse"
)

// An echelon form over ZZ swells, so generators over ZZ are tried modulo a few primes.
//
// Hypothesis: the algebra has no torsion. So the kernel K is a summand of the free module F, and K/nK lies in F/nF.
// Check:      the multiples S of the generators span K modulo a prime. So K/S is finite, and is the torsion of F/S.
//             That is computed exactly, and some t kills it. Generators are added until S spans K modulo t.
// Conclusion: K = S + tK = S.

// integerSearcher remembers the primes that have mattered, such as those of the order of a group.
type integerSearcher struct {
	*multiplier[arith.Int]
	primes []uint32
}

// candidatePrimes join the first two once they divide an index.
var candidatePrimes = []uint32{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31}

func newIntegerSearcher(m *multiplier[arith.Int]) *integerSearcher {
	return &integerSearcher{m, slices.Clone(candidatePrimes[:2])}
}

func (s *integerSearcher) search(kernel []Row[arith.Int], classes [][]int, rank int) []recipe {
	for {
		zero := s.zeroModuloPrimes(rank)
		g := newGreedy(s.multiplier, kernel, rank, zero, shortestRow)
		chosen := g.irredundant(zero, g.cover(classes))
		index := sparse.TorsionExponent(s.ctx, multiplesOf(chosen), rank*s.dim)
		if index.IsOne() {
			return recipesOf(chosen)
		}
		if !s.learnPrimesOf(index) {
			g.span = zeroModulo(index, rank*s.dim).with(s.ctx, multiplesOf(chosen))
			return recipesOf(append(chosen, g.cover(classes)...))
		}
	}
}

// learnPrimesOf reports whether there was a new one.
func (s *integerSearcher) learnPrimesOf(index arith.Int) bool {
	known := len(s.primes)
	for _, p := range candidatePrimes {
		if index.Mod64(uint64(p)) == 0 && !slices.Contains(s.primes, p) {
			s.primes = append(s.primes, p)
		}
	}
	return len(s.primes) > known
}

func (s *integerSearcher) zeroModuloPrimes(rank int) submodule[arith.Int] {
	var all together
	for _, p := range s.primes {
		all = append(all, zeroModulo(arith.NewInt(int64(p)), rank*s.dim))
	}
	return all
}

// zeroModulo takes an n above 1.
func zeroModulo(n arith.Int, width int) submodule[arith.Int] {
	ring, _ := arith.NewZmod(new(big.Int).Set(n.Big()))
	if field, inWords := ring.(arith.PrimeField); inWords {
		return residues[uint32]{field, whole[uint32]{sparse.NewSpan[uint32](field, width)}}
	}
	large := ring.(arith.Ring[arith.Int])
	return residues[arith.Int]{large, whole[arith.Int]{sparse.NewSpan(large, width)}}
}

// residues is the image of a lattice in a quotient of ZZ.
type residues[F any] struct {
	ring arith.Ring[F]
	submodule[F]
}

func (r residues[F]) reduced(rows []Row[arith.Int]) []Row[F] {
	images := make([]Row[F], len(rows))
	for i, row := range rows {
		images[i] = Row[F]{Cols: make([]uint32, 0, row.Len()), Coefs: make([]F, 0, row.Len())}
		for k, c := range row.Coefs {
			if residue := r.ring.FromInt(c); !r.ring.IsZero(residue) {
				images[i].Append(row.Cols[k], residue)
			}
		}
	}
	return images
}

func (r residues[F]) with(ctx context.Context, rows []Row[arith.Int]) submodule[arith.Int] {
	return residues[F]{r.ring, r.submodule.with(ctx, r.reduced(rows))}
}

func (r residues[F]) outside(ctx context.Context, rows []Row[arith.Int]) []int {
	return r.submodule.outside(ctx, r.reduced(rows))
}

// together is several images of one lattice.
type together []submodule[arith.Int]

func (t together) with(ctx context.Context, rows []Row[arith.Int]) submodule[arith.Int] {
	larger := make(together, len(t))
	for i, part := range t {
		larger[i] = part.with(ctx, rows)
	}
	return larger
}

func (t together) outside(ctx context.Context, rows []Row[arith.Int]) (positions []int) {
	for _, part := range t {
		positions = append(positions, part.outside(ctx, rows)...)
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

// size is the mean.
func (t together) size() (sum int) {
	for _, part := range t {
		sum += part.size()
	}
	return sum / len(t)
}
