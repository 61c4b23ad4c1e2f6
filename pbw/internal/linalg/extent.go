package linalg

import (
	"math/bits"

	"pbwkit/pbw/internal/arith"
)

// mostAxes is the number of parameters up to which polynomials may be held as values.
const mostAxes = 4

// An extent bounds polynomials.
type extent struct {
	degrees [mostAxes]int // in the first parameters
	height  int           // each coefficient is below 2^height
	terms   int
}

func (e extent) join(other extent) extent {
	for k := range e.degrees {
		e.degrees[k] = max(e.degrees[k], other.degrees[k])
	}
	return extent{e.degrees, max(e.height, other.height), max(e.terms, other.terms)}
}

// times bounds the products. A coefficient of one is a sum of at most as many products as either factor has terms.
func (e extent) times(other extent) extent {
	for k := range e.degrees {
		e.degrees[k] += other.degrees[k]
	}
	height := e.height + other.height + bits.Len(uint(max(1, min(e.terms, other.terms))-1))
	return extent{e.degrees, height, min(e.terms*other.terms, manyTerms)}
}

// manyTerms is more than a polynomial can have, and its square fits a word.
const manyTerms = 1 << 30

// size is about the number of bits in a dense polynomial.
func (e extent) size() int { return (e.height + wordBits) * e.volume() }

// volume returns the number of monomials within the degrees, or manyTerms.
func (e extent) volume() int {
	volume := 1
	for _, degree := range e.degrees {
		volume = min(volume*min(degree+1, manyTerms), manyTerms)
	}
	return volume
}

func (k functionKernels) extentOf(a arith.Polynomial) extent {
	e := extent{height: arith.Height(a), terms: a.Len()}
	if k.axes == 1 && a.Len() > 0 { // The terms ascend.
		e.degrees[0] = k.polys.Exponent(a, a.Len()-1, 0)
		return e
	}
	for axis := range min(k.axes, mostAxes) {
		e.degrees[axis] = k.polys.Degree(a, axis)
	}
	return e
}

// A frame is a box of monomials, with enough points for Kronecker's substitution, and groups of primes.
// The values of a polynomial that fits determine it. The zero frame holds nothing.
type frame struct {
	sizes  [mostAxes]int
	points int
	groups int
}

func (f frame) holds(e extent) bool {
	for k, size := range f.sizes {
		if e.degrees[k] >= size {
			return false
		}
	}
	return e.height <= capacities()[f.groups]
}

// vectors returns how many one polynomial takes.
func (f frame) vectors() int { return f.points * f.groups }

// refines reports whether the values in another frame are the first ones of those in this.
func (f frame) refines(other frame) bool {
	return [mostAxes - 1]int(f.sizes[1:]) == [mostAxes - 1]int(other.sizes[1:]) &&
		f.points >= other.points && f.groups >= other.groups
}

// enlarged returns a frame that holds an extent too, with some room to spare, or the zero frame if there is none.
func (f frame) enlarged(e extent) frame {
	const spareShare = 4
	if f.holds(e) {
		return f
	}
	if e.height > capacities()[f.groups] {
		f.groups = max(groupsFor(e.height), min(mostGroups, groupsFor(e.height+e.height/spareShare)))
	}
	inner := 1
	for k := 1; k < mostAxes; k++ {
		if e.degrees[k] >= f.sizes[k] {
			f.sizes[k] = 1 + e.degrees[k] + (e.degrees[k]+spareShare-1)/spareShare
		}
		inner = min(inner*min(f.sizes[k], manyTerms), manyTerms)
	}
	// The first axis takes what the power of 2 leaves, so its present size is no measure of the need.
	needed := inner * min(e.degrees[0]+1, manyTerms)
	if needed > mostPoints || f.groups > mostGroups {
		return frame{}
	}
	f.points = max(f.points, 1<<bits.Len(uint(needed-1)))
	f.sizes[0] = f.points / inner
	return f
}
