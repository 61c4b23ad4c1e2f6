package linalg

import (
	"math/big"
	"math/bits"

	"pbwkit/pbw/internal/arith"
)

// wideSums is an array of integers that take products in place, without
// allocating. Each is two unsigned numbers of width words: what was added and
// what was subtracted. Every product leaves the top word clear, so 2^64 of
// them cannot overflow.
type wideSums struct {
	width   int
	words   []big.Word
	product big.Int
	small   [2]big.Int // storage for operands that fit a word
	plus    big.Int
	minus   big.Int
}

const narrowest = 3

// reset narrows the sums, which must all be zero.
func (w *wideSums) reset() { w.width = narrowest }

// reserve makes room for n sums.
func (w *wideSums) reserve(n int) { w.words = grown(w.words, 2*w.width*n) }

// widen makes room for products of the given number of words in the first n sums.
func (w *wideSums) widen(words, n int) {
	old := w.width
	w.width = words + 1 + words/2
	w.reserve(n)
	for half := 2*n - 1; half >= 0; half-- {
		to := w.words[half*w.width:][:w.width]
		clear(to[copy(to, w.words[half*old:][:old]):])
	}
}

// addMul adds c*coefs[i] to sum number at[i], for whole coefs. The first n sums are in use.
func (w *wideSums) addMul(at []uint32, coefs []arith.Rat, c arith.Int, n int) {
	factor := c.View(&w.small[0])
	cWords, cNegative := factor.Bits(), uint32(c.Sign())>>31
	if len(cWords)+1 >= w.width {
		w.widen(len(cWords)+1, n)
	}
	for i, index := range at {
		x := coefs[i].Num()
		if value, small := x.Int64(); small {
			half := 2*int(index) + int(cNegative^uint32(uint64(value)>>63))
			addMulWord(w.words[half*w.width:][:w.width], cWords, big.Word(max(value, -value)))
			continue
		}
		xWords := x.Big().Bits()
		if len(xWords)+len(cWords) >= w.width {
			w.widen(len(xWords)+len(cWords), n)
		}
		half := 2*int(index) + int(cNegative^uint32(x.Sign())>>31)
		sum := w.words[half*w.width:][:w.width]
		short, long := cWords, xWords
		if len(short) > len(long) {
			short, long = long, short
		}
		if len(short) > schoolbookWords {
			short, long = one, w.product.Mul(factor, x.Big()).Bits()
		}
		for k, word := range short {
			addMulWord(sum[k:], long, word)
		}
	}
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

// take sets z to sum number index, which it clears.
func (w *wideSums) take(z *big.Int, index int) *big.Int {
	both := w.words[2*index*w.width:][:2*w.width]
	z.Sub(w.plus.SetBits(both[:w.width]), w.minus.SetBits(both[w.width:]))
	clear(both)
	return z
}

// put stores x in sum number index, which is zero. The first n sums are in use.
func (w *wideSums) put(index int, x *big.Int, n int) {
	if len(x.Bits()) >= w.width {
		w.widen(len(x.Bits()), n)
	}
	copy(w.words[(2*index+int(uint32(x.Sign())>>31))*w.width:], x.Bits())
}

// snapshot returns the present value of a scratch integer.
func snapshot(x *big.Int) arith.Int {
	if x.IsInt64() {
		return arith.NewInt(x.Int64())
	}
	// One allocation holds a short number and its words.
	if len(x.Bits()) <= 4 {
		n := new(struct {
			big.Int
			words [4]big.Word
		})
		return arith.FromBig(n.SetBits(n.words[:0]).Set(x))
	}
	return arith.FromBig(new(big.Int).Set(x))
}
