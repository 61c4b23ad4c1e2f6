package pbw

import (
	"cmp"
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/coeff"
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
)

// Rank returns the rank over the field of fractions, of a matrix whose entries commute with each other.
//
// Where the ring has zero divisors, it is the r for which all larger minors vanish and no element
// kills those of size r. Then it is the rank at every associated prime. If there is no such r, as
// for the matrix [x] modulo x*y, that is an error.
func (a Matrix) Rank(ctx context.Context) (rank int, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	plainly := a.checkCommuting(ctx, "a rank")
	isConstant := len(engine.Support(engine.Entries(a.rows)...)) == 0
	switch {
	case !plainly || !r.isPlainDomain():
		return a.rankByRegularPivots(ctx), nil
	case isConstant && r.coefficients.IsField():
		return len(must(Trim(ctx, must(r.Scalars().Import(ctx, a.Numerators()))))), nil
	case isConstant && r.coefficients.Equal(coeff.ZZ()):
		return must(must(New(ctx, Definition{})).Import(ctx, a.Numerators())).Rank(ctx)
	}
	return r.engine.Rank(ctx, a.rows, a.cols), nil
}

// rankByRegularPivots is Bareiss's elimination on pivots that are no zero divisors. Those are the units of
// the total ring of fractions, and the exact division by one is a linear system with a single solution.
func (a Matrix) rankByRegularPivots(ctx context.Context) (rank int) {
	r := a.r
	previous := r.identity(1)
	random := rand.New(rand.NewPCG(1, 2))
	for ; !a.vanishes(ctx); rank++ {
		row, col, found := a.regularEntry(ctx)
		if !found {
			a = a.withRegularCorner(ctx, rank, random)
			row, col = 0, 0
		}
		pivot := a.At(row, col)
		rows, cols := allBut(len(a.rows), row), allBut(a.cols, col)
		part := func(rows, cols []int) Matrix { return must(must(a.SelectRows(rows...)).SelectCols(cols...)) }
		crossed := must(part(rows, []int{col}).Mul(ctx, part([]int{row}, cols)))
		minors := must(must(part(rows, cols).LeftScale(ctx, pivot)).Sub(crossed))
		if minors.IsZero() {
			return rank + 1
		}
		quotients := must(Solve(ctx, previous, must(minors.Reshape(len(rows)*len(cols), 1))))
		a = must(quotients.Reshape(len(rows), len(cols)))
		previous = pivot.Matrix()
	}
	return rank
}

func allBut(count, left int) []int { return slices.Delete(linear.UpTo(count), left, left+1) }

// vanishes asks more than IsZero: in a local ring an entry may be zero and still have terms.
func (a Matrix) vanishes(ctx context.Context) bool {
	return must(a.Equal(ctx, must(a.r.Zero(len(a.rows), a.cols))))
}

// isFaithful reports whether only zero kills a single row.
func (a Matrix) isFaithful(ctx context.Context) bool {
	if a.r.isPlainDomain() {
		return !a.IsZero()
	}
	return must(Syzygies(ctx, a)).vanishes(ctx)
}

// regularEntry finds the shortest entry that is no zero divisor.
func (a Matrix) regularEntry(ctx context.Context) (row, col int, found bool) {
	var entries []Entry
	for i := range a.rows {
		for j, p := range a.Row(i) {
			entries = append(entries, Entry{i, j, p})
		}
	}
	slices.SortStableFunc(entries, func(e, f Entry) int { return cmp.Compare(e.Value.Terms(), f.Value.Terms()) })
	for _, e := range entries {
		if e.Value.Matrix().isFaithful(ctx) {
			return e.Row, e.Col, true
		}
	}
	return 0, 0, false
}

// withRegularCorner puts a combination of the rows and one of the columns in front, which keeps the rank,
// so that the first entry is no zero divisor. The entries of a are minors of size rank + 1.
func (a Matrix) withRegularCorner(ctx context.Context, rank int, random *rand.Rand) Matrix {
	const attempts = 1000
	if !must(a.Reshape(1, len(a.rows)*a.cols)).isFaithful(ctx) {
		refuse("the matrix has no rank: the ring has no field of fractions, and the minors of size %d "+
			"are not all zero, yet are all killed by one element; minors gives their ideal", rank+1)
	}
	for attempt := range attempts {
		u := a.r.randomCentralRow(ctx, len(a.rows), attempt, random)
		v := a.r.randomCentralRow(ctx, a.cols, attempt, random).Transpose()
		if must(must(u.Mul(ctx, a)).Mul(ctx, v)).isFaithful(ctx) {
			taller := must(Stack(must(u.Mul(ctx, a)), a))
			return must(Augment(must(taller.Mul(ctx, v)), taller))
		}
	}
	fault.Raise(fault.Limit("each of %d combinations of the minors of size %d is a zero divisor", attempts, rank+1))
	return a
}

// randomCentralRow has integers as entries at first, and later, in a commutative ring, polynomials.
func (r *Algebra) randomCentralRow(ctx context.Context, length, attempt int, random *rand.Rand) Matrix {
	const attemptsPerDegree, highestDegree = 8, 6
	names := slices.Concat(r.variables, r.coefficients.Parameters())
	integer := func() Poly { return r.Int(big.NewInt(random.Int64N(int64(attempt + 8)))) }
	row := make([]Poly, length)
	for j := range row {
		row[j] = integer()
		if !r.IsCommutative() || len(names) == 0 {
			continue
		}
		for range min(attempt/attemptsPerDegree, highestDegree) {
			product := must(row[j].Mul(ctx, must(r.Var(names[random.IntN(len(names))]))))
			row[j] = must(product.Add(integer()))
		}
	}
	return must(r.Matrix([][]Poly{row}))
}
