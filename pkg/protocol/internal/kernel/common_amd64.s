//go:build !purego

#include "textflag.h"
#include "register_amd64.h"

// ROW sets one half of each of four labels. What is not set is zero.
#define ROW(at, a, b, c, d) \
	DATA ·constants+(at)(SB)/8, $a; \
	DATA ·constants+(at+16)(SB)/8, $b; \
	DATA ·constants+(at+32)(SB)/8, $c; \
	DATA ·constants+(at+48)(SB)/8, $d

ROW(8, -1, -1, -1, -1) // the high half of each label
ROW(72, 1, 1, 1, 1)    // the mark on the tweak of a gate's second input
ROW(128, 0, 1, 2, 3)   // each label's lane in a register
ROW(192, 1, 1, 1, 1)   // a step of one lane
ROW(256, 2, 2, 2, 2)   // of two
ROW(320, 4, 4, 4, 4)   // of four
GLOBL ·constants(SB), RODATA|NOPTR, $384

TEXT ·hasVAES(SB), NOSPLIT, $0-1
	MOVL  $7, AX
	XORL  CX, CX
	CPUID
	BTL   $9, CX
	SETCS ret+0(FP)
	RET

// NEXT_KEY derives round key i in X0 from the one before (FIPS 197, section 5.2).
#define NEXT_KEY(i, rcon) \
	VAESKEYGENASSIST $rcon, X0, X1; \
	VPSHUFD          $0xff, X1, X1; \
	VPSLLDQ          $4, X0, X2; \
	VPXOR            X2, X0, X0; \
	VPSLLDQ          $8, X0, X2; \
	VPXOR            X2, X0, X0; \
	VPXOR            X1, X0, X0; \
	VMOVDQU          X0, (16*i)(AX)

TEXT ·expandKey(SB), NOSPLIT, $0-16
	MOVQ    keys+0(FP), AX
	MOVQ    key+8(FP), BX
	VMOVDQU (BX), X0
	VMOVDQU X0, (AX)
	NEXT_KEY(1, 0x01)
	NEXT_KEY(2, 0x02)
	NEXT_KEY(3, 0x04)
	NEXT_KEY(4, 0x08)
	NEXT_KEY(5, 0x10)
	NEXT_KEY(6, 0x20)
	NEXT_KEY(7, 0x40)
	NEXT_KEY(8, 0x80)
	NEXT_KEY(9, 0x1b)
	NEXT_KEY(10, 0x36)
	RET

#define XOR(offset, y) \
	VXORPS  offset(SI)(CX*1), Y4, y; \
	VXORPS  offset(DI)(CX*1), y, y; \
	VMOVUPS y, offset(DX)(CX*1)

// linear goes through a gate eight lanes at a time.
TEXT ·linear(SB), NOSPLIT, $64-72
	MOVQ           gates_base+0(FP), AX
	MOVQ           gates_len+8(FP), R9
	MOVQ           registers_base+24(FP), R8
	MOVQ           flip+48(FP), BX
	MOVQ           lanes+56(FP), R10
	SHLQ           $4, R10
	VXORPS         Y4, Y4, Y4
	VMOVUPS        Y4, 0(SP)          // what an Xor adds
	VBROADCASTF128 (BX), Y4
	VMOVUPS        Y4, 32(SP)         // what an Xnor adds
	XORQ           R11, R11

gate:
	CMPQ    R11, R9
	JEQ     done
	MOVL    12(AX), BX
	CMPL    BX, $2
	JEQ     done
	SHLQ    $5, BX
	VMOVUPS (SP)(BX*1), Y4
	REGISTER(0, SI)
	REGISTER(4, DI)
	REGISTER(8, DX)
	XORQ    CX, CX

group:
	XOR(0, Y0)
	XOR(32, Y1)
	XOR(64, Y2)
	XOR(96, Y3)
	ADDQ $128, CX
	CMPQ CX, R10
	JLT  group
	ADDQ $16, AX
	INCQ R11
	JMP  gate

done:
	VZEROUPPER
	MOVQ R11, ret+64(FP)
	RET
