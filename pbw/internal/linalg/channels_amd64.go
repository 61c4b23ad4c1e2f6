//go:build !purego

package linalg

// residueKernels are those that this processor runs, the best last.
var residueKernels = available(goChannelKernels,
	vectorChannelKernels(4, addProductsAVX2, dotAVX2, scaleChannelsAVX2),
	vectorChannelKernels(8, addProductsAVX512, dotAVX512, scaleChannelsAVX512))

func vectorChannelKernels(
	width int,
	addProducts func(cells *uint64, slots *uint32, n int, x *uint32, stride int, factors *uint64, channels int),
	dot func(z *[tableBlock]uint64, block *uint32, y *uint64, n int),
	scale func(z, x, c, p, inverses *uint64, channels int),
) channelKernels {
	return channelKernels{
		width: width,
		addProducts: func(cells []uint64, slots []uint32, x []uint32, stride int, factors []uint64) {
			if len(slots) > 0 {
				addProducts(&cells[0], &slots[0], len(slots), &x[0], stride, &factors[0], len(factors))
			}
		},
		dot:   func(z *[tableBlock]uint64, block []uint32, y []uint64) { dot(z, &block[0], &y[0], len(y)) },
		scale: func(z, x, c, p, inverses []uint64) { scale(&z[0], &x[0], &c[0], &p[0], &inverses[0], len(z)) },
	}
}

func addProductsAVX2(cells *uint64, slots *uint32, n int, x *uint32, stride int, factors *uint64, channels int)
func addProductsAVX512(cells *uint64, slots *uint32, n int, x *uint32, stride int, factors *uint64, channels int)

func dotAVX2(z *[tableBlock]uint64, block *uint32, y *uint64, n int)
func dotAVX512(z *[tableBlock]uint64, block *uint32, y *uint64, n int)

func scaleChannelsAVX2(z, x, c, p, inverses *uint64, channels int)
func scaleChannelsAVX512(z, x, c, p, inverses *uint64, channels int)
