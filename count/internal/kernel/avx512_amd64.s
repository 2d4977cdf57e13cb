//go:build !purego

// The routines of lanes.go for AVX-512. Their bodies are in lanes_amd64.h, which also
// says what the macros defined here must do.

#include "go_asm.h"
#include "textflag.h"
#include "lanes_amd64.h"

#define LANES 8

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

DATA one<>+0(SB)/8, $1.0
GLOBL one<>(SB), RODATA|NOPTR, $8

DATA sign<>+0(SB)/8, $0x8000000000000000
GLOBL sign<>(SB), RODATA|NOPTR, $8

DATA places<>+0(SB)/8, $0x0706050403020100
GLOBL places<>(SB), RODATA|NOPTR, $8

// Z19 is all ones, which is the integer −1 and also a NaN.
#define PREPARE \
	VBROADCASTSD one<>(SB), Z16;    \
	VBROADCASTSD sign<>(SB), Z17;   \
	VPMOVZXBQ    places<>(SB), Z18; \
	VPTERNLOGQ   $0xff, Z16, Z16, Z19

#define ZERO(x) VPXORQ x, x, x
#define NEGATE(x, out) VXORPD Z17, x, out
#define INVERT(x) VDIVPD x, Z16, x

#define ABOVE(x, bound, bits) \
	VCMPPD $GREATER, bound, x, K1; \
	KMOVB  K1, bits

#define CHOOSE(bits) VPCOMPRESSQ.Z Z18, K1, V7
#define PACK(x) VPERMPD x, V7, x

#define COUNT(x, counter) \
	VCMPPD $NOT_GREATER, V0, x, K1; \
	VPADDQ Z19, counter, K1, counter

#define SPOIL(x) VMOVAPD Z19, K1, x

#define SLOT_A V15
#define SLOT_B Z20
#define SLOT_C Z21

#define FORGET_LEAST \
	VMOVAPD Z16, SLOT_A; \
	VMOVAPD Z16, SLOT_B; \
	VMOVAPD Z16, SLOT_C

// The lesser size, without its sign. A quiet NaN gives way to the other operand.
#define LEAST(x, slot) VRANGEPD $0x0a, x, slot, slot

#define CLOSE(bits) \
	LEAST(SLOT_B, V15);           \
	LEAST(SLOT_C, V15);           \
	VCMPPD $AT_MOST, V1, V15, K1; \
	KMOVB  K1, bits

#define CLEAR(x) VPXORQ x, x, K1, x

TEXT ·spawnAVX512(SB), NOSPLIT, $0-112
	MOVQ p_base+0(FP), R14
	MOVQ next_base+24(FP), R15
	MOVQ pivot+48(FP), AX
	MOVQ from+56(FP), R8
	MOVQ filled+72(FP), R9
	SPAWN(end+64(FP), bit+80(FP))
	MOVQ R8, stopped+88(FP)
	MOVQ R9, lanes+96(FP)
	MOVQ R12, near+104(FP)
	VZEROUPPER
	RET

TEXT ·testPairsAVX512(SB), NOSPLIT, $0-64
	MOVQ p_base+0(FP), SI
	MOVQ rows+24(FP), R9
	MOVQ end+32(FP), R11
	MOVBQZX watch+40(FP), R13
	MOVQ t+48(FP), AX
	TEST_PAIRS
	MOVQ R14, left+56(FP)
	VZEROUPPER
	RET

TEXT ·testTailAVX512(SB), NOSPLIT, $0-80
	CMPB watch+56(FP), $0
	JNE 2(PC)
	JMP unwatchedTail<>(SB)
	MOVQ p_base+0(FP), SI
	MOVQ scratch_base+24(FP), R8
	MOVQ end+48(FP), R11
	MOVBQZX watch+56(FP), R13
	MOVQ t+64(FP), AX
	TEST_TAIL
	MOVQ R14, left+72(FP)
	VZEROUPPER
	RET

TEXT ·testPrefixesAVX512(SB), NOSPLIT, $0-72
	MOVQ p_base+0(FP), R14
	MOVQ scratch_base+24(FP), R8
	MOVQ rows+48(FP), R13
	MOVQ end+56(FP), R11
	MOVQ definite+64(FP), AX
	TEST_PREFIXES
	VZEROUPPER
	RET

// Where no set can be close, the tail is the same without the search for one.
#undef LEAST
#define LEAST(x, slot) NOP

TEXT unwatchedTail<>(SB), NOSPLIT, $0-80
	MOVQ p_base+0(FP), SI
	MOVQ scratch_base+24(FP), R8
	MOVQ end+48(FP), R11
	MOVBQZX watch+56(FP), R13
	MOVQ t+64(FP), AX
	TEST_TAIL
	MOVQ R14, left+72(FP)
	VZEROUPPER
	RET
