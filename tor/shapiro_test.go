package tor_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/pbw/rep"
	"pbwkit/testdata/sample"
	"pbwkit/tor"
)

// Shapiro's lemma: where R is flat over S, Tor and Ext over R from an induced module are those over S with the
// restricted one. Each R here is free over its S, on both sides.
func TestShapiro(t *testing.T) {
	for _, k := range []coeff.Ring{coeff.QQ(), sample.GF(3)} {
		sl2 := sample.Algebra(k, "x y z", sample.SL2...)
		quantum := sample.Algebra(k, "x y", "y*x = -x*y")
		for _, c := range []struct {
			source, target *pbw.Algebra
			images         string
			modules        []string // finite-dimensional, over the target
		}{
			{sample.Algebra(k, "a b", "[b, a] = 2*a"), sl2, "[x, z]", []string{"[x, y, z]", "[x, z - 2, y^3]"}},
			{sample.Algebra(k, "a"), sl2, "[x + y]", []string{"[x, z - 1, y^2]", "[x, z - 2, y^3]"}},
			{sample.Algebra(k, "a b"), sample.Algebra(k, "x y z", sample.Heisenberg...), "[x, z]", []string{"[x^2, y, z]"}},
			{sample.Algebra(k, "a b"), quantum, "[x^2, y]", []string{"[x^2, y^2]", "[x - 1, y^2]"}},
		} {
			f := sample.Must(pbw.NewRingMap(t.Context(), c.source, sample.Matrix(c.target, c.images)))
			sample.Each(t, []*pbw.Algebra{c.source}, 6, func(t *testing.T, s sample.Source) {
				v := module.Coker(sample.Matrix(c.target, c.modules[s.IntN(len(c.modules))]))
				assertShapiro(t, f, s.Small(), v)
			})
		}
	}
}

func assertShapiro(t *testing.T, f *pbw.RingMap, relations pbw.Matrix, v *module.Module) {
	ctx := t.Context()
	dimensions := func(groups []*tor.Group, err error) (text string) {
		for _, group := range sample.Must(groups, err) {
			text += fmt.Sprint(sample.Must(group.Module().VectorDim(ctx)), " ")
		}
		return text
	}
	restricted, _, err := module.Restrict(ctx, f, v)
	assert.NoError(t, err)
	left := module.Coker(relations)
	assert.Equal(t, dimensions(tor.ExtSpaces(ctx, left, restricted, 0, 1, 2)),
		dimensions(tor.ExtSpaces(ctx, sample.Must(module.Induce(ctx, f, left)), v, 0, 1, 2)), relations)
	right := sample.Must(module.RightCoker(ctx, relations))
	induced := sample.Must(module.Induce(ctx, sample.Must(f.Opposite(ctx)), right))
	assert.Equal(t, dimensions(tor.TorSpaces(ctx, right, restricted, 0, 1, 2)),
		dimensions(tor.TorSpaces(ctx, induced, v, 0, 1, 2)), relations)
}

// Tor of V with W over an enveloping algebra is the homology of V ⊗ W, once the antipode puts V on the right.
func TestAntipodeGivesTheHomologyOfATensorProduct(t *testing.T) {
	ctx := t.Context()
	r := sample.Algebra(sample.GF(5), "x y", "[y, x] = x")
	trivial := sample.Must(module.RightCoker(ctx, sample.Matrix(r, "[x, y]")))
	sample.Each(t, []*pbw.Algebra{r}, 8, func(t *testing.T, s sample.Source) {
		finite := func() *module.Module {
			return module.Coker(sample.Matrix(r, fmt.Sprintf("[x^%d, y - %d]", 1+s.IntN(3), s.IntN(5))))
		}
		v, w := finite(), finite()
		wanted := sample.Must(tor.TorSpaces(ctx, trivial, sample.Must(rep.Tensor(ctx, v, w)), 0, 1, 2))
		for k, got := range sample.Must(tor.TorSpaces(ctx, sample.Must(rep.Antipode(ctx, v)), w, 0, 1, 2)) {
			assert.Equal(t, sample.Must(wanted[k].Module().VectorDim(ctx)), sample.Must(got.Module().VectorDim(ctx)))
		}
	})
}
