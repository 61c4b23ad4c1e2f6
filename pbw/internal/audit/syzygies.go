package audit

import (
	"slices"

	"pbwkit/pbw/internal/groebner"
)

// Over ZZ the syzygies were found by Buchberger's algorithm too, so a second run of it shows
// nothing. It only proposes elements B here, and Schreyer's theorem does the rest.
//
// Checks:     every pair of B outside the tags, and every input, has a remainder by B in the tags.
//             These remainders, and the members of B in the tags, lie in the claimed span.
// Conclusion: so do all syzygies, since the pairs generate the relations among the parts of B outside the tags.

func (t trial[E]) generatesSyzygies() Verdict {
	searches := t.searches(func(run *groebner.Buchberger[E]) func() bool { return run.Done })
	if verdict := t.pursue(searches...); verdict != Holds {
		return verdict
	}
	elements := searches[slices.IndexFunc(searches, func(s search[E]) bool { return s.Done() })].Elements()
	syzygies := t.inTags(elements)
	for rest := range groebner.Obstructions(t.space, t.Setting, elements, slices.Concat(t.Known, t.Rows)) {
		if !t.leadsInTags(rest) {
			return Fails
		}
		syzygies = append(syzygies, rest)
	}

	span := t
	span.Goal = groebner.Basis
	span.Tags = 0
	span.Known = t.inTags(t.Known)
	span.Rows = t.claimed
	span.claimed = syzygies
	return span.spans()
}

func (t trial[E]) leadsInTags(row Row[E]) bool { return t.IsTag(t.space.Table.Comp(row.Cols[0])) }

func (t trial[E]) inTags(rows []Row[E]) []Row[E] {
	return slices.DeleteFunc(slices.Clone(rows), func(row Row[E]) bool { return !t.leadsInTags(row) })
}
