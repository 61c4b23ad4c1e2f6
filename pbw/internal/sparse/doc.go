// Package sparse finds the homology of large sparse complexes over a coefficient ring. Every result is proved,
// and none depends on the number of threads.
//
// A complex first shrinks to its Morse complex, by pivots on units that cause no fill (matching.go, morse.go).
// Of a Chevalley–Eilenberg complex that leaves a few percent, with dense maps (complement.go). Then the ring decides:
//
//   - GF(p): ranks by the vector kernels (prime.go), or in packed words for p = 2 (bits.go).
//   - QQ: ranks modulo a prime. A map with homology at both ends is certified by lifting (rational.go, lifting.go).
//   - ZZ: Euclid's algorithm in words (integral.go), and one prime at a time for what outgrows them (local.go).
//   - Rings with parameters: those of the base if no entry has a parameter (shortcuts.go), and
//     else an image in a prime field, if that is enough (specialised.go).
//   - Anything else: sparse elimination over the ring itself (diagonal.go, subquotient.go).
//
// A complex with relations goes to the last of these as it is.
package sparse
