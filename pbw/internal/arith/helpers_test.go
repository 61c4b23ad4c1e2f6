package arith_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/literal"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/fault"
)

const (
	mersenne31  = "2147483647"
	mersenne61  = "2305843009213693951"
	mersenne127 = "170141183460469231731687303715884105727"
)

var qq = arith.Rationals{}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func integer(text string) *big.Int {
	n, _ := new(big.Int).SetString(text, 10)
	return n
}

func gf(p string) arith.Domain   { return must(arith.NewGF(integer(p))) }
func zmod(n string) arith.Domain { return must(arith.NewZmod(integer(n))) }

func functions(base arith.Domain, names string) *arith.Functions {
	return must(arith.NewFunctions(base, strings.Fields(names)))
}

func extension(t testing.TB, base arith.Domain, minimal string) *arith.Extension {
	f := functions(base, "w")
	return must(arith.NewExtension(t.Context(), f, read(f, minimal)))
}

func tower(t testing.TB, base arith.Domain, minimal, names string) *arith.Tower {
	return arith.NewTower(extension(t, base, minimal), strings.Fields(names))
}

func read[E any](r arith.Ring[E], text string) E {
	return must(literal.Eval(r, must(expr.Parse(text, func(string) bool { return false }))))
}

// readRow reads a list separated by commas.
func readRow[E any](r arith.Ring[E], text string) (row []E) {
	for item := range strings.SplitSeq(text, ",") {
		row = append(row, read(r, item))
	}
	return row
}

func requireEqual[E any](t testing.TB, r arith.Ring[E], want, got E, law string) {
	t.Helper()
	if !r.Equal(want, got) {
		require.Failf(t, law, "over %v: want %s, got %s", r, r.Format(want), r.Format(got))
	}
}

func faultOf(compute func()) (err error) {
	defer fault.Catch(&err)
	compute()
	return nil
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(3, 5)) }

// randomInt favours small numbers and those beside a word boundary.
func randomInt(random *rand.Rand) arith.Int {
	n := big.NewInt(random.Int64N(13) - 6)
	switch random.IntN(6) {
	case 0:
		edge := []uint{31, 32, 62, 63, 64, 128}[random.IntN(6)]
		n.Add(n.Rsh(n, 2), new(big.Int).Lsh(big.NewInt(1), edge))
	case 1:
		n.Mul(n, big.NewInt(random.Int64()>>random.IntN(63)))
	}
	if random.IntN(2) == 0 {
		n.Neg(n)
	}
	return arith.FromBig(n)
}

// randomPolynomial returns a sum of terms in the parameters, with exponents up to degree.
func randomPolynomial[E any](r arith.Ring[E], random *rand.Rand, terms, degree int) (sum E) {
	for range terms {
		term := r.FromInt(randomInt(random))
		for k := range r.Parameters() {
			term = r.Mul(term, arith.Pow(r, r.Parameter(k), int64(random.IntN(degree+1))))
		}
		sum = r.Add(sum, term)
	}
	return sum
}

func randomElement[E any](r arith.Ring[E], random *rand.Rand) E {
	a := randomPolynomial(r, random, 1+random.IntN(3), 2)
	if inverse, ok := r.Inv(randomPolynomial(r, random, random.IntN(3), 2)); ok {
		return r.Mul(a, inverse)
	}
	return a
}

func randomNonzero[E any](r arith.Ring[E], random *rand.Rand) E {
	for {
		if a := randomElement(r, random); !r.IsZero(a) {
			return a
		}
	}
}
