package groebner

import (
	"maps"
	"slices"

	"pbwkit/pbw/internal/mono"
)

// Where the Hilbert series of a homogenised span is known, it tells in which degrees
// leading terms are missing (Traverso). The tasks of the other degrees would reduce to zero.

// homogenisedSeries returns the numerator for the leading terms of the elements, with their ecarts.
func (b *basis[E]) homogenisedSeries() mono.Numerator {
	leads := make(mono.Ideals, b.Rank)
	for _, e := range b.elements {
		leads[e.comp] = append(leads[e.comp], e.extended)
	}
	return leads.Numerator(b.Ctx, append(slices.Clip(b.Weights), 1), nil)
}

// firstMissing returns the least degree in which the leading terms do not have the series, or unbounded.
func (b *basis[E]) firstMissing() int64 {
	difference := b.homogenisedSeries()
	difference.AddShifted(b.Series, 0, -1)
	if len(difference) == 0 {
		return unbounded
	}
	return slices.Min(slices.Collect(maps.Keys(difference)))
}

// ReachesSeries reports whether the leading terms have the series of the setting.
func (c *completion[E]) ReachesSeries() bool { return c.firstMissing() == unbounded }

// skipSettled drops the tasks below the first degree that lacks a leading term.
func (c *completion[E]) skipSettled() {
	missing := c.firstMissing()
	for !c.Done() && c.peek().degree < missing {
		c.pop()
	}
}
