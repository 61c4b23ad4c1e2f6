package arith_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/scalar"
)

func TestRingLaws(t *testing.T) {
	for _, d := range []arith.Domain{
		qq, arith.Integers{}, arith.GaussianIntegers{},
		gf("2"), gf("7"), gf(mersenne31), gf("2147483659"), gf(mersenne61), gf(mersenne127),
		zmod("2"), zmod("7"), zmod("4"), zmod("360"), zmod(mersenne61),
		zmod("9223372036854775807"), zmod("9223372036854775808"), zmod("1000000000000000000000000000000"),
		functions(qq, "q"), functions(qq, "a b"), functions(qq, "a b c"),
		functions(gf("2"), "t"), functions(gf("2"), "a b c"), functions(gf("7"), "a b"), functions(zmod("5"), "t"),
		functions(gf(mersenne31), "a b"), functions(gf(mersenne61), "t"), functions(gf(mersenne127), "a b"),
		extension(t, qq, "w^2 + w + 1"), extension(t, qq, "6*w^3 - w/5 + 4"), extension(t, qq, "2*w - 3"),
		extension(t, gf("2"), "w^8 + w^4 + w^3 + w + 1"), extension(t, gf("3"), "2*w^2 + 2"),
		extension(t, gf(mersenne127), "w^2 + 1"),
		tower(t, qq, "w^2 + 1", "t"), tower(t, qq, "3*w^2 - w + 5", "t"), tower(t, qq, "2*w - 3", "s t"),
		tower(t, gf("2"), "w^3 + w + 1", "t"), tower(t, gf("7"), "w^2 + 1", "s t"),
	} {
		t.Run(d.String(), func(t *testing.T) {
			t.Parallel()
			switch r := d.(type) {
			case arith.Ring[uint32]:
				checkLaws(t, r, 300)
			case arith.Ring[arith.Rat]:
				checkLaws(t, r, 300)
			case arith.Ring[arith.Int]:
				checkLaws(t, r, 300)
			case arith.Ring[arith.Gaussian]:
				checkLaws(t, r, 300)
			case arith.Ring[arith.Algebraic]:
				checkLaws(t, r, 60)
			case arith.Ring[arith.Fraction]:
				checkLaws(t, r, 40)
			default:
				t.Fatal("unknown element type")
			}
		})
	}
}

type laws[E any] struct {
	*testing.T
	r arith.Ring[E]
}

func checkLaws[E any](t *testing.T, r arith.Ring[E], rounds int) {
	l, random := laws[E]{t, r}, newRandom()
	var zero E
	require.True(t, r.IsZero(zero))
	require.False(t, r.IsZero(r.One()))
	require.True(t, r.IsZero(r.FromInt(arith.FromBig(r.Characteristic()))))
	for k, name := range r.Parameters() {
		l.equal(r.Parameter(k), read(r, name), "parameter")
	}
	for range rounds {
		l.arithmetic(randomElement(r, random), randomElement(r, random), randomElement(r, random))
		l.integers(random)
		a, b, c := randomNonzero(r, random), randomNonzero(r, random), randomNonzero(r, random)
		l.ideals(a, b, c)
		l.normalizer([]E{a, zero, b, r.Mul(a, c)}, c)
	}
}

func (l laws[E]) equal(want, got E, law string) {
	l.Helper()
	requireEqual(l.T, l.r, want, got, law)
}

func (l laws[E]) divides(b, a E) bool {
	if l.r.IsZero(b) {
		return l.r.IsZero(a)
	}
	_, rest := l.r.QuoRem(a, b)
	return l.r.IsZero(rest)
}

func (l laws[E]) arithmetic(a, b, c E) {
	r, text := l.r, l.r.Format(a)
	var zero E
	l.equal(a, r.Add(a, zero), "zero")
	l.equal(zero, r.Mul(zero, a), "zero absorbs")
	l.equal(a, r.Mul(a, r.One()), "one")
	l.equal(zero, r.Add(a, r.Neg(a)), "negation")
	l.equal(r.Add(a, b), r.Add(b, a), "sums commute")
	l.equal(r.Mul(a, b), r.Mul(b, a), "products commute")
	l.equal(r.Add(r.Add(a, b), c), r.Add(a, r.Add(b, c)), "sums associate")
	l.equal(r.Mul(r.Mul(a, b), c), r.Mul(a, r.Mul(b, c)), "products associate")
	l.equal(r.Mul(a, r.Add(b, c)), r.Add(r.Mul(a, b), r.Mul(a, c)), "distributivity")
	require.Equal(l, r.IsZero(r.Add(a, r.Neg(b))), r.Equal(a, b))
	inverse, isUnit := r.Inv(a)
	require.Equal(l, l.divides(a, r.One()), isUnit)
	if isUnit {
		l.equal(r.One(), r.Mul(a, inverse), "inverse")
	} else if r.IsField() {
		l.equal(zero, a, "only zero has no inverse")
	}
	l.equal(a, read(r, text), "reading back")
	require.Equal(l, text, r.Format(a), "an operand changed")
}

func (l laws[E]) integers(random *rand.Rand) {
	r, m, n := l.r, randomInt(random), randomInt(random)
	l.equal(r.FromInt(m.Add(n)), r.Add(r.FromInt(m), r.FromInt(n)), "FromInt adds")
	l.equal(r.FromInt(m.Mul(n)), r.Mul(r.FromInt(m), r.FromInt(n)), "FromInt multiplies")
}

func (l laws[E]) ideals(a, b, c E) {
	r := l.r
	var zero E
	q, rest := r.QuoRem(a, b)
	l.equal(a, r.Add(r.Mul(q, b), rest), "division")
	_, again := r.QuoRem(r.Add(a, r.Mul(c, b)), r.Mul(b, r.Normalizer([]E{c})))
	l.equal(rest, again, "the remainder depends on the class and the ideal alone")
	require.True(l, l.divides(b, r.Mul(b, c)))

	g, s, t := r.Bezout(a, b)
	l.equal(g, r.Add(r.Mul(s, a), r.Mul(t, b)), "Bezout")
	require.True(l, l.divides(g, a) && l.divides(g, b))

	u, v := r.Cofactors(a, b)
	l.equal(r.Mul(u, a), r.Mul(v, b), "cofactors")
	// The relations project onto (b : a), which b/g and the annihilator of g generate.
	least, _ := r.QuoRem(b, g)
	span := u
	if killer := r.Annihilator(a); !r.IsZero(killer) {
		span, _, _ = r.Bezout(u, killer)
	}
	require.True(l, l.divides(span, least) && l.divides(span, r.Annihilator(g)))
	if _, isFractions := r.(arith.FractionField[E]); isFractions || r.String() == "QQ" {
		l.primitive([]E{u, v})
	} else if arith.HasFunctions(r) {
		require.NotContains(l, r.Format(u)+r.Format(v), "/")
	} else if r.IsField() {
		l.equal(r.One(), u, "u over a field")
	}

	l.equal(zero, r.Mul(a, r.Annihilator(a)), "annihilator")
	require.Equal(l, r.IsZero(r.Mul(a, c)), l.divides(r.Annihilator(a), c))
}

// primitive checks that a row over a field of fractions is integral without a common factor.
func (l laws[E]) primitive(row []E) {
	unit := l.r.Normalizer(row)
	for _, c := range append(row, unit, arith.Quo(l.r, l.r.One(), unit)) {
		if f, ok := l.r.(arith.FractionField[E]); ok {
			num, den := f.Split(c)
			l.equal(l.r.One(), den, "no denominator")
			l.equal(c, num, "numerator")
		} else {
			require.NotContains(l, l.r.Format(c), "/")
		}
	}
}

func (l laws[E]) normalizer(row []E, c E) {
	r := l.r
	scaled := func(row []E, c E) (product []E) {
		for _, x := range row {
			product = append(product, r.Mul(c, x))
		}
		return product
	}
	unit := r.Normalizer(row)
	_, isUnit := r.Inv(unit)
	require.True(l, isUnit)
	normal := scaled(row, unit)
	l.equal(r.One(), r.Normalizer(normal), "normalizing twice")
	if _, isUnit := r.Inv(c); !isUnit {
		c = r.Normalizer([]E{c})
	}
	associate := scaled(row, c)
	l.equal(normal[0], r.Mul(r.Normalizer(associate), associate[0]), "associates have one working form")
	if _, isFractions := r.(arith.FractionField[E]); isFractions || r.String() == "QQ" {
		l.primitive(normal)
	} else if arith.HasFunctions(r) {
		require.NotContains(l, r.Format(normal[0]), r.Parameters()[0], "the root leads a row")
		require.NotContains(l, strings.Join(scalar.Map(normal, r.Format), " "), "/")
	} else if r.IsField() {
		l.equal(r.One(), normal[0], "monic")
	}
}

func TestIntAgainstBig(t *testing.T) {
	random := newRandom()
	for range 20000 {
		a, b := randomInt(random), randomInt(random)
		x, y := a.Big(), b.Big()
		same := func(want *big.Int, got arith.Int) {
			if !arith.FromBig(want).Equal(got) || want.String() != got.String() {
				t.Fatalf("from %v and %v: want %v, got %v", a, b, want, got)
			}
		}
		same(new(big.Int).Add(x, y), a.Add(b))
		same(new(big.Int).Sub(x, y), a.Sub(b))
		same(new(big.Int).Mul(x, y), a.Mul(b))
		same(new(big.Int).Neg(x), a.Neg())
		same(new(big.Int).Abs(x), a.Abs())
		same(new(big.Int).GCD(nil, nil, x, y), a.GCD(b))
		same(big.NewInt(int64(x.Sign()*x.BitLen())), arith.NewInt(int64(a.Sign()*a.BitLen())))
		if b.IsZero() {
			continue
		}
		q, r := a.DivMod(b)
		same(new(big.Int).Div(x, y), q)
		same(new(big.Int).Mod(x, y), r)
		same(new(big.Int).Quo(x, y), a.Quo(b))
		if y.IsUint64() {
			require.Equal(t, r.Big().Uint64(), a.Mod64(y.Uint64()))
		}
		require.Equal(t, new(big.Rat).SetFrac(x, y).RatString(), qq.Format(arith.NewRat(a, b)))
	}
}

// Every relation x*a = y*b is a multiple of the cofactors, up to annihilators.
func TestZmodByEnumeration(t *testing.T) {
	const n = 36
	r := zmod("36").(arith.Ring[arith.Int])
	value := func(a arith.Int) int64 { return a.Big().Int64() }
	for a := int64(1); a < n; a++ {
		x := arith.NewInt(a)
		require.Zero(t, n%value(r.Mul(r.Normalizer([]arith.Int{x}), x)))
		for b := int64(1); b < n; b++ {
			u, _ := r.Cofactors(x, arith.NewInt(b))
			multiples, reached := map[int64]bool{}, map[int64]bool{}
			for k := range int64(n) {
				multiples[k*b%n], reached[k*value(u)*a%n] = true, true
			}
			for k := range int64(n) {
				require.Equal(t, multiples[k*a%n], reached[k*a%n])
			}
			_, rest := r.QuoRem(x, arith.NewInt(b))
			require.Equal(t, a%int64(n/len(multiples)), value(rest))
		}
	}
}

func TestFormat(t *testing.T) {
	checkFormat(t, qq, "3", "-3/2", "0")
	checkFormat(t, arith.GaussianIntegers{}, "1 + 2*i", "-i", "-3 - i", "0")
	checkFormat(t, functions(qq, "q t"), "q^2 - 1", "(q^2 - 1)/q", "-1/(t + 1)", "1/2*q", "-1/2*q + 1/3",
		"1/(2*q)", "-3*q/t^2", "1/(q*t)", "-(q - 1)/t", "q^1000000 - t", "0")
	checkFormat(t, functions(gf("7"), "a"), "-a + 3", "-3/(a - 1)")
	checkFormat(t, extension(t, qq, "w^3 - 2"), "1/2*w^2 - w", "-1")
	checkFormat(t, zmod("7").(arith.Ring[uint32]), "6")
	checkFormat(t, zmod("10").(arith.Ring[arith.Int]), "9")
	checkFormat(t, gf(mersenne127).(arith.Ring[arith.Int]), "-1")
}

func checkFormat[E any](t *testing.T, r arith.Ring[E], texts ...string) {
	for _, text := range texts {
		require.Equal(t, text, r.Format(read(r, text)))
	}
}

func TestCanonicalGenerators(t *testing.T) {
	z, zi := arith.Integers{}, arith.GaussianIntegers{}
	requireEqual(t, z, read(z, "-1"), z.Normalizer(readRow(z, "-4, 2")), "positive")
	for _, a := range readRow(zi, "1 + 2*i, -2 + i, -1 - 2*i, 2 - i") {
		requireEqual(t, zi, read(zi, "1 + 2*i"), zi.Mul(a, zi.Normalizer([]arith.Gaussian{a})), "first quadrant")
	}
}

func checkWritten[E any](t *testing.T, r arith.Ring[E]) {
	random := newRandom()
	for range 200 {
		a := randomElement(r, random)
		require.Equal(t, r.Formula(a).String(), r.Format(a))
	}
}

func TestFormatIsTheTextOfTheFormula(t *testing.T) {
	checkWritten(t, qq)
	checkWritten(t, gf("7").(arith.PrimeField))
	checkWritten(t, functions(qq, "s t"))
	checkWritten(t, functions(gf("7"), "s t"))
	checkWritten(t, extension(t, qq, "2*w^3 - 3"))
}
