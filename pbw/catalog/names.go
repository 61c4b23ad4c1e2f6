package catalog

import (
	"fmt"
	"strconv"

	"pbwkit/pbw"
)

// maxVariables bounds memory: n variables may have n²/2 relations, each with exponent vectors of length n.
const maxVariables = 512

// checkSize refuses a size n whose algebra has too many variables. That count may overflow only if n itself is refused.
func checkSize(n, variables int) error {
	if n < 1 {
		return fmt.Errorf("the size must be at least 1, not %d", n)
	}
	if n > maxVariables || variables > maxVariables {
		return fmt.Errorf("%w: an algebra of the catalogue has at most %d variables", pbw.ErrLimit, maxVariables)
	}
	return nil
}

// family names n variables: x for one, and x1, x2, ... for more.
func family(stem string, n int) []string {
	if n == 1 {
		return []string{stem}
	}
	names := make([]string, n)
	for i := range names {
		names[i] = stem + strconv.Itoa(i+1)
	}
	return names
}

// entryName names the entry (i, j) of an n×n matrix, counting from 0.
func entryName(stem string, i, j, n int) string {
	if n < 10 {
		return fmt.Sprintf("%s%d%d", stem, i+1, j+1)
	}
	return fmt.Sprintf("%s%d_%d", stem, i+1, j+1)
}
