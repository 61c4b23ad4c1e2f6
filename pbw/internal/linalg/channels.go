package linalg

// A long integer is held as its residues modulo many primes of 26 bits, one to a
// channel. Products then need no carries, and a vector takes many channels at once.
const (
	channelBits = 26
	// maxSummands is how many products of two residues stay below 2^63, with one residue more.
	maxSummands = 1<<(63-2*channelBits) - 1
	// channelStep divides every number of channels, and tableBlock is the width of a block of a table.
	channelStep, tableBlock = 8, 16
)

// channelKernels are the three loops of that arithmetic.
type channelKernels struct {
	width int // the channels that one instruction takes
	// addProducts adds factors[l]*x[i*stride+l] to channel l of cell slots[i], for each i.
	addProducts func(cells []uint64, slots []uint32, x []uint32, stride int, factors []uint64)
	// dot sets z[l] to the sum of y[j]*block[j*tableBlock+l], for at most maxSummands j.
	dot func(z *[tableBlock]uint64, block []uint32, y []uint64)
	// scale sets z[l] to x[l]*c[l]/2^64 modulo p[l], for x[l] < 2^63 and c[l] < p[l].
	// It is given each 1/p modulo 2^32. z may be x.
	scale func(z, x, c, p, inverses []uint64)
}

var goChannelKernels = channelKernels{1, addProductsGo, dotGo, scaleChannelsGo}

func addProductsGo(cells []uint64, slots []uint32, x []uint32, stride int, factors []uint64) {
	for i, slot := range slots {
		cell, residues := cells[int(slot)*len(factors):][:len(factors)], x[i*stride:][:len(factors)]
		for l, factor := range factors {
			cell[l] += factor * uint64(residues[l])
		}
	}
}

func dotGo(z *[tableBlock]uint64, block []uint32, y []uint64) {
	for l := 0; l < tableBlock; l += 4 {
		var a, b, c, d uint64
		for j, factor := range y {
			x := block[j*tableBlock+l:][:4]
			a, b, c, d = a+factor*uint64(x[0]), b+factor*uint64(x[1]), c+factor*uint64(x[2]), d+factor*uint64(x[3])
		}
		z[l], z[l+1], z[l+2], z[l+3] = a, b, c, d
	}
}

// In scaleChannelsGo, Montgomery's first step leaves less than 2^31, so the second leaves less than p.
func scaleChannelsGo(z, x, c, p, inverses []uint64) {
	for l := range z {
		z[l] = montgomery(montgomery(x[l], p[l], inverses[l])*c[l], p[l], inverses[l])
	}
}

func montgomery(x, p, inverse uint64) uint64 {
	difference := x>>32 - uint64(uint32(x*inverse))*p>>32
	return min(difference, difference+p)
}

// wordInverse returns 1/p modulo 2^32 for an odd p. Newton's iteration doubles the 3 correct bits each time.
func wordInverse(p uint64) uint64 {
	inverse := uint32(p)
	for range 4 {
		inverse *= 2 - uint32(p)*inverse
	}
	return uint64(inverse)
}
