package modular

// Hypothesis: the homogenised span I has a known Hilbert series. G is computed exactly from the input, so it lies in I.
// Check:      SeriesIsReached: the leading terms of G, homogenised, have that series.
// Conclusion: they are all those of I, so G is a basis of it. No pair need be reduced to zero.

// HomogenisedBasis returns that of a problem with a series, after the last round, unless the image was unlucky.
func (r *Replay[E]) HomogenisedBasis(door Door) (basis []Row[E], ok bool) {
	return certify(door, claim[[]Row[E]]{
		premises:   []condition{{SeriesIsReached, r.exact.ReachesSeries}},
		guess:      func() ([]Row[E], bool) { return r.exact.Elements(), true },
		conditions: func([]Row[E]) []condition { return nil },
	})
}
