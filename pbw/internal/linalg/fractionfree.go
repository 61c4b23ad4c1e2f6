package linalg

import (
	"context"
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// rationalSweeper holds a multiple of the row with integer entries. Where a
// pivot does not divide the entry that it clears, the multiple grows.
type rationalSweeper struct {
	short    shortRow
	words    wordRow
	residues residueRow
	ledger   *ledger
	needed   int       // the bits that the entries of recent rows have reached
	usual    arith.Int // the multiple that the last row reached

	// The remainder so far, with the multiple at the time of each entry.
	kept      Row[arith.Rat]
	multiples []arith.Int

	marks                              marks
	value, quotient, rest, other, lead big.Int
}

func (rationalKernels) newSweeper() sweeper[arith.Rat] { return &rationalSweeper{} }

func (s *rationalSweeper) extend(ctx context.Context, rows, pivots []Row[arith.Rat]) {
	oneAtATime(ctx, s, rows, pivots)
}

// reduce starts a row again when it outgrows its residues, or should have been in them.
func (s *rationalSweeper) reduce(ctx context.Context, rows, pivots []Row[arith.Rat], mode Mode) {
	s.marks = s.marks.sized(len(pivots))
	if mode != withQuotients && s.reduceQuickly(ctx, &rows[0], pivots, mode) {
		return
	}
	attempt := func(sums integerRow, impatient bool) bool {
		result, done := s.sweep(ctx, sums, rows[0], pivots, mode, impatient)
		if done {
			rows[0] = result
		}
		for col := s.marks.next(0); !done && col >= 0; col = s.marks.next(col) {
			sums.take(&s.value, uint32(col))
			s.marks[col] = 0
		}
		return done
	}
	if !s.ledger.favoursResidues() && attempt(&s.words, true) {
		return
	}
	for system := systemFor(s.needed); system != nil; system = systemFor(s.needed) {
		if s.residues.use(system); attempt(&s.residues, false) {
			s.needed = max(s.residues.needs(), s.needed-s.needed/32)
			return
		}
		if s.residues.needs() <= system.capacity {
			break
		}
		s.needed = s.residues.needs() + s.residues.needs()/4
	}
	attempt(&s.words, false)
}

// reduceQuickly reduces a row if that takes no long arithmetic.
func (s *rationalSweeper) reduceQuickly(
	ctx context.Context, row *Row[arith.Rat], pivots []Row[arith.Rat], mode Mode,
) bool {
	if row.Len() > 0 && slices.IsSorted(row.Cols) && !meets(*row, pivots) {
		row.Cols = slices.Clone(row.Cols)
		if mode == Normalized {
			*row = rationalKernels{}.normalize(*row)
		}
		return true
	}
	result, done := s.short.reduce(ctx, *row, pivots, mode, s.marks)
	if done {
		*row = result
	}
	return done
}

// sweep gives up if the sums do or, when impatient, as soon as residues would be quicker.
func (s *rationalSweeper) sweep(ctx context.Context, sums integerRow, row Row[arith.Rat], pivots []Row[arith.Rat], mode Mode, impatient bool) (result Row[arith.Rat], done bool) {
	multiple, inWords := arith.CommonDenominator(row.Coefs), sums == &s.words
	if !sums.load(Row[arith.Rat]{row.Cols, cleared(row.Coefs, multiple)}, s.marks) {
		return result, false
	}
	s.forgetKept()
	longestLead := 0
	keep := func(col int) {
		s.kept.Append(uint32(col), arith.Whole(snapshot(&s.value)))
		s.multiples = append(s.multiples, multiple)
	}
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col) {
		s.marks[col] = 0
		if sums.take(&s.value, uint32(col)).Sign() == 0 {
			continue
		}
		pivot := pivots[col]
		if pivot.Len() == 0 || mode == withQuotients {
			keep(col)
		}
		if pivot.Len() == 0 {
			continue
		}
		work.Check(ctx)
		lead := pivot.Coefs[0].Num().View(&s.lead)
		if s.quotient.QuoRem(&s.value, lead, &s.rest); s.rest.Sign() != 0 {
			growth := s.growth(lead, multiple, inWords)
			if multiple = multiple.Mul(growth); !sums.grow(growth, col, s.marks) {
				return result, false
			}
		}
		var record *pivotRecord
		if !inWords || s.ledger != nil && s.quotient.BitLen()+lead.BitLen() > shortProduct {
			record = s.ledger.enter(&s.quotient, pivot, s.needed)
			if s.needed = max(s.needed, s.quotient.BitLen()+record.height+summandBits); impatient && s.ledger.favoursResidues() {
				return result, false
			}
		}
		if !sums.subtract(&s.quotient, pivot, record, s.marks) {
			return result, false
		}
		// As in Bareiss's method, most of a large multiple divides the row again.
		// Removing it saves 40% on cyclic-7, at any threshold from one to four pivots.
		if longestLead = max(longestLead, lead.BitLen()); inWords && mode == Normalized && multiple.BitLen() > 2*longestLead+1024 {
			for col = s.marks.next(col); col >= 0; col = s.marks.next(col) {
				if s.marks[col] = 0; sums.take(&s.value, uint32(col)).Sign() != 0 {
					keep(col)
				}
			}
			sums.load(unscaled(s.kept, s.multiples, mode), s.marks)
			s.forgetKept()
			multiple = arith.NewInt(1)
			col = 0
		}
	}
	s.usual = multiple
	result = Row[arith.Rat]{slices.Clone(s.kept.Cols), slices.Clone(s.kept.Coefs)}
	return unscaled(result, s.multiples, mode), true
}

func (s *rationalSweeper) forgetKept() {
	s.kept = Row[arith.Rat]{s.kept.Cols[:0], s.kept.Coefs[:0]}
	s.multiples = s.multiples[:0]
}

// growth returns a factor that lets lead divide the value, and sets the quotient. The
// rows of a matrix share most denominators, and in words one long step costs less than many.
func (s *rationalSweeper) growth(lead *big.Int, multiple arith.Int, anticipate bool) arith.Int {
	gcd := s.other.GCD(nil, nil, lead, &s.rest)
	s.quotient.Quo(&s.value, gcd)
	growth := snapshot(s.rest.Quo(lead, gcd))
	if size := s.usual.BitLen(); anticipate && size > 0 && size < 2*(multiple.BitLen()+growth.BitLen())+64 {
		extra := s.usual.Quo(s.usual.GCD(multiple.Mul(growth)))
		s.quotient.Mul(&s.quotient, extra.Big())
		growth, s.usual = growth.Mul(extra), arith.Int{}
	}
	return growth
}

// unscaled returns the row with entries row[i]/multiples[i], where each multiple divides
// the next, or the multiple of it that the mode allows.
func unscaled(row Row[arith.Rat], multiples []arith.Int, mode Mode) Row[arith.Rat] {
	if row.Len() == 0 {
		return row
	}
	if mode == Remainder {
		for i, x := range row.Coefs {
			row.Coefs[i] = arith.NewRat(x.Num(), multiples[i])
		}
		return row
	}
	last, factor := multiples[row.Len()-1], arith.Int{}
	for i, x := range row.Coefs {
		if i == 0 || multiples[i] != multiples[i-1] {
			factor = last.Quo(multiples[i])
		}
		row.Coefs[i] = arith.Whole(x.Num().Mul(factor))
	}
	if mode == Normalized {
		return rationalKernels{}.normalize(row)
	}
	return row
}
