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

// Over QQ the cofactors in the tags can swell to thousands of digits where the
// reduced basis has dozens. That basis is then lifted from many primes.
//
// The rows [a | I] and the known ones span a kernel K: the [g | x] with g - x·a
// in the known span. This makes the proof short. Multiplication shows that the
// lifted rows lie in K, and they lead as the basis of K modulo a prime p does.
// Had an element of K a nonzero remainder by them, a primitive multiple of it
// would be, modulo p, an element of K with no reducible term. So there is none.

// solveTagged computes exactly while that stays cheap.
func (p rational) solveTagged() Result[arith.Rat] {
	f := newF4(p.space, p.Problem)
	for f.peek() != nil && !f.swollen {
		f.reduce(f.nextRound(false))
	}
	if f.peek() == nil {
		return f.result()
	}
	whole, wanted := p, p.isTag
	if whole.Tags, whole.Goal = 0, Basis; p.Goal == Cofactors {
		wanted = func(int32) bool { return true }
	}
	primes := newPrimes()
	for {
		if rows, proved := p.liftKernel(whole, primes, wanted); proved {
			return Result[arith.Rat]{Rows: rows}
		}
	}
}

// liftKernel follows the trace of one prime with others. It gives up if they keep disagreeing with it.
func (p rational) liftKernel(whole rational, primes *primes, wanted func(comp int32) bool) (rows []Row[arith.Rat], proved bool) {
	f := whole.modulo(primes)
	steps := f.record()
	var images lifting
	for strikes, attempt := 0, 1; strikes < 2; {
		basis := f.reduceTails(f.minimal(func(e *element[uint32]) bool { return wanted(e.comp) }))
		if images.add(f.Ring.Characteristic(), basis); images.primes >= attempt {
			attempt += 1 + attempt/3
			if rows, ok := images.reconstruct(p.space); ok && p.holdsKernel(rows) {
				return rows, true
			}
		}
		for strikes = 0; strikes < 2; strikes++ {
			f = whole.modulo(primes)
			if faithful, _ := f.replay(steps); faithful {
				break
			}
		}
	}
	return nil, false
}

// holdsKernel reports whether each row is the combination that its tags name, modulo the known span.
func (p rational) holdsKernel(rows []Row[arith.Rat]) bool {
	negatives := make([]*product.Multiples[arith.Rat], p.Rank)
	for i, row := range p.Rows {
		negatives[p.Rank-p.Tags+i] = &product.Multiples[arith.Rat]{Row: p.space.Rows.Scale(arith.Whole(arith.NewInt(-1)), row)}
	}
	rests := make([]Row[arith.Rat], len(rows))
	p.space.Each(len(rows), 1, func(w *product.Worker[arith.Rat], i int) {
		rests[i] = w.Apply(rows[i], rows[i], func(comp int32) *product.Multiples[arith.Rat] { return negatives[comp] })
	})
	return !slices.ContainsFunc(NormalForms(p.space, p.Setting, p.Known, rests), func(rest Row[arith.Rat]) bool { return rest.Len() > 0 })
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
func (l *lifting) reconstruct(space *product.Space[arith.Rat]) (rows []Row[arith.Rat], ok bool) {
	const margin = 16 // bits that keep a chance fit rare
	rows, bound := make([]Row[arith.Rat], len(l.leads)), (l.modulus.BitLen()-margin)/2
	for i, tail := range slices.Backward(l.tails) {
		work.Check(space.Ctx)
		row, common := space.Term(l.leads[i]), big.NewInt(1)
		for _, t := range slices.Sorted(maps.Keys(tail)) {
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
