package rep

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
	"pbwkit/pbw/module"
)

// gradingOf returns the grading of some words, each of which lies in the sum of the weights of its factors.
func (v space) gradingOf(words []word) pbw.Grading {
	if v.dim() == 0 {
		return v.algebra.FreeGrading(len(words))
	}
	grading := v.grading.Select(make([]int, len(words))...)
	if degrees, graded := v.grading.Degrees(); graded {
		sums := make([]int, len(words))
		for i, w := range words {
			sum := new(big.Int)
			for _, f := range w {
				term := big.NewInt(int64(degrees[f.index]))
				sum.Add(sum, term.Mul(term, big.NewInt(int64(f.exponent))))
			}
			if !sum.IsInt64() {
				refuse("%w: a generator would have the degree %s", pbw.ErrLimit, sum)
			}
			sums[i] = int(sum.Int64())
		}
		grading = must(grading.WithDegrees(sums))
	}
	if weights, graded := v.grading.Weights(); graded {
		sums := make([]pbw.Weight, len(words))
		for i, w := range words {
			sums[i] = pbw.IntWeight(make([]int, weights[0].Len())...)
			for _, f := range w {
				sums[i] = plusMultiple(sums[i], f.exponent, weights[f.index])
			}
		}
		grading = must(grading.WithWeights(sums))
	}
	return grading
}

// plusMultiple returns sum + n·w for n ≥ 0.
func plusMultiple(sum pbw.Weight, n int, w pbw.Weight) pbw.Weight {
	for ; n > 1; n /= 2 {
		if n%2 == 1 {
			sum = must(sum.Add(w))
		}
		w = must(w.Add(w))
	}
	if n == 1 {
		sum = must(sum.Add(w))
	}
	return sum
}

// atEigenvalues shifts the weights of a module on its basis, so that they are the eigenvalues of the Cartan variables.
// The relations fix only their differences, within each block of generators that the actions connect.
func atEigenvalues(ctx context.Context, m *module.Module, actions []pbw.Matrix) *module.Module {
	relative, graded := m.Grading().Multidegrees()
	if !graded || len(relative) == 0 {
		return m
	}
	cartan := cartanVariables(ctx, m.Algebra())
	if slices.Max(cartan) < 0 {
		return m
	}
	rationals := must(pbw.New(ctx, pbw.Definition{}))
	coordinates, blocks := make([][]pbw.Poly, len(relative)), connected(actions)
	for a, h := range cartan {
		for _, block := range blocks {
			var offsets []int
			for _, i := range block {
				offsets = append(offsets, relative[i][a])
			}
			shift := rationals.Int(nil)
			if h >= 0 {
				shift = shiftTo(rationals, actions[h].At(block[0], block[0]), offsets)
			}
			for k, i := range block {
				offset := shift.Algebra().Int(big.NewInt(int64(offsets[k])))
				coordinates[i] = append(coordinates[i], must(shift.Add(offset)))
			}
		}
	}
	weights := make([]pbw.Weight, len(coordinates))
	for i := range weights {
		weights[i] = must(pbw.NewWeight(coordinates[i]))
	}
	return module.New(m.Relations(), must(m.Grading().WithWeights(weights)))
}

// shiftTo returns what to add to some offsets so that the first is an eigenvalue. In positive characteristic
// that is the integer with the right residue that centres them best, or 0 if no integer has it.
func shiftTo(rationals *pbw.Algebra, eigenvalue pbw.Poly, offsets []int) pbw.Poly {
	scalars := eigenvalue.Algebra()
	shift := must(eigenvalue.Sub(scalars.Int(big.NewInt(int64(offsets[0])))))
	p := scalars.Coefficients().Characteristic()
	if p.Sign() == 0 {
		return shift
	}
	asWeight, err := pbw.NewWeight([]pbw.Poly{shift})
	residue, isInteger := asWeight.Ints()
	if err != nil || !isInteger {
		return rationals.Int(nil)
	}
	// Twice the centre is the least offset plus the greatest plus twice the shift. It is brought into (-p, p].
	n := big.NewInt(int64(residue[0]))
	steps := big.NewInt(int64(-slices.Min(offsets) - slices.Max(offsets)))
	steps.Sub(steps, new(big.Int).Lsh(n, 1))
	steps.Add(steps, p)
	steps.Div(steps, new(big.Int).Lsh(p, 1))
	return rationals.Int(n.Add(n, steps.Mul(steps, p)))
}

// cartanVariables returns, for each coordinate of the grading of r, the first variable h for
// which [h, x] is x times that coordinate of its weight, for all variables x. Without one it has -1.
func cartanVariables(ctx context.Context, r *pbw.Algebra) []int {
	multidegrees, _ := r.Multidegrees()
	names := r.Variables()
	cartan := make([]int, len(multidegrees[0]))
	for a := range cartan {
		cartan[a] = slices.IndexFunc(names, func(h string) bool {
			if slices.ContainsFunc(multidegrees[slices.Index(names, h)], func(n int) bool { return n != 0 }) {
				return false
			}
			for v, name := range names {
				x := formula.Name(name)
				multiple := formula.Product(formula.Int64(int64(-multidegrees[v][a])), x)
				difference := formula.Sum(formula.Commutator(formula.Name(h), x), multiple)
				if !must(r.Ambient().Eval(ctx, difference)).IsZero() {
					return false
				}
			}
			return true
		})
	}
	return cartan
}

// connected returns the least blocks of generators such that no matrix has an entry from one to another.
func connected(actions []pbw.Matrix) (blocks [][]int) {
	neighbours := make([][]int, actions[0].Rows())
	for _, action := range actions {
		for i := range neighbours {
			for j := range action.Row(i) {
				neighbours[i] = append(neighbours[i], j)
				neighbours[j] = append(neighbours[j], i)
			}
		}
	}
	seen := make([]bool, len(neighbours))
	for first := range seen {
		if seen[first] {
			continue
		}
		seen[first] = true
		block := []int{first}
		for k := 0; k < len(block); k++ {
			for _, next := range neighbours[block[k]] {
				if !seen[next] {
					seen[next] = true
					block = append(block, next)
				}
			}
		}
		blocks = append(blocks, block)
	}
	return blocks
}
