package sparse

import (
	"cmp"
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/linalg"
	"pbwkit/pbw/internal/work"
)

// euclid is a coefficient ring with its division. Every one is Euclidean: a chain of remainders ends.
// Its rows have ascending columns.
type euclid[E any] struct {
	ring    arith.Ring[E]
	isField bool
	// swollenBits is 0 unless entries can swell while their size is a magnitude: see runTamed.
	swollenBits int
	// size ranks nonzero entries as pivots, the best lowest. Unless the ring is a field, just the units have size 1.
	size func(a E) int
	// length ranks rows as those of pivots.
	length func(row linalg.Row[E]) int
	quoRem func(a, b E) (q, r E)
	// eliminateUnits, unless it is nil, is a quick start for the elimination of a dense matrix.
	eliminateUnits func(ctx context.Context, rows []linalg.Row[E], width int) (outcome[E], []linalg.Row[E])
}

func newEuclid[E any](ring arith.Ring[E]) euclid[E] {
	e := euclid[E]{
		ring: ring, isField: ring.IsField(),
		size: linalg.Over(ring).Height, length: linalg.Row[E].Len, quoRem: ring.QuoRem,
	}
	if !ring.IsField() && ring.Characteristic().Sign() == 0 {
		e.swollenBits = swollenBits
	}
	switch typed := any(&e).(type) {
	case *euclid[arith.Gaussian]:
		typed.size = func(a arith.Gaussian) int {
			re, im := a.Parts()
			return magnitude(re.Mul(re).Add(im.Mul(im)))
		}
	case *euclid[arith.Int]:
		modulus := arith.FromBig(ring.Characteristic())
		switch {
		case ring.IsField():
			typed.size = func(arith.Int) int { return 0 }
		case modulus.IsZero():
			typed.size = magnitude
			typed.length = bitLength
			typed.quoRem = arith.Integers{}.NearestQuoRem
		default:
			typed.size = func(a arith.Int) int { return magnitude(a.GCD(modulus)) }
		}
		residues, fits := wordResiduesOf(ring)
		if fits {
			typed.eliminateUnits = residues.eliminateUnits
		}
	}
	return e
}

func bitLength(row linalg.Row[arith.Int]) (bits int) {
	for _, c := range row.Coefs {
		bits += c.BitLen()
	}
	return bits
}

const (
	exactBits       = 24
	exactMagnitudes = 1 << exactBits
)

// magnitude grows with the absolute value: exactly for short numbers, and by length for the others.
func magnitude(a arith.Int) int {
	if a.BitLen() > exactBits {
		return exactMagnitudes + a.BitLen()
	}
	word, _ := a.Abs().Int64()
	return int(word)
}

func (e euclid[E]) isUnit(a E) bool {
	return !e.ring.IsZero(a) && (e.isField || e.size(a) == 1)
}

// divider returns the division by b, which inverts a unit only once.
func (e euclid[E]) divider(b E) func(a E) (q, r E) {
	inverse, isUnit := e.ring.Inv(b)
	if isUnit {
		return func(a E) (q, r E) { return e.ring.Mul(a, inverse), r }
	}
	return func(a E) (q, r E) { return e.quoRem(a, b) }
}

// addMul returns a + c·b.
func (e euclid[E]) addMul(a linalg.Row[E], c E, b linalg.Row[E]) linalg.Row[E] {
	sum := newRow[E](a.Len() + b.Len())
	i := 0
	for j, col := range b.Cols {
		for ; i < a.Len() && a.Cols[i] < col; i++ {
			sum.Append(a.Cols[i], a.Coefs[i])
		}
		x := e.ring.Mul(c, b.Coefs[j])
		if i < a.Len() && a.Cols[i] == col {
			x = e.ring.Add(x, a.Coefs[i])
			i++
		}
		if !e.ring.IsZero(x) {
			sum.Append(col, x)
		}
	}
	sum.Cols = append(sum.Cols, a.Cols[i:]...)
	sum.Coefs = append(sum.Coefs, a.Coefs[i:]...)
	return sum
}

// A term is one summand of a row.
type term[E any] struct {
	col  uint32
	coef E
}

// sum adds terms up, and reorders them.
func (e euclid[E]) sum(terms []term[E]) linalg.Row[E] {
	slices.SortFunc(terms, func(a, b term[E]) int { return cmp.Compare(a.col, b.col) })
	row := newRow[E](len(terms))
	for i := 0; i < len(terms); {
		total := terms[i]
		for i++; i < len(terms) && terms[i].col == total.col; i++ {
			total.coef = e.ring.Add(total.coef, terms[i].coef)
		}
		if !e.ring.IsZero(total.coef) {
			row.Append(total.col, total.coef)
		}
	}
	return row
}

// product multiplies two matrices, of which the second has the given width.
func (e euclid[E]) product(ctx context.Context, left, right []linalg.Row[E], width int) []linalg.Row[E] {
	combiner := linalg.Over(e.ring).NewCombiner()
	rows := make([]linalg.Row[E], len(left))
	var summands []*linalg.Row[E]
	var terms []term[E]
	for i, x := range left {
		work.Check(ctx)
		summands = summands[:0]
		for _, j := range x.Cols {
			summands = append(summands, &right[j])
		}
		unsorted := combiner.Combine(summands, x.Coefs, width)
		terms = terms[:0]
		for k, col := range unsorted.Cols {
			terms = append(terms, term[E]{col, unsorted.Coefs[k]})
		}
		rows[i] = e.sum(terms)
	}
	return rows
}

func newRow[E any](capacity int) linalg.Row[E] {
	return linalg.Row[E]{Cols: make([]uint32, 0, capacity), Coefs: make([]E, 0, capacity)}
}

func single[E any](col int, c E) linalg.Row[E] {
	return linalg.Row[E]{Cols: []uint32{uint32(col)}, Coefs: []E{c}}
}

// entryAt returns the entry in a column, and whether it is nonzero.
func entryAt[E any](row linalg.Row[E], col uint32) (entry E, found bool) {
	at, found := slices.BinarySearch(row.Cols, col)
	if found {
		entry = row.Coefs[at]
	}
	return entry, found
}

// cut keeps the columns below width of each row, in place.
func cut[E any](rows []linalg.Row[E], width int) []linalg.Row[E] {
	for i, row := range rows {
		end, _ := slices.BinarySearch(row.Cols, uint32(width))
		rows[i] = linalg.Row[E]{Cols: row.Cols[:end], Coefs: row.Coefs[:end]}
	}
	return rows
}

// transposed takes rows whose columns come in any order.
func transposed[E any](rows []linalg.Row[E], width int) []linalg.Row[E] {
	columns := make([]linalg.Row[E], width)
	for i, row := range rows {
		for k, col := range row.Cols {
			columns[col].Append(uint32(i), row.Coefs[k])
		}
	}
	return columns
}
