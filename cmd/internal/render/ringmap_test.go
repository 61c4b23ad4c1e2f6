package render_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

const fourier = "ring D = weyl(QQ, 1); ring E = QQ[a, b] with b*a = a*b + 1; phi = ringmap(D, E, [-b, a]); "

func TestRingMaps(t *testing.T) {
	assert.Equal(t, "ringmap(D, E, [-b, a])\n", output(t, "text", fourier+"phi"))
	assert.Equal(t, "x -> -b, dx -> a\n", output(t, "text", fourier+"print(phi)"))
	json := output(t, "json", fourier+"phi")
	assert.Contains(t, json, `"type":"ringmap","source":{"type":"ring","text":"ring D = QQ[x, dx] with`)
	assert.Contains(t, json, `"images":["-b","a"]`)
	assert.Contains(t, output(t, "latex", fourier+"phi"), `x & \longmapsto & -b`)
}

// The peer applies the map itself.
func TestPeersApplyRingMaps(t *testing.T) {
	t.Parallel()
	scripts := []string{
		fourier + "use D; p = x*dx^2; p; phi; phi(p)",
		"ring S = QQ(q)[x, y]; ring T = QQ(q)[y]/[y^3]; phi = ringmap(S, T, [q*y, 2]); " +
			"use S; p = x^2/q + y; p; phi; phi(p)",
	}
	var text string
	for _, script := range scripts {
		program := output(t, "singular", script) + "reduce(pbw2(pbw1) - pbw3, std(0)) == 0; quit;\n"
		assert.Equal(t, "1\n", load(t, program, "a.sing", "Singular", "-q", "--no-rc"), program)
		text += output(t, "macaulay2", script) + "print(pbw2(pbw1) == pbw3);\n"
	}
	assert.Equal(t, "true\ntrue\n", load(t, text, "a.m2", "M2", "--script"), text)
}
