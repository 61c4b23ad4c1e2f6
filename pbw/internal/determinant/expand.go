package determinant

import (
	"context"

	"pbwkit/pbw/internal/work"
)

// summand is an entry of the next row, times a minor of the rows before it.
type summand struct {
	col, minor int
	negated    bool
}

// Expand is Laplace's expansion, with each minor computed once. It never multiplies two minors, so with
// many variables it beats elimination by far. It reports false, before any arithmetic, if it would
// take more than the given number of products.
func Expand[E any](ctx context.Context, r Ring[E], a [][]E, products int) (det E, done bool) {
	plan, fits := planExpansion(r, a, products)
	if !fits {
		return det, false
	}
	minors := []E{r.One()}
	for i, level := range plan {
		next := make([]E, len(level))
		for k, summands := range level {
			work.Check(ctx)
			entries, cofactors := make([]E, len(summands)), make([]E, len(summands))
			for n, s := range summands {
				entries[n] = a[i][s.col]
				if s.negated {
					entries[n] = r.Neg(entries[n])
				}
				cofactors[n] = minors[s.minor]
			}
			next[k] = r.Dot(entries, cofactors)
		}
		minors = next
	}
	if len(minors) == 0 {
		return det, true
	}
	return minors[0], true
}

// planExpansion lists, for each row, the summands of each minor of the rows up to it that the zeros leave possible.
func planExpansion[E any](r Ring[E], a [][]E, products int) (plan [][][]summand, fits bool) {
	sets := []string{string(make([]byte, len(a)))} // the columns of each minor, a byte for each
	for _, row := range a {
		var level [][]summand
		var larger []string
		positions := map[string]int{}
		for minor, set := range sets {
			negated := false // by the parity of the columns of the set to the right
			for col := len(row) - 1; col >= 0; col-- {
				if set[col] != 0 {
					negated = !negated
					continue
				}
				if r.IsZero(row[col]) {
					continue
				}
				products--
				if products < 0 {
					return nil, false
				}
				union := set[:col] + "\x01" + set[col+1:]
				if _, seen := positions[union]; !seen {
					positions[union] = len(larger)
					larger = append(larger, union)
					level = append(level, nil)
				}
				level[positions[union]] = append(level[positions[union]], summand{col, minor, negated})
			}
		}
		plan = append(plan, level)
		sets = larger
	}
	return plan, true
}

// ExpansionBudget returns the products that Expand is worth on an n×n matrix in so many variables. In up to two,
// a minor has few terms, and elimination takes about n^3 products. In more, it has exponentially many.
func ExpansionBudget(n, variables int) int {
	const fewVariables, manyProducts = 2, 1 << 17
	if variables <= fewVariables {
		return min(n*n*n/2, manyProducts)
	}
	return manyProducts
}
