// Package commutative holds what needs a commutative ring. The ring may have any
// coefficients, be a quotient, and be local: see [pbw.Algebra.Localize].
//
//   - [Hom], [Tensor], [Ext] and [Tor] go by Kronecker products, after Lezama, "Some
//     applications of Gröbner bases in homological algebra".
//   - [IsFlat], [Fitting], [FlatRank] and [ProjectiveDimension] follow Lezama, "Testing
//     flatness and computing rank of a module using syzygies".
//   - [Serre] is the intersection multiplicity at a point.
//
// The complexes are built apart from those of package tor, from plain iterated
// syzygies, and Tor resolves the other argument. So each package checks the
// other: see [VerifyTor] and [VerifyExt].
//
// A row of F ⊗ N or Hom(F, N) lists an element of N for each generator of F in
// turn, so a map d of free modules becomes d ⊗ I, and the relations I ⊗ Syz(N).
// The printed formulas for Ext and Tor leave those relations out: docs/errata.md
// lists the results that differ.
package commutative
