// Package pbw computes in Poincaré-Birkhoff-Witt algebras: enveloping, Weyl and
// quantum algebras, polynomial rings, their quotients, and commutative ones at a point.
//
// [New] builds an [Algebra] from its relations and checks them. A [Matrix] is a
// list of rows, which span a left submodule; in a product X·A the entries of X
// stand on the left. Right modules are left modules over [Algebra.Opposite].
//
// Every algebra is a computable ring: it has [Syzygies] and [Solve]. Packages
// module, resolution, tor and commutative build on those, so they serve every
// algebra and every coefficient ring alike.
//
// Most programs need only those packages, catalog for named algebras, rep for
// representations and weyl for D-modules. [Frame], [FiniteRing], [ExteriorResolution],
// [SplitComplex] and [ProvesExact] are the methods that resolution and tor choose from.
//
// All values are immutable and safe to share between goroutines. A call that
// can take long takes a context, stops soon after it is cancelled, and reads
// its [Options] from it. Answers are exact and proved unless the options say
// otherwise, and do not depend on the number of threads.
package pbw
