#include "textflag.h"

// func control() uint32
TEXT ·control(SB), NOSPLIT, $0-4
	LEAQ    ret+0(FP), AX
	STMXCSR (AX)
	MOVL    (AX), AX
	MOVL    AX, ret+0(FP)
	RET

// func setControl(word uint32)
TEXT ·setControl(SB), NOSPLIT, $0-4
	LEAQ    word+0(FP), AX
	LDMXCSR (AX)
	RET
