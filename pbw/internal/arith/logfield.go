package arith

// logField is a small field GF(p^k), where gcds over GF(p) find enough points to
// evaluate at. The element e > 0 is g^(e-1) for a generator g, and 0 is 0.
type logField struct {
	p, units uint32
	// A vector is a polynomial in g of degree below k, read as a number in base p,
	// so the vectors below p are GF(p).
	vector  []uint32 // by element
	element []uint32 // by vector
}

// newLogField returns the field whose size is the given power of p.
func newLogField(p, size uint32) *logField {
	f := &logField{p, size - 1, make([]uint32, size), make([]uint32, size)}
	for top := uint32(1); !f.tabulate(top); top++ {
	}
	return f
}

// tabulate lists the powers of g, given the vector of g^k, and reports whether
// g has order p^k - 1. Then every nonzero vector is a unit, so this is a field.
func (f *logField) tabulate(top uint32) bool {
	if top%f.p == 0 {
		return false
	}
	size, v := f.units+1, uint32(1)
	for e := uint32(1); e <= f.units; e++ {
		if v == 1 && e > 1 {
			return false
		}
		f.vector[e], f.element[v] = v, e
		overflow, shifted := v/(size/f.p), v%(size/f.p)*f.p
		v = 0
		for place := uint32(1); place < size; place *= f.p {
			v += (shifted/place + overflow*(top/place%f.p)) % f.p * place
		}
	}
	return true
}

func (*logField) One() uint32                        { return 1 }
func (*logField) IsZero(a uint32) bool               { return a == 0 }
func (*logField) Equal(a, b uint32) bool             { return a == b }
func (f *logField) Neg(a uint32) uint32              { return f.Mul(a, f.element[f.p-1]) }
func (f *logField) QuoRem(a, b uint32) (q, r uint32) { return f.Mul(a, f.inverse(b)), 0 }

func (f *logField) Inv(a uint32) (uint32, bool) { return f.inverse(a), a != 0 }

func (f *logField) inverse(a uint32) uint32 {
	if a <= 1 {
		return a
	}
	return f.units + 2 - a
}

func (f *logField) Mul(a, b uint32) uint32 {
	if a == 0 || b == 0 {
		return 0
	}
	sum := a + b - 2
	return min(sum, sum-f.units) + 1
}

// Add computes a*(1 + b/a), since adding 1 changes only the last digit of a vector.
func (f *logField) Add(a, b uint32) uint32 {
	if a == 0 {
		return b
	}
	v := f.vector[f.Mul(b, f.inverse(a))] + 1
	if v%f.p == 0 {
		v -= f.p
	}
	return f.Mul(a, f.element[v])
}
