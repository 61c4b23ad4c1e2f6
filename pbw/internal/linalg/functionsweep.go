package linalg

import (
	"context"
	"math/bits"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// functionSweeper holds a multiple of the row with polynomial entries. Where a pivot does
// not divide the entry that it clears, the multiple grows.
//
// The entries are held as terms or as values, whichever a running account of both costs favours.
// Each is a sum of products that all lie within a bound, and values are used only in a frame
// that holds every such sum. So both forms hold the same polynomials, and nothing can tell which was used.
type functionSweeper struct {
	functionKernels
	terms  termRow
	values valueRow

	// These last for a triangle.
	pivots map[sharedCoefficients[arith.Fraction]]*functionPivot
	isBare bool             // it began without pivots
	frame  frame            // which holds all that was met
	saved  int              // by values so far, had they been used throughout; in processor cycles
	usual  arith.Polynomial // the multiple that the last row reached

	// These last for a row.
	sums     polynomialRow
	marks    marks
	kept     []uint32 // the columns of the result
	live     int      // the number of columns that are marked or kept
	bound    extent   // on each summand of an entry
	summands int
	multiple arith.Polynomial
	columns  []uint32 // scratch
}

// functionPivot is a multiple of a pivot without denominators.
type functionPivot struct {
	entries []arith.Polynomial
	extent  extent
	lead    extent
	terms   int // in all entries
	isMet   bool
	image   *valueImage
}

func (k functionKernels) newSweeper() sweeper[arith.Fraction] {
	return &functionSweeper{
		functionKernels: k,
		terms:           termRow{functionKernels: k},
		values:          valueRow{functionKernels: k},
		pivots:          map[sharedCoefficients[arith.Fraction]]*functionPivot{},
	}
}

func (s *functionSweeper) begin(isBare bool, mostHeld int) {
	clear(s.pivots)
	s.isBare = isBare
	s.frame = frame{}
	s.saved = 0
	s.usual = arith.Polynomial{}
	s.values.held = 0
	s.values.mostHeld = mostHeld
}

func (s *functionSweeper) pivotOf(row Row[arith.Fraction]) *functionPivot {
	pivot := s.pivots[coefficientsOf(row)]
	if pivot != nil {
		return pivot
	}
	entries, _ := s.field.Cleared(row.Coefs)
	pivot = &functionPivot{entries: s.polys.WithoutCommonMonomial(entries)}
	for _, a := range pivot.entries {
		pivot.extent = pivot.extent.join(s.extentOf(a))
		pivot.terms += a.Len()
	}
	pivot.lead = s.extentOf(pivot.entries[0])
	s.pivots[coefficientsOf(row)] = pivot
	return pivot
}

func (s *functionSweeper) extend(ctx context.Context, rows, pivots []Row[arith.Fraction]) {
	oneAtATime(ctx, s, rows, pivots)
}

func (s *functionSweeper) reduce(ctx context.Context, rows, pivots []Row[arith.Fraction], mode Mode) {
	s.load(rows[0], len(pivots))
	longestLead := 0
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col) {
		isKept := pivots[col].Len() == 0 || mode == withQuotients
		if pivots[col].Len() > 0 {
			work.Check(ctx)
			pivot := s.pivotOf(pivots[col])
			s.eliminate(uint32(col), pivots[col].Cols[1:], pivot)
			longestLead = max(longestLead, pivot.lead.size())
		}
		s.pass(uint32(col), isKept)
		// As in Bareiss's method, most of a large multiple divides the row again.
		if s.isBare && mode == Normalized && s.extentOf(s.multiple).size() > contentFactor*longestLead+contentBits {
			s.removeContent()
		}
	}
	rows[0] = s.unload(mode)
}

// The content goes once the multiple has contentBits more than contentFactor times those of the longest lead.
// Degree and height both grow, so this is about twice the lead.
const (
	contentFactor = 3
	contentBits   = 4096
)

func (s *functionSweeper) load(row Row[arith.Fraction], width int) {
	s.marks = s.marks.sized(width)
	s.terms.cover(width)
	s.values.slots.cover(width)
	s.kept = s.kept[:0]
	s.live = 0
	s.sums = &s.terms
	var entries []arith.Polynomial
	entries, s.multiple = s.field.Cleared(row.Coefs)
	s.mark(row.Cols)
	s.fill(row.Cols, entries)
}

func (s *functionSweeper) mark(cols []uint32) {
	for _, col := range cols {
		s.live += int(1 - s.marks[col])
		s.marks[col] = 1
	}
}

// pass ends the turn of a column.
func (s *functionSweeper) pass(col uint32, isKept bool) {
	s.marks[col] = 0
	if isKept {
		s.kept = append(s.kept, col)
		return
	}
	s.sums.drop(col)
	s.live--
}

// fill sets the entries of an empty row, and its bound.
func (s *functionSweeper) fill(cols []uint32, entries []arith.Polynomial) {
	s.bound, s.summands = extent{}, 1
	for i, a := range entries {
		s.bound = s.bound.join(s.extentOf(a))
		s.sums.set(cols[i], a)
	}
}

// liveColumns returns those that are kept or marked, ascending. They last until the next call.
func (s *functionSweeper) liveColumns() []uint32 {
	s.columns = append(s.columns[:0], s.kept...)
	for col := s.marks.next(0); col >= 0; col = s.marks.next(col + 1) {
		s.columns = append(s.columns, uint32(col))
	}
	return s.columns
}

// empty takes out the nonzero entries, and forgets the other columns.
func (s *functionSweeper) empty() (cols []uint32, entries []arith.Polynomial) {
	all, wereKept := s.liveColumns(), len(s.kept)
	s.kept = s.kept[:0]
	for i, col := range all {
		a := s.sums.entry(col)
		s.sums.drop(col)
		if a.Len() == 0 {
			s.marks[col] = 0
			continue
		}
		if cols == nil {
			cols, entries = make([]uint32, 0, len(all)-i), make([]arith.Polynomial, 0, len(all)-i)
		}
		cols = append(cols, col)
		entries = append(entries, a)
		if i < wereKept {
			s.kept = append(s.kept, col)
		}
	}
	s.live = len(cols)
	return cols, entries
}

func (s *functionSweeper) removeContent() {
	cols, entries := s.empty()
	s.sums = &s.terms
	s.multiple = s.polys.One()
	if len(entries) > 0 {
		s.fill(cols, s.field.Primitive(entries))
	}
}

func (s *functionSweeper) unload(mode Mode) Row[arith.Fraction] {
	cols, entries := s.empty()
	// Too large a multiple must be divided out again, which is costly for a polynomial, unless the row is zero.
	s.usual = arith.Polynomial{}
	if len(entries) == 0 || s.multiple.IsConstant() {
		s.usual = s.multiple
	}
	if mode == Normalized && len(entries) > 0 {
		entries = s.field.Primitive(entries)
	}
	row := Row[arith.Fraction]{cols, make([]arith.Fraction, len(cols))}
	for i, a := range entries {
		if mode == Remainder {
			row.Coefs[i] = s.field.Ratio(a, s.multiple)
		} else {
			row.Coefs[i] = arith.Entire(a)
		}
	}
	return row
}

// eliminate subtracts the multiple of a pivot that goes with the entry in its column, which stays there.
func (s *functionSweeper) eliminate(col uint32, tail []uint32, pivot *functionPivot) {
	if s.sums == &s.values && s.divideByValues(col, tail, pivot) {
		return
	}
	value := s.sums.entry(col)
	if value.Len() == 0 {
		return
	}
	quotient, growth := s.field.Cancel(value, pivot.entries[0])
	step := sweepStep{pivot: pivot, grows: !s.polys.IsOne(growth)}
	if step.grows {
		quotient, growth = s.anticipated(quotient, growth)
		s.multiple = s.polys.Mul(s.multiple, growth)
	}
	step.quotient, step.growth = s.extentOf(quotient), s.extentOf(growth)
	s.account(step)
	s.prepareFor(step)
	if step.grows {
		s.sums.scale(growth, s.liveColumns())
	}
	s.sums.subtract(quotient, tail, pivot)
	s.record(step, tail)
}

// divideByValues is eliminate for an entry that the pivot divides, if the frame is large enough to prove that.
func (s *functionSweeper) divideByValues(col uint32, tail []uint32, pivot *functionPivot) bool {
	if s.isFinite || !s.values.holds(pivot.extent) {
		return false
	}
	image := s.values.imageOf(pivot)
	if image.inverse == nil {
		return false
	}
	limit := extent{height: capacities()[s.values.groups] - pivot.extent.height}
	limit.degrees[0] = s.values.sizes[0] - 1 - pivot.extent.degrees[0]
	quotient, ok := s.values.divide(col, image, limit)
	if ok && quotient.terms == 0 {
		return true
	}
	step := sweepStep{pivot: pivot, quotient: quotient}
	if !ok || !s.values.holds(s.needs(step)) {
		return false
	}
	s.account(step)
	s.values.subtractFactor(tail, image)
	s.record(step, tail)
	return true
}

// anticipated grows as far as the last row did, if that is not much more. The
// rows of a matrix share most denominators, and one long step costs less than many.
func (s *functionSweeper) anticipated(quotient, growth arith.Polynomial) (_, _ arith.Polynomial) {
	const spareBits = 512
	if s.isBare || s.usual.Len() == 0 || s.sums != &s.values {
		return quotient, growth
	}
	reached := s.polys.Mul(s.multiple, growth)
	if s.extentOf(s.usual).size() > 4*s.extentOf(reached).size()+spareBits {
		return quotient, growth
	}
	_, extra := s.field.Cancel(reached, s.usual)
	s.usual = arith.Polynomial{}
	return s.polys.Mul(quotient, extra), s.polys.Mul(growth, extra)
}

// A sweepStep takes the row to growth·row - quotient·pivot.
type sweepStep struct {
	pivot            *functionPivot
	quotient, growth extent
	grows            bool
}

// boundAfter returns that on the summands.
func (s *functionSweeper) boundAfter(step sweepStep) extent {
	bound := s.bound
	if step.grows {
		bound.terms = manyTerms
		bound = bound.times(step.growth)
	}
	return bound.join(step.quotient.times(step.pivot.extent))
}

// needs bounds the entries after a step.
func (s *functionSweeper) needs(step sweepStep) extent {
	needed := s.boundAfter(step)
	needed.height += bits.Len(uint(s.summands + 1))
	return needed
}

func (s *functionSweeper) record(step sweepStep, tail []uint32) {
	s.bound = s.boundAfter(step)
	s.summands++
	s.mark(tail)
}

// prepareFor moves the entries to the form that is favoured, and that holds them after a step.
func (s *functionSweeper) prepareFor(step sweepStep) {
	inValues := s.sums == &s.values
	switch {
	case !inValues && s.saved <= leastFunctionSaving:
		return
	case inValues && s.saved > 0 && s.values.holds(s.needs(step)):
		return
	case !inValues && !s.isAffordable(s.frame.enlarged(s.needs(step)), step):
		return
	}
	cols, entries := s.empty()
	s.sums = &s.terms
	s.fill(cols, entries)
	wanted := s.frame.enlarged(s.needs(step))
	if s.saved <= 0 || !s.isAffordable(wanted, step) {
		return
	}
	for _, col := range cols {
		s.terms.drop(col)
	}
	s.frame = wanted
	s.values.use(wanted)
	s.sums = &s.values
	s.fill(cols, entries)
}

// isAffordable reports whether there is such a frame, and the row stays within its share of the memory there.
func (s *functionSweeper) isAffordable(f frame, step sweepStep) bool {
	cells := s.live + len(step.pivot.entries)
	return s.axes <= mostAxes && f.points > 0 && cells*f.vectors()*groupSize <= s.values.mostHeld/2
}
