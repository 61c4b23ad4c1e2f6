package linalg

import (
	"math/big"
	"math/bits"
	"slices"

	"pbwkit/pbw/internal/arith"
)

// slotPool gives a column a slot when it is first reached, until it is released.
type slotPool struct {
	slots []uint32 // by column: the slot + 1, or 0
	spare []uint32
	count int // of slots, spare or not
}

func (p *slotPool) cover(columns int) { p.slots = grown(p.slots, columns) }
func (p *slotPool) isEmpty() bool     { return len(p.spare) == p.count }

// reset forgets the slots of an empty pool.
func (p *slotPool) reset() { p.count, p.spare = 0, p.spare[:0] }

func (p *slotPool) of(col uint32) uint32 {
	if p.slots[col] == 0 {
		if last := len(p.spare) - 1; last >= 0 {
			p.slots[col], p.spare = p.spare[last], p.spare[:last]
		} else {
			p.count++
			p.slots[col] = uint32(p.count)
		}
	}
	return p.slots[col] - 1
}

func (p *slotPool) release(col uint32) (slot uint32) {
	slot = p.slots[col] - 1
	p.spare, p.slots[col] = append(p.spare, slot+1), 0
	return slot
}

// sparseSums is a row of integers that take products in place, without
// allocating. A slot is two unsigned numbers of width words: what was added and
// what was subtracted. Every product leaves the top word clear, so 2^64 of them
// cannot overflow.
type sparseSums struct {
	slots slotPool
	width int
	words []big.Word

	factor         *big.Int
	negative       uint32 // 1 if the factor is
	small, product big.Int
}

const narrowest = 3

// prepare sets the factor of the next products, whose columns lie below a bound.
func (s *sparseSums) prepare(c arith.Int, columns int) {
	if s.slots.cover(columns); s.slots.isEmpty() {
		s.slots.reset()
		s.width = narrowest
	}
	s.factor, s.negative = c.View(&s.small), uint32(c.Sign())>>31
	s.fit(len(s.factor.Bits()) + 1)
}

// fit makes room for products of the given number of words.
func (s *sparseSums) fit(words int) {
	if words >= s.width {
		s.widen(words + 1 + words/2)
	}
}

func (s *sparseSums) widen(width int) {
	s.words = grown(s.words, 2*width*s.slots.count)
	for half := 2*s.slots.count - 1; half >= 0; half-- {
		to := s.words[half*width:][:width]
		clear(to[copy(to, s.words[half*s.width:][:s.width]):])
	}
	s.width = width
}

// half returns what was added to a column, or for negative = 1 what was subtracted.
func (s *sparseSums) half(col, negative uint32) []big.Word {
	slot := int(s.slots.of(col))
	if end := 2 * (slot + 1) * s.width; end > len(s.words) {
		s.words = grown(s.words, end)
	}
	return s.words[(2*slot+int(negative))*s.width:][:s.width]
}

// add adds the factor times x to a column.
func (s *sparseSums) add(col uint32, x arith.Int) {
	if value, small := x.Int64(); small {
		addMulWord(s.half(col, s.negative^uint32(uint64(value)>>63)), s.factor.Bits(), big.Word(max(value, -value)))
		return
	}
	short, long := s.factor.Bits(), x.Big().Bits()
	if s.fit(len(short) + len(long)); len(short) > len(long) {
		short, long = long, short
	}
	if len(short) > schoolbookWords {
		short, long = one, s.product.Mul(s.factor, x.Big()).Bits()
	}
	sum := s.half(col, s.negative^uint32(x.Sign())>>31)
	for k, word := range short {
		addMulWord(sum[k:], long, word)
	}
}

// take sets z to the sum in a column, which it clears.
func (s *sparseSums) take(z *big.Int, col uint32) *big.Int {
	plus := s.half(col, 0)
	minus := plus[s.width : 2*s.width]
	s.slots.release(col)
	top := len(plus)
	for top > 0 && plus[top-1] == minus[top-1] {
		top--
	}
	negative := top > 0 && plus[top-1] < minus[top-1]
	larger, smaller := plus[:top], minus[:top]
	if negative {
		larger, smaller = smaller, larger
	}
	difference := slices.Grow(z.Bits()[:0], top)[:top]
	var borrow uint
	for i := range difference {
		var word uint
		word, borrow = bits.Sub(uint(larger[i]), uint(smaller[i]), borrow)
		difference[i] = big.Word(word)
	}
	clear(plus[:2*s.width])
	z.SetBits(difference)
	if negative {
		z.Neg(z)
	}
	return z
}

// Past schoolbookWords, math/big multiplies faster than addMulWord does.
const schoolbookWords = 4

var one = []big.Word{1}

// addMulWord adds x*y to z, which has room for the result.
func addMulWord(z, x []big.Word, y big.Word) {
	var carry uint64
	low := z[:len(x)]
	for i, word := range x {
		hi, lo := bits.Mul64(uint64(word), uint64(y))
		lo, c := bits.Add64(lo, uint64(low[i]), 0)
		hi, _ = bits.Add64(hi, 0, c)
		lo, c = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, c)
		low[i] = big.Word(lo)
	}
	for i := len(x); carry != 0; i++ {
		var sum uint64
		sum, carry = bits.Add64(uint64(z[i]), carry, 0)
		z[i] = big.Word(sum)
	}
}

// snapshot returns the present value of a scratch integer.
func snapshot(x *big.Int) arith.Int {
	if x.IsInt64() {
		return arith.NewInt(x.Int64())
	}
	// One allocation holds a short number and its words.
	switch words := len(x.Bits()); {
	case words <= 4:
		n := new(struct {
			big.Int
			words [4]big.Word
		})
		return arith.FromBig(n.SetBits(n.words[:0]).Set(x))
	case words <= 8:
		n := new(struct {
			big.Int
			words [8]big.Word
		})
		return arith.FromBig(n.SetBits(n.words[:0]).Set(x))
	}
	return arith.FromBig(new(big.Int).Set(x))
}
