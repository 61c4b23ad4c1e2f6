package script_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"pbwkit/cmd/internal/script"
)

// BenchmarkLoop adds up the integers to n. The time of a step should not depend on n.
func BenchmarkLoop(b *testing.B) {
	for _, loop := range []struct{ name, text string }{
		{"for", "total = 0; for k in 1..n { total = total + k }; total"},
		{"while", "total = 0; k = 0; while k < n { k = k + 1; total = total + k }; total"},
		{"call", "add(a, b) = a + b; total = 0; for k in 1..n { total = add(total, k) }; total"},
	} {
		for _, n := range []int{1_000_000, 10_000_000} {
			b.Run(fmt.Sprintf("%s/%d", loop.name, n), func(b *testing.B) {
				for b.Loop() {
					got, err := run(b.Context(), script.NewSession(), fmt.Sprintf("n = %d; %s", n, loop.text))
					require.NoError(b, err)
					require.Equal(b, fmt.Sprint(n*(n+1)/2), got)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/step")
			})
		}
	}
}
