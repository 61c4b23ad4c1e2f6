package tor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// twoResidueFields returns one module in two presentations, whose resolutions begin with those relations.
func twoResidueFields() (k *bimodule.Bimodule, first, second *module.Module) {
	r := Local(Quotient(Algebra(coeff.QQ(), "x y"), "[x^2 + y^3]"), "[x, y]")
	k = Must(bimodule.Quotient(ctx, Matrix(r, "[x, y]")))
	return k, module.Coker(Matrix(r, "[x, y]")), module.Coker(Matrix(r, "[x + y, y]"))
}

func TestMapsDoNotMeetInDifferentGenerators(t *testing.T) {
	k, first, second := twoResidueFields()
	one, other := Must(Tor(ctx, k, first, 1))[0], Must(Tor(ctx, k, second, 1))[0]
	require.True(t, Must(one.Module().Equal(ctx, other.Module())))
	identity, otherIdentity := Must(module.Identity(one.Module())), Must(module.Identity(other.Module()))
	_, err := identity.Then(ctx, otherIdentity)
	assert.ErrorContains(t, err, "on different generators")
	_, err = identity.Add(ctx, otherIdentity)
	assert.ErrorContains(t, err, "on different generators")

	there, back := Must(Induced(ctx, one, other, nil, nil)), Must(Induced(ctx, other, one, nil, nil))
	assert.True(t, Must(Must(there.Then(ctx, back)).Equal(ctx, identity)))

	// The same generators meet, though they come from another call. So does a different group.
	for _, g := range []*Group{Must(Tor(ctx, k, first, 0, 1))[1], Must(Ext(ctx, second, k, 1))[0]} {
		_, err = identity.Then(ctx, Must(module.Identity(g.Module())))
		assert.NoError(t, err)
	}
}

func TestCallsWithTheSameBasesAgree(t *testing.T) {
	k, first, second := twoResidueFields()
	sharing := WithBases(ctx, new(Bases))
	one, earlier := Must(Tor(sharing, k, first, 1, 2)), Must(Tor(sharing, k, second, 1))[0]
	iso := Must(Induced(ctx, one[0], earlier, nil, nil))
	assert.True(t, Must(iso.Equal(ctx, Must(module.Identity(one[0].Module())))))
	assert.Same(t, Must(one[0].Resolution(ctx)), Must(earlier.Resolution(ctx)))

	later := Must(Tor(sharing, k, second, 3, 2, 1))
	assert.Same(t, one[0], later[2])
	assert.Same(t, one[1], later[1])
	assert.Equal(t, 3, later[0].Degree())
}

func TestBasesTellArgumentsApart(t *testing.T) {
	r := Algebra(coeff.QQ(), "x")
	k := module.Coker(Matrix(r, "[x]"))
	sharing := WithBases(ctx, new(Bases))
	settled := Must(ExtSpaces(sharing, k, k, 1))[0]
	Must(settled.Cycles(ctx))
	assert.Same(t, settled, Must(ExtSpaces(sharing, k, module.Coker(Matrix(r, "[2*x, x^2]")), 1))[0])
	for _, g := range [][]*Group{
		Must(ExtSpaces(sharing, k, Must(k.Graded([]int{1})), 1)),
		Must(ExtSpaces(sharing, k, module.Coker(Matrix(r, "[x^2]")), 1)),
		Must(Ext(sharing, k, Must(bimodule.FromModule(k)), 1)),
		Must(TorSpaces(sharing, k, k, 1)),
	} {
		assert.NotSame(t, settled, g[0])
	}
}

func TestAProvedCallTakesNoProbableGroup(t *testing.T) {
	k := module.Coker(Matrix(Algebra(coeff.QQ(), "x"), "[x]"))
	proved := WithBases(ctx, new(Bases))
	probable := pbw.WithOptions(proved, pbw.Options{Probable: func() {}})
	settled := Must(ExtSpaces(probable, k, k, 1))[0]
	Must(settled.Cycles(probable))
	assert.Same(t, settled, Must(ExtSpaces(probable, k, k, 1))[0])
	assert.NotSame(t, settled, Must(ExtSpaces(proved, k, k, 1))[0])
}

func TestAnOutdatedGroupHasNoDefaultProducts(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y")
	k := module.Coker(Matrix(r, "[x, y^2]"))
	sharing := WithBases(ctx, new(Bases))
	old, settled := Must(ExtSpaces(sharing, k, k, 1))[0], Must(ExtSpaces(sharing, k, k, 1))[0]
	// Another resolution could list the generators in another order.
	old.module = module.New(old.module.Relations(), old.module.Grading().Select(backwards(old.module.Generators())...))
	Must(YonedaTarget(ctx, settled, settled))
	_, err := YonedaTarget(ctx, settled, old)
	assert.ErrorContains(t, err, "compute it again")
}
