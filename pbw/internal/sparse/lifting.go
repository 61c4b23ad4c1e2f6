package sparse

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// A lifting writes the excess rows of a side over QQ in the rows of its minor A, by Dixon's method: if x solves
// x·A = b modulo p, it is the first digit in base p, and the others solve the same for (b - x·A)/p.
// The digits only suggest fractions. An exact product with the whole matrix decides.
type lifting struct {
	*system
	side   side
	pivots []pair
	whole  *matrix[arith.Int]
	square *matrix[arith.Int]
}

func (q *rational) newLifting(ctx context.Context, c Complex, field arith.PrimeField, s side) *lifting {
	l := &lifting{side: s, pivots: s.pivots(), whole: withoutDenominators(q.matrixOf(ctx, c, s))}
	l.square = square(l.whole, s)
	l.system = newSystem(ctx, field, imageOf(field, l.square, l.square.width), len(s.minor.matched))
	return l
}

// withoutDenominators scales the columns, which keeps the dependences of the rows. The factors are prime to p.
func withoutDenominators(m *matrix[arith.Rat]) *matrix[arith.Int] {
	factors := slices.Repeat([]arith.Int{arith.NewInt(1)}, m.width)
	for at, col := range m.cols {
		if !m.coefs[at].IsWhole() {
			factors[col] = factors[col].LCM(m.coefs[at].Den())
		}
	}
	whole := &matrix[arith.Int]{pattern: m.pattern, coefs: make([]arith.Int, len(m.coefs))}
	for at, col := range m.cols {
		whole.coefs[at] = m.coefs[at].Num().Mul(factors[col].Quo(m.coefs[at].Den()))
	}
	return whole
}

// liftAll reports whether every excess row depends on the minor's. From any thread, it passes to found
// each dependence, in integers and in no order, and the coefficient that its excess row has there.
func (l *lifting) liftAll(ctx context.Context, found func(e int, row linalg.Row[arith.Int], own arith.Int)) bool {
	var refuted atomic.Bool
	work.Each(ctx, work.From(ctx).Threads, len(l.side.excess), 1, func(_, e int) {
		if refuted.Load() {
			return
		}
		row, depends := l.lift(ctx, e)
		if depends {
			found(e, row, row.Coefs[0])
		} else {
			refuted.Store(true)
		}
	})
	return !refuted.Load()
}

// lift ends, since the digits of the one solution suggest it once they are enough.
func (l *lifting) lift(ctx context.Context, e int) (dependence linalg.Row[arith.Int], depends bool) {
	n := l.square.width
	rest := make([]arith.Int, n)
	addMulIntegers(rest, arith.NewInt(-1), l.square.row(uint32(n+e)))
	var digits [][]uint32
	for {
		const growth = 8 // a guess is made whenever the digits have grown by this part
		for range 1 + len(digits)/growth {
			work.Check(ctx)
			digits = append(digits, l.nextDigits(rest))
		}
		numerators, denominator, ok := fractions(ctx, digits, l.field.Prime())
		if !ok {
			continue
		}
		dependence = single(int(l.side.excess[e]), denominator)
		for i, numerator := range numerators {
			if !numerator.IsZero() {
				dependence.Append(l.pivots[i].row, numerator)
			}
		}
		product := l.timesWhole(ctx, dependence)
		solves := !slices.ContainsFunc(l.pivots, func(p pair) bool { return product[p.col].Sign() != 0 })
		if solves {
			return dependence, !slices.ContainsFunc(product, func(x big.Int) bool { return x.Sign() != 0 })
		}
	}
}

// nextDigits returns one for each unknown, and replaces b by (b - x·A)/p.
func (l *lifting) nextDigits(b []arith.Int) []uint32 {
	residues := make([]uint32, len(b))
	for i := range b {
		residues[i] = l.field.FromInt(b[i])
	}
	x := l.solve(residues)
	for i, digit := range x {
		if digit != 0 {
			addMulIntegers(b, arith.NewInt(-int64(digit)), l.square.row(uint32(i)))
		}
	}
	p := arith.NewInt(int64(l.field.Prime()))
	for i := range b {
		b[i] = b[i].Quo(p)
	}
	return x
}

func addMulIntegers(sums []arith.Int, c arith.Int, row linalg.Row[arith.Int]) {
	for k, col := range row.Cols {
		sums[col] = sums[col].Add(c.Mul(row.Coefs[k]))
	}
}

func (l *lifting) timesWhole(ctx context.Context, x linalg.Row[arith.Int]) []big.Int {
	sums := make([]big.Int, l.whole.width)
	var product, left, right big.Int
	for k, i := range x.Cols {
		work.Check(ctx)
		factor, row := x.Coefs[k].View(&left), l.whole.row(i)
		for at, col := range row.Cols {
			product.Mul(factor, row.Coefs[at].View(&right))
			sums[col].Add(&sums[col], &product)
		}
	}
	return sums
}
