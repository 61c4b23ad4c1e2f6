//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "montgomery_amd64.h"

// The Go twins in lanes.go state what these kernels compute.

// EACH_ENTRY runs body with a coefficient of the row in every lane of x, and its cell at (DI)(AX*1).
#define EACH_ENTRY(x, body) \
	MOVQ         cells+8(FP), DI  \
	MOVQ         marks+16(FP), R8 \
	MOVQ         cols+24(FP), SI  \
	MOVQ         coefs+32(FP), DX \
	MOVQ         n+40(FP), CX     \
	XORQ         BX, BX           \
entry:                            \
	MOVL         (SI)(BX*4), AX   \
	VPBROADCASTD (DX)(BX*4), x    \
	MOVB         $1, (R8)(AX*1)   \
	SHLQ         $7, AX           \
	body                          \
	INCQ         BX               \
	CMPQ         BX, CX           \
	JLT          entry            \
	VZEROUPPER

#define FACTORS512(broadcast) \
	MOVQ      m+0(FP), R9             \
	MOVQ      factors+48(FP), AX      \
	broadcast modulus_square(R9), Z14 \
	VMOVDQU64 (AX), Z8                \
	VMOVDQU64 64(AX), Z9

#define FACTORS256(broadcast) \
	MOVQ      m+0(FP), R9             \
	MOVQ      factors+48(FP), AX      \
	broadcast modulus_square(R9), Y14 \
	VMOVDQU   (AX), Y8                \
	VMOVDQU   32(AX), Y9              \
	VMOVDQU   64(AX), Y10             \
	VMOVDQU   96(AX), Y11

#define CELL512(step) step(0, Z8); step(64, Z9)
#define CELL256(step) step(0, Y8); step(32, Y9); step(64, Y10); step(96, Y11)

// A wide difference d lies in (-p², p²) with p² < 2^62. Read as unsigned, the
// lesser of d and d + p² is the one in [0, p²).
#define WIDE512(offset, factors) \
	VPMULUDQ  Z0, factors, Z1      \
	VMOVDQU64 offset(DI)(AX*1), Z2 \
	VPSUBQ    Z1, Z2, Z2           \
	VPADDQ    Z14, Z2, Z1          \
	VPMINUQ   Z1, Z2, Z2           \
	VMOVDQU64 Z2, offset(DI)(AX*1)

// AVX2 has no unsigned minimum of 64 bits, so the sign of d picks d or d + p².
#define WIDE256(offset, factors) \
	VPMULUDQ  Y0, factors, Y1      \
	VMOVDQU   offset(DI)(AX*1), Y2 \
	VPSUBQ    Y1, Y2, Y2           \
	VPADDQ    Y14, Y2, Y1          \
	VBLENDVPD Y2, Y1, Y2, Y2       \
	VMOVDQU   Y2, offset(DI)(AX*1)

// A narrow product may fill all 32 bits, so a comparison tells the borrow.
#define NARROW512(offset, factors) \
	VPMULLD   Z0, factors, Z1      \
	VMOVDQU32 offset(DI)(AX*1), Z2 \
	VPCMPUD   $1, Z1, Z2, K1       \
	VPSUBD    Z1, Z2, Z2           \
	VPADDD    Z14, Z2, K1, Z2      \
	VMOVDQU32 Z2, offset(DI)(AX*1)

#define NARROW256(offset, factors) \
	VPMULLD  Y0, factors, Y1      \
	VMOVDQU  offset(DI)(AX*1), Y2 \
	VPMAXUD  Y1, Y2, Y3           \
	VPCMPEQD Y2, Y3, Y3           \
	VPANDN   Y14, Y3, Y3          \
	VPSUBD   Y1, Y2, Y2           \
	VPADDD   Y3, Y2, Y2           \
	VMOVDQU  Y2, offset(DI)(AX*1)

// A lane is below p² < R·p, so each of Montgomery's steps leaves it below p. The constants are c, p and 1/p.
#define CONSTANTS(broadcast, rc, rp, rinverse) \
	MOVQ      m+0(FP), R9       \
	MOVQ      z+8(FP), DI       \
	MOVQ      x+16(FP), SI      \
	LEAQ      c+24(FP), AX      \
	broadcast (AX), rc          \
	broadcast modulus_p(R9), rp \
	broadcast modulus_inverse(R9), rinverse

#define SCALE(move, multiply, montgomery, offset, v, t, rc, rp, rinverse) \
	move     offset(SI), v         \
	montgomery(v, t, rp, rinverse) \
	multiply rc, v, v              \
	montgomery(v, t, rp, rinverse) \
	move     v, offset(DI)

// Each leaves in AX a bit for every nonzero lane. A register has the given number of lanes.
#define SCALE512(broadcast, multiply, montgomery, test, lanes) \
	CONSTANTS(broadcast, Z8, Z9, Z10)                               \
	SCALE(VMOVDQU64, multiply, montgomery, 0, Z0, Z4, Z8, Z9, Z10)  \
	SCALE(VMOVDQU64, multiply, montgomery, 64, Z1, Z4, Z8, Z9, Z10) \
	test  Z0, Z0, K1                                                \
	test  Z1, Z1, K2                                                \
	KMOVW K1, AX                                                    \
	KMOVW K2, BX                                                    \
	SHLL  $lanes, BX                                                \
	ORL   BX, AX                                                    \
	VZEROUPPER

// A residue is below 2^31, so it is nonzero if it is greater than the zero in Y4.
#define NONZERO256(v, greater, signs, lanes) \
	greater Y4, v, v   \
	signs   v, BX      \
	SHLL    $lanes, AX \
	ORL     BX, AX

#define SCALE256(broadcast, multiply, montgomery, greater, signs, lanes) \
	CONSTANTS(broadcast, Y8, Y9, Y10)                             \
	SCALE(VMOVDQU, multiply, montgomery, 0, Y0, Y4, Y8, Y9, Y10)  \
	SCALE(VMOVDQU, multiply, montgomery, 32, Y1, Y4, Y8, Y9, Y10) \
	SCALE(VMOVDQU, multiply, montgomery, 64, Y2, Y4, Y8, Y9, Y10) \
	SCALE(VMOVDQU, multiply, montgomery, 96, Y3, Y4, Y8, Y9, Y10) \
	VPXOR Y4, Y4, Y4                                              \
	XORL  AX, AX                                                  \
	NONZERO256(Y3, greater, signs, lanes)                         \
	NONZERO256(Y2, greater, signs, lanes)                         \
	NONZERO256(Y1, greater, signs, lanes)                         \
	NONZERO256(Y0, greater, signs, lanes)                         \
	VZEROUPPER

TEXT ·subMulWideAVX512(SB), NOSPLIT, $0-56
	FACTORS512(VPBROADCASTQ)
	EACH_ENTRY(Z0, CELL512(WIDE512))
	RET

TEXT ·subMulWideAVX2(SB), NOSPLIT, $0-56
	FACTORS256(VPBROADCASTQ)
	EACH_ENTRY(Y0, CELL256(WIDE256))
	RET

TEXT ·subMulNarrowAVX512(SB), NOSPLIT, $0-56
	FACTORS512(VPBROADCASTD)
	EACH_ENTRY(Z0, CELL512(NARROW512))
	RET

TEXT ·subMulNarrowAVX2(SB), NOSPLIT, $0-56
	FACTORS256(VPBROADCASTD)
	EACH_ENTRY(Y0, CELL256(NARROW256))
	RET

TEXT ·scaleWideAVX512(SB), NOSPLIT, $0-36
	SCALE512(VPBROADCASTQ, VPMULUDQ, MONTGOMERY_WIDE, VPTESTMQ, 8)
	MOVL AX, ret+32(FP)
	RET

TEXT ·scaleWideAVX2(SB), NOSPLIT, $0-36
	SCALE256(VPBROADCASTQ, VPMULUDQ, MONTGOMERY_WIDE, VPCMPGTQ, VMOVMSKPD, 4)
	MOVL AX, ret+32(FP)
	RET

TEXT ·scaleNarrowAVX512(SB), NOSPLIT, $0-36
	SCALE512(VPBROADCASTD, VPMULLD, MONTGOMERY_NARROW, VPTESTMD, 16)
	MOVL AX, ret+32(FP)
	RET

TEXT ·scaleNarrowAVX2(SB), NOSPLIT, $0-36
	SCALE256(VPBROADCASTD, VPMULLD, MONTGOMERY_NARROW, VPCMPGTD, VMOVMSKPS, 8)
	MOVL AX, ret+32(FP)
	RET
