package mono

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/work"
)

// MaxWeight bounds a weight, so that the weighted degree of a monomial fits 62 bits.
const MaxWeight = 1<<31 - 1

// FindWeights returns small integer weights w, positive exactly where asked and
// zero elsewhere, with w·d >= margin for each difference d. It returns nil if
// there are none up to MaxWeight.
//
// With w = 1 + u, this is the linear program of the least sum of u >= 0 with
// u·d >= margin - 1·d. Its dual is feasible at the origin, and the simplex
// method with Bland's rule solves that exactly.
func FindWeights(ctx context.Context, differences [][]int32, positive []bool, margin int64) []int64 {
	vars := len(positive)
	differences = slices.CompactFunc(slices.SortedFunc(slices.Values(differences), slices.Compare), slices.Equal)
	// Row v < vars is a constraint of the dual, and the last row its objective.
	// The columns are the differences, the slack variables and the right side.
	last := len(differences) + vars
	tableau := make([][]big.Rat, vars+1)
	for v := range tableau {
		tableau[v] = make([]big.Rat, last+1)
	}
	objective, basic := tableau[vars], make([]int, vars)
	for k, d := range differences {
		slack := -margin
		for v, e := range d {
			if positive[v] {
				tableau[v][k].SetInt64(int64(e))
				slack += int64(e)
			}
		}
		objective[k].SetInt64(slack)
	}
	for v := range basic {
		basic[v] = len(differences) + v
		tableau[v][basic[v]].SetInt64(1)
		tableau[v][last].SetInt64(1)
	}
	for {
		work.Check(ctx)
		column := 0
		for column < last && objective[column].Sign() >= 0 {
			column++
		}
		if column == last {
			return integerWeights(objective[len(differences):last], positive)
		}
		row := leavingRow(tableau[:vars], basic, column)
		if row < 0 {
			return nil
		}
		exchange(tableau, row, column)
		basic[row] = column
	}
}

func leavingRow(rows [][]big.Rat, basic []int, column int) int {
	best, least := -1, new(big.Rat)
	for v, row := range rows {
		if row[column].Sign() > 0 {
			ratio := new(big.Rat).Quo(&row[len(row)-1], &row[column])
			if c := ratio.Cmp(least); best < 0 || c < 0 || c == 0 && basic[v] < basic[best] {
				best, least = v, ratio
			}
		}
	}
	return best
}

func exchange(tableau [][]big.Rat, row, column int) {
	var factor, product big.Rat
	pivot := tableau[row]
	factor.Inv(&pivot[column])
	for k := range pivot {
		pivot[k].Mul(&pivot[k], &factor)
	}
	for v, other := range tableau {
		if factor.Set(&other[column]); v != row && factor.Sign() != 0 {
			for k := range other {
				if pivot[k].Sign() != 0 {
					other[k].Sub(&other[k], product.Mul(&factor, &pivot[k]))
				}
			}
		}
	}
}

func integerWeights(excess []big.Rat, positive []bool) []int64 {
	scale := big.NewRat(1, 1)
	for v := range excess {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, &excess[v]).Denom()))
	}
	weights := make([]int64, len(excess))
	for v := range excess {
		w := new(big.Rat).Mul(scale, &excess[v])
		if w.Add(w, scale).Cmp(big.NewRat(MaxWeight, 1)) > 0 {
			return nil
		}
		if positive[v] {
			weights[v] = w.Num().Int64()
		}
	}
	return weights
}
