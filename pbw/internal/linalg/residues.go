package linalg

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"pbwkit/pbw/internal/arith"
)

// residueSystem converts between integers and their residues modulo the largest
// primes of 26 bits. Each way is a product with a table, on digits of 26 bits.
// The channels of a smaller system are the first ones of a larger.
type residueSystem struct {
	channelKernels
	fields           []arith.PrimeField
	primes, inverses []uint64
	one              []uint64 // the factor by which scale multiplies by 1
	oneSquared       []uint64 // that which turns a residue into such a factor
	weights          []uint64 // that for p/M, where M is the product of the primes
	capacity         int      // an integer of at most this many bits is below M/4
	powers           table    // line j: 2^(26j) in each channel
	cofactors        table    // a line for each prime: 2^50/p, and then the digits of M/p
	modulus          []uint64 // the digits of M
}

// maxChannels keeps the sums of dot in bounds, and each table below 13 MB.
const maxChannels = 1792

// systemSizes grow by at most a quarter, so that few systems are ever built.
var systemSizes = func() (sizes []int) {
	for size := channelStep; size <= maxChannels; size += max(channelStep, 1<<bits.Len(uint(size))/8) {
		sizes = append(sizes, size)
	}
	return sizes
}()

var systems = func() (all []func() *residueSystem) {
	for _, size := range systemSizes {
		all = append(all, sync.OnceValue(func() *residueSystem { return newResidueSystem(size, residueKernels[len(residueKernels)-1]) }))
	}
	return all
}()

// channelsFor allows for primes that fall a little short of 2^26.
func channelsFor(bitLen int) int { return (bitLen+8)/channelBits + 1 }

// systemFor returns the smallest system for integers of a length, or nil.
func systemFor(bitLen int) *residueSystem {
	if i, _ := slices.BinarySearch(systemSizes, channelsFor(bitLen)); i < len(systems) {
		return systems[i]()
	}
	return nil
}

const fractionBits = 50

func newResidueSystem(channels int, kernels channelKernels) *residueSystem {
	fields, primes := make([]arith.PrimeField, channels), arith.PrimesBelow(1<<channelBits)
	for l := range fields {
		fields[l] = primes.Next()
	}
	return residueSystemOf(fields, kernels)
}

// residueSystemOf takes primes between 2^18 and 2^26.
func residueSystemOf(fields []arith.PrimeField, kernels channelKernels) *residueSystem {
	channels := len(fields)
	s := &residueSystem{channelKernels: kernels, fields: fields}
	s.powers, s.cofactors = newTable(channels, channels), newTable(channels, channels+1)
	product := big.NewInt(1)
	for _, f := range fields {
		product.Mul(product, f.Characteristic())
	}
	s.capacity, s.modulus = product.BitLen()-3, digits(make([]uint64, channels), product)
	for l, f := range s.fields {
		p, radix := f.Prime(), f.Reduce(1<<32)
		one, cofactor := f.Mul(radix, radix), new(big.Int).Quo(product, f.Characteristic())
		s.primes, s.inverses = append(s.primes, p), append(s.inverses, wordInverse(p))
		s.one, s.weights = append(s.one, uint64(one)), append(s.weights, uint64(arith.Quo[uint32](f, one, f.FromInt(arith.FromBig(cofactor)))))
		s.oneSquared = append(s.oneSquared, uint64(f.Mul(one, one)))
		s.cofactors.set(l, 0, 1<<fractionBits/p)
		power := f.One()
		for j, digit := range digits(make([]uint64, channels), cofactor) {
			s.cofactors.set(l, j+1, digit)
			s.powers.set(j, l, uint64(power))
			power = f.Reduce(uint64(power) << channelBits)
		}
	}
	return s
}

// table is a matrix, stored in blocks of columns as dot reads it.
type table struct {
	lines   int
	entries []uint32
}

func newTable(lines, columns int) table {
	return table{lines, make([]uint32, lines*(columns+tableBlock-1))}
}

func (t table) block(col int) []uint32 { return t.entries[col/tableBlock*tableBlock*t.lines:] }

func (t table) set(line, col int, x uint64) { t.block(col)[line*tableBlock+col%tableBlock] = uint32(x) }

// times sets the first entries of z to those of y·t, and may overwrite a block more.
func (s *residueSystem) times(z []uint64, entries int, y []uint64, t table) {
	for col := 0; col < entries; col += tableBlock {
		s.dot((*[tableBlock]uint64)(z[col:]), t.block(col), y)
	}
}

func (s *residueSystem) channels() int { return len(s.primes) }

// mul sets z to x times a factor that has been multiplied by one.
func (s *residueSystem) mul(z, x, factor []uint64) {
	s.scale(z[:s.channels()], x, factor, s.primes, s.inverses)
}

// digits fills z with the low digits of |x|.
func digits(z []uint64, x *big.Int) []uint64 {
	words := x.Bits()
	for j := range z {
		at, shift := j*channelBits/64, uint(j*channelBits%64)
		if z[j] = 0; at < len(words) {
			z[j] = uint64(words[at]) >> shift
		}
		if at+1 < len(words) {
			z[j] |= uint64(words[at+1]) << (64 - shift)
		}
		z[j] &= 1<<channelBits - 1
	}
	return z
}

// converter is the scratch of one goroutine.
type converter struct {
	*residueSystem
	in, out []uint64
}

func newConverter(s *residueSystem) converter {
	return converter{s, make([]uint64, s.channels()), make([]uint64, s.channels()+tableBlock)}
}

// residues returns those of an integer within the capacity. They last until the next call.
func (c converter) residues(x *big.Int) []uint64 {
	z := c.out[:c.channels()]
	c.times(c.out, len(z), digits(c.in[:x.BitLen()/channelBits+1], x), c.powers)
	if x.Sign() < 0 {
		for l, p := range c.primes {
			z[l] = p<<37 - z[l] // above any sum, and below 2^63
		}
	}
	c.mul(z, z, c.one)
	return z
}

// integer sets z to the number of at most bitLen bits, within the capacity, whose
// residues times the weights are y. It is the sum of y·M/p, less as many M as the
// sum of y/p rounds to, so its low digits need only the low digits of those.
func (c converter) integer(z *big.Int, y []uint64, bitLen int) {
	count := bitLen/channelBits + 1
	c.times(c.out, count+1, y, c.cofactors)
	excess := int64((c.out[0] + 1<<(fractionBits-1)) >> fractionBits)
	words := append(z.Bits()[:0], make([]big.Word, count*channelBits/64+2)...)
	var carry int64
	var digit uint64
	for j, sum := range c.out[1 : count+1] {
		carry += int64(sum) - excess*int64(c.modulus[j])
		digit, carry = uint64(carry)&(1<<channelBits-1), carry>>channelBits
		at, shift := j*channelBits/64, uint(j*channelBits%64)
		words[at] |= big.Word(digit << shift)
		words[at+1] = big.Word(digit >> (64 - shift))
	}
	if digit>>(channelBits-1) == 0 {
		z.SetBits(words)
		return
	}
	// The digits are a two's complement.
	top := count * channelBits / 64
	words[top] |= ^big.Word(0) << (count * channelBits % 64)
	var borrow uint
	for i, word := range words[:top+1] {
		var negated uint
		negated, borrow = bits.Sub(0, uint(word), borrow)
		words[i] = big.Word(negated)
	}
	z.Neg(z.SetBits(words))
}
