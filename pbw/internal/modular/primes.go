package modular

import "pbwkit/pbw/internal/arith"

// Primes is a source of images of QQ, each modulo a prime of its own.
type Primes struct {
	draw  func() arith.PrimeField
	ahead []arith.PrimeField
	// margin is by how many bits a fraction must be too small for chance, before it is guessed.
	margin int
}

// NewPrimes takes the distinct primes that draw returns. A guess needs a margin of so many bits.
func NewPrimes(draw func() arith.PrimeField, margin int) *Primes {
	return &Primes{draw: draw, margin: margin}
}

// Next takes the next prime.
func (p *Primes) Next() Image[Rat] {
	field := p.peek(1)[0]
	p.ahead = p.ahead[1:]
	return Modulo(field)
}

// peek returns the next primes without taking them.
func (p *Primes) peek(count int) []arith.PrimeField {
	for len(p.ahead) < count {
		p.ahead = append(p.ahead, p.draw())
	}
	return p.ahead[:count]
}
