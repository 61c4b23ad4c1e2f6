package script

import "strings"

// firstRelease holds the functions that no ring hid in the first release, and on which its scripts may rely for
// that. The list is closed: a later function gives way to every ring, coefficient ring and product of its name.
var firstRelease = func() map[string]bool {
	names := map[string]bool{}
	for name := range strings.FieldsSeq(`
		GF Zmod localize opposite tensorring variables ringof weyl shift rationalweyl rationalshift exterior
		quantumaffine quantummatrices quantumsl enveloping trivial verma simple matrix gen identity zero count rows
		cols terms transpose stack augment diagonal submatrix reshape kronecker numerators minors gb rightgb
		twosidedgb schreyer reduce divide contains samespan trim syz solve eliminate intersect quotient bisyz
		iscentralizing coker rightcoker scalarcoker span free bimodule bispan asright generators directsum prune
		presentation basis action degrees graded map source target kernel cokernel image kernelmap cokernelmap
		imagemap prunemap cover lift colift inverse ismono isepi isiso isexact injections projections pair copair
		pullback pushout pullbackmaps pushoutmaps intersection subquotient tor tensor ext hom torblock cycles
		cyclebasis maps kroneckertor kroneckerext homology resolve schreyerresolve resolutionof ranks betti
		differential augmentation iscomplete purity puritymaps triangular iszero dim degree vdim hilbert invariants
		ann grade pd isprojective isflat flatrank fitting length serre`) {
		names[name] = true
	}
	return names
}()
