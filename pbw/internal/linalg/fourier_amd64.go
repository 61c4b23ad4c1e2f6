//go:build !purego

package linalg

// transformKernels are those that this processor runs, the best last.
var transformKernels = available(goFourierKernels,
	fourierKernels{vectorButterflies(forwardAVX2), vectorButterflies(backwardAVX2)},
	fourierKernels{vectorButterflies(forwardAVX512), vectorButterflies(backwardAVX512)})

func vectorButterflies(layer func(x *uint64, blocks, half int, twiddles, primes, inverses *uint64)) butterflies {
	return func(x []uint64, half int, twiddles, primes, inverses []uint64) {
		layer(&x[0], len(x)/(2*half*groupSize), half, &twiddles[0], &primes[0], &inverses[0])
	}
}

func forwardAVX2(x *uint64, blocks, half int, twiddles, primes, inverses *uint64)
func forwardAVX512(x *uint64, blocks, half int, twiddles, primes, inverses *uint64)
func backwardAVX2(x *uint64, blocks, half int, twiddles, primes, inverses *uint64)
func backwardAVX512(x *uint64, blocks, half int, twiddles, primes, inverses *uint64)
