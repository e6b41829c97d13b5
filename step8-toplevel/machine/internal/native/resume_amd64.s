//go:build linux || darwin || windows

#include "textflag.h"

// The offsets are those of the fields of cpu, and of asm.LimitAt and asm.HostAt.

// Having a frame makes it save BP, which the code will change.
TEXT ·resume(SB), NOSPLIT, $8-0
	CALL enter<>(SB)
	RET

TEXT enter<>(SB), NOSPLIT|NOFRAME, $0-0
	LEAQ ·cpu(SB), AX
	MOVQ SP, 80(AX)
	MOVL 0(AX), DI
	MOVQ 16(AX), R13
	MOVQ 24(AX), R14
	MOVQ 64(AX), R15
	MOVQ 72(AX), CX
	MOVQ CX, -8(R15)
	LEAQ host<>(SB), CX
	MOVQ CX, -16(R15)
	MOVQ 56(AX), SP
	MOVQ 48(AX), AX
	JMP  AX

// The code jumps here, and this returns from enter.
TEXT host<>(SB), NOSPLIT|NOFRAME, $0-0
	LEAQ ·cpu(SB), AX
	MOVL DI, 0(AX)
	MOVL SI, 4(AX)
	MOVL DX, 8(AX)
	MOVL R10, 12(AX)
	MOVQ R13, 16(AX)
	MOVQ R14, 24(AX)
	MOVQ 0(SP), CX
	MOVQ CX, 48(AX)
	LEAQ 8(SP), CX
	MOVQ CX, 56(AX)
	MOVQ 80(AX), SP
	RET
