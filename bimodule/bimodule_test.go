package bimodule_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	. "pbwkit/testdata/sample"
)

var ctx = context.Background()

// In the quantum plane x·y = y·x/2, so y acts on the right of the ideal (x) as y/2.
func ExampleBimodule_Blocks() {
	r := Must(pbw.New(ctx, pbw.Definition{Variables: []string{"x", "y"}, Relations: []string{"y*x = 2*x*y"}}))
	ideal := Must(bimodule.Span(ctx, Must(r.ParseMatrix(ctx, "[x]"))))
	fmt.Println(Must(ideal.Blocks(ctx, Must(r.ParseMatrix(ctx, "[[y, x]]")))))
	// Output: [[1/2*y, x]]
}

func TestTheRightActionIsMultiplicative(t *testing.T) {
	Each(t, append(OverWordFields(), OverOtherRings()...), 4, func(t *testing.T, s Source) {
		b := Must(bimodule.Span(ctx, s.Matrix(1, 1, 2)))
		b = Must(bimodule.DirectSum(b, Must(bimodule.Quotient(ctx, s.Matrix(1, 1, 2)))))
		d, e := s.Matrix(1, 2, 1), s.Matrix(2, 1, 1)
		difference := Must(Must(b.Blocks(ctx, Must(d.Mul(ctx, e)))).Sub(Must(Must(b.Blocks(ctx, d)).Mul(ctx, Must(b.Blocks(ctx, e))))))
		assert.True(t, Must(pbw.Contains(ctx, b.Left().Relations(), difference)))

		elements := s.Matrix(1, b.Left().Generators(), 1)
		back := Must(b.FromOpposite(ctx, Must(b.ToOpposite(ctx, elements))))
		assert.True(t, Must(pbw.Contains(ctx, b.Left().Relations(), Must(back.Sub(elements)))))
	})
}

// For centralizing generators, the syzygy bimodule is the preimage of the left
// syzygies under multiplication (García Román and García Román, Remark 1.1).
func TestSyzygyBimoduleOfCentralizingRows(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z t", SL2...)
	a := Matrix(r, "[4*x*y + z^2 - 2*z, t]")
	assert.True(t, Must(bimodule.IsCentralizing(ctx, a)))
	syzygies := Must(bimodule.Syzygies(ctx, a))
	enveloping := syzygies.Algebra()
	diagonal := Must(Matrix(enveloping, "[x - x_op, y - y_op, z - z_op, t - t_op]").Repeat(2))
	left := Must(enveloping.Import(ctx, Must(bimodule.Span(ctx, a)).Left().Relations()))
	assert.True(t, Must(pbw.SameSpan(ctx, syzygies, Must(pbw.Stack(left, diagonal)))))
}

func TestSyzygyBimoduleOfANormalElement(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y", "y*x = 2*x*y")
	assert.False(t, Must(bimodule.IsCentralizing(ctx, Matrix(r, "[x]"))))
	assert.True(t, Must(bimodule.IsCentralizing(ctx, Matrix(r, "[x]"), Matrix(r, "[y]"))))
	syzygies := Must(bimodule.Syzygies(ctx, Matrix(r, "[x]")))
	assert.True(t, Must(pbw.SameSpan(ctx, syzygies, Matrix(syzygies.Algebra(), "[x - x_op, y - 2*y_op]"))))
}

func TestTwoSidedSpansAreClosedUnderCoefficients(t *testing.T) {
	// (S + 1)·n - n·(S + 1) = S, so the ideal holds 1.
	shift := Algebra(Functions("n"), "S", "S*n = (n + 1)*S")
	assert.True(t, Must(Must(bimodule.Quotient(ctx, Matrix(shift, "[S + 1]"))).Left().IsZero(ctx)))
}
