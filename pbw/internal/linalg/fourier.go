package linalg

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"pbwkit/pbw/internal/arith"
)

// A polynomial over ZZ is held as its values at the points g·w, for a fixed g and the roots of unity
// w of an order 2^n, modulo primes that have those. The primes come in groups that fill a vector, and
// a group's values lie point after point. The points of a smaller order are the first ones of a larger.
// Without g, the cyclotomic factors that quantum algebras are full of would vanish at some.
const (
	groupSize = channelStep
	// The primes are 1 modulo mostPoints, and mostGroups take those above 2^23.
	mostPoints = 1 << 14
	mostGroups = 48
	offset     = 12_345_677 // g
	// constantLength is that of the vectors in which a group repeats its constants.
	constantLength = 64 * groupSize
)

// fourierKernels do one layer of butterflies, on blocks of 2·half points. The j-th block uses the j-th
// of the twiddles, which are multiplied by 2^32. Each is given the primes, and each 1/p modulo 2^32.
type fourierKernels struct {
	// forward takes a and b to a + w·b and a - w·b, which are less than p above a. It needs b < 2^32.
	forward butterflies
	// backward takes a and b to a + b and w·(a - b), and keeps them all below p.
	backward butterflies
}

type butterflies func(x []uint64, half int, twiddles, primes, inverses []uint64)

var goFourierKernels = fourierKernels{forwardGo, backwardGo}

func forwardGo(x []uint64, half int, twiddles, primes, inverses []uint64) {
	span := half * groupSize
	for j := range len(x) / (2 * span) {
		low, high, w := x[2*j*span:][:span], x[(2*j+1)*span:][:span], twiddles[j*groupSize:]
		for i, a := range low {
			l := i % groupSize
			product := montgomery(high[i]*w[l], primes[l], inverses[l])
			low[i] = a + product
			high[i] = a + primes[l] - product
		}
	}
}

func backwardGo(x []uint64, half int, twiddles, primes, inverses []uint64) {
	span := half * groupSize
	for j := range len(x) / (2 * span) {
		low, high, w := x[2*j*span:][:span], x[(2*j+1)*span:][:span], twiddles[j*groupSize:]
		for i, a := range low {
			l, b := i%groupSize, high[i]
			low[i] = min(a+b, a+b-primes[l])
			high[i] = montgomery((a+primes[l]-b)*w[l], primes[l], inverses[l])
		}
	}
}

var fourierPrimes = sync.OnceValue(func() (fields []arith.PrimeField) {
	primes := arith.PrimesWithRoots(1<<channelBits, mostPoints)
	for range mostGroups * groupSize {
		fields = append(fields, primes())
	}
	return fields
})

// capacities has, for each number of groups, the bits of the integers that are below a quarter of their modulus.
var capacities = sync.OnceValue(func() []int {
	product, all := big.NewInt(1), []int{0}
	for group := range slices.Chunk(fourierPrimes(), groupSize) {
		for _, f := range group {
			product.Mul(product, f.Characteristic())
		}
		all = append(all, product.BitLen()-3)
	}
	return all
})

// groupsFor returns how many hold integers of a length, which may be more than there are.
func groupsFor(bitLen int) int {
	groups, _ := slices.BinarySearch(capacities(), bitLen)
	return max(1, groups)
}

// A primeGroup computes on vectors whose lanes go through its primes again and again.
// A factor is a residue times 2^64, which is what mul takes.
type primeGroup struct {
	channelKernels
	fourierKernels
	fields                    []arith.PrimeField
	primes, inverses          []uint64
	one, minusOne, oneSquared []uint64 // the factors 1, -1 and 2^64
	tables                    []func() *fourierTable
}

// fourierTable serves one number of points.
type fourierTable struct {
	forward, backward []uint64 // twiddles
	twist, untwist    []uint64 // the factors g^i, and g^-i over the number of points
}

var primeGroups = func() (groups []func() *primeGroup) {
	for g := range mostGroups {
		groups = append(groups, sync.OnceValue(func() *primeGroup {
			return newPrimeGroup(fourierPrimes()[g*groupSize:][:groupSize], transformKernels[len(transformKernels)-1])
		}))
	}
	return groups
}()

// fourierSystems convert between integers and their residues, by number of groups less one.
var fourierSystems = func() (systems []func() *residueSystem) {
	for g := range mostGroups {
		systems = append(systems, sync.OnceValue(func() *residueSystem {
			return residueSystemOf(fourierPrimes()[:(g+1)*groupSize], residueKernels[len(residueKernels)-1])
		}))
	}
	return systems
}()

func factorOne(f arith.PrimeField) uint32 { return f.Mul(f.Reduce(1<<32), f.Reduce(1<<32)) }

func newPrimeGroup(fields []arith.PrimeField, kernels fourierKernels) *primeGroup {
	g := &primeGroup{channelKernels: residueKernels[len(residueKernels)-1], fourierKernels: kernels, fields: fields}
	for i := range constantLength {
		f := fields[i%groupSize]
		one := factorOne(f)
		g.primes = append(g.primes, f.Prime())
		g.inverses = append(g.inverses, wordInverse(f.Prime()))
		g.one = append(g.one, uint64(one))
		g.minusOne = append(g.minusOne, uint64(f.Neg(one)))
		g.oneSquared = append(g.oneSquared, uint64(f.Mul(one, one)))
	}
	for points := 1; points <= mostPoints; points *= 2 {
		g.tables = append(g.tables, sync.OnceValue(func() *fourierTable { return newFourierTable(fields, points) }))
	}
	return g
}

// newFourierTable lists the roots of unity by their exponents with the bits reversed. Then the j-th block
// of any layer is a remainder modulo x^(2·half) - w², for the j-th root w, and its halves are those by the two factors.
func newFourierTable(fields []arith.PrimeField, points int) *fourierTable {
	size := points * groupSize
	t := &fourierTable{make([]uint64, size/2), make([]uint64, size/2), make([]uint64, size), make([]uint64, size)}
	for l, f := range fields {
		radix, g := f.Reduce(1<<32), f.Reduce(offset)
		for j, w := range arith.ReversedRoots(f, points, false) {
			t.forward[j*groupSize+l] = uint64(f.Mul(w, radix))
		}
		for j, w := range arith.ReversedRoots(f, points, true) {
			t.backward[j*groupSize+l] = uint64(f.Mul(w, radix))
		}
		up, down := factorOne(f), arith.Quo[uint32](f, factorOne(f), uint32(points))
		inverse, _ := f.Inv(g)
		for i := range points {
			t.twist[i*groupSize+l] = uint64(up)
			t.untwist[i*groupSize+l] = uint64(down)
			up = f.Mul(up, g)
			down = f.Mul(down, inverse)
		}
	}
	return t
}

// mul sets z to x times the factors, lane by lane. The lanes of x are below 2^63, and those of z below p.
func (g *primeGroup) mul(z, x, factors []uint64) {
	for at := 0; at < len(z); at += constantLength {
		g.scale(z[at:min(len(z), at+constantLength)], x[at:], factors[at:], g.primes, g.inverses)
	}
}

// mulBy is mul by one of the group's constants.
func (g *primeGroup) mulBy(z, x, constant []uint64) {
	for at := 0; at < len(z); at += constantLength {
		g.scale(z[at:min(len(z), at+constantLength)], x[at:], constant, g.primes, g.inverses)
	}
}

func (g *primeGroup) table(points int) *fourierTable { return g.tables[bits.Len(uint(points))-1]() }

// evaluate replaces coefficients below 2^63 by values below 2^30. Only the first so many may be nonzero.
func (g *primeGroup) evaluate(x []uint64, length int) {
	points := len(x) / groupSize
	t := g.table(points)
	g.mul(x[:length*groupSize], x, t.twist)
	// A short polynomial is its own remainder in the first layers.
	block := 1 << bits.Len(uint(length-1))
	for filled := block * groupSize; filled < len(x); filled *= 2 {
		copy(x[filled:], x[:filled])
	}
	for half := block / 2; half > 0; half /= 2 {
		g.forward(x, half, t.forward, g.primes, g.inverses)
	}
}

// interpolate replaces values below p by coefficients.
func (g *primeGroup) interpolate(x []uint64) {
	points := len(x) / groupSize
	t := g.table(points)
	for half := 1; half < points; half *= 2 {
		g.backward(x, half, t.backward, g.primes, g.inverses)
	}
	g.mul(x, x, t.untwist)
}

// invert replaces factors by their inverses, unless one is zero. It needs scratch of the same length.
// The product of the two halves is inverted first, and either half then gives the inverse of the other.
func (g *primeGroup) invert(x, scratch []uint64) bool {
	if len(x) == groupSize {
		for l, f := range g.fields {
			inverse, exists := f.Inv(uint32(x[l]))
			if !exists {
				return false
			}
			x[l] = uint64(f.Mul(inverse, uint32(g.oneSquared[l])))
		}
		return true
	}
	half := len(x) / 2
	low, high, product, spare := x[:half], x[half:], scratch[:half], scratch[half:][:half]
	g.mul(product, low, high)
	if !g.invert(product, spare) {
		return false
	}
	g.mul(spare, product, high)
	g.mul(high, product, low)
	copy(low, spare)
	return true
}
