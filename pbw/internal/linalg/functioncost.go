package linalg

import (
	"math"
	"math/bits"
)

// The account that a functionSweeper keeps. The costs are in processor cycles, estimated
// from the profiles of testdata/bench/parameters. They need be right only to a small factor.

// leastFunctionSaving covers building a frame, and moving a short row into it.
const leastFunctionSaving = 1 << 18

func (s *functionSweeper) account(step sweepStep) {
	inTerms := s.cyclesInTerms(step)
	if s.axes > mostAxes {
		return
	}
	f := s.values.frame
	if s.sums != &s.values || !f.holds(s.needs(step)) {
		f = s.frame.enlarged(s.needs(step))
	}
	if f.points == 0 {
		s.saved -= inTerms
		return
	}
	s.saved += inTerms - s.cyclesInValues(step, f)
	step.pivot.isMet = true
}

func (s *functionSweeper) cyclesInTerms(step sweepStep) int {
	const productsPerDivision = 3
	pivot := step.pivot
	typical := extent{pivot.extent.degrees, pivot.extent.height, pivot.terms / len(pivot.entries)}
	cycles := (len(pivot.entries) - 1) * s.cyclesOfSummand(step.quotient, typical)
	if step.grows {
		entry := extent{height: s.bound.height, terms: step.quotient.terms + typical.terms}
		return cycles + s.live*s.cyclesOfSummand(step.growth, entry)
	}
	if s.isFinite {
		return cycles
	}
	return cycles + productsPerDivision*cyclesOfProduct(step.quotient, pivot.lead)
}

func (s *functionSweeper) cyclesOfSummand(a, b extent) int {
	const perProduct, perTerm, perPair = 100, 10, 2
	if s.addsInWords(a, b) {
		return perProduct + perTerm*b.terms + perPair*a.terms*b.terms
	}
	return cyclesOfProduct(a, b)
}

// cyclesOfProduct is for Kronecker's substitution, with the sum that follows.
func cyclesOfProduct(a, b extent) int {
	const (
		perProduct, perShortTerm, perLongTerm = 600, 60, 300
		karatsubaWords                        = 40
	)
	height := a.times(b).height
	perTerm := perShortTerm
	if height >= wordBits {
		perTerm = perLongTerm
	}
	short := float64(min(a.terms, b.terms)*height) / wordBits
	long := float64(max(a.terms, b.terms)*height) / wordBits
	if short > karatsubaWords {
		short = karatsubaWords * math.Pow(short/karatsubaWords, math.Log2(3)-1)
	}
	return perProduct + perTerm*(a.terms+b.terms) + int(min(2*short*long, manyTerms))
}

func (s *functionSweeper) cyclesInValues(step sweepStep, f frame) int {
	const (
		perStep, perGroup              = 300, 60
		perLayer, perPass              = 5, 9 // for a vector
		perCoefficient, perGroupPair   = 200, 25
		perInverse, passesPerTransform = 3000, 3
	)
	pivot, entries := step.pivot, len(step.pivot.entries)
	vectors := f.vectors() * groupSize / vectorWidth()
	transform := perGroup*f.groups + vectors*(perLayer*bits.Len(uint(f.points))+passesPerTransform*perPass)
	coefficient := perCoefficient + perGroupPair*f.groups*f.groups
	cycles := perStep + transform + step.quotient.terms*coefficient + entries*vectors*perPass
	if step.grows || s.isFinite {
		cycles += 2 * transform
	}
	if step.grows {
		cycles += s.live * vectors * perPass
	}
	if !pivot.isMet {
		cycles += perInverse*f.groups + (entries+1)*transform + pivot.terms*coefficient/4
	}
	return cycles
}
