// The bodies of the kernels of silent OT, for any register width. They build on
// halfgates_amd64.h, and on the including file's IF_EQUAL. silent.go says the
// same in Go. Their only branches count lanes.

#define LOWEST_BIT ·constants+192(SB)

// EIGHT does a step for each of the registers that ENCRYPT works on.
#define EIGHT(step) \
	step(0, V0); step(1, V1); step(2, V2); step(3, V3); \
	step(4, V4); step(5, V5); step(6, V6); step(7, V7)

// BRANCH_IN parks K where the hash will be.
#define BRANCH_IN(n, x) \
	VMOVDQU (n*W)(SI), x; \
	SIGMA(x, V12); \
	VPXOR   V14, x, x; \
	VPADDQ  STEP, V14, V14; \
	VMOVDQU x, (n*W)(DI); \
	VPXOR   V15, x, x

#define BRANCH_OUT(n, x) \
	VPXOR   (n*W)(DI), x, x; \
	VMOVDQU x, (n*W)(DI); \
	VPXOR   x, V8, V8; \
	VPXOR   (n*W)(SI), x, x; \
	VMOVDQU x, (n*W)(SI)

// BRANCH takes CX parents at SI, and leaves a register of partial sums at DX.
#define BRANCH \
	MOVQ  CX, R9; \
	FIRST_TWEAK; \
	MOVQ  CX, DI; \
	SHLQ  $4, DI; \
	ADDQ  SI, DI; \
	VPXOR V8, V8, V8; \
loop: \
	SPREAD((AX), V15); \
	EIGHT(BRANCH_IN); \
	ENCRYPT; \
	EIGHT(BRANCH_OUT); \
	ADDQ $(8*W), SI; \
	ADDQ $(8*W), DI; \
	SUBQ $(8*PER), CX; \
	JG loop; \
	VMOVDQU V8, (DX); \
	VZEROUPPER

// ADD_AT adds the label at BX to lane R9 of the CX at SI. V0 has that lane's
// number, and V1 each label's own, in all four quarters of a label.
#define ADD_AT \
	VMOVQ   R9, X0; \
	VPSHUFD $0, X0, X0; \
	VMOVDQU X0, 0(SP); \
	SPREAD(0(SP), V0); \
	VPSHUFD $0, LANE, V1; \
	VPSHUFD $0, STEP, V2; \
	SPREAD((BX), V3); \
loop: \
	IF_EQUAL(V0, V1, V3, V4); \
	VPXOR   (SI), V4, V4; \
	VMOVDQU V4, (SI); \
	VPADDD  V2, V1, V1; \
	ADDQ    $W, SI; \
	SUBQ    $PER, CX; \
	JG loop; \
	VZEROUPPER

#define DRAW_IN(n, x) NEXT_TWEAK(x)

// DRAW_OUT finishes the hash of zero. V13 follows V14 through the tweaks.
#define DRAW_OUT(n, x) \
	VPXOR   V13, x, x; \
	VPADDQ  STEP, V13, V13; \
	VMOVDQU x, (n*W)(R10)

// ROW adds to x row r of the column at DI.
#define ROW(r, x) \
	MOVL   (3*r)(DI), BX; \
	ANDL   R8, BX; \
	VXORPS (SI)(BX*1), x, x

// DRAW writes the next 4*PER columns at R10, and swaps that with R11.
#define DRAW \
	SPREAD((AX), V15); \
	EIGHT(DRAW_IN); \
	ENCRYPT; \
	EIGHT(DRAW_OUT); \
	XCHGQ R10, R11

// ENCODE takes the secret at SI, the mask of an offset into it in R8, and CX
// outputs at DX. It draws one group of columns ahead, into two aligned parts of
// the stack, so that AES runs while the rows are on their way from the cache.
#define ENCODE \
	FIRST_TWEAK; \
	VMOVDQA V14, V13; \
	VMOVDQU LOWEST_BIT, X8; \
	LEAQ    63(SP), R10; \
	ANDQ    $-64, R10; \
	LEAQ    (8*W)(R10), R11; \
	DRAW; \
group: \
	DRAW; \
	MOVQ R10, DI; \
	LEAQ (8*W)(R10), R12; \
column: \
	VANDNPS (DX), X8, X0; \
	VXORPS  X1, X1, X1; \
	ROW(0, X0); ROW(1, X1); ROW(2, X0); ROW(3, X1); ROW(4, X0); \
	ROW(5, X1); ROW(6, X0); ROW(7, X1); ROW(8, X0); ROW(9, X1); \
	VXORPS  X1, X0, X0; \
	VMOVUPS X0, (DX); \
	ADDQ    $16, DX; \
	ADDQ    $32, DI; \
	CMPQ    DI, R12; \
	JNE     column; \
	SUBQ    $(4*PER), CX; \
	JG group; \
	VZEROUPPER
