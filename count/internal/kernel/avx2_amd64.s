//go:build !purego

// The routines of lanes.go for AVX2. Their bodies are in lanes_amd64.h, which also
// says what the macros defined here must do.

#include "go_asm.h"
#include "textflag.h"
#include "lanes_amd64.h"

#define LANES 4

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

#define CONSTANT(name, x) \
	DATA  name<>+0(SB)/8, $x;  \
	DATA  name<>+8(SB)/8, $x;  \
	DATA  name<>+16(SB)/8, $x; \
	DATA  name<>+24(SB)/8, $x; \
	GLOBL name<>(SB), RODATA|NOPTR, $32

CONSTANT(one, 1.0)
CONSTANT(sign, 0x8000000000000000)
CONSTANT(size, 0x7fffffffffffffff)

#define PREPARE
#define ZERO(x) VPXOR x, x, x
#define NEGATE(x, out) VXORPD sign<>(SB), x, out

#define INVERT(x) \
	VMOVUPD one<>(SB), V8; \
	VDIVPD  x, V8, x

#define ABOVE(x, bound, bits) \
	VCMPPD    $GREATER, bound, x, V8; \
	VMOVMSKPD V8, bits

#define CHOOSE(bits) \
	SHLQ    $5, bits;         \
	LEAQ    ·toFront(SB), CX; \
	VMOVDQU (CX)(bits*1), V7

#define PACK(x) VPERMPS x, V7, x

// A comparison gives all ones, which is the integer −1 and also a NaN.
#define COUNT(x, counter) \
	VCMPPD $NOT_GREATER, V0, x, V8; \
	VPADDQ V8, counter, counter

#define SPOIL(x) VORPD V8, x, x

#define SLOT_A V15
#define SLOT_B V15
#define SLOT_C V15
#define FORGET_LEAST VMOVUPD one<>(SB), V15

#define LEAST(x, slot) \
	VANDPD size<>(SB), x, V8; \
	VMINPD slot, V8, slot

#define CLOSE(bits) \
	VCMPPD    $AT_MOST, V1, V15, V8; \
	VMOVMSKPD V8, bits

#define CLEAR(x) VPANDN x, V8, x

TEXT ·spawnAVX2(SB), NOSPLIT, $0-112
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

TEXT ·testPairsAVX2(SB), NOSPLIT, $0-64
	MOVQ p_base+0(FP), SI
	MOVQ rows+24(FP), R9
	MOVQ end+32(FP), R11
	MOVBQZX watch+40(FP), R13
	MOVQ t+48(FP), AX
	TEST_PAIRS
	MOVQ R14, left+56(FP)
	VZEROUPPER
	RET

TEXT ·testTailAVX2(SB), NOSPLIT, $0-80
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

TEXT ·testPrefixesAVX2(SB), NOSPLIT, $0-72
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
