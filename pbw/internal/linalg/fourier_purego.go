//go:build !amd64 || purego

package linalg

// transformKernels are those that this processor runs, the best last.
var transformKernels = []fourierKernels{goFourierKernels}
