package strategy

import "math"

// Without a grading, degrees add up at every pivot of an elimination on unit entries:
// a map of 13,000 terms in a resolution over U(sl3) would reach 1,500,000.
const (
	cancelGrowth    = 2
	cancelAllowance = 2000
)

// MostTerms returns the size that a matrix of so many terms may reach while its units are
// cancelled. Where the result must be minimal, as with a grading or at a point, there is no bound.
func MostTerms(terms int, minimal bool) int {
	if minimal {
		return math.MaxInt
	}
	return cancelGrowth*terms + cancelAllowance
}
