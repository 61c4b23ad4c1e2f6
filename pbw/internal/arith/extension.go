package arith

// Algebraic is an element of a simple algebraic extension.
type Algebraic struct{ _ []Int }
