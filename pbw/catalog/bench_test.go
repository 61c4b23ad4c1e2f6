package catalog_test

import (
	"testing"

	"pbwkit/pbw"
	. "pbwkit/testdata/sample"
)

func BenchmarkIrreducible(b *testing.B) {
	for name, weight := range map[string][]int{"A3": {-2, 2, -2}, "B3": {-2, 2, -2}, "A4": {-2, -2, 3, -2}} {
		g := simple(name)
		r := overQQ(g)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Must(pbw.LeftBasis(ctx, Must(g.Irreducible(ctx, r, pbw.IntWeight(weight...))).Relations()))
			}
		})
	}
}
