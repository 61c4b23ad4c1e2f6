package rep_test

import (
	"testing"

	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/rep"
	. "pbwkit/testdata/sample"
)

func BenchmarkAdjointOfE8(b *testing.B) {
	r := Must(Must(catalog.Simple('E', 8)).Enveloping(ctx, coeff.QQ()))
	adjoint := Must(rep.Adjoint(ctx, r))
	b.Run("character", func(b *testing.B) {
		for b.Loop() {
			m := Must(rep.Adjoint(ctx, r))
			Must(m.VectorDim(ctx))
			Must(m.Character(ctx))
		}
	})
	b.Run("dual", func(b *testing.B) {
		for b.Loop() {
			Must(rep.Dual(ctx, adjoint))
		}
	})
}
