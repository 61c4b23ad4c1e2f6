package rep

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/work"
	"pbwkit/pbw/module"
)

// The powers are the parts of one degree of the exterior and the symmetric algebra, on which a variable acts
// as a derivation. They are quotients of the tensor power, so nothing is divided, in any characteristic.

// ExteriorPower returns Λ^k of a finite-dimensional module over an enveloping algebra.
// Its generators are the products of k different basis elements, in lexicographic order.
func ExteriorPower(ctx context.Context, k int, m *module.Module) (power *module.Module, err error) {
	defer fault.Catch(&err)
	return finiteArgument(ctx, m).power(ctx, k, true).module(ctx), nil
}

// SymmetricPower returns S^k of a finite-dimensional module over an enveloping algebra: the polynomials of
// degree k in its basis, and not their dual, the divided power. Its generators are the monomials, in
// lexicographic order.
func SymmetricPower(ctx context.Context, k int, m *module.Module) (power *module.Module, err error) {
	defer fault.Catch(&err)
	return finiteArgument(ctx, m).power(ctx, k, false).module(ctx), nil
}

// maxDegree bounds k, as the exponents of a polynomial are bounded.
const maxDegree = 1<<31 - 1

func (v space) power(ctx context.Context, k int, alternating bool) space {
	if k < 0 {
		refuse("a power has a degree of at least 0, not %d", k)
	}
	if k > maxDegree {
		fault.Raise(fault.Limit("the degree of a power is at most %d", maxDegree))
	}
	words := v.wordsOf(ctx, k, alternating)
	p := powerBasis{scalars: v.algebra.Scalars(), alternating: alternating, positions: map[string]int{}}
	for i, w := range words {
		p.positions[w.key()] = i
	}
	result := space{algebra: v.algebra, grading: v.gradingOf(words)}
	for _, action := range v.actions {
		var entries []pbw.Entry
		for i, w := range words {
			work.Check(ctx)
			entries = append(entries, p.derived(ctx, i, w, action)...)
		}
		result.actions = append(result.actions, must(p.scalars.Sparse(len(words), len(words), entries)))
	}
	// The relations of V generate the ideal by which the algebra on its generators is divided.
	var entries []pbw.Entry
	rows := 0
	if k > 0 && !v.relations.IsZero() {
		for _, w := range v.wordsOf(ctx, k-1, alternating) {
			work.Check(ctx)
			for i := range v.relations.Rows() {
				entries = append(entries, p.product(rows, v.relations, i, w)...)
				rows++
			}
		}
	}
	result.relations = must(p.scalars.Sparse(rows, len(words), entries))
	return result
}

// word is a product of basis elements, by ascending index.
type word []factor

type factor struct{ index, exponent int }

func (w word) key() string {
	var bytes []byte
	for _, f := range w {
		bytes = binary.AppendUvarint(bytes, uint64(f.index))
		bytes = binary.AppendUvarint(bytes, uint64(f.exponent))
	}
	return string(bytes)
}

// without divides by the basis element of the factor at a place.
func (w word) without(place int) word {
	rest := slices.Clone(w)
	if rest[place].exponent == 1 {
		return slices.Delete(rest, place, place+1)
	}
	rest[place].exponent--
	return rest
}

// times multiplies by a basis element, and returns the place of its factor.
func (w word) times(index int) (product word, place int) {
	place, found := slices.BinarySearchFunc(w, index, func(f factor, index int) int { return f.index - index })
	product = slices.Clone(w)
	if !found {
		product = slices.Insert(product, place, factor{index: index})
	}
	product[place].exponent++
	return product, place
}

// wordsOf lists the words of degree k.
func (v space) wordsOf(ctx context.Context, k int, alternating bool) (words []word) {
	dim, largest := v.dim(), k
	if alternating {
		largest = 1
		checkDimension(v.algebra, cappedBinomial(dim, k))
	} else {
		checkDimension(v.algebra, cappedBinomial(dim+k-1, k))
	}
	var extend func(w word, first, missing int)
	extend = func(w word, first, missing int) {
		work.Check(ctx)
		if missing == 0 {
			words = append(words, slices.Clone(w))
			return
		}
		for index := first; index < dim; index++ {
			room := (dim - index - 1) * largest // for the factors after this one
			for exponent := min(largest, missing); exponent >= max(1, missing-room); exponent-- {
				extend(append(w, factor{index, exponent}), index+1, missing-exponent)
			}
		}
	}
	extend(nil, 0, k)
	return words
}

// cappedBinomial returns n choose k, or a smaller number that is still too large for a matrix.
func cappedBinomial(n, k int) int {
	if k > n {
		return 0
	}
	count := 1
	for i := 1; i <= min(k, n-k) && count <= linear.MaxRank; i++ {
		count = count * (n - i + 1) / i
	}
	return count
}

// checkDimension refuses a module whose relations, one for each variable and basis element, would be too many.
func checkDimension(r *pbw.Algebra, dim int) {
	if most := linear.MaxRank / max(1, len(r.Variables())); dim > most {
		fault.Raise(fault.Limit("a representation of this algebra has at most dimension %d", most))
	}
}

// powerBasis writes products in the words of one degree.
type powerBasis struct {
	scalars     *pbw.Algebra
	alternating bool
	positions   map[string]int
}

// product returns the entries, in a row, of the i-th of some vectors times a word.
func (p powerBasis) product(row int, vectors pbw.Matrix, i int, w word) (entries []pbw.Entry) {
	for index, value := range vectors.Row(i) {
		product, place := w.times(index)
		if p.alternating && product[place].exponent > 1 {
			continue
		}
		if p.alternating && place%2 == 1 {
			value = value.Neg()
		}
		entries = append(entries, pbw.Entry{Row: row, Col: p.positions[product.key()], Value: value})
	}
	return entries
}

// derived returns the entries, in a row, of the image of a word under the derivation that extends an action.
func (p powerBasis) derived(ctx context.Context, row int, w word, action pbw.Matrix) (entries []pbw.Entry) {
	for place, f := range w {
		for _, entry := range p.product(row, action, f.index, w.without(place)) {
			if p.alternating && place%2 == 1 {
				entry.Value = entry.Value.Neg()
			}
			if f.exponent > 1 {
				entry.Value = must(entry.Value.Mul(ctx, p.scalars.Int(big.NewInt(int64(f.exponent)))))
			}
			entries = append(entries, entry)
		}
	}
	return entries
}
