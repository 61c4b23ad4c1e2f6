package mono

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func randomExps(random *rand.Rand, vars int, bound int32) []int32 {
	exps := make([]int32, vars)
	for v := range exps {
		exps[v] = random.Int32N(bound) * random.Int32N(2)
	}
	return exps
}

// The sizes straddle the degree up to which a signature identifies a monomial.
func TestTableUnderConcurrentGrowth(t *testing.T) {
	for _, vars := range []int{0, 1, 3, 16, 33, 70} {
		table := NewTable(vars)
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				random := rand.New(rand.NewPCG(uint64(vars), 0))
				for trial := range 3000 {
					bound, comp := int32(2)<<(trial%20), random.Int32N(3)
					a, b := randomExps(random, vars, bound), randomExps(random, vars, bound)
					sum := []ID{0}
					table.AddAll(sum, table.Intern(a, 0), []ID{table.WithComp(table.Intern(b, 5), comp)})
					assert.Zero(t, Mask(b)&^Mask(table.Exps(sum[0])))
					for v := range a {
						a[v] += b[v]
					}
					assert.True(t, slices.Equal(a, table.Exps(sum[0])) && table.Comp(sum[0]) == comp && table.Intern(a, comp) == sum[0])
				}
			})
		}
		group.Wait()
	}
}

func TestPackedSortAgreesWithComparison(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, bound := range []int32{4, 1 << 20} {
		table := NewTable(6)
		degrevlex := RevLex(0, 6).Under([]int64{1, 2, 1, 1, 1, 1})
		inner := &ModuleOrder{Monomials: degrevlex, Blocks: []int32{1, 0}}
		leads := [][]int32{randomExps(random, 6, 3), randomExps(random, 6, 3), randomExps(random, 6, 3)}
		for _, order := range []*ModuleOrder{{Monomials: Lex(0, 6)}, inner.Induced(leads, []int32{1, 0, 1})} {
			var terms []ID
			for range 500 {
				terms = append(terms, table.Intern(randomExps(random, 6, bound), random.Int32N(3)))
			}
			terms = slices.Compact(slices.Sorted(slices.Values(terms)))
			assert.True(t, slices.IsSortedFunc(order.Descending(table, terms), func(i, j int32) int { return order.Compare(table, terms[j], terms[i]) }))
		}
	}
}

func TestHilbertCountsMonomials(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 200 {
		generators := [][]int32{{5, 0, 0}, {0, 4, 0}, {0, 0, 6}}
		for range random.IntN(6) {
			generators = append(generators, randomExps(random, 3, 5))
		}
		weights, counted := []int64{1, 2, 3}, Numerator{}
		Outside(generators, 3, func(exps []int32) { counted.AddShifted(Numerator{0: big.NewInt(1)}, Weigh(weights, exps), 1) })
		for _, w := range weights {
			next := Numerator{}
			next.AddShifted(counted, 0, 1)
			next.AddShifted(counted, w, -1)
			counted = next
		}
		counted.AddShifted(Hilbert(context.Background(), generators, weights), 0, -1)
		assert.Empty(t, counted)
	}
}

func TestFindWeightsAgainstSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 300 {
		differences := make([][]int32, 1+random.IntN(4))
		for k := range differences {
			differences[k] = []int32{random.Int32N(5) - 2, random.Int32N(5) - 2, random.Int32N(5) - 2}
		}
		holds := func(w []int64) bool {
			return slices.Min(w) > 0 && !slices.ContainsFunc(differences, func(d []int32) bool { return Weigh(w, d) < 1 })
		}
		if found := FindWeights(context.Background(), differences, []bool{true, true, true}, 1); found != nil {
			require.True(t, holds(found))
			continue
		}
		for n := range int64(20 * 20 * 20) {
			require.False(t, holds([]int64{n % 20, n / 20 % 20, n / 400}))
		}
	}
}

func TestDivisorsAgreeWithASearch(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, size := range []int{0, 1, 63, 64, 65, 300} {
		for _, top := range []int32{1, 5, 2 * indexedExponents} {
			draw := func() []int32 { return []int32{random.Int32N(top), random.Int32N(top), random.Int32N(3)} }
			var list [][]int32
			for range size {
				list = append(list, draw())
			}
			divisors := NewDivisors(3, list)
			for range 100 {
				exps := draw()
				want := slices.IndexFunc(list, func(lead []int32) bool { return lead[2] != 1 && Divides(lead, exps) })
				require.Equal(t, want, divisors.First(exps, func(i int) bool { return list[i][2] != 1 }))
			}
		}
	}
}

// With 16 variables an exponent has four bits of the packed word, so x0^16·x2 and x1^17 agree in it, and in degree.
func TestSumsAreToldBySignatureOnlyWhileNoExponentOverflows(t *testing.T) {
	const vars = 16
	monomial := func(exps ...int32) []int32 { return append(exps, make([]int32, vars-len(exps))...) }
	table := NewTable(vars)
	table.Intern(monomial(8, 7, 7), 0)
	assert.Greater(t, table.packableFor(monomial(7, 7, 7)), int32(MaxDegree))
	assert.Equal(t, int32(16), table.packableFor(monomial(8)))
	table.Intern(monomial(0, 17), 0)
	assert.Equal(t, int32(16), table.packableFor(monomial()))

	// When the hashes collide too, only the exponents tell the two apart.
	colliding := NewTable(vars)
	for v := range colliding.units {
		colliding.units[v].hash = colliding.units[0].hash
	}
	colliding.Intern(monomial(0, 17), 0)
	sums := make([]ID, 1)
	colliding.ShiftAll(sums, monomial(8), []ID{colliding.Intern(monomial(8, 0, 1), 0)})
	assert.Equal(t, monomial(16, 0, 1), colliding.Exps(sums[0]))
}

func TestAnOrderEliminatesWhatItsFirstFormsRead(t *testing.T) {
	blocks := append(RevLex(0, 2).Under([]int64{1, 1}), Lex(2, 2)...)
	assert.True(t, blocks.Eliminates([]int64{1, 1, 0, 0}))
	assert.True(t, blocks.Eliminates([]int64{1, 1, 1, 0}))
	assert.False(t, blocks.Eliminates([]int64{1, 0, 0, 0}))
	assert.False(t, blocks.Eliminates([]int64{1, 1, 0, 1}))
}
