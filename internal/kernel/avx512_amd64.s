//go:build !purego

#include "textflag.h"

// SUM_LANES adds the lanes of Z0 into X0, in the order of dotGo.
#define SUM_LANES \
	VEXTRACTF64X4 $1, Z0, Y1 \
	VADDPD        Y1, Y0, Y0 \
	VEXTRACTF128  $1, Y0, X1 \
	VADDPD        X1, X0, X0 \
	VPERMILPD     $1, X0, X1 \
	VADDSD        X1, X0, X0

// func addScaledAVX512(sum, x []float64, scale float64)
TEXT ·addScaledAVX512(SB), NOSPLIT, $0-56
	MOVQ         sum_base+0(FP), DI
	MOVQ         sum_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	VBROADCASTSD scale+48(FP), Z2
	XORQ         AX, AX
	JMP          test

next:
	VMULPD  (SI)(AX*8), Z2, Z0
	VADDPD  (DI)(AX*8), Z0, Z0
	VMOVUPD Z0, (DI)(AX*8)
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  next
	VZEROUPPER
	RET

// func multiplyAVX512(product, matrix, x []float64, stride int)
TEXT ·multiplyAVX512(SB), NOSPLIT, $0-80
	MOVQ product_base+0(FP), DI
	MOVQ product_len+8(FP), BX
	MOVQ matrix_base+24(FP), DX
	MOVQ x_base+48(FP), SI
	MOVQ x_len+56(FP), CX
	MOVQ stride+72(FP), R8
	JMP  testRow

row:
	VXORPD Z0, Z0, Z0
	XORQ   AX, AX
	JMP    test

next:
	VMOVUPD (SI)(AX*8), Z1
	VMULPD  (DX)(AX*8), Z1, Z1
	VADDPD  Z1, Z0, Z0
	ADDQ    $8, AX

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

// func eliminateAVX512(matrix, pivotRow, factors, norms []float64, stride int)
TEXT ·eliminateAVX512(SB), NOSPLIT, $0-104
	MOVQ matrix_base+0(FP), DX
	MOVQ pivotRow_base+24(FP), SI
	MOVQ pivotRow_len+32(FP), CX
	MOVQ factors_base+48(FP), R9
	MOVQ factors_len+56(FP), BX
	MOVQ norms_base+72(FP), DI
	MOVQ stride+96(FP), R8
	JMP  testRow

row:
	VBROADCASTSD (R9), Z2
	VXORPD       Z0, Z0, Z0
	XORQ         AX, AX
	JMP          test

next:
	VMULPD  (SI)(AX*8), Z2, Z1
	VMOVUPD (DX)(AX*8), Z3
	VSUBPD  Z1, Z3, Z3
	VMOVUPD Z3, (DX)(AX*8)
	VMULPD  Z3, Z3, Z3
	VADDPD  Z3, Z0, Z0
	ADDQ    $8, AX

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

// ADD_BYTE adds the weight in Z8 to the lanes of sum that a byte of the word at DX marks.
#define ADD_BYTE(byte, mask, sum) \
	KMOVB  byte(DX)(AX*1), mask \
	VADDPD Z8, sum, mask, sum

// func sumBitRowsAVX512(sum []float64, rows []BitRow)
TEXT ·sumBitRowsAVX512(SB), NOSPLIT, $0-48
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	SHRQ $3, CX
	XORQ AX, AX
	JMP  testWord

word:
	VXORPD Z0, Z0, Z0
	VXORPD Z1, Z1, Z1
	VXORPD Z2, Z2, Z2
	VXORPD Z3, Z3, Z3
	VXORPD Z4, Z4, Z4
	VXORPD Z5, Z5, Z5
	VXORPD Z6, Z6, Z6
	VXORPD Z7, Z7, Z7
	MOVQ   rows_base+24(FP), SI
	MOVQ   rows_len+32(FP), BX
	JMP    testRow

row:
	MOVQ         (SI), DX
	VBROADCASTSD 24(SI), Z8
	ADD_BYTE(0, K1, Z0)
	ADD_BYTE(1, K2, Z1)
	ADD_BYTE(2, K3, Z2)
	ADD_BYTE(3, K4, Z3)
	ADD_BYTE(4, K1, Z4)
	ADD_BYTE(5, K2, Z5)
	ADD_BYTE(6, K3, Z6)
	ADD_BYTE(7, K4, Z7)
	ADDQ         $32, SI

testRow:
	DECQ    BX
	JGE     row
	VMOVUPD Z0, (DI)
	VMOVUPD Z1, 64(DI)
	VMOVUPD Z2, 128(DI)
	VMOVUPD Z3, 192(DI)
	VMOVUPD Z4, 256(DI)
	VMOVUPD Z5, 320(DI)
	VMOVUPD Z6, 384(DI)
	VMOVUPD Z7, 448(DI)
	ADDQ    $512, DI
	ADDQ    $8, AX

testWord:
	CMPQ AX, CX
	JLT  word
	VZEROUPPER
	RET

// func crossingsAVX512(found []uint8, gap, rate, side []float64, step float64)
TEXT ·crossingsAVX512(SB), NOSPLIT, $0-104
	MOVQ         found_base+0(FP), DI
	MOVQ         found_len+8(FP), CX
	MOVQ         gap_base+24(FP), SI
	MOVQ         rate_base+48(FP), DX
	MOVQ         side_base+72(FP), BX
	VBROADCASTSD step+96(FP), Z7
	XORQ         AX, AX
	JMP          test

next:
	VMOVUPD   (SI)(AX*8), Z0
	VMOVUPD   (DX)(AX*8), Z2
	VMOVUPD   (BX)(AX*8), Z4
	VPERMILPD $0x55, Z0, Z1
	VPERMILPD $0x55, Z2, Z3
	VSUBPD    Z1, Z0, Z0
	VSUBPD    Z2, Z3, Z2
	VMULPD    Z4, Z0, Z0
	VMULPD    Z4, Z2, Z2
	VMULPD    Z7, Z2, Z2
	VCMPPD    $1, Z2, Z0, K1
	KMOVB     K1, (DI)
	INCQ      DI
	ADDQ      $8, AX

test:
	DECQ CX
	JGE  next
	VZEROUPPER
	RET

// func crossingGroupsAVX512(found, first, key []int32, gap, rate, side []float64, step float64) int
TEXT ·crossingGroupsAVX512(SB), NOSPLIT, $0-160
	MOVQ         found_base+0(FP), DI
	MOVQ         first_base+24(FP), R8
	MOVQ         key_base+48(FP), R9
	MOVQ         gap_base+72(FP), SI
	MOVQ         rate_base+96(FP), DX
	MOVQ         side_base+120(FP), BX
	VBROADCASTSD step+144(FP), Z7
	XORQ         R10, R10 // the group
	XORQ         R11, R11 // how many were found
	JMP          testGroup

group:
	MOVL         (R9)(R10*4), AX
	VBROADCASTSD (SI)(AX*8), Z5
	VBROADCASTSD (DX)(AX*8), Z6
	MOVL         (R8)(R10*4), AX
	MOVL         4(R8)(R10*4), CX
	SUBQ         AX, CX // how many lines are left
	XORL         R12, R12

lines:
	VMOVUPD (SI)(AX*8), Z0
	VMOVUPD (BX)(AX*8), Z4
	VSUBPD  Z5, Z0, Z0
	VSUBPD  (DX)(AX*8), Z6, Z2
	VMULPD  Z4, Z0, Z0
	VMULPD  Z4, Z2, Z2
	VMULPD  Z7, Z2, Z2
	VCMPPD  $1, Z2, Z0, K1
	KMOVB   K1, R13
	CMPQ    CX, $8
	JLE     last
	ORL     R13, R12
	ADDQ    $8, AX
	SUBQ    $8, CX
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

// COUNT_DIGIT counts the ones of the moves' ups where a digit of the prices is 1, and of their downs where it is 0.
#define COUNT_DIGIT(digit, ones) \
	VMOVDQA64  digit, ones         \
	VPTERNLOGQ $0xca, Z3, Z2, ones \
	VPOPCNTQ   ones, ones

// PENALTY sets Z0 to what the block at SI costs at the prices in Z8 to Z11.
#define PENALTY \
	VMOVDQU64 (SI), Z2    \
	VMOVDQU64 64(SI), Z3  \
	COUNT_DIGIT(Z10, Z0)  \
	COUNT_DIGIT(Z9, Z1)   \
	COUNT_DIGIT(Z8, Z4)   \
	VPANDQ    Z11, Z3, Z3 \
	VPOPCNTQ  Z3, Z3      \
	VPADDQ    Z0, Z0, Z0  \
	VPADDQ    Z1, Z0, Z0  \
	VPADDQ    Z4, Z3, Z3  \
	VPADDQ    Z0, Z0, Z0  \
	VPADDQ    Z3, Z0, Z0  \
	ADDQ      $128, SI

#define LOAD_PRICES(at) \
	VPBROADCASTQ (at), Z8    \
	VPBROADCASTQ 8(at), Z9   \
	VPBROADCASTQ 16(at), Z10 \
	VPBROADCASTQ 24(at), Z11

// KEEP_BEST joins a penalty with the keys at DI, and keeps the least in Z7.
#define KEEP_BEST(penalty) \
	VPSLLQ  $40, penalty, penalty  \
	VPADDQ  (DI), penalty, penalty \
	VPMINSQ penalty, Z7, Z7        \
	ADDQ    $64, DI

// func bestMoveAVX512(moves []MoveBlock, prices []Prices, keys []int64) int64
TEXT ·bestMoveAVX512(SB), NOSPLIT, $0-80
	MOVQ         moves_base+0(FP), SI
	MOVQ         prices_base+24(FP), R8
	MOVQ         prices_len+32(FP), R9
	MOVQ         keys_base+48(FP), DI
	MOVQ         keys_len+56(FP), CX
	MOVQ         $0x7fffffffffffffff, AX
	VPBROADCASTQ AX, Z7
	CMPQ         R9, $1
	JNE          testBlock
	LOAD_PRICES(R8)
	JMP          testOneWord

oneWord:
	PENALTY
	KEEP_BEST(Z0)

testOneWord:
	SUBQ $8, CX
	JGE  oneWord
	JMP  done

block:
	VPXORQ Z6, Z6, Z6
	MOVQ   R8, DX
	MOVQ   R9, BX

word:
	LOAD_PRICES(DX)
	PENALTY
	VPADDQ Z0, Z6, Z6
	ADDQ   $32, DX
	DECQ   BX
	JNE    word
	KEEP_BEST(Z6)

testBlock:
	SUBQ $8, CX
	JGE  block

done:
	VSHUFI64X2 $0x4e, Z7, Z7, Z0
	VPMINSQ    Z0, Z7, Z7
	VSHUFI64X2 $0xb1, Z7, Z7, Z0
	VPMINSQ    Z0, Z7, Z7
	VPSHUFD    $0x4e, Z7, Z0
	VPMINSQ    Z0, Z7, Z7
	VMOVQ      X7, ret+72(FP)
	VZEROUPPER
	RET

// laneNumbers counts in 16-bit lanes.
DATA laneNumbers<>+0(SB)/8, $0x0003000200010000
DATA laneNumbers<>+8(SB)/8, $0x0007000600050004
DATA laneNumbers<>+16(SB)/8, $0x000b000a00090008
DATA laneNumbers<>+24(SB)/8, $0x000f000e000d000c
DATA laneNumbers<>+32(SB)/8, $0x0013001200110010
DATA laneNumbers<>+40(SB)/8, $0x0017001600150014
DATA laneNumbers<>+48(SB)/8, $0x001b001a00190018
DATA laneNumbers<>+56(SB)/8, $0x001f001e001d001c
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $64

// func addAndPickAVX512(field, sign, own []int16, row []int8, scale int16) int
TEXT ·addAndPickAVX512(SB), NOSPLIT, $0-112
	MOVQ         field_base+0(FP), DI
	MOVQ         field_len+8(FP), CX
	MOVQ         sign_base+24(FP), SI
	MOVQ         own_base+48(FP), DX
	MOVQ         row_base+72(FP), BX
	MOVWLZX      scale+96(FP), AX
	VMOVD        AX, X7
	VPBROADCASTW X7, Z7
	MOVL         $32, AX
	VMOVD        AX, X6
	VPBROADCASTW X6, Z6
	MOVL         $0x7fff, AX
	VMOVD        AX, X3
	VPBROADCASTW X3, Z3 // each lane's least score
	VMOVDQU64    laneNumbers<>(SB), Z5
	VMOVDQA64    Z5, Z4 // and where it was
	XORQ         AX, AX

next:
	VPMOVSXBW (BX)(AX*1), Z0
	VPMULLW   Z7, Z0, Z0
	VPADDW    (DI)(AX*2), Z0, Z0
	VMOVUPD   Z0, (DI)(AX*2)
	VPMULLW   (SI)(AX*2), Z0, Z0
	VPADDSW   (DX)(AX*2), Z0, Z0
	VPCMPGTW  Z0, Z3, K1
	VMOVDQU16 Z5, K1, Z4
	VPMINSW   Z0, Z3, Z3
	VPADDW    Z6, Z5, Z5
	ADDQ      $32, AX
	CMPQ      AX, CX
	JLT       next

	// With each score above its place in 32 bits, the least has both.
	VPUNPCKLWD   Z3, Z4, Z0
	VPUNPCKHWD   Z3, Z4, Z1
	VPMINSD      Z1, Z0, Z0
	VEXTRACTI64X4 $1, Z0, Y1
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
