package arith

import (
	"math/big"
	"math/bits"

	"pbwkit/pbw/internal/arith/lattice"
	"pbwkit/pbw/internal/arith/scalar"
)

// Van Hoeij's method, for more modular factors than subsets can be tried of.
//
// Let f have the r factors g_i modulo m, and let a_i be one coefficient of f*g_i'/g_i, in [0, m).
// For a true factor g, the a_i of its g_i add up to that coefficient of f*g'/g, modulo m. That is a
// sum over roots of a coefficient of f/(x - root), so Mignotte's bound, times the degree, limits it by
// some 2^b. Drop b or more bits from m and every a_i. The sum, less the right one of the first r
// multiples of m, is then at most r + 1. So the indicator vector of g, times r and with such sums
// appended, is a short vector of a lattice, and reduction discards the directions that hold none.

// knapsackFactors returns all irreducible factors of s.f.
func (s *recombination) knapsackFactors() [][]Int {
	bound := factorBits(s.f) + bits.Len(uint(len(s.f)))
	// With enough bits kept the lattice decides (Belabas, van Hoeij, Klüners and Steel).
	for kept := max(32, 2*len(s.factors)); ; kept *= 2 {
		s.lift(bound + kept)
		if factors := s.knapsack(kept); factors != nil {
			return factors
		}
	}
}

// knapsack feeds the leading bits of one coefficient after another to the lattice.
// It returns nil if they do not suffice.
func (s *recombination) knapsack(kept int) [][]Int {
	r := len(s.factors)
	dropped := uint(s.z.n.BitLen() - kept)
	logs := logDerivatives(s.polys, scalar.Map(s.f, s.z.FromInt), s.factors)
	rows := make([][]*big.Int, r)
	for i := range rows {
		rows[i] = zeroRow(r)
		rows[i][i].SetInt64(int64(r))
	}
	squaredLength := big.NewInt(int64(r * r * r))
	// The highest coefficient only counts degrees.
	for j := len(s.f) - 3; j >= 0; j-- {
		leading := scalar.Map(logs, func(log []Int) *big.Int { return new(big.Int).Rsh(log[j].Big(), dropped) })
		rows = withColumn(rows, leading, new(big.Int).Rsh(s.z.n.Big(), dropped))
		squaredLength.Add(squaredLength, big.NewInt(int64((r+1)*(r+1))))
		rows = lattice.Short(s.ctx, rows, squaredLength)
		groups := groupFactors(s.factors, rows, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
		if factors := s.trueFactors(groups); factors != nil {
			return factors
		}
	}
	return nil
}

func zeroRow(length int) []*big.Int {
	row := make([]*big.Int, length)
	for j := range row {
		row[j] = new(big.Int)
	}
	return row
}

// withColumn appends to each row its combination of r values, and adds a row for their modulus.
// The first r entries of a row are r times the coefficients of that combination.
func withColumn(rows [][]*big.Int, values []*big.Int, modulus *big.Int) [][]*big.Int {
	var term big.Int
	extended := [][]*big.Int{append(zeroRow(len(rows[0])), modulus)}
	for _, row := range rows {
		sum := new(big.Int)
		for i, value := range values {
			sum.Add(sum, term.Mul(row[i], value))
		}
		sum.Quo(sum, term.SetInt64(int64(len(values))))
		extended = append(extended, append(row, sum))
	}
	return extended
}

// trueFactors returns the factor of s.f that each group makes, or nil if some group makes none.
func (s *recombination) trueFactors(groups [][][]Int) (factors [][]Int) {
	for _, group := range groups {
		factor := s.trueFactor(group)
		if factor == nil {
			return nil
		}
		factors = append(factors, factor)
	}
	return factors
}
