package singular_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var (
	firstSeed = flag.Int("seed", 0, "the first seed of the random rings")
	seeds     = flag.Int("seeds", 44, "the number of random rings")
)

type coefficients struct {
	declaration, minpoly string
	// The last of the samples is a unit.
	samples []string
	isField bool
	// commutesOnly marks those over which Singular has no G-algebras.
	commutesOnly bool
}

var allCoefficients = []coefficients{
	{"0", "", []string{"1", "-3", "1000000000000", "2/3"}, true, false},
	{"32003", "", []string{"1", "-3", "5"}, true, false},
	{"2", "", []string{"1"}, true, false},
	{"2147483647", "", []string{"1", "-2", "1000000007"}, true, false},
	{"(0, q)", "", []string{"1", "-2", "1/(2*q + 1)", "q"}, true, false},
	{"(7, q, t)", "", []string{"1", "3*t/(2*q - t)", "2", "q"}, true, false},
	{"(0, q)", "3*q^2 + q + 1", []string{"1", "q/2 - 1", "q"}, true, false},
	{"(5, q)", "q^3 + q + 1", []string{"1", "q^2 - 2", "q"}, true, false},
	{"(9, q)", "", []string{"1", "q^3", "q"}, true, true},
	{"integer", "", []string{"2", "3", "-6", "1"}, false, true},
	{"(integer, 12)", "", []string{"2", "3", "1", "5"}, false, true},
}

// Under each of these orders, var(1)*var(2) lies above var(3).
var orders = []string{
	"dp", "lp", "Dp", "wp(2, 1, 2)", "Wp(1, 3, 2)", "lp(1), dp(2)", "dp(2), Dp(1)", "a(1, 2), dp",
	"lp(1), a(0, 1), Dp(2)", "a(1, 1, 1), a(-1, 2), lp(1), wp(2, 1)", "M(1, 1, 1, 0, -1, 0, 2, 0, -1)",
	"M(1, 2, 0, -1), lp(1)", "a(1, 1, 1), rp",
}

var allNames = []string{"x, y, z", "x(1..3)", "x(1)(2), x(2)(1), x(-1)", "@t, gb, order", "with, e3, e", "i, k, M"}

// relations fill the matrices of a G-algebra: none, Weyl's, skew ones with a unit, and those of sl2.
var relations = []string{
	"",
	"D[1, 2] = 1;",
	"C[1, 2] = UNIT; C[2, 3] = UNIT;",
	"D[1, 2] = -var(3); D[1, 3] = 2*var(1); D[2, 3] = -2*var(2);",
}

// normalElements span a two-sided ideal under the relations of the same place.
var normalElements = []string{
	"var(1)^2*var(2) - var(3)^2", "var(3)^2 - 1", "var(2)^2", "4*var(1)*var(2) + var(3)^2 - 2*var(3)",
}

type problem struct {
	*rand.Rand
	coefficients
}

func (p problem) pick(choices []string) string { return choices[p.IntN(len(choices))] }

func (p problem) poly(terms, degree int) string {
	var sum []string
	for range terms {
		term := "poly(" + p.pick(p.samples) + ")"
		for range 1 + p.IntN(degree) {
			term += fmt.Sprintf("*var(%d)", 1+p.IntN(3))
		}
		sum = append(sum, term)
	}
	return strings.Join(sum, " + ")
}

func (p problem) ring(kind int, isQuotient bool) string {
	order := fmt.Sprintf(p.pick([]string{"%s", "%s, c", "%s, C", "c, %s", "C, %s"}), p.pick(orders))
	text := fmt.Sprintf("ring base = %s, (%s), (%s);\n", p.declaration, p.pick(allNames), order)
	if p.minpoly != "" {
		text += "minpoly = " + p.minpoly + ";\n"
	}
	if kind > 0 {
		filling := strings.ReplaceAll(relations[kind], "UNIT", p.samples[len(p.samples)-1])
		text += "matrix C[3][3] = 0, 1, 1, 0, 0, 1; matrix D[3][3]; " + filling + "\n"
		text += "def algebra = nc_algebra(C, D); setring algebra;\n"
	}
	if isQuotient {
		text += "qring factor = twostd(std(ideal(" + normalElements[kind] + ")));\n"
	}
	return text
}

func randomScript(seed int) string {
	p := problem{rand.New(rand.NewPCG(uint64(seed), 0)), allCoefficients[seed%len(allCoefficients)]}
	round := seed / len(allCoefficients)
	kind := 0
	if !p.commutesOnly && round%3 > 0 {
		kind = 1 + p.IntN(len(relations)-1)
	}
	text := p.ring(kind, round%2 == 1)
	text += fmt.Sprintf("ideal I = %s, 0, %s;\n", p.poly(2, 2), p.poly(2, 2))
	text += fmt.Sprintf("module V = [%s, %s], [%s, 0, %s], [0, %s];\n",
		p.poly(1, 2), p.poly(1, 1), p.poly(2, 1), p.poly(1, 1), p.poly(1, 2))
	text += fmt.Sprintf("module W = [%s, %s], [0, %s];\n", p.poly(1, 1), p.poly(1, 1), p.poly(1, 1))
	text += fmt.Sprintf("ideal J = %s, %s;\n", p.poly(1, 2), p.poly(1, 1))
	text += "compareStd(I); compareStd(V); compareSyz(I); compareSyz(module(W[1], W[2], I[1]*gen(1)));\n"
	text += "compareTwostd(I); compareTwostd(W);\n"
	degree := p.IntN(3)
	if kind == 0 && p.isField {
		return withTor + text + fmt.Sprintf("compareTor(%d, W, J);\n", degree)
	}
	return text + fmt.Sprintf("compareTorByChains(%d, J, ideal(J[2], I[1]));\n", degree)
}

func TestRandomRingsAgainstSingular(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			script := randomScript(seed)
			assert.Equal(t, "done", newSession(t).run(script+`"done";`), script)
		})
	}
}

// withTor loads Singular's own, and keeps it quiet.
const withTor = "LIB \"homolog.lib\"; printlevel = -1;\n"
