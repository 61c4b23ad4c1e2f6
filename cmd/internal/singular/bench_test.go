package singular_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// race prints the wall time of pbwStd and of slimgb, and whether their bases agree.
const race = `
	system("--ticks-per-sec", 1000);
	ideal @I = ideal(matrix(@A));
	int @start = rtimer;
	ideal @ours = pbwStd(@I);
	int @middle = rtimer;
	ideal @theirs = simplify(slimgb(@I), 3);
	int @end = rtimer;
	int @same = size(@ours) == size(@theirs) && size(reduce(@theirs, @ours)) == 0;
	@middle - @start, @end - @middle, @same;`

// BenchmarkAgainstSlimgb times pbwStd from inside Singular, so with the transfer and the start of pbw.
func BenchmarkAgainstSlimgb(b *testing.B) {
	paths, _ := filepath.Glob("../../../testdata/bench/left-modp/*.sing")
	require.NotEmpty(b, paths)
	var logs, count float64
	for _, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".sing"), func(b *testing.B) {
			twin, err := os.ReadFile(path)
			require.NoError(b, err)
			definitions, _, found := strings.Cut(string(twin), "ideal @G")
			require.True(b, found)
			s := newSession(b)
			for b.Loop() {
				var ours, theirs, same float64
				printed := s.run(definitions + race)
				_, err := fmt.Sscan(printed, &ours, &theirs, &same)
				require.NoError(b, err, printed)
				require.NotZero(b, same, "the bases differ")
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(ours/1000, "s")
				b.ReportMetric(theirs/1000, "slimgb-s")
				b.ReportMetric(theirs/ours, "ratio")
				logs += math.Log(theirs / ours)
				count++
			}
		})
	}
	if count > 0 {
		fmt.Printf("geometric mean %.1f\n", math.Exp(logs/count))
	}
}
