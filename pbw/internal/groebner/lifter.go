package groebner

import (
	"maps"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
	"pbwkit/pbw/internal/product"
	"pbwkit/pbw/internal/work"
)

// lifter guesses rows over QQ from their images modulo many primes. The first
// prime gets a full run of F4, and the others follow its trace.
type lifter struct {
	problem rational
	primes  *primes
	extract func(*f4[uint32]) []Row[uint32] // reduced monic rows, from a finished run
	first   *f4[uint32]
	steps   []step

	images  lifting
	attempt int // the number of primes at which to guess next
	guess   []Row[arith.Rat]
	// stuck says that more primes will not help: they leave the trace, or repeat the last guess.
	stuck, repeated bool
}

func (p rational) newLifter(primes *primes, extract func(*f4[uint32]) []Row[uint32]) *lifter {
	l := &lifter{problem: p, primes: primes, extract: extract, first: p.modulo(primes)}
	l.steps = l.first.record()
	return l
}

// advance takes one more prime, and returns a guess if that gives one.
func (l *lifter) advance() (rows []Row[arith.Rat], ok bool) {
	f := l.first
	for strikes := 0; l.images.primes > 0; strikes++ {
		if l.stuck = strikes == 2; l.stuck {
			return nil, false
		}
		if f = l.problem.modulo(l.primes); f.replay(l.steps) {
			break
		}
	}
	if l.images.add(f.Ring.Characteristic(), l.extract(f)); l.images.primes < l.attempt {
		return nil, false
	}
	l.attempt = l.images.primes + 1 + l.images.primes/4
	if rows, ok = l.images.reconstruct(l.problem.space, l.problem.Order); ok {
		l.repeated = l.guess != nil && slices.EqualFunc(rows, l.guess, func(f, g Row[arith.Rat]) bool {
			return slices.Equal(f.Cols, g.Cols) && slices.EqualFunc(f.Coefs, g.Coefs, arith.Rationals{}.Equal)
		})
		l.guess, l.stuck = rows, l.repeated
	}
	return rows, ok
}

// lifting combines images of monic rows with the same leading terms by the Chinese remainder theorem.
type lifting struct {
	primes  int
	modulus *big.Int
	leads   []mono.ID
	tails   []map[mono.ID]*big.Int
}

func (l *lifting) add(prime *big.Int, rows []Row[uint32]) {
	if l.primes++; l.primes == 1 {
		l.modulus = big.NewInt(1)
		for _, row := range rows {
			l.leads, l.tails = append(l.leads, row.Cols[0]), append(l.tails, map[mono.ID]*big.Int{})
		}
	}
	field := arith.NewPrimeField(uint32(prime.Uint64()))
	inverse, _ := field.Inv(field.FromInt(arith.FromBig(l.modulus)))
	var step big.Int
	for i, row := range rows {
		residues := make(map[mono.ID]uint32, row.Len())
		for k, t := range row.Cols[1:] {
			if residues[t] = row.Coefs[k+1]; l.tails[i][t] == nil {
				l.tails[i][t] = new(big.Int)
			}
		}
		for t, value := range l.tails[i] {
			digit := field.Mul(inverse, field.Add(residues[t], field.Neg(field.FromInt(arith.FromBig(value)))))
			value.Add(value, step.Mul(l.modulus, step.SetUint64(uint64(digit))))
		}
	}
	l.modulus = new(big.Int).Mul(l.modulus, prime)
}

// reconstruct finds small fractions with the residues. Each takes over the
// denominator of those before it in its row, so most are integers at once.
func (l *lifting) reconstruct(space *product.Space[arith.Rat], order *mono.ModuleOrder) (rows []Row[arith.Rat], ok bool) {
	const margin = 16 // bits that keep a chance fit rare
	rows, bound := make([]Row[arith.Rat], len(l.leads)), (l.modulus.BitLen()-margin)/2
	for i, tail := range slices.Backward(l.tails) {
		work.Check(space.Ctx)
		row, common := space.Term(l.leads[i]), big.NewInt(1)
		for _, t := range slices.SortedFunc(maps.Keys(tail), func(s, t mono.ID) int { return order.Compare(space.Table, t, s) }) {
			scaled := new(big.Int).Mul(common, tail[t])
			num, den := smallFraction(scaled.Mod(scaled, l.modulus), l.modulus, bound)
			if common = new(big.Int).Mul(common, den); common.BitLen() > bound || num.Sign() == 0 {
				return nil, false
			}
			row.Append(t, arith.NewRat(arith.FromBig(num), arith.FromBig(common)))
		}
		rows[i] = space.Rows.Normalize(row)
	}
	return rows, true
}

// smallFraction stops Euclid's algorithm at the first num = den·residue with at most bound bits.
func smallFraction(residue, modulus *big.Int, bound int) (num, den *big.Int) {
	before, num, denBefore, den := new(big.Int).Set(modulus), residue, new(big.Int), big.NewInt(1)
	var quotient, product big.Int
	for num.BitLen() > bound {
		quotient.QuoRem(before, num, before)
		denBefore.Sub(denBefore, product.Mul(&quotient, den))
		before, num, denBefore, den = num, before, den, denBefore
	}
	return num, den
}
