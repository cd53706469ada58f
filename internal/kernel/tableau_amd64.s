//go:build !purego

#include "textflag.h"

DATA places<>+0(SB)/8, $0x0000000100000000
DATA places<>+8(SB)/8, $0x0000000300000002
DATA places<>+16(SB)/8, $0x0000000500000004
DATA places<>+24(SB)/8, $0x0000000700000006
GLOBL places<>(SB), RODATA|NOPTR, $32

// START_KEYS puts the first places in Y13, their step in Y14, and the mask of a key's value in Y12.
#define START_KEYS \
	VMOVDQU  places<>(SB), Y13 \
	VPCMPEQD Y12, Y12, Y12     \
	VPSRLD   $31, Y12, Y14     \
	VPSLLD   $3, Y14, Y14      \
	VPSLLD   $11, Y12, Y12

// NEXT_KEYS turns the floats in Y1 into keys.
#define NEXT_KEYS \
	VPAND  Y12, Y1, Y1 \
	VPOR   Y13, Y1, Y1 \
	VPADDD Y14, Y13, Y13

// FOLD combines the lanes of Y0 into AX.
#define FOLD(op) \
	VEXTRACTI128 $1, Y0, X1    \
	op           X1, X0, X0    \
	VPSHUFD      $0x4e, X0, X1 \
	op           X1, X0, X0    \
	VPSHUFD      $0xb1, X0, X1 \
	op           X1, X0, X0    \
	VMOVD        X0, AX

// func blendAVX2(sum, base, x []float32, scale float32)
TEXT ·blendAVX2(SB), NOSPLIT, $0-76
	MOVQ         sum_base+0(FP), DI
	MOVQ         sum_len+8(FP), CX
	MOVQ         base_base+24(FP), DX
	MOVQ         x_base+48(FP), SI
	VBROADCASTSS scale+72(FP), Y2
	XORQ         AX, AX
	JMP          test

next:
	VMULPS  (SI)(AX*4), Y2, Y0
	VADDPS  (DX)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  next
	VZEROUPPER
	RET

#define SWEEP(offset, factor, column, norm, cell) \
	VMULPS  factor, column, cell   \
	VADDPS  offset(BX), cell, cell \
	VMOVUPS cell, offset(BX)       \
	VMULPS  cell, cell, cell       \
	VADDPS  cell, norm, norm

// Each of these does a step for that many vectors of a column, with the registers of their pivot entries and norms.
#define ONE(step) step(0, Y0, Y7)
#define TWO(step) ONE(step); step(32, Y1, Y8)
#define THREE(step) TWO(step); step(64, Y2, Y9)
#define FOUR(step) THREE(step); step(96, Y3, Y10)
#define FIVE(step) FOUR(step); step(128, Y4, Y11)
#define SIX(step) FIVE(step); step(160, Y5, Y12)
#define SEVEN(step) SIX(step); step(192, Y6, Y13)

#define LOAD(offset, column, norm) VMOVUPS offset(DX), column; VXORPS norm, norm, norm
#define UPDATE(offset, column, norm) SWEEP(offset, Y14, column, norm, Y15)
#define STORE(offset, column, norm) VMOVUPS norm, offset(R9)

// STRIP sweeps as many of the R10 rows left as vectors has, unless fewer are left.
#define STRIP(vectors, rows, next, test, fewer) \
	CMPQ         R10, $rows      \
	JLT          fewer           \
	vectors(LOAD)                \
	MOVQ         DI, BX          \
	XORQ         AX, AX          \
	JMP          test            \
next:                                \
	VBROADCASTSS (SI)(AX*4), Y14 \
	vectors(UPDATE)              \
	LEAQ         (BX)(R8*4), BX  \
	INCQ         AX              \
test:                                \
	CMPQ         AX, CX          \
	JLT          next            \
	vectors(STORE)               \
	ADDQ         $(4*rows), DI   \
	ADDQ         $(4*rows), DX   \
	ADDQ         $(4*rows), R9   \
	SUBQ         $rows, R10      \
	JMP          strip           \
fewer:

// func sweepAVX2(cells, factors, column, norms []float32)
TEXT ·sweepAVX2(SB), NOSPLIT, $0-96
	MOVQ cells_base+0(FP), DI
	MOVQ factors_base+24(FP), SI
	MOVQ factors_len+32(FP), CX
	MOVQ column_base+48(FP), DX
	MOVQ column_len+56(FP), R8
	MOVQ norms_base+72(FP), R9
	MOVQ R8, R10

strip:
	STRIP(SEVEN, 56, next7, test7, under7)
	STRIP(SIX, 48, next6, test6, under6)
	STRIP(FIVE, 40, next5, test5, under5)
	STRIP(FOUR, 32, next4, test4, under4)
	STRIP(THREE, 24, next3, test3, under3)
	STRIP(TWO, 16, next2, test2, under2)
	STRIP(ONE, 8, next1, test1, under1)
	VZEROUPPER
	RET

// func sweepAVX512(cells, factors, column, norms []float32)
TEXT ·sweepAVX512(SB), NOSPLIT, $0-96
	MOVQ cells_base+0(FP), DI
	MOVQ factors_base+24(FP), SI
	MOVQ factors_len+32(FP), CX
	MOVQ column_base+48(FP), DX
	MOVQ column_len+56(FP), R8
	MOVQ norms_base+72(FP), R9
	XORQ R10, R10
	JMP  testPanel

panel:
	VMOVUPS (DX)(R10*4), Z0
	VMOVUPS 64(DX)(R10*4), Z1
	VXORPS  Z4, Z4, Z4
	VXORPS  Z5, Z5, Z5
	LEAQ    (DI)(R10*4), BX
	XORQ    AX, AX
	JMP     test

next:
	VBROADCASTSS (SI)(AX*4), Z8
	SWEEP(0, Z8, Z0, Z4, Z9)
	SWEEP(64, Z8, Z1, Z5, Z9)
	LEAQ         (BX)(R8*4), BX
	INCQ         AX

test:
	CMPQ    AX, CX
	JLT     next
	VMOVUPS Z4, (R9)(R10*4)
	VMOVUPS Z5, 64(R9)(R10*4)
	ADDQ    $32, R10

testPanel:
	CMPQ R10, R8
	JLT  panel
	VZEROUPPER
	RET

// func ratiosAVX2(keys []uint32, cost, rate, side []float32, sign, smallest, tie float32) uint32
TEXT ·ratiosAVX2(SB), NOSPLIT, $0-116
	MOVQ         keys_base+0(FP), DI
	MOVQ         keys_len+8(FP), CX
	MOVQ         cost_base+24(FP), SI
	MOVQ         rate_base+48(FP), DX
	MOVQ         side_base+72(FP), BX
	VBROADCASTSS sign+96(FP), Y8
	VBROADCASTSS smallest+100(FP), Y9
	VBROADCASTSS tie+104(FP), Y10
	VXORPS       Y11, Y11, Y11
	VPCMPEQD     Y0, Y0, Y0
	START_KEYS
	XORQ         AX, AX
	JMP          test

next:
	VMOVUPS (BX)(AX*4), Y3
	VMULPS  (DX)(AX*4), Y3, Y2
	VMULPS  Y8, Y2, Y2
	VMULPS  (SI)(AX*4), Y3, Y1
	VMAXPS  Y11, Y1, Y1
	VADDPS  Y10, Y1, Y1
	VCMPPS  $0x1a, Y9, Y2, Y3 // not greater
	VMAXPS  Y9, Y2, Y2
	VDIVPS  Y2, Y1, Y1
	NEXT_KEYS
	VPOR    Y3, Y1, Y1
	VMOVDQU Y1, (DI)(AX*4)
	VPMINUD Y1, Y0, Y0
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  next
	FOLD(VPMINUD)
	MOVL AX, ret+112(FP)
	VZEROUPPER
	RET

// func nextKeyAVX2(keys []uint32, from uint32) uint32
TEXT ·nextKeyAVX2(SB), NOSPLIT, $0-36
	MOVQ         keys_base+0(FP), DI
	MOVQ         keys_len+8(FP), CX
	MOVL         from+24(FP), BX
	VMOVD        BX, X2
	VPBROADCASTD X2, Y2
	VPCMPEQD     Y0, Y0, Y0
	XORQ         AX, AX
	JMP          test

next:
	VMOVDQU (DI)(AX*4), Y1
	VPSUBD  Y2, Y1, Y1
	VPMINUD Y1, Y0, Y0
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  next
	FOLD(VPMINUD)
	ADDL BX, AX
	MOVL AX, ret+32(FP)
	VZEROUPPER
	RET

// func worstAVX2(value, low, high, norm []float32, tolerance float32) uint32
TEXT ·worstAVX2(SB), NOSPLIT, $0-108
	MOVQ         value_base+0(FP), DI
	MOVQ         value_len+8(FP), CX
	MOVQ         low_base+24(FP), SI
	MOVQ         high_base+48(FP), DX
	MOVQ         norm_base+72(FP), BX
	VBROADCASTSS tolerance+96(FP), Y9
	VPXOR        Y0, Y0, Y0
	START_KEYS
	XORQ         AX, AX
	JMP          test

next:
	VMOVUPS (DI)(AX*4), Y2
	VMOVUPS (SI)(AX*4), Y1
	VSUBPS  Y2, Y1, Y1
	VSUBPS  (DX)(AX*4), Y2, Y2
	VMAXPS  Y2, Y1, Y1
	VCMPPS  $0x1e, Y9, Y1, Y3 // greater
	VMULPS  Y1, Y1, Y1
	VDIVPS  (BX)(AX*4), Y1, Y1
	NEXT_KEYS
	VPAND   Y3, Y1, Y1
	VPMAXUD Y1, Y0, Y0
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  next
	FOLD(VPMAXUD)
	MOVL AX, ret+104(FP)
	VZEROUPPER
	RET

// func signedSumsAVX2(sums, columns []int32, signs []int8, weights []int32)
TEXT ·signedSumsAVX2(SB), NOSPLIT, $0-96
	MOVQ sums_base+0(FP), DI
	MOVQ sums_len+8(FP), R8
	MOVQ columns_base+24(FP), SI
	MOVQ signs_base+48(FP), DX
	MOVQ weights_base+72(FP), BX
	MOVQ weights_len+80(FP), CX
	XORQ R9, R9
	JMP  testColumn

column:
	MOVLQSX (SI)(R9*4), R10
	IMULQ   CX, R10
	ADDQ    DX, R10
	VPXOR   Y0, Y0, Y0
	XORQ    AX, AX
	JMP     test

next:
	VPMOVSXBD (R10)(AX*1), Y1
	VMOVDQU   (BX)(AX*4), Y2
	VPSIGND   Y1, Y2, Y2
	VPADDD    Y2, Y0, Y0
	ADDQ      $8, AX

test:
	CMPQ AX, CX
	JLT  next
	FOLD(VPADDD)
	MOVL AX, (DI)(R9*4)
	INCQ R9

testColumn:
	CMPQ R9, R8
	JLT  column
	VZEROUPPER
	RET
