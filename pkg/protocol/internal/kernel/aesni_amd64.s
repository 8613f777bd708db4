//go:build !purego

#include "textflag.h"

#define V0 X0
#define V1 X1
#define V2 X2
#define V3 X3
#define V4 X4
#define V5 X5
#define V6 X6
#define V7 X7
#define V8 X8
#define V9 X9
#define V10 X10
#define V11 X11
#define V12 X12
#define V13 X13
#define V14 X14
#define V15 X15

#define W    16
#define PER  1
#define STEP ·constants+192(SB)

// SPREAD loads one label into all of v.
#define SPREAD(m, v) VMOVDQU m, v

// STORE_ROWS and LOAD_ROWS move the two rows of register n in V12 and V13.
#define STORE_ROWS(n) \
	VMOVDQU X12, (n*32)(R8); \
	VMOVDQU X13, (n*32+16)(R8)

#define LOAD_ROWS(n) \
	VMOVDQU (n*32)(R8), X12; \
	VMOVDQU (n*32+16)(R8), X13

// IF_EQUAL sets out to d where a and b agree, and to zero elsewhere.
#define IF_EQUAL(a, b, d, out) \
	VPCMPEQD a, b, out; \
	VPAND    d, out, out

#include "halfgates_amd64.h"
#include "silent_amd64.h"

TEXT ·garble128(SB), NOSPLIT, $16-64
	MOVQ  keys+0(FP), AX
	MOVQ  delta+8(FP), BX
	MOVQ  tweak+16(FP), R9
	MOVQ  a+24(FP), SI
	MOVQ  b+32(FP), DI
	MOVQ  out+40(FP), DX
	MOVQ  table+48(FP), R8
	MOVQ  lanes+56(FP), CX
	GARBLE
	RET

TEXT ·evaluate128(SB), NOSPLIT, $16-56
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  a+16(FP), SI
	MOVQ  b+24(FP), DI
	MOVQ  out+32(FP), DX
	MOVQ  table+40(FP), R8
	MOVQ  lanes+48(FP), CX
	EVALUATE
	RET

TEXT ·hash128(SB), NOSPLIT, $16-32
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  x+16(FP), SI
	MOVQ  lanes+24(FP), CX
	HASH
	RET

TEXT ·branch128(SB), NOSPLIT, $16-32
	MOVQ  keys+0(FP), AX
	MOVQ  nodes+8(FP), SI
	MOVQ  parents+16(FP), CX
	MOVQ  sums+24(FP), DX
	BRANCH
	RET

TEXT ·addAt128(SB), NOSPLIT, $16-32
	MOVQ  x+0(FP), SI
	MOVQ  lanes+8(FP), CX
	MOVQ  at+16(FP), R9
	MOVQ  d+24(FP), BX
	ADD_AT
	RET

TEXT ·encode128(SB), 0, $320-48
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  secret+16(FP), SI
	MOVQ  mask+24(FP), R8
	MOVQ  out+32(FP), DX
	MOVQ  lanes+40(FP), CX
	ENCODE
	RET
