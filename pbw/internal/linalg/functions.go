package linalg

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/scalar"
	"pbwkit/pbw/internal/arith/sparse"
)

// functionKernels serve rational functions. They clear denominators and work on polynomials.
type functionKernels struct {
	plainKernels[arith.Fraction]
	field    *arith.Functions
	polys    *sparse.Ring[arith.Int]
	axes     int // the number of parameters
	isFinite bool
}

func newFunctionKernels(field *arith.Functions) functionKernels {
	return functionKernels{
		plainKernels: plainKernels[arith.Fraction]{field},
		field:        field,
		polys:        field.Polynomials(),
		axes:         len(field.Parameters()),
		isFinite:     field.Characteristic().Sign() != 0,
	}
}

// towerKernels are those of a tower, but for the sweep.
type towerKernels struct {
	plainKernels[arith.Fraction]
	flat functionKernels
}

func kernelsOfTower(field *arith.Tower) kernels[arith.Fraction] {
	own := towerKernels{plainKernels[arith.Fraction]{field}, newFunctionKernels(field.Flat())}
	if field.Constants().Degree() > highestRestrictDegree {
		return own
	}
	return newRestrictedKernels(own, field.OverFunctions())
}

func (k towerKernels) height(c arith.Fraction) int { return k.flat.height(c) }

// height counts for each term the bits of the longest coefficient, and some for its monomial.
func (k functionKernels) height(c arith.Fraction) int {
	const monomialBits = 16
	num, den := k.field.Parts(c)
	total := num.Len()*(arith.Height(num)+monomialBits) + den.Len()*(arith.Height(den)+monomialBits)
	return max(0, total-2*monomialBits)
}

// productSteps grows only linearly, as long polynomials are multiplied by their values.
func (functionKernels) productSteps(height int) int64 {
	return boxedSteps + wordSteps*int64(height/wordBits)
}

func (k functionKernels) normalize(row Row[arith.Fraction]) Row[arith.Fraction] {
	nums, _ := k.field.Cleared(row.Coefs)
	return Row[arith.Fraction]{row.Cols, scalar.Map(k.field.Primitive(nums), arith.Entire)}
}

func (k functionKernels) prepare(_ context.Context, pivots []Row[arith.Fraction], sweepers []sweeper[arith.Fraction]) {
	isBare := !slices.ContainsFunc(pivots, func(row Row[arith.Fraction]) bool { return row.Len() > 0 })
	for _, s := range sweepers {
		s.(*functionSweeper).begin(isBare, mostHeld/len(sweepers))
	}
}

// functionCombiner adds over one denominator, so that each entry takes one gcd, and not each product several.
type functionCombiner struct {
	functionKernels
	plain Combiner[arith.Fraction]
	slots slots
	sums  termRow // by slot
	cols  []uint32
}

func (k functionKernels) newCombiner() Combiner[arith.Fraction] {
	return &functionCombiner{functionKernels: k, plain: k.plainKernels.newCombiner(), sums: termRow{functionKernels: k}}
}

func (f *functionCombiner) Combine(rows []*Row[arith.Fraction], c []arith.Fraction, width int) Row[arith.Fraction] {
	var coefs []arith.Fraction
	f.slots.reset(width)
	f.cols = f.cols[:0]
	for _, row := range rows {
		coefs = append(coefs, row.Coefs...)
		for _, col := range row.Cols {
			f.cols = append(f.cols, f.slots.slot(col))
		}
	}
	// Without sums there is nothing to gain, and unrelated denominators have a long multiple.
	if len(f.slots.columns) == len(coefs) || !f.field.HasAlikeDenominators(c) || !f.field.HasAlikeDenominators(coefs) {
		return f.plain.Combine(rows, c, width)
	}
	factors, outer := f.field.Cleared(c)
	entries, inner := f.field.Cleared(coefs)
	f.sums.cover(len(f.slots.columns))
	done := 0
	for k, row := range rows {
		f.sums.addMultiple(factors[k], f.cols[done:][:row.Len()], entries[done:])
		done += row.Len()
	}
	sum, den := newRow[arith.Fraction](len(f.slots.columns)), f.polys.Mul(outer, inner)
	for slot, col := range f.slots.columns {
		if num := f.sums.entry(uint32(slot)); num.Len() > 0 {
			sum.Append(col, f.field.Ratio(num, den))
		}
		f.sums.drop(uint32(slot))
	}
	return sum
}

// A polynomialRow is a row of polynomials that changes in place.
type polynomialRow interface {
	// set gives a column that is not in use a nonzero entry.
	set(col uint32, a arith.Polynomial)
	entry(col uint32) arith.Polynomial
	// drop ends the use of a column.
	drop(col uint32)
	// scale multiplies the entries in some columns.
	scale(c arith.Polynomial, cols []uint32)
	// subtract takes off c times the tail of a pivot, which lies in the given columns.
	subtract(c arith.Polynomial, cols []uint32, pivot *functionPivot)
}
