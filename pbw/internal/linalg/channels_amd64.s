//go:build !purego

#include "textflag.h"
#include "montgomery_amd64.h"

// The Go twins in channels.go state what these kernels compute, and their bounds.

#define ADD_PRODUCTS(move, v, width) \
	MOVQ      cells+0(FP), R8     \
	MOVQ      slots+8(FP), R9     \
	MOVQ      n+16(FP), R10       \
	MOVQ      x+24(FP), SI        \
	MOVQ      stride+32(FP), R11  \
	MOVQ      factors+40(FP), DX  \
	MOVQ      channels+48(FP), CX \
entry:                            \
	MOVL      (R9), AX            \
	IMULQ     CX, AX              \
	LEAQ      (R8)(AX*8), DI      \
	XORQ      BX, BX              \
channel:                          \
	VPMOVZXDQ (SI)(BX*4), v       \
	VPMULUDQ  (DX)(BX*8), v, v    \
	VPADDQ    (DI)(BX*8), v, v    \
	move      v, (DI)(BX*8)       \
	ADDQ      $width, BX          \
	CMPQ      BX, CX              \
	JLT       channel             \
	ADDQ      $4, R9              \
	LEAQ      (SI)(R11*4), SI     \
	DECQ      R10                 \
	JNE       entry               \
	VZEROUPPER

// DOT clears the sums, adds each line of the block times y to them, and stores them.
#define DOT(each, y, clear, add, store) \
	MOVQ         z+0(FP), DI     \
	MOVQ         block+8(FP), SI \
	MOVQ         n+24(FP), CX    \
	each(clear)                  \
line:                            \
	VPBROADCASTQ (DX), y         \
	each(add)                    \
	ADDQ         $64, SI         \
	ADDQ         $8, DX          \
	DECQ         CX              \
	JNE          line            \
	each(store)                  \
	VZEROUPPER

#define SUMS512(step) step(0, Z2, Z0, Z1); step(32, Z3, Z0, Z1)
#define SUMS256(step) step(0, Y2, Y0, Y1); step(16, Y3, Y0, Y1); step(32, Y4, Y0, Y1); step(48, Y5, Y0, Y1)

#define CLEAR(offset, sum, factor, t) VPSUBQ sum, sum, sum
#define STORE512(offset, sum, factor, t) VMOVDQU64 sum, (2*offset)(DI)
#define STORE256(offset, sum, factor, t) VMOVDQU sum, (2*offset)(DI)

#define ADD(offset, sum, factor, t) \
	VPMOVZXDQ offset(SI), t \
	VPMULUDQ  factor, t, t  \
	VPADDQ    t, sum, sum

#define SCALE_CHANNELS(move, v, t, prime, inverse, width) \
	MOVQ     z+0(FP), DI                  \
	MOVQ     x+8(FP), SI                  \
	MOVQ     c+16(FP), DX                 \
	MOVQ     p+24(FP), R8                 \
	MOVQ     inverses+32(FP), R9          \
	MOVQ     channels+40(FP), CX          \
	XORQ     BX, BX                       \
channel:                                  \
	move     (SI)(BX*8), v                \
	move     (R8)(BX*8), prime            \
	move     (R9)(BX*8), inverse          \
	MONTGOMERY_WIDE(v, t, prime, inverse) \
	VPMULUDQ (DX)(BX*8), v, v             \
	MONTGOMERY_WIDE(v, t, prime, inverse) \
	move     v, (DI)(BX*8)                \
	ADDQ     $width, BX                   \
	CMPQ     BX, CX                       \
	JLT      channel                      \
	VZEROUPPER

TEXT ·addProductsAVX512(SB), NOSPLIT, $0-56
	ADD_PRODUCTS(VMOVDQU64, Z0, 8)
	RET

TEXT ·addProductsAVX2(SB), NOSPLIT, $0-56
	ADD_PRODUCTS(VMOVDQU, Y0, 4)
	RET

TEXT ·dotAVX512(SB), NOSPLIT, $0-32
	MOVQ y+16(FP), DX
	DOT(SUMS512, Z0, CLEAR, ADD, STORE512)
	RET

TEXT ·dotAVX2(SB), NOSPLIT, $0-32
	MOVQ y+16(FP), DX
	DOT(SUMS256, Y0, CLEAR, ADD, STORE256)
	RET

TEXT ·scaleChannelsAVX512(SB), NOSPLIT, $0-48
	SCALE_CHANNELS(VMOVDQU64, Z0, Z1, Z2, Z3, 8)
	RET

TEXT ·scaleChannelsAVX2(SB), NOSPLIT, $0-48
	SCALE_CHANNELS(VMOVDQU, Y0, Y1, Y2, Y3, 4)
	RET
