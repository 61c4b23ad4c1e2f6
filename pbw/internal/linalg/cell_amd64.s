//go:build !purego

#include "textflag.h"

// The Go twins in cell.go state what these kernels compute.

// A difference d lies in (-p², p²) with p² < 2^62. Read as unsigned, the lesser
// of d and d + p² is the one in [0, p²).
#define SUBMUL512(offset, factors) \
	VPMULUDQ  Z0, factors, Z1    \
	VMOVDQU64 offset(DI)(AX*1), Z2 \
	VPSUBQ    Z1, Z2, Z2         \
	VPADDQ    Z14, Z2, Z1        \
	VPMINUQ   Z1, Z2, Z2         \
	VMOVDQU64 Z2, offset(DI)(AX*1)

// func subMulAVX512(cells *cell, marks *byte, cols, coefs *uint32, n int, factors *cell, square uint64)
TEXT ·subMulAVX512(SB), NOSPLIT, $0-56
	MOVQ         cells+0(FP), DI
	MOVQ         marks+8(FP), R8
	MOVQ         cols+16(FP), SI
	MOVQ         coefs+24(FP), DX
	MOVQ         n+32(FP), CX
	MOVQ         factors+40(FP), AX
	VPBROADCASTQ square+48(FP), Z14
	VMOVDQU64    (AX), Z8
	VMOVDQU64    64(AX), Z9
	XORQ         BX, BX

entry:
	MOVL         (SI)(BX*4), AX
	VPBROADCASTD (DX)(BX*4), Z0
	MOVB         $1, (R8)(AX*1)
	SHLQ         $7, AX
	SUBMUL512(0, Z8)
	SUBMUL512(64, Z9)
	INCQ         BX
	CMPQ         BX, CX
	JLT          entry
	VZEROUPPER
	RET

// AVX2 has no unsigned minimum of 64 bits, so the sign of d picks d or d + p².
#define SUBMUL256(offset, factors) \
	VPMULUDQ  Y0, factors, Y1    \
	VMOVDQU   offset(DI)(AX*1), Y2 \
	VPSUBQ    Y1, Y2, Y2         \
	VPADDQ    Y14, Y2, Y1        \
	VBLENDVPD Y2, Y1, Y2, Y2     \
	VMOVDQU   Y2, offset(DI)(AX*1)

// func subMulAVX2(cells *cell, marks *byte, cols, coefs *uint32, n int, factors *cell, square uint64)
TEXT ·subMulAVX2(SB), NOSPLIT, $0-56
	MOVQ         cells+0(FP), DI
	MOVQ         marks+8(FP), R8
	MOVQ         cols+16(FP), SI
	MOVQ         coefs+24(FP), DX
	MOVQ         n+32(FP), CX
	MOVQ         factors+40(FP), AX
	VPBROADCASTQ square+48(FP), Y14
	VMOVDQU      (AX), Y8
	VMOVDQU      32(AX), Y9
	VMOVDQU      64(AX), Y10
	VMOVDQU      96(AX), Y11
	XORQ         BX, BX

entry:
	MOVL         (SI)(BX*4), AX
	VPBROADCASTD (DX)(BX*4), Y0
	MOVB         $1, (R8)(AX*1)
	SHLQ         $7, AX
	SUBMUL256(0, Y8)
	SUBMUL256(32, Y9)
	SUBMUL256(64, Y10)
	SUBMUL256(96, Y11)
	INCQ         BX
	CMPQ         BX, CX
	JLT          entry
	VZEROUPPER
	RET

// Montgomery's step takes x < 2^32·p to x/2^32 modulo p, below 2p. The sum that
// it shifts is below 2^33·p < 2^64. Both p² and 2p·c are below 2^32·p.
#define MONTGOMERY(x, t, p, negInverse) \
	VPMULUDQ negInverse, x, t \
	VPMULUDQ p, t, t          \
	VPADDQ   t, x, x          \
	VPSRLQ   $32, x, x

// The result is below 2p < 2^32, so a minimum of 32 bits brings it below p.
#define SCALE(move, offset, x, t, c, p, negInverse) \
	move     offset(SI), x          \
	MONTGOMERY(x, t, p, negInverse) \
	VPMULUDQ c, x, x                \
	MONTGOMERY(x, t, p, negInverse) \
	VPSUBD   p, x, t                \
	VPMINUD  t, x, x                \
	move     x, offset(DI)

// func scaleAVX512(z, x *cell, c, p, negInverse uint64) bool
TEXT ·scaleAVX512(SB), NOSPLIT, $0-41
	MOVQ         z+0(FP), DI
	MOVQ         x+8(FP), SI
	VPBROADCASTQ c+16(FP), Z8
	VPBROADCASTQ p+24(FP), Z9
	VPBROADCASTQ negInverse+32(FP), Z10
	SCALE(VMOVDQU64, 0, Z0, Z4, Z8, Z9, Z10)
	SCALE(VMOVDQU64, 64, Z1, Z4, Z8, Z9, Z10)
	VPORQ        Z0, Z1, Z0
	VPTESTMQ     Z0, Z0, K1
	KORTESTW     K1, K1
	SETNE        ret+40(FP)
	VZEROUPPER
	RET

// func scaleAVX2(z, x *cell, c, p, negInverse uint64) bool
TEXT ·scaleAVX2(SB), NOSPLIT, $0-41
	MOVQ         z+0(FP), DI
	MOVQ         x+8(FP), SI
	VPBROADCASTQ c+16(FP), Y8
	VPBROADCASTQ p+24(FP), Y9
	VPBROADCASTQ negInverse+32(FP), Y10
	SCALE(VMOVDQU, 0, Y0, Y4, Y8, Y9, Y10)
	SCALE(VMOVDQU, 32, Y1, Y4, Y8, Y9, Y10)
	SCALE(VMOVDQU, 64, Y2, Y4, Y8, Y9, Y10)
	SCALE(VMOVDQU, 96, Y3, Y4, Y8, Y9, Y10)
	VPOR         Y0, Y1, Y0
	VPOR         Y2, Y3, Y2
	VPOR         Y0, Y2, Y0
	VPTEST       Y0, Y0
	SETNE        ret+40(FP)
	VZEROUPPER
	RET
