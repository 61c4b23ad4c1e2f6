package render

import (
	"encoding/json"
	"slices"
	"strings"

	"pbwkit/cmd/internal/value"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
)

// The weights of rings and modules. The full forms, which are those of the first release, leave them out.

func weightsText(weights []pbw.Weight) string {
	return "[" + strings.Join(each(weights, pbw.Weight.String), ", ") + "]"
}

// gradedBy returns the last clause of a ring's definition, or "".
func (r renderer) gradedBy(ring *pbw.Algebra) string {
	multidegrees, graded := ring.Multidegrees()
	if !graded || r.inFull {
		return ""
	}
	weights := make([]pbw.Weight, len(multidegrees))
	for v, coordinates := range multidegrees {
		weights[v] = pbw.IntWeight(coordinates...)
	}
	return " graded by " + weightsText(weights)
}

// weightedConstructor is constructor, with the weights of the generators where reading it back would give others.
func (r renderer) weightedConstructor(m value.Module) string {
	written := r.constructor(m)
	weights, graded := m.Grading().Weights()
	_, ringIsGraded := m.Home.Multidegrees()
	if !graded || len(weights) == 0 || r.inFull || !ringIsGraded && m.Side() != value.Neither {
		return written
	}
	if m.Side() == value.Both && !r.hasCentralGenerators(m) {
		return written // bispan may choose other generators
	}
	plain := module.Coker(m.Relations())
	inferred, _ := plain.Grading().Weights()
	if slices.EqualFunc(weights, inferred, pbw.Weight.Equal) {
		return written
	}
	if _, err := plain.Weighted(weights); err != nil {
		return written // In a restriction the variables may have other weights than in their ring.
	}
	const opening = "graded("
	indented := strings.ReplaceAll(written, "\n", "\n"+strings.Repeat(" ", len(opening)))
	return opening + indented + ", " + weightsText(weights) + ")"
}

// multidegreesJSON returns the weights of the generators, or nil.
func (r renderer) multidegreesJSON(m value.Module) json.RawMessage {
	weights, graded := m.Grading().Weights()
	if !graded {
		return nil
	}
	return r.json(value.Each(weights, func(w pbw.Weight) value.List { return must(value.OfWeight(r.ctx, w, m.Home)) }))
}

// ringJSON keeps the weights out of the text.
func (r renderer) ringJSON(ring value.Ring) jsonRing {
	r.inFull = true
	multidegrees, _ := ring.Multidegrees()
	return jsonRing{"ring", r.text(ring), multidegrees}
}
