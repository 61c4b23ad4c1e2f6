//go:build !amd64 || purego

package linalg

// The kernels that this processor runs, the best last.
var (
	narrowKernels  = []cellKernels[uint32]{goKernels[uint32]()}
	wideKernels    = []cellKernels[uint64]{goKernels[uint64]()}
	residueKernels = []channelKernels{goChannelKernels}
)
