// Package catalog builds named algebras from their definitions, over any
// coefficients for which the definition makes sense.
//
//   - Operators: [Weyl], [Shift], [RationalWeyl] and [RationalShift].
//   - Quantum algebras: [QuantumAffine], [QuantumMatrices], [QuantumSL2] and [Exterior].
//   - Enveloping algebras: [FromStructureConstants], [FromMatrices], and
//     [Lie.Enveloping] for [Simple], [GL], [Heisenberg], [Lie.Borel], [Lie.Nilpotent],
//     [Lie.Parabolic] and [Lie.Nilradical]. [Identify] finds the Lie algebra of one that was typed.
//   - Highest-weight modules: [Lie.VermaModule], [Lie.Irreducible], [QuantumVerma] and [QuantumIrreducible].
//   - Columns of relations for module.Coker: [Trivial], [Lie.Verma] and [Lie.SimpleModule].
//
// Tensor products and opposites are [pbw.Tensor] and [pbw.Algebra.Opposite].
//
// A family of variables is x for one and x1, x2, ... for more. An algebra has at
// most 512 variables; a larger one is refused with [pbw.ErrLimit].
package catalog
