package linalg

import (
	"math/big"

	"pbwkit/pbw/internal/arith"
)

// The degrees up to which a field is swept by coordinates. Beyond them, what
// grows with the square of the degree would be memory, and not only time.
const (
	mostPlanes            = 32
	highestRestrictDegree = 24
)

// kernelsOfExtension picks those for a finite field or a number field.
func kernelsOfExtension(field *arith.Extension) kernels[arith.Algebraic] {
	plain := extensionKernels{plainKernels[arith.Algebraic]{field}, field}
	prime, isWord := field.Base().(arith.PrimeField)
	switch {
	case isWord && field.Degree() <= mostPlanes:
		return planeKernels{plain, modularKernels{plainKernels[uint32]{prime}, prime}}
	case field.Degree() > highestRestrictDegree:
		return plain
	case field.Characteristic().Sign() == 0:
		return newRestrictedKernels(plain, field.OverRationals())
	}
	return newRestrictedKernels(plain, field.OverResidues())
}

// extensionKernels are what all simple extensions share.
type extensionKernels struct {
	plainKernels[arith.Algebraic]
	field *arith.Extension
}

func (k extensionKernels) height(c arith.Algebraic) int {
	num, den := c.Parts()
	longest := 0
	for _, x := range num {
		longest = max(longest, x.BitLen())
	}
	return longest + den.BitLen() - 1
}

func (k extensionKernels) productSteps(height int) int64 {
	return int64(k.field.Degree()*k.field.Degree()) * (integerSteps + longProductSteps(height))
}

// extensionCombiner adds products of integer polynomials in place, and reduces each sum once.
type extensionCombiner struct {
	field *arith.Extension
	slots slots
	sums  sparseSums
	value big.Int
}

func (k extensionKernels) newCombiner() Combiner[arith.Algebraic] {
	if k.field.Degree() > mostPlanes {
		return k.plainKernels.newCombiner()
	}
	return &extensionCombiner{field: k.field}
}

func (e *extensionCombiner) Combine(rows []*Row[arith.Algebraic], c []arith.Algebraic, width int) Row[arith.Algebraic] {
	var coefs []arith.Algebraic
	e.slots.reset(width)
	for _, row := range rows {
		coefs = append(coefs, row.Coefs...)
		for _, col := range row.Cols {
			e.slots.slot(col)
		}
	}
	factors, outer := e.field.Cleared(c)
	entries, inner := e.field.Cleared(coefs)
	length := longest(factors) + longest(entries) - 1
	for k, row := range rows {
		e.addProducts(factors[k], row.Cols, entries[:row.Len()], length)
		entries = entries[row.Len():]
	}
	return e.take(length, outer.Mul(inner))
}

func longest(polys [][]arith.Int) (length int) {
	for _, f := range polys {
		length = max(length, len(f))
	}
	return length
}

// addProducts gives each slot so many sums, one for each power of the generator.
func (e *extensionCombiner) addProducts(factor []arith.Int, cols []uint32, entries [][]arith.Int, length int) {
	for i, f := range factor {
		if f.IsZero() {
			continue
		}
		e.sums.prepare(f, len(e.slots.columns)*length)
		for at, entry := range entries {
			first := int(e.slots.slot(cols[at]))*length + i
			for j, x := range entry {
				if !x.IsZero() {
					e.sums.add(uint32(first+j), x)
				}
			}
		}
	}
}

func (e *extensionCombiner) take(length int, den arith.Int) Row[arith.Algebraic] {
	sum := newRow[arith.Algebraic](len(e.slots.columns))
	for slot, col := range e.slots.columns {
		num := make([]arith.Int, length)
		for j := range num {
			num[j] = snapshot(e.sums.take(&e.value, uint32(slot*length+j)))
		}
		if x := e.field.FromParts(num, den); !e.field.IsZero(x) {
			sum.Append(col, x)
		}
	}
	return sum
}

// sharedCoefficients identifies those of a row. The multiples of a row by commuting variables share them.
type sharedCoefficients[E any] struct {
	first *E
	count int
}

func coefficientsOf[E any](row Row[E]) sharedCoefficients[E] {
	return sharedCoefficients[E]{&row.Coefs[0], row.Len()}
}

// upToUnit returns the cheapest mode that gives the remainder up to a unit. In an extension, making a row
// monic takes a costly inverse, and over QQ it multiplies the length of the entries by the degree.
func (a Arithmetic[E]) upToUnit() Mode {
	if _, costly := a.kernels.(interface{ hasCostlyUnits() }); costly {
		return unitMultiple
	}
	return Normalized
}

// RowHeight returns that of a typical entry of a nonzero row in working form.
func (a Arithmetic[E]) RowHeight(row Row[E]) int {
	if a.upToUnit() == unitMultiple { // The first entry may be 1.
		return max(a.Height(row.Coefs[0]), a.Height(row.Coefs[row.Len()-1]))
	}
	return a.Height(row.Coefs[0])
}
