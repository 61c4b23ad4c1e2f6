package product

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/mono"
)

// randomRelations has few of them. One in eight is skew, and one in eight has a square in its tail.
func randomRelations(random *rand.Rand, vars int) (relations []Relation[arith.Int]) {
	for later := range vars {
		for earlier := range later {
			if random.IntN(3) > 0 {
				continue
			}
			s := Relation[arith.Int]{Later: later, Earlier: earlier, C: arith.NewInt(1)}
			if random.IntN(8) == 0 {
				s.C = arith.NewInt(-1)
			}
			for _, v := range random.Perm(vars + 1)[:random.IntN(3)] {
				exps := make([]int32, vars+1)
				exps[v] = 1
				if v > later && random.IntN(8) == 0 {
					exps[v] = 2
				}
				s.TailExps = append(s.TailExps, exps[:vars])
				s.TailCoefs = append(s.TailCoefs, arith.NewInt(1-2*random.Int64N(2)))
			}
			relations = append(relations, s)
		}
	}
	return relations
}

// firstByProducts multiplies out every triple.
func firstByProducts(w *Worker[arith.Int]) []int {
	for k := range w.Vars {
		for j := range k {
			for i := range j {
				if w.tripleProducts(i, j, k).Len() > 0 {
					return []int{i, j, k}
				}
			}
		}
	}
	return nil
}

func TestTheAssociatorIsThatOfThePlainProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var outcomes []bool
	for range 3000 {
		vars := 3 + random.IntN(3)
		rules := NewRules[arith.Int](arith.Integers{}, vars, randomRelations(random, vars), nil)
		space := NewSpace(rules, mono.NewTable(vars))
		space.Begin(context.Background())
		var found []int
		if i, j, k, rest := space.Worker().Associator(); rest.Len() > 0 {
			found = []int{i, j, k}
		}
		require.Equal(t, firstByProducts(space.Worker()), found, "%v", rules.Relations)
		if len(rules.Relations) > 2 && rules.linearBrackets() != nil {
			outcomes = append(outcomes, found == nil)
		}
	}
	assert.True(t, slices.Contains(outcomes, true) && slices.Contains(outcomes, false))
}
