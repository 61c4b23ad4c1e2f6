package tor

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	. "pbwkit/testdata/sample"
)

// short is a short exact sequence with its terms.
type short struct {
	*ShortExact
	terms [3]operand
}

// bySubmodule returns the sequence of the submodule that some elements span.
func bySubmodule(m *module.Module, elements pbw.Matrix) short {
	f := Must(m.Submodule(ctx, elements))
	g := Must(f.Cokernel())
	return short{Must(NewShortExact(ctx, f, g)), [3]operand{oneSided(f.Source()), oneSided(m), oneSided(g.Target())}}
}

// byIdeal returns 0 → (I + J)/J → R/J → R/(I + J) → 0.
func byIdeal(i, j pbw.Matrix) short {
	a, b := Must(bimodule.Span(ctx, i, j)), Must(bimodule.Quotient(ctx, j))
	c := Must(bimodule.Quotient(ctx, Must(pbw.Stack(i, j))))
	rows, _, _ := a.Generators()
	f := Must(module.NewMap(ctx, a.Left(), b.Left(), rows))
	g := Must(module.NewMap(ctx, b.Left(), c.Left(), Must(i.Algebra().Identity(1))))
	return short{Must(NewShortExact(ctx, f, g)), [3]operand{twoSided(a), twoSided(b), twoSided(c)}}
}

// family is Tor or Ext as a functor of one argument.
type family struct {
	dual  bool
	place Argument
	fixed operand
}

func (f family) operands(varying operand) operands {
	both := operands{f.fixed, f.fixed}
	both[f.place] = varying
	return both
}

func (f family) groups(varying operand, degrees ...int) []*Group {
	both := f.operands(varying)
	m, n := both[First], both[Second]
	switch {
	case f.dual && n.bimodule != nil:
		return Must(Ext(ctx, m.module, n.bimodule, degrees...))
	case f.dual:
		return Must(ExtSpaces(ctx, m.module, n.module, degrees...))
	case m.bimodule != nil:
		return Must(Tor(ctx, m.bimodule, n.module, degrees...))
	}
	return Must(TorSpaces(ctx, m.module, n.module, degrees...))
}

// long is a long sequence, with the groups in its order.
type long struct {
	maps   []*module.Map
	groups []*Group
	terms  []int // of the short sequence, for each group
}

func (f family) long(s short, runs [3][]*Group) long {
	l := long{maps: Must(s.Long(ctx, f.place, runs[0], runs[1], runs[2]))}
	order := []int{0, 1, 2}
	if f.dual && f.place == First {
		order = []int{2, 1, 0}
	}
	for k := range runs[0] {
		if !f.dual {
			k = len(runs[0]) - 1 - k
		}
		for _, term := range order {
			l.groups = append(l.groups, runs[term][k])
			l.terms = append(l.terms, term)
		}
	}
	return l
}

func (f family) upTo2(s short) long {
	var runs [3][]*Group
	for i, term := range s.terms {
		runs[i] = f.groups(term, 0, 1, 2)
	}
	return f.long(s, runs)
}

// assertExact returns how many connecting maps are not zero.
func assertExact(t *testing.T, f family, l long) (connecting int) {
	t.Helper()
	require.Len(t, l.maps, len(l.groups)-1)
	for i := 1; i < len(l.maps); i++ {
		assert.True(t, Must(module.IsExact(ctx, l.maps[i-1], l.maps[i])), "%v, map %d", f, i)
		if i%3 == 2 && !Must(l.maps[i].IsZero(ctx)) {
			connecting++
		}
	}
	if f.dual {
		assert.True(t, Must(l.maps[0].IsMono(ctx)))
	} else {
		assert.True(t, Must(l.maps[len(l.maps)-1].IsEpi(ctx)))
	}
	return connecting
}

// assertLadder checks the squares between two long sequences, given the maps of the arguments for each term.
func assertLadder(t *testing.T, from, to long, rungs func(term int) argumentMaps) {
	t.Helper()
	var down []*module.Map
	for i, term := range from.terms {
		down = append(down, Must(Induced(ctx, from.groups[i], to.groups[i], rungs(term)[First], rungs(term)[Second])))
	}
	for i := range from.maps {
		above, below := Must(from.maps[i].Then(ctx, down[i+1])), Must(down[i].Then(ctx, to.maps[i]))
		assert.True(t, Must(above.Equal(ctx, below)), "square %d", i)
	}
}

func TestLongSequencesOfModulesAreExact(t *testing.T) {
	var connecting [4]int
	Each(t, All(), 2, func(t *testing.T, s Source) {
		b, n := randomBimodule(s), module.Coker(s.Matrix(1, 1, 1))
		modules := bySubmodule(module.Coker(s.Matrix(s.IntN(2), 1, 2)), s.Matrix(1, 1, 1))
		bimodules := byIdeal(b.Left().Relations(), Must(s.Zero(0, 1)))
		for i, c := range []struct {
			family
			short
		}{
			{family{false, Second, twoSided(b)}, modules}, {family{false, First, oneSided(n)}, bimodules},
			{family{true, First, twoSided(b)}, modules}, {family{true, Second, oneSided(n)}, bimodules},
		} {
			connecting[i] += assertExact(t, c.family, c.upTo2(c.short))
		}
	})
	assert.NotContains(t, connecting, 0)
}

func rightOf(b *bimodule.Bimodule) *module.Module { return Must(b.Opposite(ctx)).Left() }

func smallRings() (algebras []*pbw.Algebra) {
	for i, k := range []coeff.Ring{coeff.QQ(), GF(3), coeff.ZZ(), Zmod(4)} {
		all := algebrasOver(k)
		algebras = append(algebras, all[i], all[i+4], all[9-i%2*8])
	}
	return algebras
}

func someElement(s Source, m *module.Module) pbw.Matrix {
	element := Matrix(s.Algebra, []string{"[y]", "[z]", "[x]", "[2]"}[s.IntN(4)])
	return Must(pbw.Diagonal(element, Must(s.Zero(0, m.Generators()-1))))
}

// A ⊂ A' ⊂ B gives a map of short sequences, and a quotient of the other argument one of functors.
func TestLongSequencesAreNatural(t *testing.T) {
	connecting := 0
	Each(t, smallRings(), 2, func(t *testing.T, s Source) {
		b, finite := someModule(s), someFiniteBimodule(s)
		element := someElement(s, b)
		small, large := bySubmodule(b, element), bySubmodule(b, Must(pbw.Stack(element, someElement(s, b))))
		rungs := [3]*module.Map{Must(module.Lift(ctx, small.f, large.f)), nil, Must(module.Colift(ctx, large.g, small.g))}
		for _, f := range []family{
			{false, Second, twoSided(finite)}, {false, Second, oneSided(rightOf(finite))},
			{true, First, twoSided(finite)}, {true, First, oneSided(finite.Left())},
		} {
			from, to := f.upTo2(small), f.upTo2(large)
			connecting += assertExact(t, f, from)
			if f.dual {
				from, to = to, from
			}
			assertLadder(t, from, to, func(term int) (maps argumentMaps) {
				maps[f.place] = rungs[term]
				return maps
			})
		}
		projection := small.g
		sequence := byIdeal(Matrix(s.Algebra, "[y]"), Matrix(s.Algebra, "[x^2, y^2, z^2]"))
		for _, dual := range []bool{false, true} {
			f := family{dual, First, oneSided(b)}
			if dual {
				f.place = Second
			}
			from := f.upTo2(sequence)
			connecting += assertExact(t, f, from)
			f.fixed = oneSided(projection.Target())
			to := f.upTo2(sequence)
			if dual {
				from, to = to, from
			}
			assertLadder(t, from, to, func(int) (maps argumentMaps) {
				maps[Second-f.place] = projection
				return maps
			})
		}
	})
	assert.Positive(t, connecting)
}

// everyRun returns the groups by each route that resolves the arguments as they are presented.
func (f family) everyRun(varying operand) (runs [][]*Group) {
	both := f.operands(varying)
	m, n := both[First], both[Second]
	var routes []route
	switch {
	case f.dual && n.bimodule != nil:
		routes = Must(extRoutes(ctx, m.module, n.bimodule))
	case f.dual:
		routes = extSpaceRoutes(&byWeight{}, m.module, n.module)
	case m.bimodule != nil:
		routes = torRoutes(m.bimodule, n.module)
	default:
		routes = torSpaceRoutes(&byWeight{}, m.module, n.module)
	}
	for _, r := range routes {
		if !strings.HasPrefix(r.name, "a second") && Must(r.applies(ctx, []int{0, 1, 2})) {
			runs = append(runs, Must(r.run(ctx, []int{0, 1, 2})))
		}
	}
	return runs
}

// The routes resolve different arguments, and a sign between their connecting maps would show in a square.
func TestConnectingMapsDoNotDependOnTheRoutes(t *testing.T) {
	algebras := []*pbw.Algebra{Algebra(coeff.QQ(), "x y z", Heisenberg...), Algebra(GF(5), "x y z", Skew...)}
	connecting := 0
	Each(t, algebras, 1, func(t *testing.T, s Source) {
		parse := func(text string) pbw.Matrix { return Matrix(s.Algebra, text) }
		trivial := Must(bimodule.Quotient(ctx, parse("[x, y, z]")))
		modules := bySubmodule(module.Coker(parse("[x^2, y, z]")), parse("[x]"))
		bimodules := byIdeal(parse("[x]"), parse("[x^2, y, z]"))
		central, centralSequence := Must(bimodule.Quotient(ctx, parse("[z^2]"))), byIdeal(parse("[z^2]"), parse("[z^4]"))
		for _, c := range []struct {
			family
			short
		}{
			{family{false, Second, twoSided(trivial)}, modules}, {family{false, Second, twoSided(central)}, modules},
			{family{false, Second, oneSided(rightOf(trivial))}, modules},
			{family{false, First, oneSided(trivial.Left())}, bimodules},
			{family{false, First, oneSided(trivial.Left())}, centralSequence},
			{family{true, First, twoSided(trivial)}, modules}, {family{true, First, oneSided(trivial.Left())}, modules},
			{family{true, Second, oneSided(trivial.Left())}, bimodules},
			{family{true, Second, oneSided(trivial.Left())}, modules},
		} {
			a, b, last := c.everyRun(c.terms[0]), c.everyRun(c.terms[1]), c.everyRun(c.terms[2])
			reference := c.long(c.short, [3][]*Group{a[0], b[0], last[0]})
			connecting += assertExact(t, c.family, reference)
			for i, first := range a {
				for _, third := range last {
					other := c.long(c.short, [3][]*Group{first, b[i%len(b)], third})
					assertLadder(t, reference, other, func(int) argumentMaps { return argumentMaps{} })
				}
			}
		}
	})
	assert.Positive(t, connecting)
}

// Tor_1(M, R/x) is the kernel of x on M, and the connecting map of 0 → R → R → R/x → 0 is its inclusion.
func TestTheConnectingMapHasNoSign(t *testing.T) {
	r := Algebra(coeff.QQ(), "x")
	s := bySubmodule(Must(module.Free(r, 1)), Matrix(r, "[x]"))
	l := family{false, Second, twoSided(Must(bimodule.Quotient(ctx, Matrix(r, "[x^3]"))))}.upTo2(s)
	const connecting = 5
	from, to := l.groups[connecting], l.groups[connecting+1]
	require.Equal(t, "[x]", Must(Must(from.Resolution(ctx)).Map(1)).String())
	images := Must(l.maps[connecting].Matrix().Mul(ctx, Must(to.Cycles(ctx))))
	assert.True(t, Must(pbw.Contains(ctx, Matrix(r, "[x^3]"), Must(images.Sub(Must(from.Cycles(ctx)))))))
	assert.False(t, Must(l.maps[connecting].IsZero(ctx)))
}

func TestASequenceThatIsNotExactIsRefusedWithThePlace(t *testing.T) {
	r := Algebra(coeff.QQ(), "x")
	between := func(source, target, image string) *module.Map {
		return Must(module.NewMap(ctx, module.Coker(Matrix(r, source)), module.Coker(Matrix(r, target)), Matrix(r, image)))
	}
	for complaint, maps := range map[string][2]*module.Map{
		"at A: the first map is not injective, since it kills [x]": {between("[x^2]", "[x^2]", "[x]"), between("[x^2]", "[x]", "[1]")},
		"at B: the maps do not compose to zero":                    {between("[x]", "[x^2]", "[x]"), between("[x^2]", "[x^2]", "[1]")},
		"at B: the second map kills [x]":                           {between("[x]", "[x^3]", "[x^2]"), between("[x^3]", "[x]", "[1]")},
		"at C: the second map is not surjective":                   {between("[x]", "[x^2]", "[x]"), between("[x^2]", "[x^2]", "[x]")},
		"do not compose:":                                          {between("[x]", "[x^2]", "[x]"), between("[x^3]", "[x]", "[1]")},
		"nil":                                                      {},
	} {
		_, err := NewShortExact(ctx, maps[0], maps[1])
		assert.ErrorContains(t, err, complaint)
	}
}

func TestLongRefusesOtherGroups(t *testing.T) {
	r := Algebra(coeff.QQ(), "x")
	s := bySubmodule(module.Coker(Matrix(r, "[x^3]")), Matrix(r, "[x]"))
	f := family{true, Second, oneSided(module.Coker(Matrix(r, "[x]")))}
	a, b, c := f.groups(s.terms[0], 0, 1), f.groups(s.terms[1], 0, 1), f.groups(s.terms[2], 0, 1)
	failure := func(_ []*module.Map, err error) error { return err }
	assert.ErrorContains(t, failure(s.Long(ctx, First, a, b, c)), "does not join")
	assert.ErrorContains(t, failure(s.Long(ctx, Second, c, b, a)), "does not join")
	assert.ErrorContains(t, failure(s.Long(ctx, Second, a, b[:1], c)), "as many groups")
	assert.ErrorContains(t, failure(s.Long(ctx, Second, a[:1], b[1:], c[:1])), "run of degrees")
	assert.ErrorContains(t, failure(s.Long(ctx, Second, []*Group{nil}, b[:1], c[:1])), "run of degrees")
	assert.ErrorContains(t, failure(s.Long(ctx, 2, a, b, c)), "no argument 2")
}

func TestVerificationFindsAWrongLongSequence(t *testing.T) {
	r := Algebra(coeff.QQ(), "x")
	s := bySubmodule(module.Coker(Matrix(r, "[x^2]")), Matrix(r, "[x]"))
	maps := family{true, Second, oneSided(module.Coker(Matrix(r, "[x]")))}.upTo2(s).maps
	var checks []string
	reporting := pbw.WithOptions(context.Background(), pbw.Options{Verify: func(check string) { checks = append(checks, check) }})
	require.NoError(t, verifyLong(reporting, maps, true, 0))
	assert.Equal(t, []string{"a long sequence is exact"}, checks)
	assert.ErrorIs(t, verifyLong(reporting, maps[1:], true, 0), pbw.ErrVerification)
	maps[2] = Must(module.ZeroMap(maps[2].Source(), maps[2].Target()))
	assert.ErrorIs(t, verifyLong(reporting, maps, true, 0), pbw.ErrVerification)
}
