package arith

import "math/big"

// Chinese finds integers from their residues modulo distinct primes. With M the
// product of the primes, it sums y·M/p over a balanced tree, for y = residue·p/M modulo p.
type Chinese struct {
	fields  []PrimeField
	weights []uint32   // p/M modulo p
	moduli  []*big.Int // by node of the tree, numbered as in a heap: the product of its primes
}

// NewChinese takes at least one prime.
func NewChinese(fields []PrimeField) *Chinese {
	c := &Chinese{fields: fields, moduli: make([]*big.Int, 2*len(fields))}
	for j, f := range fields {
		others := f.One()
		for i, g := range fields {
			if i != j {
				others = f.Mul(others, uint32(g.p))
			}
		}
		c.weights, c.moduli[len(fields)+j] = append(c.weights, Quo[uint32](f, 1, others)), f.Characteristic()
	}
	for node := len(fields) - 1; node > 0; node-- {
		c.moduli[node] = new(big.Int).Mul(c.moduli[2*node], c.moduli[2*node+1])
	}
	return c
}

// Modulus returns the product of the primes, which the caller must not change.
func (c *Chinese) Modulus() *big.Int { return c.moduli[1] }

// Combiner returns a function for one goroutine. Its result lies in [0, M), and lasts until its next call.
func (c *Chinese) Combiner() func(residues []uint32) *big.Int {
	sums, count := make([]big.Int, len(c.moduli)), len(c.fields)
	var product, rest big.Int
	return func(residues []uint32) *big.Int {
		for j, f := range c.fields {
			sums[count+j].SetUint64(uint64(f.Mul(residues[j], c.weights[j])))
		}
		for node := count - 1; node > 0; node-- {
			sums[node].Mul(&sums[2*node], c.moduli[2*node+1])
			sums[node].Add(&sums[node], product.Mul(&sums[2*node+1], c.moduli[2*node]))
		}
		product.QuoRem(&sums[1], c.Modulus(), &rest)
		return &rest
	}
}
