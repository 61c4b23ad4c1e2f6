package arith

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWordPrimesAndLongResidues(t *testing.T) {
	// The last four are strong pseudoprimes to several small bases.
	for _, n := range []uint32{0, 1<<26 - 2000, MaxWordPrime - 2000, 1373653, 25326001, 9080191, 161304001} {
		for k := range uint32(2001) {
			require.Equal(t, big.NewInt(int64(n+k)).ProbablyPrime(0), isWordPrime(n+k), n+k)
		}
	}
	for _, p := range []uint32{2, 3, 65537, MaxWordPrime} {
		for words := range uint(9) {
			n := new(big.Int).Lsh(big.NewInt(1), 64*words)
			for _, x := range []Int{FromBig(n).Sub(one), FromBig(n), one.Sub(FromBig(n))} {
				require.EqualValues(t, x.Mod64(uint64(p)), NewPrimeField(p).FromInt(x))
			}
		}
	}
}
