package engine

// For a package above the engine that is generic in the coefficients itself.

// Coefficients returns those of the terms of p, which the caller must not change.
func Coefficients[E any](p Poly) []E { return values[E](p) }

// Scalar returns a coefficient that is not zero, in the algebra without variables.
func Scalar[E any](c E) Poly { return Poly{coefs: coefs[E]{c}} }
