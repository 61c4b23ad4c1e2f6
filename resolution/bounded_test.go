package resolution_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/resolution"
	"pbwkit/testdata/sample"
)

// Term over position, the maps that resolve this hypergeometric system have bases that are out of reach.
func TestVerificationEndsWhereOnlySchreyersOrdersAreCheap(t *testing.T) {
	weyl := sample.Algebra(sample.GF(32003), "x1 x2 x3 x4 d1 d2 d3 d4",
		"[d1, x1] = 1", "[d2, x2] = 1", "[d3, x3] = 1", "[d4, x4] = 1")
	system := sample.Matrix(weyl, "[d2*d3 - d1*d4, d3^3 - d2*d4^2, d1*d3^2 - d2^2*d4, d2^3 - d1^2*d3, "+
		"x1*d1 + x2*d2 + x3*d3 + x4*d4 - 1, x2*d2 + 3*x3*d3 + 4*x4*d4 - 2]")
	checks := map[string]int{}
	verifying := pbw.WithOptions(t.Context(), pbw.Options{Verify: func(check string) { checks[check]++ }})
	f := sample.Must(resolution.Complete(verifying, module.Coker(system)))
	assert.GreaterOrEqual(t, checks["syzygies are complete"], f.Length())
	assert.Less(t, checks["a resolution is exact"], f.Length()+1)
}
