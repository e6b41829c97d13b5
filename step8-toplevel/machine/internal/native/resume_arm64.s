//go:build linux || darwin || windows

#include "textflag.h"

// The offsets are those of the fields of cpu, and of asm.HostAt.

TEXT ·resume(SB), NOSPLIT|NOFRAME, $0-0
	MOVD  $·cpu(SB), R9
	MOVD  RSP, R10
	STP   (R10, R30), 80(R9)
	MOVWU 0(R9), R0
	LDP   16(R9), (R19, R20)
	LDP   32(R9), (R21, R22)
	LDP   64(R9), (R25, R26)
	MOVD  $host<>(SB), R10
	MOVD  R10, -16(R25)
	LDP   48(R9), (R30, R10)
	MOVD  R10, RSP
	RET

// The code jumps here, and this returns from resume.
TEXT host<>(SB), NOSPLIT|NOFRAME, $0-0
	MOVD $·cpu(SB), R9
	STPW (R0, R1), 0(R9)
	STPW (R2, R3), 8(R9)
	STP  (R19, R20), 16(R9)
	STP  (R21, R22), 32(R9)
	MOVD RSP, R10
	STP  (R30, R10), 48(R9)
	LDP  80(R9), (R10, R30)
	MOVD R10, RSP
	RET
