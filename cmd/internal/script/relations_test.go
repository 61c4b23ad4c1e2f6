package script_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/script"
)

// randomText returns an expression in the central variables e and z, in any of the spellings.
func randomText(random *rand.Rand, depth int) string {
	leaves := []string{
		"e", "z", "q", "n", "half", "2", "3", "0.5", "1e1", "2e3", "2z", "z2", "e2z", "z₂", "z_1", "ez", "𝑧", "½",
		"z²", "L[1]", "twice(z)", "binomial(n, 2)", "sum([z^k for k in 1..n])", "product([e, z])", "unknown", `"z"`,
	}
	forms := []string{
		"%s + %s", "%s - %s", "%s*%s", "%s/%s", "(%s)(%s)", "%s/2(%s)", "%s/3%s", "-%s·%s", "(%s)^2 + %s", "%s^{n}*%s",
		"%s^-1*%s", "%s^(4/2) − %s", `\frac{%s}{%s}`, `%s \cdot %s`, "%s\u2062%s", "%s(%s)",
	}
	if depth == 0 || random.IntN(4) == 0 {
		return leaves[random.IntN(len(leaves))]
	}
	return fmt.Sprintf(forms[random.IntN(len(forms))], randomText(random, depth-1), randomText(random, depth-1))
}

// A text has the same value on the right of a relation as in an expression, or both refuse it.
func TestRelationsAndExpressionsAreReadAlike(t *testing.T) {
	const names = "n = 3; half = 1/2; L = [4, 5]; twice(a) = 2*a; "
	random := rand.New(rand.NewPCG(1, 2))
	// The numerators here are too short to be multiples of this prime.
	for _, ring := range []string{"QQ(q)[x, y, e, z]", "GF(2^61 - 1)[x, y, q, z, e]", "QQ[x, y, q, z, z_1, e_3]"} {
		accepted, refused := 0, 0
		for range 400 {
			text := randomText(random, 2)
			wanted, expressionErr := run(t.Context(), script.NewSession(),
				fmt.Sprintf("%sring R = %s order lex; R(%s)", names, ring, text))
			got, relationErr := run(t.Context(), script.NewSession(),
				fmt.Sprintf("%sring R = %s with [x, y] = %s order lex; x*y - y*x", names, ring, text))
			if expressionErr != nil {
				refused++
				require.Error(t, relationErr, "%s in %s: %v", text, ring, expressionErr)
				continue
			}
			accepted++
			require.NoError(t, relationErr, "%s in %s", text, ring)
			require.Equal(t, wanted, got, "%s in %s", text, ring)
		}
		assert.Greater(t, min(accepted, refused), 40, ring)
	}
}
