//go:build !purego

#include "textflag.h"

#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define V13 Y13
#define V14 Y14
#define V15 Y15

#define W    32
#define PER  2
#define STEP ·constants+256(SB)

// SPREAD loads one label into all of v.
#define SPREAD(m, v) VBROADCASTI128 m, v

// STORE_ROWS and LOAD_ROWS move the two rows of register n in V12 and V13. In
// the table, the rows of one lane lie together.
#define STORE_ROWS(n) \
	VMOVDQU      X12, (n*64)(R8); \
	VMOVDQU      X13, (n*64+16)(R8); \
	VEXTRACTI128 $1, Y12, (n*64+32)(R8); \
	VEXTRACTI128 $1, Y13, (n*64+48)(R8)

#define LOAD_ROWS(n) \
	VMOVDQU     (n*64)(R8), X12; \
	VMOVDQU     (n*64+16)(R8), X13; \
	VINSERTI128 $1, (n*64+32)(R8), Y12, Y12; \
	VINSERTI128 $1, (n*64+48)(R8), Y13, Y13

// IF_EQUAL sets out to d where a and b agree, and to zero elsewhere.
#define IF_EQUAL(a, b, d, out) \
	VPCMPEQD a, b, out; \
	VPAND    d, out, out

#include "halfgates_amd64.h"
#include "silent_amd64.h"

TEXT ·garble256(SB), NOSPLIT, $16-64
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

TEXT ·evaluate256(SB), NOSPLIT, $16-56
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  a+16(FP), SI
	MOVQ  b+24(FP), DI
	MOVQ  out+32(FP), DX
	MOVQ  table+40(FP), R8
	MOVQ  lanes+48(FP), CX
	EVALUATE
	RET

TEXT ·hash256(SB), NOSPLIT, $16-32
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  x+16(FP), SI
	MOVQ  lanes+24(FP), CX
	HASH
	RET

TEXT ·branch256(SB), NOSPLIT, $16-32
	MOVQ  keys+0(FP), AX
	MOVQ  nodes+8(FP), SI
	MOVQ  parents+16(FP), CX
	MOVQ  sums+24(FP), DX
	BRANCH
	RET

TEXT ·addAt256(SB), NOSPLIT, $16-32
	MOVQ  x+0(FP), SI
	MOVQ  lanes+8(FP), CX
	MOVQ  at+16(FP), R9
	MOVQ  d+24(FP), BX
	ADD_AT
	RET

TEXT ·encode256(SB), 0, $576-48
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  secret+16(FP), SI
	MOVQ  mask+24(FP), R8
	MOVQ  out+32(FP), DX
	MOVQ  lanes+40(FP), CX
	ENCODE
	RET
