package weyl_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/pbw"
	"pbwkit/pbw/weyl"
	. "pbwkit/testdata/sample"
)

// initialForms keeps the terms of each row that have its order, and fails if one lies above. The x come first.
func initialForms(t *testing.T, a pbw.Matrix, w, columns, rows []int) pbw.Matrix {
	var entries []pbw.Entry
	for i := range a.Rows() {
		for col, p := range a.Row(i) {
			monomials, coefficients := Must(p.Monomials()), Must(p.Coefficients())
			for k, monomial := range monomials {
				order := columns[col]
				for _, exponents := range monomial.All() {
					for v, weight := range w {
						order += weight * (exponents[len(w)+v] - exponents[v])
					}
				}
				require.LessOrEqual(t, order, rows[i])
				if order == rows[i] {
					entries = append(
						entries,
						pbw.Entry{Row: i, Col: col, Value: Must(coefficients[k].Mul(t.Context(), monomial))},
					)
				}
			}
		}
	}
	return Must(a.Algebra().Sparse(a.Rows(), a.Cols(), entries))
}

func TestAdaptedResolutions(t *testing.T) {
	d := seeded(1)
	systems := []string{cusp, "[dx - y, dy - x]", "[[dx, x], [dy, 1], [0, x*dy + dx^2]]", d.system(), d.system()}
	for _, text := range systems {
		for _, w := range [][]int{{1, 0}, {1, 2}, {-1, 1}} {
			ctx := t.Context()
			m := coker(plane, text)
			maps, orders, err := weyl.Resolve(ctx, m, w, 3)
			require.NoError(t, err)
			assert.True(t, Must(pbw.SameSpan(ctx, maps[0], m.Relations())))
			assert.True(t, Must(pbw.SameSpan(ctx, Must(weyl.Basis(ctx, m.Relations(), w)), m.Relations())))
			graded := make([]pbw.Matrix, len(maps))
			for k, a := range maps {
				graded[k] = initialForms(t, a, w, orders[k], orders[k+1])
			}
			assert.True(t, Must(pbw.SameSpan(ctx, graded[0], Must(weyl.Initial(ctx, m.Relations(), w)))))
			for k := 1; k < len(maps); k++ {
				assert.True(t, Must(maps[k].Mul(ctx, maps[k-1])).IsZero())
				assert.True(t, Must(pbw.Contains(ctx, graded[k], Must(pbw.Syzygies(ctx, graded[k-1])))), "%s %v", text, w)
			}
		}
	}
}

func TestBasesPassTheCriterion(t *testing.T) {
	d := seeded(2)
	for range 8 {
		ctx, checks := verifying(t)
		a := Must(pbw.Stack(Matrix(plane, "[(x + 1)*(3*x^2*dy + 2*y*dx)]"), Matrix(plane, "[2*x*dx + 3*y*dy + 6]")))
		Must(weyl.Initial(ctx, a, []int{1, d.small()}))
		Must(weyl.Initial(ctx, Matrix(plane, d.system()), []int{d.small(), 1}))
		assert.True(t, slices.Contains(*checks,
			"a basis for a weight reduces its pairs and its input to zero, and lies in the span"))
	}
}

// The graph of x^2 has the Euler operator x·∂x + 2·∂y·y, which no initial form of a generator gives.
func TestInitialIdeal(t *testing.T) {
	got := Must(weyl.Initial(t.Context(), Matrix(plane, "[dx + 2*x*dy, y - x^2]"), []int{0, 1}))
	assert.True(t, Must(pbw.SameSpan(t.Context(), got, Matrix(plane, "[x*dy, x^2, x*dx + 2*dy*y]"))))
}

// Under a shift the row would be homogeneous, but the generators have order 0.
func TestGeneratorsAreNotShifted(t *testing.T) {
	assert.Equal(t, "[[dx, 0]]", Must(weyl.Initial(t.Context(), Matrix(line, "[[dx, 1]]"), []int{1})).String())
}
