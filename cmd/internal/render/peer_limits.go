package render

import (
	"math"

	"pbwkit/pbw"
	"pbwkit/pbw/formula"
)

// The sizes past which a peer overflows or crashes.
const (
	// characteristicBits bounds the primes of the library that both use for parameters and roots.
	characteristicBits = 29
	// narrowDegree fits every ring of Singular. It packs exponents into 16 bits unless it is told otherwise,
	// and keeps one of them free.
	narrowDegree = 1<<15 - 1
	// wideExponent makes it take 32 bits, which hold every monomial of ours.
	wideExponent = 1<<30 - 1
	// wideNames is the number of variables or parameters up to which it takes 32 bits anyway.
	wideNames = 2
	// longestSum keeps the peers' parsers, which nest a sum to the left, from running out of stack or time.
	longestSum = 1000
)

// definingPolys lists the relations and the ideal of a ring, as a peer has to read them.
func definingPolys(ring *pbw.Algebra) (polys []pbw.Poly) {
	for _, product := range ring.Relations() {
		polys = append(polys, product)
	}
	return append(polys, nonzeroEntries(ring.Ideal())...)
}

func nonzeroEntries(a pbw.Matrix) (polys []pbw.Poly) {
	for i := range a.Rows() {
		for _, entry := range a.Row(i) {
			polys = append(polys, entry)
		}
	}
	return polys
}

// largestDegree returns the largest size of a weighted degree, for weights on the variables from some first one.
func largestDegree(polys []pbw.Poly, first int, weights []int) (largest int) {
	for _, p := range polys {
		for _, exponents := range p.All() {
			degree := 0
			for i, weight := range weights {
				degree += weight * exponents[first+i]
			}
			largest = max(largest, degree, -degree)
		}
	}
	return largest
}

// largestParameterDegree bounds that of the numerators and denominators of all coefficients.
func largestParameterDegree(polys []pbw.Poly) (largest int) {
	for _, p := range polys {
		for coefficient := range p.All() {
			largest = max(largest, formulaDegree(coefficient.Formula()))
		}
	}
	return largest
}

func formulaDegree(f formula.Formula) (degree int) {
	switch f.Kind() {
	case formula.KindName:
		return 1
	case formula.KindPower:
		return f.Exponent() * formulaDegree(f.Operand(0))
	}
	for i := range f.Len() {
		if f.Kind() == formula.KindProduct {
			degree += formulaDegree(f.Operand(i))
		} else {
			degree = max(degree, formulaDegree(f.Operand(i)))
		}
	}
	return degree
}

func (singular) check(ring *pbw.Algebra, polys []pbw.Poly) {
	if len(ring.Coefficients().Parameters()) > wideNames && largestParameterDegree(polys) > narrowDegree {
		refuse("Singular cannot express a degree past %d in more than %d parameters", narrowDegree, wideNames)
	}
}

// check keeps each degree that Macaulay2 stores within its 32 bits.
func (macaulay2) check(ring *pbw.Algebra, polys []pbw.Poly) {
	if len(ring.Coefficients().Parameters()) > 1 && largestParameterDegree(polys) > math.MaxInt32 {
		refuse("Macaulay2 cannot express a degree past %d in the parameters", math.MaxInt32)
	}
	for _, block := range ring.OrderBlocks() {
		if block.Weights != nil && largestDegree(polys, block.First, block.Weights) > math.MaxInt32 {
			refuse("Macaulay2 cannot express a monomial whose weight in the order passes %d", math.MaxInt32)
		}
	}
}
