// The routines of lanes.go, for vectors of any length. The file that includes this
// one names the number of LANES and the registers V0 to V15, and defines these
// macros, which may change V8 and CX:
//
//	PREPARE                sets up constants
//	ZERO(x), NEGATE(x, out), INVERT(x)
//	ABOVE(x, bound, bits)  sets a bit for each lane where x > bound
//	CHOOSE(bits)           notes these lanes in V7
//	PACK(x)                moves them to the front
//	COUNT(x, counter)      lowers counter in the lanes where x > V0 is false
//	SPOIL(x)               makes x a NaN in these lanes, so that all that comes of it fails
//	FORGET_LEAST           starts to look for the least |x| that is no NaN
//	LEAST(x, slot)         shows it an x; three slots may work independently
//	CLOSE(bits)            sets a bit for each lane where that is at most V1
//	CLEAR(x)               makes x 0 in these lanes

#define GREATER 0x1e
#define NOT_GREATER 0x1a
#define AT_MOST 0x12

#define ROW (const_stride*8)
#define VECTOR (const_vector*8)

// AT is the packed entry e of the lanes at m.
#define AT(m, e) (((e)+const_firstEntry)*ROW)(m)

// Every child has the rows of the tail, so SPAWN makes these without a loop. SPAWN_ROW
// begins the row i, and SPAWN_ENTRY makes the packed entry e in its column j.
#define SPAWN_ROW(i, e) \
	VMULPD (i*ROW)(R13), V5, V2; \
	SPAWN_ENTRY(e, 0)

#define SPAWN_ENTRY(e, j) \
	VMOVUPD AT(SI, e), V3; \
	VFNMADD231PD (j*ROW)(R13), V2, V3; \
	PACK(V3); \
	VMOVUPD V3, AT(DI, e)

#define SPAWN_TAIL \
	SPAWN_ROW(0, 0); \
	SPAWN_ROW(1, 1); SPAWN_ENTRY(2, 1); \
	SPAWN_ROW(2, 3); SPAWN_ENTRY(4, 1); SPAWN_ENTRY(5, 2); \
	SPAWN_ROW(3, 6); SPAWN_ENTRY(7, 1); SPAWN_ENTRY(8, 2); SPAWN_ENTRY(9, 3); \
	SPAWN_ROW(4, 10); SPAWN_ENTRY(11, 1); SPAWN_ENTRY(12, 2); SPAWN_ENTRY(13, 3); SPAWN_ENTRY(14, 4); \
	SPAWN_ROW(5, 15); SPAWN_ENTRY(16, 1); SPAWN_ENTRY(17, 2); SPAWN_ENTRY(18, 3); SPAWN_ENTRY(19, 4); SPAWN_ENTRY(20, 5)

// SPAWN takes the pools in R14 and R15, the pivot in AX, the first lane in R8 and the
// filled lanes in R9. It advances these two, and notes close lanes in R12. The pivot's
// row is at the offset R10 and the pivot at R11; R13, BX and CX point at its
// columns 0, i and j.
#define SPAWN(end, bit) \
	PREPARE; \
	LEAQ 1(AX), R10; \
	IMULQ AX, R10; \
	SHRQ $1, R10; \
	ADDQ $const_firstEntry, R10; \
	IMULQ $ROW, R10; \
	IMULQ $ROW, AX; \
	LEAQ (R10)(AX*1), R11; \
	XORQ R12, R12; \
	VBROADCASTSD bit, V6; \
vector: \
	LEAQ (R14)(R8*8), SI; \
	LEAQ (R15)(R9*8), DI; \
	VMOVUPD (SI), V0; \
	VMOVUPD (SI)(R11*1), V5; \
	NEGATE(V0, V1); \
	ABOVE(V5, V1, BX); \
	ABOVE(V5, V0, AX); \
	XORQ AX, BX; \
	MOVQ R8, CX; \
	SHLQ CX, BX; \
	ORQ BX, R12; \
	POPCNTL AX, BX; \
	JZ advance; \
	ADDQ BX, R9; \
	CHOOSE(AX); \
	INVERT(V5); \
	VMULPD V5, V0, V0; \
	PACK(V0); \
	VMOVUPD V0, (DI); \
	LEAQ (SI)(R10*1), R13; \
	LEAQ (SI)(R11*1), DX; \
	VADDPD ROW(SI), V6, V0; \
	PACK(V0); \
	VMOVUPD V0, ROW(DI); \
	SPAWN_TAIL; \
	LEAQ (6*ROW)(R13), BX; \
	CMPQ BX, DX; \
	JCC advance; \
	LEAQ AT(SI, 20), SI; \
	LEAQ AT(DI, 20), DI; \
row: \
	VMULPD (BX), V5, V2; \
	MOVQ R13, CX; \
entry: \
	ADDQ $ROW, SI; \
	ADDQ $ROW, DI; \
	VMOVUPD (SI), V3; \
	VFNMADD231PD (CX), V2, V3; \
	PACK(V3); \
	VMOVUPD V3, (DI); \
	ADDQ $ROW, CX; \
	CMPQ CX, BX; \
	JLS entry; \
	ADDQ $ROW, BX; \
	CMPQ BX, DX; \
	JCS row; \
advance: \
	ADDQ $LANES, R8; \
	CMPQ R9, $const_poolFull; \
	JGE done; \
	CMPQ R8, end; \
	JLT vector; \
done: \
	NOP

// In the tests V0 is the threshold, and V1 the largest so far: a lane has no close set
// if no number tested is that small. V9 to V14 count the failures by size.
#define TEST(x, counter, slot) \
	LEAST(x, slot); \
	COUNT(x, counter)

// Both tests take the pool in SI, its lanes in R11, whether to watch in R13 and the
// tally in AX. They are at the lane R15, and note in R14 the lanes that they leave out.
#define BEGIN \
	PREPARE; \
	XORQ R14, R14; \
	XORQ R15, R15

#define COUNTERS(do) do(V9, 0); do(V10, 1); do(V11, 2); do(V12, 3); do(V13, 4); do(V14, 5)
#define RESET(x, j) ZERO(x)
#define FORGET(x, j) CLEAR(x)

#define RECORD(x, j) \
	VPADDQ (j*VECTOR)(AX), x, x; \
	VMOVUPD x, (j*VECTOR)(AX)

#define NEXT_VECTOR \
	TESTQ R13, R13; \
	JZ record; \
	CLOSE(BX); \
	COUNTERS(FORGET); \
	MOVQ R15, CX; \
	SHLQ CX, BX; \
	ORQ BX, R14; \
record: \
	COUNTERS(RECORD); \
	ADDQ $(LANES*8), SI; \
	ADDQ $LANES, R15; \
	CMPQ R15, R11; \
	JLT vector

// TEST_PAIRS takes the number of rows in R9. R12 and DI point at the diagonal in rows
// i and j, and R8 at the entry between them.
#define TEST_PAIRS \
	BEGIN; \
vector: \
	COUNTERS(RESET); \
	FORGET_LEAST; \
	VMOVUPD (SI), V1; \
	VMOVUPD (SI), V0; \
	LEAQ ROW(SI), R8; \
	MOVQ R9, BX; \
	MOVQ $ROW, DX; \
row: \
	LEAQ (R8)(DX*1), R12; \
	VMOVUPD (R12), V4; \
	TEST(V4, V9, SLOT_A); \
	SPOIL(V4); \
	LEAQ ROW(SI), DI; \
	XORQ R10, R10; \
	JMP more; \
entry: \
	ADDQ $ROW, R10; \
	ADDQ R10, DI; \
	VMULPD (DI), V4, V2; \
	VMOVUPD (R8), V3; \
	VFNMADD231PD V3, V3, V2; \
	TEST(V2, V10, SLOT_B); \
more: \
	ADDQ $ROW, R8; \
	CMPQ R8, R12; \
	JCS entry; \
	ADDQ $ROW, DX; \
	DECQ BX; \
	JNZ row; \
	NEXT_VECTOR

// THREE tests the sets within three rows. It takes the third without a division, so the
// entries that are left are multiplied by the pivot V5, which is at most 1.
#define THREE(m, c1, c2, c3) \
	VMOVUPD (m), V0; \
	VMOVUPD AT(m, 5), V5; \
	TEST(V5, c1, SLOT_C); \
	SPOIL(V5); \
	VMOVUPD AT(m, 0), V2; \
	VMOVUPD AT(m, 1), V3; \
	VMOVUPD AT(m, 2), V4; \
	SINGLES(c1); \
	VMOVUPD AT(m, 3), V7; \
	VMULPD V5, V2, V2; \
	VMULPD V5, V3, V3; \
	VMULPD V5, V4, V4; \
	VFNMADD231PD V7, V7, V2; \
	VFNMADD231PD AT(m, 4), V7, V3; \
	VMOVUPD AT(m, 4), V7; \
	VFNMADD231PD V7, V7, V4; \
	TEST(V6, c2, SLOT_C); \
	SINGLES(c2); \
	VMULPD V5, V0, V0; \
	TEST(V6, c3, SLOT_C)

// SINGLES tests the two rows of the matrix V2, V3, V4, and leaves its determinant in V6.
#define SINGLES(counter) \
	VMULPD V2, V4, V6; \
	VFNMADD231PD V3, V3, V6; \
	TEST(V4, counter, SLOT_B); \
	SPOIL(V6); \
	TEST(V2, counter, SLOT_A)

// PIVOT tests the entry e, leaves its inverse in V5, and gives the child its threshold.
// If that is a NaN, VMAXPD keeps V1.
#define PIVOT(m, e, child, counter) \
	VMOVUPD (m), V0; \
	VMOVUPD AT(m, e), V5; \
	VMOVAPD V5, V6; \
	INVERT(V5); \
	TEST(V6, counter, SLOT_A); \
	SPOIL(V5); \
	VMULPD V5, V0, V0; \
	VMAXPD V1, V0, V1; \
	VMOVUPD V0, (child)

// The rows of a child, where the pivot's row starts at the entry r and goes to registers.
#define COLUMN(m, e, x) \
	VMOVUPD AT(m, e), x; \
	VMULPD V5, x, V6

#define STEP(m, e, x, child) \
	VMOVUPD AT(m, e), V7; \
	VFNMADD231PD x, V6, V7; \
	VMOVUPD V7, AT(child, e)

#define ROWS3(m, r, child) \
	COLUMN(m, r+0, V0); \
	STEP(m, 0, V0, child); \
	COLUMN(m, r+1, V8); \
	STEP(m, 1, V0, child); \
	STEP(m, 2, V8, child); \
	COLUMN(m, r+2, V2); \
	STEP(m, 3, V0, child); \
	STEP(m, 4, V8, child); \
	STEP(m, 5, V2, child)

#define ROWS4(m, r, child) \
	ROWS3(m, r, child); \
	COLUMN(m, r+3, V3); \
	STEP(m, 6, V0, child); \
	STEP(m, 7, V8, child); \
	STEP(m, 8, V2, child); \
	STEP(m, 9, V3, child)

#define ROWS5(m, r, child) \
	ROWS4(m, r, child); \
	COLUMN(m, r+4, V4); \
	STEP(m, 10, V0, child); \
	STEP(m, 11, V8, child); \
	STEP(m, 12, V2, child); \
	STEP(m, 13, V3, child); \
	STEP(m, 14, V4, child)

// The sets within n rows are those without the last, and those of its child.
#define LAST_OF_4(m, child, counter) PIVOT(m, 9, child, counter); ROWS3(m, 6, child)
#define LAST_OF_5(m, child, counter) PIVOT(m, 14, child, counter); ROWS4(m, 10, child)
#define LAST_OF_6(m, child, counter) PIVOT(m, 20, child, counter); ROWS5(m, 15, child)

// TEST_TAIL takes scratch space in R8, and parts it into room for seven children. Each
// is made well before it is used, since it has to wait for a division.
#define TEST_TAIL \
	BEGIN; \
	LEAQ (1*VECTOR)(R8), R9; \
	LEAQ (2*VECTOR)(R8), R10; \
	LEAQ (3*VECTOR)(R8), DI; \
	LEAQ (4*VECTOR)(R8), DX; \
	LEAQ (8*ROW)(DI), R12; \
vector: \
	LEAQ (8*ROW)(DX), CX; \
	COUNTERS(RESET); \
	FORGET_LEAST; \
	VMOVUPD (SI), V1; \
	LAST_OF_6(SI, R8, V9); \
	LAST_OF_5(SI, R9, V9); \
	LAST_OF_4(SI, DI, V9); \
	THREE(SI, V9, V10, V11); \
	LAST_OF_5(R8, R10, V10); \
	LAST_OF_4(R8, DX, V10); \
	LAST_OF_4(R9, R12, V10); \
	THREE(R8, V10, V11, V12); \
	THREE(R9, V10, V11, V12); \
	LAST_OF_4(R10, CX, V11); \
	THREE(DI, V10, V11, V12); \
	THREE(R10, V11, V12, V13); \
	THREE(DX, V11, V12, V13); \
	THREE(R12, V11, V12, V13); \
	THREE(CX, V12, V13, V14); \
	NEXT_VECTOR

// TEST_PREFIXES takes the pool in R14, its lanes in R11, the number of rows in R13, scratch
// space in R8 and the masks in AX. It is at the lane R15, and R12 has a bit for each lane
// that has passed so far.
//
// It factors a matrix as L·D·Lᵀ, row by row. The scratch space holds the current row of
// L·D, and then L, packed, with the inverses of D on its diagonal. DX and DI are the offsets
// of i and j in a row. SI points at the entry (i, j), R9 at row i of L, and R10 into row j.
#define TEST_PREFIXES \
	PREPARE; \
	XORQ R15, R15; \
	IMULQ $VECTOR, R13; \
vector: \
	LEAQ (R14)(R15*8), SI; \
	VMOVUPD (SI), V0; \
	ADDQ $ROW, SI; \
	LEAQ (R8)(R13*1), R9; \
	MOVQ $-1, R12; \
	XORQ DX, DX; \
row: \
	LEAQ (R8)(R13*1), R10; \
	XORQ DI, DI; \
entry: \
	ADDQ $ROW, SI; \
	VMOVUPD (SI), V2; \
	XORQ CX, CX; \
	JMP more; \
term: \
	VMOVUPD (R8)(CX*1), V3; \
	VFNMADD231PD (R10)(CX*1), V3, V2; \
	ADDQ $VECTOR, CX; \
more: \
	CMPQ CX, DI; \
	JCS term; \
	CMPQ DI, DX; \
	JEQ pivot; \
	VMOVUPD V2, (R8)(DI*1); \
	VMULPD (R10)(DI*1), V2, V2; \
	VMOVUPD V2, (R9)(DI*1); \
	ADDQ $VECTOR, DI; \
	ADDQ DI, R10; \
	JMP entry; \
pivot: \
	ABOVE(V2, V0, BX); \
	ANDQ BX, R12; \
	JZ advance; \
	MOVQ R12, BX; \
	MOVQ R15, CX; \
	SHLQ CX, BX; \
	MOVQ DX, CX; \
	SHRQ $3, CX; \
	ORQ BX, (AX)(CX*1); \
	INVERT(V2); \
	VMOVUPD V2, (R9)(DX*1); \
	VMULPD V2, V0, V0; \
	ADDQ $VECTOR, DX; \
	ADDQ DX, R9; \
	CMPQ DX, R13; \
	JCS row; \
advance: \
	ADDQ $LANES, R15; \
	CMPQ R15, R11; \
	JLT vector
