package linalg

import (
	"math/big"
	"slices"

	"pbwkit/pbw/internal/arith"
)

// valueRow is a row of polynomials over ZZ, held as their values in a frame. A product is then
// one pass of a vector kernel. Its user keeps a bound on every entry, and sees that the frame holds it.
// Polynomials over GF(p) are lifted to ZZ, and reduced when they are read.
type valueRow struct {
	functionKernels
	frame
	converter converter
	primes    []*primeGroup
	slots     slotPool
	cells     [][]uint64 // by group, and then by slot
	summands  int        // since the cells were last reduced
	held      int        // residues in the images of pivots
	mostHeld  int

	factor, scratch [][]uint64 // a polynomial each, by group
	spare           []uint64
	residues        []uint64 // of one coefficient
	targets         []uint32
	integer         big.Int
}

// valueImage is a pivot in a frame.
type valueImage struct {
	frame
	inverse [][]uint64 // by group: the factors 1/lead, or nil if the lead vanishes somewhere
	tail    [][]uint32 // by group: the values of minus each entry
}

// use changes the frame of a zero row.
func (r *valueRow) use(f frame) {
	if f == r.frame {
		return
	}
	r.frame = f
	r.converter = newConverter(fourierSystems[f.groups-1]())
	r.primes, r.factor, r.scratch = nil, nil, nil
	for _, group := range primeGroups[:f.groups] {
		r.primes = append(r.primes, group())
		r.factor = append(r.factor, make([]uint64, r.length()))
		r.scratch = append(r.scratch, make([]uint64, r.length()))
	}
	r.spare = make([]uint64, r.length())
	r.residues = make([]uint64, f.groups*groupSize)
	r.cells = grown(r.cells, f.groups)
	r.slots.reset()
}

// length returns the number of values of a polynomial in one group.
func (r *valueRow) length() int { return r.points * groupSize }

func (r *valueRow) cell(group int, slot uint32) []uint64 {
	return r.cells[group][int(slot)*r.length():][:r.length()]
}

// reach gives the columns their slots, and lists those in targets.
func (r *valueRow) reach(cols []uint32) {
	r.targets = resized(r.targets, len(cols))
	for i, col := range cols {
		r.targets[i] = r.slots.of(col)
	}
	for g := range r.groups {
		r.cells[g] = grown(r.cells[g], r.slots.count*r.length())
	}
}

// evaluate sets z to the values of a != 0, which the frame holds. They are below 2^30.
func (r *valueRow) evaluate(z [][]uint64, a arith.Polynomial) {
	const (
		shortBits = 59 // an integer of so many is below every p·2^37, which is below 2^63
		shift     = 37
	)
	length := r.polys.Place(a, a.Len()-1, r.sizes[:r.axes]) + 1
	for g := range r.primes {
		clear(z[g][:min(r.length(), 2*length*groupSize)])
	}
	for i, c := range a.Coeffs() {
		at := r.polys.Place(a, i, r.sizes[:r.axes]) * groupSize
		if c.BitLen() > shortBits {
			residues := r.converter.residues(c.View(&r.integer))
			for g := range r.primes {
				copy(z[g][at:][:groupSize], residues[g*groupSize:])
			}
			continue
		}
		x, _ := c.Int64()
		for g, group := range r.primes {
			for l, p := range group.primes[:groupSize] {
				z[g][at+l] = uint64(x) + p<<shift&uint64(x>>63)
			}
		}
	}
	for g, group := range r.primes {
		group.evaluate(z[g], length)
	}
}

// coefficient reads one of those in the scratch, as the least integer with its
// residues, and reports whether it is nonzero.
func (r *valueRow) coefficient(place int) bool {
	var union uint64
	for g := range r.primes {
		for l, x := range r.scratch[g][place*groupSize:][:groupSize] {
			r.residues[g*groupSize+l] = x
			union |= x
		}
	}
	if union == 0 {
		return false
	}
	r.converter.mul(r.residues, r.residues, r.converter.weights)
	r.converter.integer(&r.integer, r.residues, len(r.residues)*channelBits-1)
	return true
}

// interpolateScratch returns the number of its coefficients, up to the last that is nonzero.
func (r *valueRow) interpolateScratch() (length int) {
	for g, group := range r.primes {
		group.interpolate(r.scratch[g])
		end := r.length()
		for end > length*groupSize && r.scratch[g][end-1] == 0 {
			end--
		}
		length = (end + groupSize - 1) / groupSize
	}
	return length
}

func (r *valueRow) set(col uint32, a arith.Polynomial) {
	r.reach([]uint32{col})
	r.evaluate(r.scratch, a)
	for g := range r.primes {
		copy(r.cell(g, r.targets[0]), r.scratch[g])
	}
}

func (r *valueRow) entry(col uint32) arith.Polynomial {
	slot := r.slots.of(col)
	for g, group := range r.primes {
		group.mulBy(r.scratch[g], r.cell(g, slot), group.one)
	}
	if !slices.ContainsFunc(r.scratch, isNonzero) {
		return arith.Polynomial{}
	}
	coeffs := make([]arith.Int, r.interpolateScratch())
	for place := range coeffs {
		if r.coefficient(place) {
			coeffs[place] = r.field.Scalars().FromInt(snapshot(&r.integer))
		}
	}
	return r.polys.FromBox(coeffs, r.sizes[:r.axes])
}

func isNonzero(values []uint64) bool {
	return slices.ContainsFunc(values, func(x uint64) bool { return x != 0 })
}

func (r *valueRow) drop(col uint32) {
	slot := r.slots.release(col)
	for g := range r.primes {
		clear(r.cell(g, slot))
	}
}

func (r *valueRow) scale(c arith.Polynomial, cols []uint32) {
	r.evaluate(r.factor, c)
	for g, group := range r.primes {
		group.mulBy(r.factor[g], r.factor[g], group.oneSquared)
		for _, col := range cols {
			cell := r.cell(g, r.slots.of(col))
			group.mul(cell, cell, r.factor[g])
		}
	}
}

func (r *valueRow) subtract(c arith.Polynomial, cols []uint32, pivot *functionPivot) {
	r.evaluate(r.factor, c)
	for g, group := range r.primes {
		group.mulBy(r.factor[g], r.factor[g], group.one)
	}
	r.subtractFactor(cols, r.imageOf(pivot))
}

// subtractFactor takes off the factor times the tail of a pivot.
func (r *valueRow) subtractFactor(cols []uint32, image *valueImage) {
	r.reach(cols)
	r.summands++
	for g, group := range r.primes {
		if r.summands > maxSummands {
			cells := r.cells[g][:r.slots.count*r.length()]
			group.mulBy(cells, cells, group.one)
		}
		group.addProducts(r.cells[g], r.targets, image.tail[g], image.points*groupSize, r.factor[g])
	}
	if r.summands > maxSummands {
		r.summands = 1
	}
}

// divide sets the factor to the values of an entry over those of the lead of a pivot, and returns the
// extent of the least polynomial Q that has them. It gives up once that is past a limit.
//
// Q·lead then has the values of the entry. If the frame holds both, they are equal.
func (r *valueRow) divide(col uint32, image *valueImage, limit extent) (quotient extent, ok bool) {
	slot := r.slots.of(col)
	for g, group := range r.primes {
		group.mul(r.factor[g], r.cell(g, slot), image.inverse[g])
		copy(r.scratch[g], r.factor[g])
	}
	if !slices.ContainsFunc(r.factor, isNonzero) {
		return quotient, true
	}
	for place := r.interpolateScratch() - 1; place >= 0; place-- {
		if !r.coefficient(place) {
			continue
		}
		quotient.terms++
		quotient.height = max(quotient.height, r.integer.BitLen())
		rest := place
		for k := r.axes - 1; k > 0; k-- {
			quotient.degrees[k] = max(quotient.degrees[k], rest%r.sizes[k])
			rest /= r.sizes[k]
		}
		quotient.degrees[0] = max(quotient.degrees[0], rest)
		if quotient.height > limit.height || quotient.degrees[0] > limit.degrees[0] {
			return quotient, false
		}
	}
	return quotient, true
}

// imageOf takes a pivot that the frame holds. It remembers the image, unless those take too much memory.
func (r *valueRow) imageOf(pivot *functionPivot) *valueImage {
	if pivot.image != nil && pivot.image.refines(r.frame) {
		return pivot.image
	}
	if pivot.image != nil {
		r.held -= pivot.image.vectors() * groupSize * len(pivot.entries)
		pivot.image = nil
	}
	image := &valueImage{frame: r.frame, inverse: r.inverseOf(pivot.entries[0])}
	for range r.primes {
		image.tail = append(image.tail, make([]uint32, (len(pivot.entries)-1)*r.length()))
	}
	for i, a := range pivot.entries[1:] {
		r.evaluate(r.scratch, a)
		for g, group := range r.primes {
			group.mulBy(r.scratch[g], r.scratch[g], group.minusOne)
			values := image.tail[g][i*r.length():][:r.length()]
			for k, x := range r.scratch[g] {
				values[k] = uint32(x)
			}
		}
	}
	if size := r.vectors() * groupSize * len(pivot.entries); r.held+size <= r.mostHeld {
		r.held += size
		pivot.image = image
	}
	return image
}

// inverseOf returns nil where there is none, and in characteristic p, where no quotient is one over ZZ.
func (r *valueRow) inverseOf(a arith.Polynomial) (inverse [][]uint64) {
	if r.isFinite {
		return nil
	}
	r.evaluate(r.scratch, a)
	for g, group := range r.primes {
		values := make([]uint64, r.length())
		group.mulBy(values, r.scratch[g], group.oneSquared)
		if !group.invert(values, r.spare) {
			return nil
		}
		inverse = append(inverse, values)
	}
	return inverse
}
