package picture

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestARootSystemHasAWallForEachPositiveRoot(t *testing.T) {
	for i, walls := range []int{3, 4, 4, 6, 6} {
		l := irreducible[i].lattice()
		assert.Len(t, l.mirrors, walls)
		// The fundamental weights bound the dominant chamber.
		for _, weight := range l.basis {
			holds := func(wall point) bool { return decimal(wall.cross(weight)) == "0" }
			assert.True(t, slices.ContainsFunc(l.mirrors, holds), irreducible[i])
		}
	}
}

// block is a square of weights, with the multiplicities 1 to size.
func block(size int) (character []Weight) {
	for i := range size {
		for j := range size {
			character = append(character, Weight{coordinatesOf([2]int{i, j}), i + 1, Text{Plain: "<w>"}})
		}
	}
	return character
}

func TestTheHullHasOnlyCorners(t *testing.T) {
	for _, a := range irreducible {
		v := view{lattice: a.lattice().scaled(1.0 / 3)}
		assert.ElementsMatch(t, []int{0, 6, 42, 48}, hull(v.places(block(7))), a)
		assert.ElementsMatch(t, []int{0, 6}, hull(v.places(block(7)[:7])), a)
	}
}

func TestADrawingOfAnySizeFitsAPage(t *testing.T) {
	for size, caption := range map[int]string{
		1: "dimension 1<", 10: "dimension 550<", 50: "from 1 (light) to 50 (dark)", 300: "in 90000 weights",
	} {
		d := Diagram{NewLattice(2, nil), [][]Weight{block(size)}, &Coordinates{}}
		drawn, has := d.Draw()
		require.True(t, has)
		assert.LessOrEqual(t, drawn.panels[0].frame.span(), 345.0)
		assert.LessOrEqual(t, len(drawn.panels[0].discs), 4000)
		assert.Contains(t, drawn.SVG(), caption)
		assert.NoError(t, xml.Unmarshal([]byte(drawn.SVG()), new(struct{})))
		assert.False(t, strings.Contains(drawn.TikZ(), "NaN") || strings.Contains(drawn.TikZ(), "Inf"))
	}
}

func TestAFarOriginIsLeftOut(t *testing.T) {
	for origin, axes := range map[Coordinates]int{{-2, 0}: 2, {-1000, 0}: 0} {
		drawn, _ := Diagram{NewLattice(2, nil), [][]Weight{block(3)}, &origin}.Draw()
		assert.Len(t, drawn.panels[0].rules, axes)
	}
}
