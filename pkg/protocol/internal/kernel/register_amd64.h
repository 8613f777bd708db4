// REGISTER loads the start of the register whose number is at the given offset in a gate.
#define REGISTER(offset, r) \
	MOVL offset(AX), r; \
	LEAQ (r)(r*2), r; \
	MOVQ (R8)(r*8), r
