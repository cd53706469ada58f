//go:build !purego

#include "textflag.h"

// SUM_LANES adds the lanes of Y0 and Y1 into X0, in the order of dotGo.
#define SUM_LANES \
	VADDPD       Y1, Y0, Y0 \
	VEXTRACTF128 $1, Y0, X1 \
	VADDPD       X1, X0, X0 \
	VPERMILPD    $1, X0, X1 \
	VADDSD       X1, X0, X0

// func addScaledAVX2(sum, x []float64, scale float64)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-56
	MOVQ         sum_base+0(FP), DI
	MOVQ         sum_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	VBROADCASTSD scale+48(FP), Y2
	XORQ         AX, AX
	JMP          test

next:
	VMULPD  (SI)(AX*8), Y2, Y0
	VADDPD  (DI)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ    $4, AX

test:
	CMPQ AX, CX
	JLT  next
	VZEROUPPER
	RET

#define ADD_PRODUCTS(offset, sum) \
	VMOVUPD offset(SI)(AX*8), Y3     \
	VMULPD  offset(DX)(AX*8), Y3, Y3 \
	VADDPD  Y3, sum, sum

// func multiplyAVX2(product, matrix, x []float64, stride int)
TEXT ·multiplyAVX2(SB), NOSPLIT, $0-80
	MOVQ product_base+0(FP), DI
	MOVQ product_len+8(FP), BX
	MOVQ matrix_base+24(FP), DX
	MOVQ x_base+48(FP), SI
	MOVQ x_len+56(FP), CX
	MOVQ stride+72(FP), R8
	JMP  testRow

row:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	XORQ   AX, AX
	JMP    test

next:
	ADD_PRODUCTS(0, Y0)
	ADD_PRODUCTS(32, Y1)
	ADDQ $8, AX

test:
	CMPQ AX, CX
	JLT  next
	SUM_LANES
	VMOVSD X0, (DI)
	ADDQ   $8, DI
	LEAQ   (DX)(R8*8), DX

testRow:
	DECQ BX
	JGE  row
	VZEROUPPER
	RET

#define ELIMINATE(offset, norm) \
	VMULPD  offset(SI)(AX*8), Y2, Y4 \
	VMOVUPD offset(DX)(AX*8), Y3     \
	VSUBPD  Y4, Y3, Y3               \
	VMOVUPD Y3, offset(DX)(AX*8)     \
	VMULPD  Y3, Y3, Y3               \
	VADDPD  Y3, norm, norm

// func eliminateAVX2(matrix, pivotRow, factors, norms []float64, stride int)
TEXT ·eliminateAVX2(SB), NOSPLIT, $0-104
	MOVQ matrix_base+0(FP), DX
	MOVQ pivotRow_base+24(FP), SI
	MOVQ pivotRow_len+32(FP), CX
	MOVQ factors_base+48(FP), R9
	MOVQ factors_len+56(FP), BX
	MOVQ norms_base+72(FP), DI
	MOVQ stride+96(FP), R8
	JMP  testRow

row:
	VBROADCASTSD (R9), Y2
	VXORPD       Y0, Y0, Y0
	VXORPD       Y1, Y1, Y1
	XORQ         AX, AX
	JMP          test

next:
	ELIMINATE(0, Y0)
	ELIMINATE(32, Y1)
	ADDQ $8, AX

test:
	CMPQ AX, CX
	JLT  next
	SUM_LANES
	VMOVSD X0, (DI)
	ADDQ   $8, DI
	ADDQ   $8, R9
	LEAQ   (DX)(R8*8), DX

testRow:
	DECQ BX
	JGE  row
	VZEROUPPER
	RET

// toSigns shifts bits 0 to 3 of a word into the sign bits of four lanes.
DATA toSigns<>+0(SB)/8, $63
DATA toSigns<>+8(SB)/8, $62
DATA toSigns<>+16(SB)/8, $61
DATA toSigns<>+24(SB)/8, $60
GLOBL toSigns<>(SB), RODATA|NOPTR, $32

// ADD_NIBBLE adds the weight in Y8 to the lanes of sum that the next four bits of Y9 mark.
#define ADD_NIBBLE(sum) \
	VPSLLVQ   Y15, Y9, Y10      \
	VBLENDVPD Y10, Y8, Y14, Y10 \
	VADDPD    Y10, sum, sum     \
	VPSRLQ    $4, Y9, Y9

// func sumBitRowsAVX2(sum []float64, rows []BitRow)
TEXT ·sumBitRowsAVX2(SB), NOSPLIT, $0-48
	MOVQ    sum_base+0(FP), DI
	MOVQ    sum_len+8(FP), CX
	SHRQ    $3, CX
	VMOVDQU toSigns<>(SB), Y15
	VXORPD  Y14, Y14, Y14
	XORQ    AX, AX
	JMP     testHalfWord

halfWord:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	MOVQ   rows_base+24(FP), SI
	MOVQ   rows_len+32(FP), BX
	JMP    testRow

row:
	MOVQ         (SI), DX
	VPBROADCASTD (DX)(AX*1), Y9
	VBROADCASTSD 24(SI), Y8
	ADD_NIBBLE(Y0)
	ADD_NIBBLE(Y1)
	ADD_NIBBLE(Y2)
	ADD_NIBBLE(Y3)
	ADD_NIBBLE(Y4)
	ADD_NIBBLE(Y5)
	ADD_NIBBLE(Y6)
	ADD_NIBBLE(Y7)
	ADDQ         $32, SI

testRow:
	DECQ    BX
	JGE     row
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	VMOVUPD Y4, 128(DI)
	VMOVUPD Y5, 160(DI)
	VMOVUPD Y6, 192(DI)
	VMOVUPD Y7, 224(DI)
	ADDQ    $256, DI
	ADDQ    $4, AX

testHalfWord:
	CMPQ AX, CX
	JLT  halfWord
	VZEROUPPER
	RET

#define CROSSINGS(offset, bits) \
	VMOVUPD   offset(SI)(AX*8), Y0 \
	VMOVUPD   offset(DX)(AX*8), Y2 \
	VMOVUPD   offset(BX)(AX*8), Y4 \
	VPERMILPD $5, Y0, Y1           \
	VPERMILPD $5, Y2, Y3           \
	VSUBPD    Y1, Y0, Y0           \
	VSUBPD    Y2, Y3, Y2           \
	VMULPD    Y4, Y0, Y0           \
	VMULPD    Y4, Y2, Y2           \
	VMULPD    Y7, Y2, Y2           \
	VCMPPD    $1, Y2, Y0, Y0       \
	VMOVMSKPD Y0, bits

// func crossingsAVX2(found []uint8, gap, rate, side []float64, step float64)
TEXT ·crossingsAVX2(SB), NOSPLIT, $0-104
	MOVQ         found_base+0(FP), DI
	MOVQ         found_len+8(FP), CX
	MOVQ         gap_base+24(FP), SI
	MOVQ         rate_base+48(FP), DX
	MOVQ         side_base+72(FP), BX
	VBROADCASTSD step+96(FP), Y7
	XORQ         AX, AX
	JMP          test

next:
	CROSSINGS(0, R8)
	CROSSINGS(32, R9)
	SHLL $4, R9
	ORL  R9, R8
	MOVB R8, (DI)
	INCQ DI
	ADDQ $8, AX

test:
	DECQ CX
	JGE  next
	VZEROUPPER
	RET

// func crossingGroupsAVX2(found, first, key []int32, gap, rate, side []float64, step float64) int
TEXT ·crossingGroupsAVX2(SB), NOSPLIT, $0-160
	MOVQ         found_base+0(FP), DI
	MOVQ         first_base+24(FP), R8
	MOVQ         key_base+48(FP), R9
	MOVQ         gap_base+72(FP), SI
	MOVQ         rate_base+96(FP), DX
	MOVQ         side_base+120(FP), BX
	VBROADCASTSD step+144(FP), Y7
	XORQ         R10, R10 // the group
	XORQ         R11, R11 // how many were found
	JMP          testGroup

group:
	MOVL         (R9)(R10*4), AX
	VBROADCASTSD (SI)(AX*8), Y5
	VBROADCASTSD (DX)(AX*8), Y6
	MOVL         (R8)(R10*4), AX
	MOVL         4(R8)(R10*4), CX
	SUBQ         AX, CX // how many lines are left
	XORL         R12, R12

lines:
	VMOVUPD (SI)(AX*8), Y0
	VMOVUPD (BX)(AX*8), Y4
	VSUBPD  Y5, Y0, Y0
	VSUBPD  (DX)(AX*8), Y6, Y2
	VMULPD  Y4, Y0, Y0
	VMULPD  Y4, Y2, Y2
	VMULPD  Y7, Y2, Y2
	VCMPPD  $1, Y2, Y0, Y0
	VMOVMSKPD Y0, R13
	CMPQ    CX, $4
	JLE     last
	ORL     R13, R12
	ADDQ    $4, AX
	SUBQ    $4, CX
	JMP     lines

last:
	BZHIL CX, R13, R13
	ORL   R13, R12
	MOVL  R10, (DI)(R11*4)
	NEGL  R12 // sets the carry unless it is 0
	ADCQ  $0, R11
	INCQ  R10

testGroup:
	CMPQ R10, key_len+56(FP)
	JLT  group
	MOVQ R11, ret+152(FP)
	VZEROUPPER
	RET

// nibbleOnes counts the ones in each value of four bits.
DATA nibbleOnes<>+0(SB)/8, $0x0302020102010100
DATA nibbleOnes<>+8(SB)/8, $0x0403030203020201
GLOBL nibbleOnes<>(SB), RODATA|NOPTR, $16

// COUNT adds to each byte of Y0 the number of ones in that byte of Y1.
#define COUNT \
	VPSRLQ  $4, Y1, Y2  \
	VPAND   Y13, Y1, Y1 \
	VPAND   Y13, Y2, Y2 \
	VPSHUFB Y1, Y15, Y1 \
	VPSHUFB Y2, Y15, Y2 \
	VPADDB  Y1, Y0, Y0  \
	VPADDB  Y2, Y0, Y0

// ADD_DIGIT doubles Y0, then counts the moves' ups where a digit of the prices
// at DX is 1, and their downs where it is 0.
#define ADD_DIGIT(offset) \
	VPADDB       Y0, Y0, Y0     \
	VPBROADCASTQ offset(DX), Y1 \
	VPAND        Y4, Y1, Y1     \
	VPXOR        Y3, Y1, Y1     \
	COUNT

#define PENALTY(up, down, sum) \
	VMOVDQU      down(SI), Y3   \
	VPXOR        up(SI), Y3, Y4 \
	VPXOR        Y0, Y0, Y0     \
	ADD_DIGIT(16)               \
	ADD_DIGIT(8)                \
	ADD_DIGIT(0)                \
	VPBROADCASTQ 24(DX), Y1     \
	VPAND        Y3, Y1, Y1     \
	COUNT                       \
	VPSADBW      Y14, Y0, Y0    \
	VPADDQ       Y0, sum, sum

#define KEEP_LESSER(value) \
	VPCMPGTQ  value, Y7, Y0 \
	VBLENDVPD Y0, value, Y7, Y7

#define KEEP_BEST(offset, penalty) \
	VPSLLQ $40, penalty, penalty        \
	VPADDQ offset(DI), penalty, penalty \
	KEEP_LESSER(penalty)

// func bestMoveAVX2(moves []MoveBlock, prices []Prices, keys []int64) int64
TEXT ·bestMoveAVX2(SB), NOSPLIT, $0-80
	MOVQ           moves_base+0(FP), SI
	MOVQ           keys_base+48(FP), DI
	MOVQ           keys_len+56(FP), CX
	VBROADCASTI128 nibbleOnes<>(SB), Y15
	VPXOR          Y14, Y14, Y14
	MOVQ           $0x0f0f0f0f0f0f0f0f, AX
	VMOVQ          AX, X13
	VPBROADCASTQ   X13, Y13
	VPCMPEQQ       Y7, Y7, Y7
	VPSRLQ         $1, Y7, Y7
	JMP            testBlock

block:
	VPXOR Y5, Y5, Y5
	VPXOR Y6, Y6, Y6
	MOVQ  prices_base+24(FP), DX
	MOVQ  prices_len+32(FP), BX

word:
	PENALTY(0, 64, Y5)
	PENALTY(32, 96, Y6)
	ADDQ $128, SI
	ADDQ $32, DX
	DECQ BX
	JNE  word
	KEEP_BEST(0, Y5)
	KEEP_BEST(32, Y6)
	ADDQ $64, DI

testBlock:
	SUBQ    $8, CX
	JGE     block
	VPERMQ  $0x4e, Y7, Y5
	KEEP_LESSER(Y5)
	VPSHUFD $0x4e, Y7, Y5
	KEEP_LESSER(Y5)
	VMOVQ   X7, ret+72(FP)
	VZEROUPPER
	RET

// laneNumbers counts in 16-bit lanes.
DATA laneNumbers<>+0(SB)/8, $0x0003000200010000
DATA laneNumbers<>+8(SB)/8, $0x0007000600050004
DATA laneNumbers<>+16(SB)/8, $0x000b000a00090008
DATA laneNumbers<>+24(SB)/8, $0x000f000e000d000c
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $32

// func addAndPickAVX2(field, sign, own []int16, row []int8, scale int16) int
TEXT ·addAndPickAVX2(SB), NOSPLIT, $0-112
	MOVQ         field_base+0(FP), DI
	MOVQ         field_len+8(FP), CX
	MOVQ         sign_base+24(FP), SI
	MOVQ         own_base+48(FP), DX
	MOVQ         row_base+72(FP), BX
	MOVWLZX      scale+96(FP), AX
	VMOVD        AX, X7
	VPBROADCASTW X7, Y7
	MOVL         $16, AX
	VMOVD        AX, X6
	VPBROADCASTW X6, Y6
	MOVL         $0x7fff, AX
	VMOVD        AX, X3
	VPBROADCASTW X3, Y3 // each lane's least score
	VMOVDQU      laneNumbers<>(SB), Y5
	VMOVDQA      Y5, Y4 // and where it was
	XORQ         AX, AX

next:
	VPMOVSXBW (BX)(AX*1), Y0
	VPMULLW   Y7, Y0, Y0
	VPADDW    (DI)(AX*2), Y0, Y0
	VMOVUPD   Y0, (DI)(AX*2)
	VPMULLW   (SI)(AX*2), Y0, Y0
	VPADDSW   (DX)(AX*2), Y0, Y0
	VPCMPGTW  Y0, Y3, Y1
	VPBLENDVB Y1, Y5, Y4, Y4
	VPMINSW   Y0, Y3, Y3
	VPADDW    Y6, Y5, Y5
	ADDQ      $16, AX
	CMPQ      AX, CX
	JLT       next

	// With each score above its place in 32 bits, the least has both.
	VPUNPCKLWD   Y3, Y4, Y0
	VPUNPCKHWD   Y3, Y4, Y1
	VPMINSD      Y1, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPMINSD      X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPMINSD      X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPMINSD      X1, X0, X0
	VMOVD        X0, AX
	MOVWLZX      AX, AX
	MOVQ         AX, ret+104(FP)
	VZEROUPPER
	RET
