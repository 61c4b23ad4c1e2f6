package module_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

func degreesOf(m *module.Module) []int {
	degrees, _ := m.Degrees()
	return degrees
}

// gradedMap returns a map of weight 0 from a free module.
func gradedMap(s GradedSource, target *module.Module, columns []Weight) *module.Map {
	a := s.Rows(1+s.IntN(2), columns)
	source := module.New(Must(s.Zero(0, a.Rows())), target.Grading().Rows(a))
	return Must(module.NewMap(ctx, source, target, a))
}

// The multigraded Hilbert series adds up in every exact sequence.
func TestSeriesAddInExactSequences(t *testing.T) {
	EachGraded(t, 3, func(t *testing.T, s GradedSource) {
		columns := s.Columns(2)
		m := module.New(s.Rows(1, columns), s.Grading(columns))
		f, g := gradedMap(s, m, columns), gradedMap(s, m, columns)
		upTo := columns[0][0] + 4
		sum := func(modules ...*module.Module) Character {
			total := Character{}
			for _, m := range modules {
				total.Add(1, CharacterOf(m, upTo), Weight{}, upTo)
			}
			return total
		}
		image, cokernel := Must(f.Image(ctx)).Source(), Must(f.Cokernel()).Target()
		assert.Equal(t, sum(f.Source()), sum(Must(f.Kernel(ctx)).Source(), image))
		assert.Equal(t, sum(m), sum(image, Must(cokernel.Prune(ctx)).Source()))
		common := Must(module.Intersection(ctx, f, g)).Source()
		assert.Equal(t, sum(image), sum(common, Must(module.Subquotient(ctx, f, g))))
		cover := Must(module.FreeCover(m))
		assert.Equal(t, sum(cover.Source()), sum(Must(cover.Kernel(ctx)).Source(), m))

		p, q, err := module.Pullback(ctx, f, g)
		require.NoError(t, err)
		u, _, err := module.Pushout(ctx, p, q)
		require.NoError(t, err)
		assert.Equal(t, sum(Must(module.DirectSum(f.Source(), g.Source())).Module), sum(p.Source(), u.Target()))
	})
}

func TestMapsOfAnyDegreeKeepAGrading(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	at := func(degree int) *module.Module { return Must(Must(module.Free(r, 1)).Graded([]int{degree})) }
	times := func(p string, from, to *module.Module) *module.Map {
		return Must(module.NewMap(ctx, from, to, Matrix(r, p)))
	}
	// The summand whose map has the larger degree moves up, by the difference.
	line := at(4)
	toFirst, _, err := module.Pullback(ctx, times("[x]", at(0), line), times("[y^3]", at(0), line))
	require.NoError(t, err)
	assert.Equal(t, []int{3}, degreesOf(toFirst.Source()))
	fromFirst, _, err := module.Pushout(ctx, times("[x]", line, at(1)), times("[y^3]", line, at(1)))
	require.NoError(t, err)
	assert.Equal(t, []int{3, 1}, degreesOf(fromFirst.Target()))

	// In the target, x + y^3 is the homogeneous x.
	f := times("[x + y^3]", line, module.Coker(Matrix(r, "[x^2, y^3]")))
	assert.Equal(t, []int{1}, degreesOf(Must(f.Image(ctx)).Source()))
	assert.ElementsMatch(t, []int{5, 7}, degreesOf(Must(f.Kernel(ctx)).Source()))
}

func TestDroppedDegreesAreNotGuessed(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	declared := Must(Must(module.Free(r, 2)).Graded([]int{0, 0}))
	ungraded := module.Coker(Matrix(r, "[x^2 - x^3]"))
	for _, m := range []*module.Module{
		Must(declared.Quotient(Matrix(r, "[[x, y^2]]"))).Target(),
		Must(Must(Must(declared.Quotient(Matrix(r, "[[x, y^2]]"))).Target().Prune(ctx)).Source().Trim(ctx)),
		Must(module.Span(ctx, Matrix(r, "[x + 1]"))),
		Must(ungraded.Submodule(ctx, Matrix(r, "[x - x^2]"))).Source(),
		Must(module.DirectSum(declared, ungraded)).Module,
		module.New(Matrix(r, "[x]"), pbw.Grading{}),
	} {
		assert.Nil(t, degreesOf(m), "%v", m)
	}
	_, err := ungraded.Graded([]int{0})
	assert.ErrorContains(t, err, "not homogeneous")
	_, err = declared.Graded([]int{0})
	assert.ErrorContains(t, err, "need 2 degrees, not 1")
}
