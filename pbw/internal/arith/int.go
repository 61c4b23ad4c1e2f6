package arith

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer that stays in a machine word while it fits.
type Int struct {
	small int64    // the value when large is nil; never math.MinInt64
	large *big.Int // nil exactly when the value fits small
}

// NewInt returns n.
func NewInt(n int64) Int {
	if n == math.MinInt64 {
		return Int{large: big.NewInt(n)}
	}
	return Int{small: n}
}

// FromBig returns n, which the caller must not change afterwards.
func FromBig(n *big.Int) Int {
	if n.IsInt64() {
		return NewInt(n.Int64())
	}
	return Int{large: n}
}

// Int64 returns the value, and whether it fits.
func (a Int) Int64() (int64, bool) { return a.small, a.large == nil }

// Big returns the value, which the caller must not change.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// View is Big, using the storage of scratch for a small value.
func (a Int) View(scratch *big.Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	return scratch.SetInt64(a.small)
}

func (a Int) String() string {
	if a.large != nil {
		return a.large.String()
	}
	return strconv.FormatInt(a.small, 10)
}

func (a Int) IsZero() bool { return a == Int{} }
func (a Int) IsOne() bool  { return a == Int{small: 1} }

func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return int(a.small>>63) | int(uint64(-a.small)>>63)
}

func (a Int) BitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(magnitude(a.small))
}

func (a Int) Equal(b Int) bool {
	if a.large == nil || b.large == nil {
		return a == b
	}
	return a.large.Cmp(b.large) == 0
}

func (a Int) Neg() Int {
	if a.large != nil {
		return Int{large: new(big.Int).Neg(a.large)}
	}
	return Int{small: -a.small}
}

func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

func (a Int) Add(b Int) Int {
	if a.large == nil && b.large == nil {
		if sum := a.small + b.small; (sum^a.small)&(sum^b.small) >= 0 {
			return NewInt(sum)
		}
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

func (a Int) Sub(b Int) Int {
	if b.large == nil {
		return a.Add(Int{small: -b.small})
	}
	return FromBig(new(big.Int).Sub(a.Big(), b.large))
}

func (a Int) Mul(b Int) Int {
	if a.large == nil && b.large == nil {
		if hi, lo := bits.Mul64(magnitude(a.small), magnitude(b.small)); hi == 0 && lo <= math.MaxInt64 {
			return Int{small: a.small * b.small}
		}
	}
	switch {
	case a.IsOne():
		return b
	case b.IsOne():
		return a
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// Quo returns a/b, rounded towards zero.
func (a Int) Quo(b Int) Int {
	switch {
	case b.IsOne():
		return a
	case a.large == nil && b.large == nil:
		return Int{small: a.small / b.small}
	}
	return FromBig(new(big.Int).Quo(a.Big(), b.Big()))
}

// DivMod returns a = q*b + r with 0 <= r < |b|.
func (a Int) DivMod(b Int) (q, r Int) {
	if a.large == nil && b.large == nil {
		q, r = Int{small: a.small / b.small}, Int{small: a.small % b.small}
		if r.small < 0 {
			return q.Sub(NewInt(int64(b.Sign()))), r.Add(b.Abs())
		}
		return q, r
	}
	quotient, remainder := new(big.Int).DivMod(a.Big(), b.Big(), new(big.Int))
	return FromBig(quotient), FromBig(remainder)
}

// Mod64 returns a modulo m, in [0, m).
func (a Int) Mod64(m uint64) uint64 {
	var r uint64
	if a.large == nil {
		if r = magnitude(a.small); r >= m {
			r %= m
		}
	} else {
		words := a.large.Bits()
		for i := len(words) - 1; i >= 0; i-- {
			_, r = bits.Div64(r, uint64(words[i]), m)
		}
	}
	if r != 0 && a.Sign() < 0 {
		return m - r
	}
	return r
}

// GCD returns the nonnegative greatest common divisor.
func (a Int) GCD(b Int) Int {
	if a.large != nil {
		a, b = b, a
	}
	switch {
	case a.large != nil:
		return FromBig(new(big.Int).GCD(nil, nil, a.large, b.large))
	case a.small == 0:
		return b.Abs()
	case a.small == 1:
		return a
	}
	x := magnitude(a.small)
	y := b.Mod64(x)
	for y != 0 {
		x, y = y, x%y
	}
	return Int{small: int64(x)}
}

// LCM returns the least common multiple of two positive integers.
func (a Int) LCM(b Int) Int { return a.Mul(b.Quo(a.GCD(b))) }

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// The kernels read big.Word as 64 bits, so a 32-bit target must not build.
const _ uint = bits.UintSize - 64
