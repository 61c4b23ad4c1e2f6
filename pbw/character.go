package pbw

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/internal/finite"
	"pbwkit/pbw/internal/grading"
	"pbwkit/pbw/internal/growth"
	"pbwkit/pbw/internal/linear"
	"pbwkit/pbw/internal/standard"
)

// Character lists the weights of a module, each once, in lexicographic order. Where coordinates
// differ by more than a rational number, the rational ones come first and the others by their text.
type Character []Multiplicity

// Multiplicity is the dimension of one weight space. It is positive.
type Multiplicity struct {
	Weight    Weight
	Dimension int
}

// String returns the character as a script writes it.
func (c Character) String() string {
	pairs := make([]string, len(c))
	for i, m := range c {
		pairs[i] = fmt.Sprintf("[%s, %d]", m.Weight, m.Dimension)
	}
	return "[" + strings.Join(pairs, ", ") + "]"
}

// character returns that of a vector space with so many basis elements in the weight of each generator.
func (g Grading) character(multiplicities []int) (c Character) {
	for i, dimension := range multiplicities {
		if dimension > 0 {
			c = append(c, Multiplicity{g.weightOf(i), dimension})
		}
	}
	return c.merged()
}

// sortKey places a coordinate by its class modulo the rational numbers, and then within that class.
type sortKey struct {
	class  string
	number arith.Rat
}

func (k sortKey) compare(l sortKey) int {
	q := arith.Rationals{}
	return cmp.Or(strings.Compare(k.class, l.class), q.Add(k.number, q.Neg(l.number)).Num().Sign())
}

// sortKeys returns those of one coordinate of each weight. A class is named by the text of its least member.
func (c Character) sortKeys(axis int) []sortKey {
	keys := make([]sortKey, len(c))
	var representatives []coordinate
	var members [][]int
	for i, m := range c {
		own := m.Weight.coordinates[axis]
		keys[i].number = own.number
		if own.symbol.IsZero() {
			continue
		}
		class := slices.IndexFunc(representatives, func(r coordinate) bool {
			return own.plus(r.negated()).symbol.IsZero()
		})
		if class < 0 {
			class = len(representatives)
			representatives = append(representatives, own)
			members = append(members, nil)
		}
		keys[i].number = own.plus(representatives[class].negated()).number
		members[class] = append(members[class], i)
	}
	for _, class := range members {
		least := slices.MinFunc(class, func(i, j int) int { return keys[i].compare(keys[j]) })
		name := c[least].Weight.coordinates[axis].String()
		for _, i := range class {
			keys[i].class = name
		}
	}
	return keys
}

// merged sorts the weights, and adds up those that are equal.
func (c Character) merged() (merged Character) {
	if len(c) == 0 {
		return Character{}
	}
	keys := make([][]sortKey, c[0].Weight.Len())
	for axis := range keys {
		keys[axis] = c.sortKeys(axis)
	}
	compare := func(i, j int) int {
		for _, axis := range keys {
			if order := axis[i].compare(axis[j]); order != 0 {
				return order
			}
		}
		return 0
	}
	order := linear.UpTo(len(c))
	slices.SortFunc(order, compare)
	for k, i := range order {
		if k > 0 && compare(order[k-1], i) == 0 {
			merged[len(merged)-1].Dimension += c[i].Dimension
		} else {
			merged = append(merged, c[i])
		}
	}
	return merged
}

// CokernelWeights is [Grading.Weights] for the cokernel, with an error that says why there are none.
func (a Matrix) CokernelWeights(g Grading) (weights []Weight, err error) {
	defer fault.Catch(&err)
	a.r.check()
	if a.cols > 0 {
		weights, _ = a.weighted(g).Weights()
	}
	return weights, nil
}

// weighted returns g on the cokernel of a, and refuses it if that has no weights.
func (a Matrix) weighted(g Grading) Grading {
	g = g.Fit(a)
	switch {
	case g.multidegrees.Holds():
	case len(a.r.variables) == 0:
		refuse("the module has no weights: it comes from modules without any, " +
			"as over a ring without graded by, or was given none")
	case a.r.axes() == nil && g.multidegrees == nil:
		fault.Raise(a.r.noMultidegrees())
	default:
		fault.Raise(errors.New("the module has no weights: its relations are not homogeneous, " +
			"or it comes from modules or maps that are not, or a weight would pass 2^60"))
	}
	return g
}

// CokernelCharacter returns the character of the cokernel, which must be finite-dimensional
// over a field, when g grades the columns.
func (a Matrix) CokernelCharacter(ctx context.Context, g Grading) (c Character, err error) {
	defer fault.Catch(&err)
	a.r.check()
	if k := a.r.coefficients; !k.IsField() {
		refuse("a module over %s has no character, since that is no field; ask for the invariants of a weight space", k)
	}
	if a.cols == 0 {
		return Character{}, nil
	}
	g = a.weighted(g)
	scale := grading.NewScale(g.multidegrees.Variables())
	leads := growth.Leads(ctx, a.numerators())
	switch dimension := leads.Count(ctx, len(a.r.variables)); {
	case dimension == nil:
		refuse("%w, so it has no character; ask for one weight space", ErrInfinite)
	case !dimension.IsInt64() || dimension.Int64() > mostCounted:
		return nil, fault.Limit("a character is counted up to dimension %d, not %s", mostCounted, dimension)
	}
	var tally weightTally
	for col, ideal := range leads {
		visit := func(exps []int32) { tally.add(col, scale.Monomial(exps)) }
		standard.New(ctx, ideal, len(a.r.variables), nil).OfWeight(ctx, nil, visit)
	}
	counted := g.moved(tally.columns, nil, tally.shifts)
	if !counted.multidegrees.Holds() {
		return nil, errWeightOutOfRange
	}
	return counted.character(tally.counts), nil
}

// weightTally counts terms by their column and the weight of their monomial.
type weightTally struct {
	columns, counts []int
	shifts          [][]int64
	positions       map[string]int
}

// mostCounted bounds the terms that are counted one by one.
const mostCounted = 1 << 28

func (t *weightTally) add(col int, shift []int64) {
	key := binary.AppendVarint(make([]byte, 0, 64), int64(col))
	for _, coordinate := range shift {
		key = binary.AppendVarint(key, coordinate)
	}
	if at, seen := t.positions[string(key)]; seen {
		t.counts[at]++
		return
	}
	if len(t.counts) == maxRank {
		fault.Raise(fault.Limit("a character has at most %d weights", maxRank))
	}
	if t.positions == nil {
		t.positions = map[string]int{}
	}
	t.positions[string(key)] = len(t.counts)
	t.columns = append(t.columns, col)
	t.shifts = append(t.shifts, slices.Clone(shift))
	t.counts = append(t.counts, 1)
}

// CokernelWeightSpace returns the part of one weight of the cokernel, when g grades the columns: the standard
// terms that generate it over the coefficients, and their relations, over [Algebra.Scalars]. If it is
// not finitely generated, the error is [ErrInfinite].
func (a Matrix) CokernelWeightSpace(ctx context.Context, g Grading, w Weight) (basis, relations Matrix, err error) {
	defer fault.Catch(&err)
	r := a.r
	r.check()
	if a.cols == 0 && !g.Fit(a).multidegrees.Holds() {
		return r.unchecked(0, nil), r.Scalars().unchecked(0, nil), nil
	}
	g = a.weighted(g)
	checkCoordinates(w, len(g.multidegrees.Axes()))
	wanted := make([][]int64, a.cols)
	for col := range wanted {
		wanted[col] = g.distance(w, col)
	}
	axes := g.multidegrees.Variables()
	terms, torsion, isFinite := finite.WeightSpace(ctx, a.numerators(), r.Scalars().ring(), axes, wanted)
	if !isFinite {
		fault.Raise(infiniteWeightSpace{w})
	}
	return r.wrap(terms), r.Scalars().wrap(torsion), nil
}

// distance returns w minus the weight of a generator, or nil if that is not integral.
func (g Grading) distance(w Weight, generator int) []int64 {
	difference := w.plus(g.weightOf(generator).negated())
	words, fits := difference.words()
	isFar := func(n int64) bool { return max(n, -n) > grading.MaxWeight }
	if !fits && difference.isIntegral() || slices.ContainsFunc(words, isFar) {
		fault.Raise(fault.Limit("the weight %.100s is too far from those of the generators", w))
	}
	return words
}

type infiniteWeightSpace struct{ weight Weight }

func (e infiniteWeightSpace) Error() string {
	return fmt.Sprintf("the space of weight %.100s is not finitely generated over the coefficients", e.weight)
}

func (infiniteWeightSpace) Unwrap() error { return ErrInfinite }
