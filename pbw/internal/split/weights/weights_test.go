package weights

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/fault"
)

// finestWith returns the grading under which some Laurent monomials have weight zero.
func finestWith(vars int, conditions ...[]int32) Variables {
	return Finest(vars, func(g *Variables) {
		for _, exps := range conditions {
			if defect := g.AddMonomial(g.Zero(), 1, exps); !g.IsZero(defect) {
				g.Kill(defect)
			}
		}
	})
}

// The moduli are those of ZZ^n modulo the conditions, with the free axes repeated modulo each prime of the torsion.
func TestFinestGradings(t *testing.T) {
	for _, c := range []struct {
		conditions [][]int32
		moduli     []int64
	}{
		{[][]int32{{1, 1, -1}}, []int64{0, 0}},
		{[][]int32{{6, -10, 0}, {0, 0, 1}}, []int64{0, 2, 2}},
		{[][]int32{{1, 1, -1}, {-1, 1, 1}, {1, -1, 1}}, []int64{2, 2}},
		{[][]int32{{2, 0, 0}, {3, 0, 0}, {0, 15, 0}, {0, 0, 1}}, []int64{3, 5}},
		// The one axis would give x the weight 2^60.
		{[][]int32{{1, -1 << 30, 0}, {0, 1, -1 << 30}}, nil},
	} {
		g := finestWith(3, c.conditions...)
		assert.Equal(t, c.moduli, g.Moduli, "%v", c.conditions)
		for _, exps := range c.conditions {
			assert.True(t, g.IsZero(g.AddMonomial(g.Zero(), 1, exps)))
		}
	}
}

func TestWeightsWithOneKeyAreNotConfused(t *testing.T) {
	table := NewTable([]int64{0, 0})
	zero, twin := Weight{0, 0}, Weight{int64(Salt(1)), -int64(Salt(0))}
	assert.Equal(t, table.Key(zero), table.Key(twin))
	table.Intern(zero)
	assert.EqualValues(t, Absent, table.Find(twin))
	assert.Equal(t, ErrClash, fault.Try(func() { table.Intern(twin) }))
}

func TestATableReadsAxesModuloTheirPrimes(t *testing.T) {
	table := NewTable([]int64{0, 3})
	for n := range int64(1000) {
		assert.EqualValues(t, n, table.Intern(Weight{n / 3, n}))
	}
	assert.EqualValues(t, 5, table.Find(Weight{1, -1}))
}
