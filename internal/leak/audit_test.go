package leak

import (
	"strings"
	"testing"
)

// kernels have a place for one more instruction on line 4.
var kernels = map[string]string{
	"amd64": `TEXT ·f(SB), $0-32
	MOVQ z_base+0(FP), AX
loop:
	PLANT
	VMOVUPD 32(AX)(BX*8), Y0 // a comment
	VPADDQ  Y0, Y0, Y0
	VMOVUPD Y0, (AX)
	SUBQ    $0x08, BX
	JG      loop
	RET`,
	"arm64": `TEXT ·f(SB), $0-32
	MOVD z_base+0(FP), R0
loop:
	PLANT
	FMOVQ 16(R0), F0
	WORD $0x4e60d400 // fadd v0.2d, v0.2d, v0.2d
	FMOVQ F0, 0(R0)
	SUBS $2, R1
	BGT loop
	RET`,
}

var plantedLeaks = map[string][]string{
	"amd64": {
		"MOVQ (AX), BX", "MOVQ 8(SP), BX", "ADDQ (AX), BX", "CMPQ (AX), $0", "MOVQ factor_0+48(FP), BX",
		"MOVQ X0, BX", "VMOVQ X0, BX", "VPEXTRQ $1, X0, BX", "VMOVMSKPD Y0, BX", "VCVTTSD2SIQ X0, BX", "VCVTSD2SIQ (AX), BX",
		"VPTEST Y0, Y0", "VUCOMISD X0, X1", "VPSUBQ (AX), Z1, K1, Z0", "KMOVW K1, BX", "KORTESTW K1, K1",
		"VMOVUPD Z0, K1, (AX)", "VMOVUPD (AX), K1, Z0", "VMASKMOVPD (AX), Y1, Y0", "VMOVUPD Y0, count+8(FP)",
		"VPGATHERQQ Y2, (AX)(Y1*8), Y0", "VPSCATTERQQ Z0, K1, (AX)(Z1*8)",
		"DIVQ BX", "VDIVPD Y0, Y1, Y2", "VSQRTPD Y0, Y1",
		"CALL ·g(SB)", "JMP ·g(SB)", "JMP BX", "BYTE $0x90", "RET; MOVQ (AX), BX", "#define VPADDQ VDIVPD",
	},
	"arm64": {
		"MOVD (R0), R1", "MOVD 8(RSP), R1", "LDP (R0), (R1, R2)", "MOVD factor+48(FP), R1",
		"VMOV V0.D[0], R1", "FMOVD F0, R1", "FCMPD F0, F1", "FCVTZSD F0, R1", "MRS FPSR, R1", "FMOVD F0, count+8(FP)",
		"UDIV R1, R2, R3", "FDIVD F0, F1, F2", "FSQRTD F0, F1", "CALL ·g(SB)", "JMP (R1)",
		"WORD $0x4e60d400", "WORD $0x4e083c01 // umov x1, v0.d[0]", "WORD $0x9e780001 // fcvtzs x1, d0",
		"WORD $0x6e60fc00 // fdiv v0.2d, v0.2d, v0.2d", "WORD $0x6ee1f800 // fsqrt v0.2d, v0.2d",
	},
}

func TestAuditFindsPlantedLeaks(t *testing.T) {
	for arch := range allowLists {
		audit := func(line string) error { return Audit(arch, strings.Replace(kernels[arch], "PLANT", line, 1)) }
		if err := audit(""); err != nil {
			t.Errorf("%s, with no leak: %v", arch, err)
		}
		for _, line := range plantedLeaks[arch] {
			if err := audit(line); err == nil || !strings.HasPrefix(err.Error(), "line 4: ") {
				t.Errorf("%s, with %s: got %v, want a fault on line 4", arch, line, err)
			}
		}
	}
}

func TestAuditRefusesWhatItCannotCheck(t *testing.T) {
	if Audit("riscv64", "\tRET") == nil || Audit("amd64", "// nothing") == nil {
		t.Error("an unknown architecture or an empty file passed")
	}
}
