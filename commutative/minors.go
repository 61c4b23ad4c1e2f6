package commutative

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/big"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// narrowWedge is how many minors on one set of rows are expanded before a cheaper way is sought.
const narrowWedge = 1 << 9

// Minors returns generators of the ideal of the minors of a size. For a size below 1 that is the ring.
// The time is polynomial in the size of the matrix and the number of minors.
func Minors(ctx context.Context, a pbw.Matrix, size int) (pbw.Matrix, error) {
	if err := checkRing(module.Coker(a)); err != nil {
		return pbw.Matrix{}, err
	}
	if size > min(a.Rows(), a.Cols()) {
		return a.Algebra().Zero(0, 1)
	}
	ideal, err := byWedges(ctx, a.Numerators(), size, narrowWedge)
	if errors.Is(err, errTooWide) {
		ideal, err = largeMinors(ctx, a.Numerators(), size)
	}
	if err != nil {
		return ideal, err
	}
	return a.Algebra().Import(ctx, ideal)
}

// largeMinors first makes the matrix smaller or diagonal, by steps that keep the ideals of its minors.
func largeMinors(ctx context.Context, a pbw.Matrix, size int) (pbw.Matrix, error) {
	cancelled, err := pbw.CancelUnits(ctx, a)
	if err != nil {
		return pbw.Matrix{}, err
	}
	if pivots := a.Cols() - cancelled.Rest().Cols(); pivots > 0 {
		return Minors(ctx, cancelled.Rest(), size-pivots)
	}
	if isSingle := a.Rows() == size && a.Cols() == size; !isSingle && hasPrincipalEntries(a) {
		diagonal, isDiagonal, err := diagonalize(ctx, a)
		if err != nil {
			return diagonal, err
		}
		if isDiagonal {
			return minorsByBlocks(ctx, diagonal, size)
		}
	}
	// Wedges pass through all smaller sets of columns, which are the more numerous once size is past half of them.
	widest := new(big.Int).Binomial(int64(a.Cols()), int64(size))
	widest.Mul(widest, big.NewInt(int64(size)))
	limit := math.MaxInt
	if widest.IsInt64() {
		limit = int(widest.Int64())
	}
	ideal, err := byWedges(ctx, a, size, limit)
	if errors.Is(err, errTooWide) {
		return byDeterminants(ctx, a, size)
	}
	return ideal, err
}

// hasPrincipalEntries reports whether the entries are constants, or polynomials in one variable over a field.
func hasPrincipalEntries(a pbw.Matrix) bool {
	variables := map[int]bool{}
	for i := range a.Rows() {
		for _, entry := range a.Row(i) {
			for _, exponents := range entry.All() {
				for v, exponent := range exponents {
					if exponent > 0 {
						variables[v] = true
					}
				}
			}
		}
	}
	return len(variables) == 0 || len(variables) == 1 && a.Algebra().Coefficients().IsField()
}

// diagonalize takes echelon forms of the rows and of the columns in turn, as Kannan and Bachem do, until
// no row has two entries. It works without the quotient, where the entries lie in a principal ideal ring.
func diagonalize(ctx context.Context, a pbw.Matrix) (diagonal pbw.Matrix, isDiagonal bool, err error) {
	const mostRounds = 64 // a few are the rule
	r := a.Algebra()
	a, err = r.Ambient().Import(ctx, a)
	for round := 0; round < mostRounds && err == nil; round++ {
		if len(blocks(a)) == a.Cols() {
			diagonal, err = r.Import(ctx, a)
			return diagonal, true, err
		}
		a, err = a.Transpose().Ordered(pbw.PositionOverTerm())
		if err == nil {
			a, err = pbw.LeftBasis(ctx, a)
		}
	}
	return diagonal, false, err
}

// byDeterminants takes one minor after another, keeps those that are new, and stops at the unit ideal.
func byDeterminants(ctx context.Context, a pbw.Matrix, size int) (pbw.Matrix, error) {
	one := a.Algebra().Int(big.NewInt(1)).Matrix()
	found, _ := a.Algebra().Zero(0, 1)
	for rows := range subsets(a.Rows(), size) {
		for cols := range subsets(a.Cols(), size) {
			minor, err := minorAt(ctx, a, rows, cols)
			if err == nil {
				minor, err = pbw.Reduce(ctx, minor, found)
			}
			if err != nil {
				return minor, err
			}
			if minor.IsZero() {
				continue
			}
			found, err = pbw.Stack(found, minor)
			if err != nil {
				return found, err
			}
			if isWhole, err := pbw.Contains(ctx, found, one); err != nil || isWhole {
				return one, err
			}
		}
	}
	return found, nil
}

func minorAt(ctx context.Context, a pbw.Matrix, rows, cols []int) (pbw.Matrix, error) {
	part, err := a.SelectRows(rows...)
	if err == nil {
		part, err = part.SelectCols(cols...)
	}
	if err != nil {
		return part, err
	}
	det, err := part.Det(ctx)
	return det.Matrix(), err
}

// subsets yields the ascending lists of size numbers below n, for size <= n, all in one slice.
func subsets(n, size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		chosen := make([]int, size)
		var fill func(at, least int) bool
		fill = func(at, least int) bool {
			if at == size {
				return yield(chosen)
			}
			for chosen[at] = least; chosen[at] <= n-size+at; chosen[at]++ {
				if !fill(at+1, chosen[at]+1) {
					return false
				}
			}
			return true
		}
		fill(0, 0)
	}
}
