package proofs

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"pbwkit/pbw/internal/groebner"
	"pbwkit/pbw/internal/modular"
	"pbwkit/pbw/internal/mono"
)

// Bézout's theorem speaks of at most n polynomials in n commuting variables, and of their top forms.
func TestEachHypothesisOfAnIntersectionIsAsked(t *testing.T) {
	const vars = 2
	type problem = groebner.Problem[modular.Rat]
	twoRows := func() problem {
		order := &mono.ModuleOrder{Monomials: mono.RevLex(0, vars).Under(mono.Ones(vars))}
		setting := groebner.Setting{Rank: 1, Order: order, Weights: mono.Ones(vars)}
		return problem{Setting: setting, Rows: make([]groebner.Row[modular.Rat], vars)}
	}
	assert.True(t, modular.MayBeIntersection(vars, true, twoRows()))
	assert.False(t, modular.MayBeIntersection(vars, false, twoRows()))
	for name, spoil := range map[string]func(*problem){
		"a module":      func(p *problem) { p.Rank = 2 },
		"tags":          func(p *problem) { p.Tags = 1 },
		"a known row":   func(p *problem) { p.Known = p.Rows[:1] },
		"another order": func(p *problem) { p.Order.Monomials = mono.Lex(0, vars) },
	} {
		p := twoRows()
		spoil(&p)
		assert.False(t, modular.MayBeIntersection(vars, true, p), name)
	}
}
