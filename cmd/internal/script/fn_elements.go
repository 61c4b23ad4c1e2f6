package script

import "pbwkit/pbw"

// negated returns -p in normal form, or refuses. Over a field that needs no reduction.
func negated(p pbw.Poly) pbw.Poly {
	if r := p.Algebra(); !r.Coefficients().IsField() {
		return must(r.Int(nil).Sub(p))
	}
	return p.Neg()
}
