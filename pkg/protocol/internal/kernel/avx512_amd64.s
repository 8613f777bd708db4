//go:build !purego

#include "textflag.h"
#include "register_amd64.h"

#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4
#define V5 Z5
#define V6 Z6
#define V7 Z7
#define V8 Z8
#define V9 Z9
#define V10 Z10
#define V11 Z11
#define V12 Z12
#define V13 Z13
#define V14 Z14
#define V15 Z15

#define VPXOR   VPXORQ
#define VPAND   VPANDQ
#define VMOVDQU VMOVDQU64
#define VMOVDQA VMOVDQA64

#define W    64
#define PER  4
#define STEP ·constants+320(SB)

// SPREAD loads one label into all of v.
#define SPREAD(m, v) VBROADCASTI32X4 m, v

// STORE_ROWS and LOAD_ROWS move the two rows of register n in V12 and V13. In
// the table, the rows of one lane lie together.
#define STORE_ROWS(n) \
	VSHUFI64X2 $0x44, Z13, Z12, Z16; \
	VSHUFI64X2 $0xee, Z13, Z12, Z17; \
	VSHUFI64X2 $0xd8, Z16, Z16, Z16; \
	VSHUFI64X2 $0xd8, Z17, Z17, Z17; \
	VMOVDQU    Z16, (n*128)(R8); \
	VMOVDQU    Z17, (n*128+64)(R8)

#define LOAD_ROWS(n) \
	VMOVDQU    (n*128)(R8), Z16; \
	VMOVDQU    (n*128+64)(R8), Z17; \
	VSHUFI64X2 $0x88, Z17, Z16, Z12; \
	VSHUFI64X2 $0xdd, Z17, Z16, Z13

// IF_EQUAL sets out to d where a and b agree, and to zero elsewhere.
#define IF_EQUAL(a, b, d, out) \
	VPCMPEQD    a, b, K1; \
	VMOVDQA32.Z d, K1, out

#include "halfgates_amd64.h"
#include "silent_amd64.h"

TEXT ·garble512(SB), NOSPLIT, $16-64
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

TEXT ·evaluate512(SB), NOSPLIT, $16-56
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  a+16(FP), SI
	MOVQ  b+24(FP), DI
	MOVQ  out+32(FP), DX
	MOVQ  table+40(FP), R8
	MOVQ  lanes+48(FP), CX
	EVALUATE
	RET

#define XOR(offset, z) \
	VMOVDQU    offset(SI)(CX*1), z; \
	VPTERNLOGQ $0x96, offset(DI)(CX*1), Z4, z; \
	VMOVDQU    z, offset(DX)(CX*1)

// linear512 goes through a gate sixteen lanes at a time.
TEXT ·linear512(SB), NOSPLIT, $0-72
	MOVQ   gates_base+0(FP), AX
	MOVQ   gates_len+8(FP), R9
	MOVQ   registers_base+24(FP), R8
	MOVQ   flip+48(FP), BX
	MOVQ   lanes+56(FP), R10
	SHLQ   $4, R10
	SPREAD((BX), Z5)
	XORQ   R11, R11

gate:
	CMPQ        R11, R9
	JEQ         done
	MOVL        12(AX), BX
	CMPL        BX, $2
	JEQ         done
	NEGL        BX
	KMOVW       BX, K1
	VMOVDQA64.Z Z5, K1, Z4 // what the gate adds: flip for an Xnor
	REGISTER(0, SI)
	REGISTER(4, DI)
	REGISTER(8, DX)
	XORQ        CX, CX

group:
	XOR(0, Z0)
	XOR(64, Z1)
	XOR(128, Z2)
	XOR(192, Z3)
	ADDQ $256, CX
	CMPQ CX, R10
	JLT  group
	ADDQ $16, AX
	INCQ R11
	JMP  gate

done:
	VZEROUPPER
	MOVQ R11, ret+64(FP)
	RET

TEXT ·branch512(SB), NOSPLIT, $16-32
	MOVQ  keys+0(FP), AX
	MOVQ  nodes+8(FP), SI
	MOVQ  parents+16(FP), CX
	MOVQ  sums+24(FP), DX
	BRANCH
	RET

TEXT ·addAt512(SB), NOSPLIT, $16-32
	MOVQ  x+0(FP), SI
	MOVQ  lanes+8(FP), CX
	MOVQ  at+16(FP), R9
	MOVQ  d+24(FP), BX
	ADD_AT
	RET

TEXT ·encode512(SB), 0, $1088-48
	MOVQ  keys+0(FP), AX
	MOVQ  tweak+8(FP), R9
	MOVQ  secret+16(FP), SI
	MOVQ  mask+24(FP), R8
	MOVQ  out+32(FP), DX
	MOVQ  lanes+40(FP), CX
	ENCODE
	RET
