package weyl_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/module"
	"pbwkit/pbw/weyl"
	. "pbwkit/testdata/sample"
)

type form [3]int

func cross(a, b form) form {
	return form{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// lines returns distinct ones of the projective plane, other than z = 0.
func (d draw) lines(count int) (lines []form) {
	for len(lines) < count {
		l := form{d.IntN(3) - 1, d.IntN(3) - 1, d.IntN(3) - 1}
		isSame := func(other form) bool { return cross(l, other) == form{} }
		if !isSame(form{0, 0, 1}) && !slices.ContainsFunc(lines, isSame) {
			lines = append(lines, l)
		}
	}
	return lines
}

// crossings returns the sum of m - 1 over the affine points on m of the lines.
func crossings(lines []form) (sum int) {
	for i, l := range lines {
		var points []form
		for _, earlier := range lines[:i] {
			p := cross(l, earlier)
			if p[2] != 0 && !slices.ContainsFunc(points, func(q form) bool { return cross(p, q) == form{} }) {
				points = append(points, p)
			}
		}
		sum += len(points)
	}
	return sum
}

// The Betti numbers of an arrangement are those of its lattice (Orlik and Solomon), and a cone multiplies by 1 + t.
func TestArrangements(t *testing.T) {
	d := seeded(3)
	for trial := range 12 {
		lines := d.lines(2 + trial%4)
		var factors []string
		for _, l := range lines {
			factors = append(factors, fmt.Sprintf("(%d*x + %d*y + %d*z)", l[0], l[1], l[2]))
		}
		f := strings.Join(factors, "*")
		b1, b2 := len(lines), crossings(lines)
		affine := Poly(plane, strings.ReplaceAll(f, "z", "1"))
		assert.Equal(t, []int{1, b1, b2}, Must(weyl.DeRham(t.Context(), affine)), f)
		assert.Equal(t, []int{1, b1 + 1, b2 + b1, b2}, Must(weyl.DeRham(t.Context(), Poly(space, "z*"+f))), f)
	}
}

func TestComplementsOfKnownShape(t *testing.T) {
	r := Algebra(coeff.QQ(), "x y z w")
	for _, c := range []struct {
		f    pbw.Poly
		want []int
	}{
		{Poly(line, "0"), []int{0, 0}},
		{Poly(line, "2"), []int{1, 0}},
		{Poly(line, "(x^2 + 1)^2*x"), []int{1, 3}},
		{Poly(plane, "y^2 - x^3 - x - 1"), []int{1, 1, 2}},  // a torus without a point
		{Poly(space, "x^4 + y^4 + z^4"), []int{1, 1, 6, 6}}, // the cone over a curve of genus 3
		{Poly(r, "x*w - y*z"), []int{1, 1, 0, 1, 1}},        // GL(2), where 1/f does not generate
	} {
		assert.Equal(t, c.want, Must(weyl.DeRham(t.Context(), c.f)), c.f)
	}
}

// A map to a localization is onto just if f acts invertibly, and its kernel is the torsion.
func TestLocalization(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		m, f        string
		mono, isEpi bool
	}{
		{"[dx, dy]", "x^2 - y^3", true, false},
		{"[dx, dy]", "5", true, true},
		{"[dx, dy]", "0", false, true},
		{"[x, dy]", "x*y", false, true},
		{"[x*dx - 1/2, dy]", "x", true, true},
		{"[x*dx - 3, dy]", "x", false, false},
		{"[[dx, 1], [dy, 0], [0, dx], [0, dy]]", "x - y", true, false},
		{"[x*dx, x*dy]", "x", false, false}, // holonomic only away from x = 0
	} {
		toFractions := Must(weyl.Localize(ctx, coker(plane, c.m), Poly(plane, c.f)))
		assert.Equal(t, c.mono, Must(toFractions.IsMono(ctx)), c)
		assert.Equal(t, c.isEpi, Must(toFractions.IsEpi(ctx)), c)
		assert.True(t, Must(Must(weyl.Localize(ctx, toFractions.Target(), Poly(plane, c.f))).IsIso(ctx)), c)
	}
}

// The polynomials on two generators take the general method, and on one the annihilator of f^s.
func TestLocalizationsAgree(t *testing.T) {
	ctx := t.Context()
	for _, f := range []string{"x*y", "x^2 - y^3", "x*y*(x + y - 1)"} {
		var sizes [][]int
		for _, m := range []*module.Module{coker(plane, "[dx, dy]"), coker(plane, "[[dx, 0], [dy, 0], [x, 1]]")} {
			localized := Must(weyl.Localize(ctx, m, Poly(plane, f))).Target()
			dims := dimsOf(weyl.Integration(ctx, localized, []string{"x", "y"}, 0, 1, 2))
			sizes = append(sizes, append(dims, int(Must(localized.Degree(ctx)).Int64())))
		}
		assert.Equal(t, sizes[0], sizes[1], f)
	}
}
