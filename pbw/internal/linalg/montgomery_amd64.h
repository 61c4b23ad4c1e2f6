// Montgomery's step takes x to x/R modulo p, for R = 2^32 in wide lanes and 2^16
// in narrow ones. The multiple t of p that agrees with x modulo R is below R·p, so
// x/R - t/R lies above -p, and below p if x < R·p. A minimum of 32 bits then picks
// it or its sum with p. The inverse is 1/p modulo R.
#define SETTLE(x, t, p) \
	VPSUBD  t, x, x \
	VPADDD  p, x, t \
	VPMINUD t, x, x

#define MONTGOMERY_WIDE(x, t, p, inverse) \
	VPMULUDQ inverse, x, t \
	VPMULUDQ p, t, t       \
	VPSRLQ   $32, t, t     \
	VPSRLQ   $32, x, x     \
	SETTLE(x, t, p)

#define MONTGOMERY_NARROW(x, t, p, inverse) \
	VPMULLD inverse, x, t \
	VPSLLD  $16, t, t     \
	VPSRLD  $16, t, t     \
	VPMULLD p, t, t       \
	VPSRLD  $16, t, t     \
	VPSRLD  $16, x, x     \
	SETTLE(x, t, p)
