package linalg

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/arith/literal"
	"pbwkit/pbw/internal/expr"
	"pbwkit/pbw/internal/work"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parsed[E any](ring arith.Ring[E], text string) E {
	return must(literal.Eval(ring, must(expr.Parse(text, func(string) bool { return false }))))
}

// functionsOver takes the characteristic 0 for QQ.
func functionsOver(p int64, names string) *arith.Functions {
	var base arith.Domain = arith.Rationals{}
	if p != 0 {
		base = must(arith.NewGF(big.NewInt(p)))
	}
	return must(arith.NewFunctions(base, strings.Fields(names)))
}

func extensionOver(p int64, minimal string) *arith.Extension {
	line := functionsOver(p, "w")
	return must(arith.NewExtension(context.Background(), line, parsed(line, minimal)))
}

// drawing returns a source of nonzero elements with integers of up to so many bits. One in five is a quotient.
func drawing[E any](ring arith.Ring[E], random *rand.Rand, degree, bitLen int) func() E {
	polynomial := func() (sum E) {
		for ring.IsZero(sum) {
			for range 1 + random.IntN(3) {
				term := ring.FromInt(arith.FromBig(randomInteger(random, 1+random.IntN(bitLen))))
				for k := range ring.Parameters() {
					term = ring.Mul(term, arith.Pow(ring, ring.Parameter(k), random.Int64N(int64(degree+1))))
				}
				sum = ring.Add(sum, term)
			}
		}
		return sum
	}
	return func() E {
		if random.IntN(5) == 0 {
			return arith.Quo(ring, polynomial(), polynomial())
		}
		return polynomial()
	}
}

func TestFiniteFieldKernels(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, field := range []*arith.Extension{
		extensionOver(2, "w^2 + w + 1"), extensionOver(2, "w^8 + w^4 + w^3 + w + 1"), extensionOver(7, "w^3 - 2"),
		extensionOver(5, "w - 2"), extensionOver(65519, "w^2 + 1"), extensionOver(1<<31-1, "w^2 + 1"),
		extensionOver(1<<61-1, "w^2 + 1"),
	} {
		for range 3 {
			agreeWithPlain(t, field, random, 24, drawing(field, random, field.Degree(), 64))
		}
	}
}

func TestNumberFieldKernels(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, minimal := range []string{"w^2 - 2", "6*w^3 - w/5 + 4", "2*w - 3", "w^4 + w^3 + w^2 + w + 1"} {
		field := extensionOver(0, minimal)
		for range 3 {
			agreeWithPlain(t, field, random, 10, drawing(field, random, field.Degree(), 40))
		}
	}
}

func TestFunctionKernels(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for _, field := range []arith.Ring[arith.Fraction]{
		functionsOver(0, "q"), functionsOver(0, "a b"), functionsOver(2, "t"), functionsOver(32003, "t"),
		functionsOver(1<<61-1, "t"), arith.NewTower(extensionOver(0, "2*w^2 + 1"), []string{"t"}),
		arith.NewTower(extensionOver(3, "w^2 + 1"), []string{"t"}),
	} {
		for _, bitLen := range []int{3, 31, 70} {
			agreeWithPlain(t, field, random, 6, drawing(field, random, 1, bitLen))
		}
	}
}

func TestButterfliesMatchTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for _, first := range []int{0, (mostGroups - 1) * groupSize} {
		fields := fourierPrimes()[first:][:groupSize]
		twin := newPrimeGroup(fields, goFourierKernels)
		for _, kernels := range transformKernels {
			group := newPrimeGroup(fields, kernels)
			for _, points := range []int{1, 2, 8, 128, mostPoints} {
				coefs, length := make([]uint64, points*groupSize), 1+random.IntN(points)
				for i := range length * groupSize {
					coefs[i] = extreme(random, fields[i%groupSize].Prime())
				}
				got, want := slices.Clone(coefs), slices.Clone(coefs)
				group.evaluate(got, length)
				twin.evaluate(want, length)
				require.True(t, slices.Equal(want, got))
				require.Less(t, slices.Max(got), uint64(1<<30))
				group.mulBy(got, got, group.one)
				group.interpolate(got)
				require.True(t, slices.Equal(coefs, got))
			}
		}
	}
}

// sweptAs reduces with an account that favours values or terms, whatever happens.
func sweptAs(field *arith.Functions, saved int, rows, pivots []Row[arith.Fraction], mode Mode) []string {
	ctx, arithmetic := work.Alone(context.Background()), Over[arith.Fraction](field)
	triangle := arithmetic.NewSolver().NewTriangle(ctx, slices.Clone(pivots))
	triangle.sweepers[0].(*functionSweeper).saved = saved
	rows = slices.Clone(rows)
	if mode != withQuotients {
		triangle.Reduce(rows, mode)
		return text(field, rows...)
	}
	triangle.Divide(rows, field.One())
	for i, row := range rows {
		rows[i] = arithmetic.Normalize(row)
	}
	return text(field, rows...)
}

func requireSameSweeps(t *testing.T, field *arith.Functions, rows, pivots []Row[arith.Fraction]) {
	t.Helper()
	for _, mode := range []Mode{Remainder, Normalized, withQuotients} {
		require.Equal(t, sweptAs(field, -1<<60, rows, pivots, mode), sweptAs(field, 1<<60, rows, pivots, mode))
	}
}

func TestValuesAgreeWithTerms(t *testing.T) {
	const width = 8
	random := rand.New(rand.NewPCG(8, 8))
	for _, field := range []*arith.Functions{
		functionsOver(0, "q"), functionsOver(0, "a b"), functionsOver(0, "a b c"), functionsOver(7, "t"),
		functionsOver(1<<61-1, "t"), functionsOver(32003, "a b"),
	} {
		for trial := range 6 {
			draw := drawing(field, random, max(1, 6-3*len(field.Parameters())), []int{2, 62, 150}[trial%3])
			pivots := make([]Row[arith.Fraction], width)
			for col := range width - 3 {
				pivots[col].Append(uint32(col), []arith.Fraction{field.One(), draw()}[trial/3])
				for _, later := range random.Perm(width - col - 1)[:2] {
					pivots[col].Append(uint32(col+1+later), draw())
				}
			}
			requireSameSweeps(t, field, randomRows(random, 4, width, draw), pivots)
		}
	}
}

func rowOf(field *arith.Functions, first int, entries ...string) (row Row[arith.Fraction]) {
	for i, entry := range entries {
		row.Append(uint32(first+i), parsed(field, entry))
	}
	return row
}

// Each step outgrows the frame of the one before in just one way: in height, in the first degree or in the second.
func TestValuesAtTheEdgesOfTheirFrame(t *testing.T) {
	const steps = 12
	field := functionsOver(0, "a b")
	for _, factor := range []string{"2^51 - 1", "a^3 + 1", "b^2 + 1", "a*b - 1"} {
		pivots := make([]Row[arith.Fraction], steps+1)
		for col := range steps {
			pivots[col] = rowOf(field, col, "1", factor)
		}
		want := Row[arith.Fraction]{[]uint32{steps}, []arith.Fraction{arith.Pow(field, parsed(field, factor), steps)}}
		rows := []Row[arith.Fraction]{rowOf(field, 0, "1")}
		require.Equal(t, text(field, want), sweptAs(field, 1<<60, rows, pivots, Remainder))
	}
}

// The points are the offset times roots of unity, so a lead can vanish at one.
func TestALeadThatVanishesAtAPoint(t *testing.T) {
	field := functionsOver(0, "q")
	pivots := []Row[arith.Fraction]{rowOf(field, 0, "1", "q^9", "1"), rowOf(field, 1, "q - 12345677", "q + 1"), {}}
	requireSameSweeps(t, field, []Row[arith.Fraction]{rowOf(field, 0, "q - 12345677", "q^2")}, pivots)
}

// Each product fits a word, and their sum does not.
func TestWordSumsDoNotOverflow(t *testing.T) {
	const count = 9
	field := functionsOver(0, "q")
	row, factor := rowOf(field, 0, "(2^31 - 1)*q"), parsed(field, "2^31 - 1")
	sum := Over[arith.Fraction](field).NewCombiner().Combine(
		slices.Repeat([]*Row[arith.Fraction]{&row}, count), slices.Repeat([]arith.Fraction{factor}, count), 1)
	require.Equal(t, text(field, rowOf(field, 0, "9*(2^31 - 1)^2*q")), text(field, sum))
}
