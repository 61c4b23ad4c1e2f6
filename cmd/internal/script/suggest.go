package script

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// foreign holds the names that Singular and Macaulay2 have for our functions.
var foreign = map[string]string{
	"std": "gb", "groebner": "gb", "slimgb": "gb", "twostd": "twosidedgb", "rightstd": "rightgb",
	"NF": "reduce", "modulo": "syz", "ker": "kernel", "directSum": "directsum",
	"res": "resolve", "mres": "resolve", "resolution": "resolve", "freeResolution": "resolve",
	"mult": "degree", "kbase": "basis", "GKdim": "dim", "pdim": "pd", "hilbertSeries": "hilbert", "annihilator": "ann",
	"nrows": "rows", "ncols": "cols", "size": "count", "len": "count", "ideal": "matrix", "module": "matrix",
	"sub": "subst", "substitute": "subst", "sat": "saturate", "factorize": "factor", "lead": "leadterm",
	"centre": "center", "centraliser": "centralizer", "preimageNC": "preimage", "pushForward": "restrict",
	"join": "concat", "append": "concat", "netList": "table",
}

// suggestion returns "; did you mean x?" for the nearest of the names, or "" if none is near.
func suggestion(name string, names []string) string {
	const longestName = 64
	best := foreign[name]
	if !slices.Contains(names, best) && len(name) <= longestName {
		best = nearest(name, names)
	}
	if !slices.Contains(names, best) {
		return ""
	}
	return "; did you mean " + best + "?"
}

// nearest allows a slip for every three letters, and two at most.
func nearest(name string, names []string) (best string) {
	least := min(3, (utf8.RuneCountInString(name)+4)/3)
	for _, other := range names {
		if slips := slipsBetween(strings.ToLower(name), strings.ToLower(other)); slips < least {
			best = other
			least = slips
		}
	}
	return best
}

// slipsBetween is the edit distance, in which two letters that changed places may count as one slip.
func slipsBetween(typed, meant string) int {
	slips := levenshtein.ComputeDistance(typed, meant)
	for i := 1; i < utf8.RuneCountInString(typed); i++ {
		swapped := []rune(typed)
		swapped[i-1], swapped[i] = swapped[i], swapped[i-1]
		slips = min(slips, 1+levenshtein.ComputeDistance(string(swapped), meant))
	}
	return slips
}
