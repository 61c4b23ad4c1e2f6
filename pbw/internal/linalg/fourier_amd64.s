//go:build !purego

#include "textflag.h"
#include "montgomery_amd64.h"

// The Go twins in fourier.go state what these kernels compute, and their bounds.

// LAYER runs a butterfly on each point of the low half of each block, at (SI), and its partner at (SI)(DX*1).
#define LAYER(constants, twiddle, butterfly) \
	MOVQ x+0(FP), SI         \
	MOVQ blocks+8(FP), R10   \
	MOVQ half+16(FP), DX     \
	MOVQ twiddles+24(FP), DI \
	MOVQ primes+32(FP), R8   \
	MOVQ inverses+40(FP), R9 \
	SHLQ $6, DX              \
	constants                \
block:                       \
	twiddle                  \
	LEAQ (SI)(DX*1), CX      \
point:                       \
	butterfly                \
	ADDQ $64, SI             \
	CMPQ SI, CX              \
	JNE  point               \
	ADDQ DX, SI              \
	ADDQ $64, DI             \
	DECQ R10                 \
	JNE  block               \
	VZEROUPPER

#define FORWARD(move, at, a, b, t, w, p, inverse) \
	VPMULUDQ at(SI)(DX*1), w, b       \
	MONTGOMERY_WIDE(b, t, p, inverse) \
	move     at(SI), a                \
	VPADDD   b, a, t                  \
	move     t, at(SI)                \
	VPADDD   p, a, a                  \
	VPSUBD   b, a, a                  \
	move     a, at(SI)(DX*1)

#define BACKWARD(move, at, a, b, t, w, p, inverse) \
	move     at(SI), a                \
	VPADDD   p, a, b                  \
	VPSUBD   at(SI)(DX*1), b, b       \
	VPADDD   at(SI)(DX*1), a, a       \
	VPSUBD   p, a, t                  \
	VPMINUD  t, a, a                  \
	move     a, at(SI)                \
	VPMULUDQ w, b, b                  \
	MONTGOMERY_WIDE(b, t, p, inverse) \
	move     b, at(SI)(DX*1)

#define CONSTANTS512 VMOVDQU64 (R8), Z8; VMOVDQU64 (R9), Z10
#define TWIDDLE512 VMOVDQU64 (DI), Z6
#define POINT512(step) step(VMOVDQU64, 0, Z0, Z1, Z2, Z6, Z8, Z10)

#define CONSTANTS256 VMOVDQU (R8), Y8; VMOVDQU 32(R8), Y9; VMOVDQU (R9), Y10; VMOVDQU 32(R9), Y11
#define TWIDDLE256 VMOVDQU (DI), Y6; VMOVDQU 32(DI), Y7
#define POINT256(step) step(VMOVDQU, 0, Y0, Y1, Y2, Y6, Y8, Y10); step(VMOVDQU, 32, Y3, Y4, Y5, Y7, Y9, Y11)

TEXT ·forwardAVX512(SB), NOSPLIT, $0-48
	LAYER(CONSTANTS512, TWIDDLE512, POINT512(FORWARD))
	RET

TEXT ·forwardAVX2(SB), NOSPLIT, $0-48
	LAYER(CONSTANTS256, TWIDDLE256, POINT256(FORWARD))
	RET

TEXT ·backwardAVX512(SB), NOSPLIT, $0-48
	LAYER(CONSTANTS512, TWIDDLE512, POINT512(BACKWARD))
	RET

TEXT ·backwardAVX2(SB), NOSPLIT, $0-48
	LAYER(CONSTANTS256, TWIDDLE256, POINT256(BACKWARD))
	RET
