package arith

// Fraction is a rational function.
type Fraction struct{ _ []Int }
