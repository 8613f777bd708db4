//go:build !purego

#include "textflag.h"

// The kernel on the ARMv8 AES instructions. portable.go says the same in Go.
//
//	V0 to V7    eight blocks in flight
//	V8 to V15   scratch, which HASH8 overwrites
//	V16 to V26  the round keys
//	V27         the tweak of the next lane
//	V28         (1, 0), the step from lane to lane
//	V29         (0, 1), the mark on the tweak of a gate's second input
//	V30, V31    the garbler's offset and its σ
//
// Gates read a at R2 and b at R3, write out at R4, and have their table at R5.
// R6 counts the lanes that are left.

// The last operand is the result.
#define XOR(x, y, z)  VEOR x.B16, y.B16, z.B16
#define MASK(x, y, z) VAND x.B16, y.B16, z.B16

// SETUP takes the address of the round keys in R0 and the first tweak in R1.
#define SETUP \
	VLD1.P 64(R0), [V16.B16, V17.B16, V18.B16, V19.B16]; \
	VLD1.P 64(R0), [V20.B16, V21.B16, V22.B16, V23.B16]; \
	VLD1   (R0), [V24.B16, V25.B16, V26.B16]; \
	FMOVD  R1, F27; \
	MOVD   $1, R1; \
	FMOVD  R1, F28; \
	VEXT   $8, V28.B16, V28.B16, V29.B16

// SIGMA replaces x by σ(x), and overwrites V8.
#define SIGMA(x) \
	VEXT  $8, x.B16, x.B16, V8.B16; \
	XOR(x, V8, V8); \
	VZIP2 V8.D2, x.D2, x.D2

// COLOUR fills m with the lowest bit of x. Each byte of V15 must be 1.
#define COLOUR(x, m) \
	VDUP   x.B[0], m.B16; \
	VCMTST V15.B16, m.B16, m.B16

// INPUT replaces the label x by its K, and moves to the next lane.
#define INPUT(x) \
	SIGMA(x); \
	XOR(V27, x, x); \
	VADD V28.D2, V27.D2, V27.D2

// INPUTS is INPUT for the two labels of a gate.
#define INPUTS(a, b) \
	SIGMA(b); \
	XOR(V27, b, b); \
	XOR(V29, b, b); \
	INPUT(a)

// EACH applies op to each block, with its scratch register and a round key.
#define EACH(op, key) \
	op(V0, V8, key); op(V1, V9, key); op(V2, V10, key); op(V3, V11, key); \
	op(V4, V12, key); op(V5, V13, key); op(V6, V14, key); op(V7, V15, key)

// Processors fuse an AESE with an AESMC that follows at once on the same register.
#define KEEP(x, f, key)  XOR(key, x, f)
#define ROUND(x, f, key) AESE key.B16, x.B16; AESMC x.B16, x.B16
#define LAST(x, f, key)  AESE key.B16, x.B16; XOR(f, x, x)

// HASH8 replaces each K in V0 to V7 by P(K) xor K. The last round key is added
// to the copy of K, which need not wait for the rounds.
#define HASH8 \
	EACH(KEEP, V26); \
	EACH(ROUND, V16); EACH(ROUND, V17); EACH(ROUND, V18); \
	EACH(ROUND, V19); EACH(ROUND, V20); EACH(ROUND, V21); \
	EACH(ROUND, V22); EACH(ROUND, V23); EACH(ROUND, V24); \
	EACH(LAST, V25)

// NEXT_KEY derives a round key in V0 from the one before (FIPS 197, section 5.2).
// V3 must be zero. On four equal columns ShiftRows does nothing, so AESE is
// SubWord, and turning the register by a byte is RotWord.
#define NEXT_KEY(rcon) \
	VDUP   V0.S[3], V1.S4; \
	AESE   V3.B16, V1.B16; \
	VEXT   $1, V1.B16, V1.B16, V1.B16; \
	MOVD   $rcon, R1; \
	VDUP   R1, V2.S4; \
	XOR(V2, V1, V1); \
	VEXT   $12, V0.B16, V3.B16, V2.B16; \
	XOR(V2, V0, V0); \
	VEXT   $8, V0.B16, V3.B16, V2.B16; \
	XOR(V2, V0, V0); \
	XOR(V1, V0, V0); \
	VST1.P [V0.B16], 16(R0)

TEXT ·expandKey(SB), NOSPLIT, $0-16
	MOVD   keys+0(FP), R0
	MOVD   key+8(FP), R1
	VLD1   (R1), [V0.B16]
	VST1.P [V0.B16], 16(R0)
	VMOVI  $0, V3.B16
	NEXT_KEY(0x01)
	NEXT_KEY(0x02)
	NEXT_KEY(0x04)
	NEXT_KEY(0x08)
	NEXT_KEY(0x10)
	NEXT_KEY(0x20)
	NEXT_KEY(0x40)
	NEXT_KEY(0x80)
	NEXT_KEY(0x1b)
	NEXT_KEY(0x36)
	RET

// GARBLE_OUT finishes a lane from the hashes of its four labels.
#define GARBLE_OUT(a0, a1, b0, b1) \
	VLD1.P 16(R2), [V8.B16]; \
	VLD1.P 16(R3), [V9.B16]; \
	COLOUR(V8, V10); \
	COLOUR(V9, V11); \
	XOR(a0, a1, a1); \
	XOR(b0, b1, b1); \
	MASK(V11, V30, V12); \
	XOR(a1, V12, V12);  /* the garbler's row */ \
	XOR(b1, V8, V13);   /* the evaluator's row */ \
	VST1.P [V12.B16, V13.B16], 32(R5); \
	MASK(V10, V12, V12); \
	XOR(V12, a0, a0);   /* the garbler's half */ \
	MASK(V11, b1, b1); \
	XOR(b1, b0, b0);    /* the evaluator's half */ \
	XOR(b0, a0, a0); \
	VST1.P [a0.B16], 16(R4)

TEXT ·garble128(SB), NOSPLIT, $0-64
	MOVD keys+0(FP), R0
	MOVD delta+8(FP), R7
	MOVD tweak+16(FP), R1
	MOVD a+24(FP), R2
	MOVD b+32(FP), R3
	MOVD out+40(FP), R4
	MOVD table+48(FP), R5
	MOVD lanes+56(FP), R6
	SETUP
	VLD1 (R7), [V30.B16]
	VMOV V30.B16, V31.B16
	SIGMA(V31)

loop:
	VLD1  (R2), [V0.B16, V1.B16]
	VLD1  (R3), [V2.B16, V3.B16]
	INPUTS(V0, V2)
	INPUTS(V1, V3)
	XOR(V31, V0, V4)
	XOR(V31, V1, V5)
	XOR(V31, V2, V6)
	XOR(V31, V3, V7)
	HASH8
	VMOVI $1, V15.B16
	GARBLE_OUT(V0, V4, V2, V6)
	GARBLE_OUT(V1, V5, V3, V7)
	SUBS  $2, R6
	BGT   loop
	RET

// EVALUATE_OUT finishes a lane from the hashes of its two labels.
#define EVALUATE_OUT(a, b) \
	VLD1.P 16(R2), [V8.B16]; \
	VLD1.P 16(R3), [V9.B16]; \
	VLD1.P 32(R5), [V12.B16, V13.B16]; \
	COLOUR(V8, V10); \
	COLOUR(V9, V11); \
	MASK(V10, V12, V12); \
	XOR(V12, a, a);  /* the garbler's half */ \
	XOR(V8, V13, V13); \
	MASK(V11, V13, V13); \
	XOR(V13, b, b);  /* the evaluator's half */ \
	XOR(b, a, a); \
	VST1.P [a.B16], 16(R4)

TEXT ·evaluate128(SB), NOSPLIT, $0-56
	MOVD keys+0(FP), R0
	MOVD tweak+8(FP), R1
	MOVD a+16(FP), R2
	MOVD b+24(FP), R3
	MOVD out+32(FP), R4
	MOVD table+40(FP), R5
	MOVD lanes+48(FP), R6
	SETUP

loop:
	VLD1  (R2), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1  (R3), [V4.B16, V5.B16, V6.B16, V7.B16]
	INPUTS(V0, V4)
	INPUTS(V1, V5)
	INPUTS(V2, V6)
	INPUTS(V3, V7)
	HASH8
	VMOVI $1, V15.B16
	EVALUATE_OUT(V0, V4)
	EVALUATE_OUT(V1, V5)
	EVALUATE_OUT(V2, V6)
	EVALUATE_OUT(V3, V7)
	SUBS  $4, R6
	BGT   loop
	RET

TEXT ·hash128(SB), NOSPLIT, $0-32
	MOVD keys+0(FP), R0
	MOVD tweak+8(FP), R1
	MOVD x+16(FP), R2
	MOVD lanes+24(FP), R6
	MOVD R2, R4
	SETUP

loop:
	VLD1.P 64(R2), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1.P 64(R2), [V4.B16, V5.B16, V6.B16, V7.B16]
	INPUT(V0); INPUT(V1); INPUT(V2); INPUT(V3)
	INPUT(V4); INPUT(V5); INPUT(V6); INPUT(V7)
	HASH8
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], 64(R4)
	VST1.P [V4.B16, V5.B16, V6.B16, V7.B16], 64(R4)
	SUBS   $8, R6
	BGT    loop
	RET

// REGISTER loads the start of the register whose number is at the given offset in a gate.
#define REGISTER(offset, r) \
	MOVWU offset(R0), r; \
	ADD   r<<1, r, r; \
	MOVD  (R1)(r<<3), r

// linear goes through a gate four lanes at a time.
TEXT ·linear(SB), NOSPLIT, $0-72
	MOVD gates_base+0(FP), R0
	MOVD gates_len+8(FP), R8
	MOVD registers_base+24(FP), R1
	MOVD flip+48(FP), R7
	MOVD lanes+56(FP), R9
	VLD1 (R7), [V30.B16]
	MOVD ZR, R10

gate:
	CMP   R8, R10
	BEQ   done
	MOVWU 12(R0), R7 // 0 for Xor, 1 for Xnor, 2 for And
	CMP   $2, R7
	BEQ   done
	NEG   R7, R7
	VDUP  R7, V8.D2
	MASK(V30, V8, V8) // what the gate adds
	REGISTER(0, R2)
	REGISTER(4, R3)
	REGISTER(8, R4)
	MOVD  R9, R6

group:
	VLD1.P 64(R2), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1.P 64(R3), [V4.B16, V5.B16, V6.B16, V7.B16]
	XOR(V4, V0, V0); XOR(V5, V1, V1); XOR(V6, V2, V2); XOR(V7, V3, V3)
	XOR(V8, V0, V0); XOR(V8, V1, V1); XOR(V8, V2, V2); XOR(V8, V3, V3)
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], 64(R4)
	SUBS   $4, R6
	BGT    group
	ADD    $16, R0
	ADD    $1, R10
	B      gate

done:
	MOVD R10, ret+64(FP)
	RET
