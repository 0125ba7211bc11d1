package leak

import (
	"regexp"
	"strings"
)

var allowLists = map[string]*regexp.Regexp{"amd64": allowedAMD64(), "arm64": allowedARM64()}

const (
	immediate = `\$-?\w+`
	label     = `[a-z]\w*`
	offset    = `(-?\d+)?`
	literal   = `\w+<>(\+\d+)?\(SB\)`
	// The arguments of kernels that are no secret. The only other is a factor.
	publicArgument = `(\w+_base|\w+_len|stride|dstStride|srcStride|count|blocks|node|forwardNode|at|ahead|factors|weights|dst|src|orders|sources|c)\+\d+\(FP\)`
	anyArgument    = `\w+\+\d+\(FP\)`
)

// oneOf is the pattern that matches what any of the given ones does.
func oneOf(patterns ...string) string { return "(?:" + strings.Join(patterns, "|") + ")" }

// form is the pattern of any of the mnemonics with these operands.
func form(mnemonics string, operands ...string) string {
	return oneOf(strings.Fields(mnemonics)...) + " " + strings.Join(operands, ", ")
}

// several is the pattern of one or more operands of a kind.
func several(operand string) string { return operand + "(?:, " + operand + ")*" }

func wholeLine(forms ...string) *regexp.Regexp {
	return regexp.MustCompile("^" + oneOf(forms...) + "$")
}

// A mask may only choose between registers, as on a load or store it selects addresses.
func allowedAMD64() *regexp.Regexp {
	const (
		general = `(?:[ABCD]X|[SD]I|R\d+)`
		vector  = `[XYZ]\d+`
		address = offset + `\((?:SP|` + general + `)\)(?:\(` + general + `\*\d\))?`
	)
	return wholeLine(
		"RET", "VZEROUPPER",
		form("JMP JE JEQ JNE JG JGT JGE JL JLT JLE", label),
		form("MOVQ", publicArgument, general),
		form("LEAQ", oneOf(address, anyArgument, literal), general),
		form("MOVQ ADDQ SUBQ ANDQ XORQ SHLQ SHRQ IMULQ CMPQ TESTQ", oneOf(general, immediate), oneOf(general, immediate)),
		// Kernels find the rounding mode from literals, and set it if they must.
		form("VCVTSD2SIQ", literal, general),
		form("VSTMXCSR VLDMXCSR", oneOf(offset+`\(SP\)`, literal)),
		form("INCQ DECQ NEGQ", general),
		form("PREFETCHT0 PREFETCHT1", address),
		form("VPCMPUQ", immediate, vector, vector, `K\d`), form("VPSUBQ", vector, vector, `K\d`, vector),
		form("KMOVW", general, `K\d`), form("VMOVSHDUP", vector, `K\d`, vector),
		form(`VPBROADCASTW VPERM[WD] VPERM[IT]2[WD] VPUNPCK[LH](?:WD|DQ) VPSHUFB VSHUFPS VPBLENDD
			VPADDW VPSUB[WD] VPMINU[WD] VPMULLW VPMULHUW`, several(oneOf(vector, immediate, address, literal)), vector),
		form("VMOVUPD VMOVDQU VMOVDQU64", vector, address),
		form(`VMOVUPD VMOVAPD VMOVDQU VMOVDQU64 VMOVDQA VMOVDQA64
			VBROADCASTS[SD] VBROADCASTF128 VBROADCASTF64X2 VBROADCASTF64X4 VPBROADCASTQ
			VUNPCK[LH]PD VPERM2F128 VPERM[IT]2PD VPERMILPD VPERMPD VSHUFF64X2 VSHUFPD VALIGNQ VPSHUFD VMOVSHDUP VBLENDVPD
			VPANDQ? VPORQ? VPXORQ? VPSLLV?Q VPSRLV?Q VPSRAQ VPADD[DQ] VPSUBQ VPMINUQ VPCMPGTQ
			VPMULU?DQ VPMULL[DQ] VPMADD52[LH]UQ
			VADDPD VSUBPD VMULPD VFN?M(?:ADD|SUB)(?:132|213|231)PD VROUNDPD VRNDSCALEPD VCVTQQ2PD VCVTT?PD2QQ`,
			several(oneOf(vector, immediate, address, literal)), vector),
	)
}

// The mnemonics of WORD lines are in Arm's syntax, and may name only vectors.
func allowedARM64() *regexp.Regexp {
	const (
		general   = `R\d+`
		vector    = `V\d+\.[BHSD]\d+`
		armVector = `v\d+\.(?:\d+[bhsd]|[sd]\[\d\])`
		list      = `\[` + vector + `(?:, ` + vector + `)*\]`
		address   = offset + `\((?:RSP|` + general + `)\)`
	)
	return wholeLine(
		"RET",
		form("B JMP BEQ BNE BGT BGE BLT BLE", label),
		form("MOVD", oneOf(publicArgument, `\$`+anyArgument, `\$`+literal), general),
		// FPCR has the rounding mode, and nothing that depends on data.
		form("MRS", "FPCR", general), form("MSR", general, "FPCR"),
		form("MOVD ADD SUB SUBS LSL LSR CMP TST AND BIC", several(oneOf(general, general+`<<\d`, immediate)), general),
		form("FMOVD FMOVQ", address, `F\d+`),
		form("FMOVD FMOVQ", `F\d+`, address),
		form("VUMIN", vector, vector, vector), "WORD "+form("mul mls", armVector, armVector, armVector),
		form("VLD1", address, list), form("VST1", list, address), form("VTBL", vector, list, vector),
		form("VLD1R", address, `\[`+vector+`\]`),
		form("VMOV VDUP VAND VORR VEOR VBSL VBIT VBIF VSHL VUSHR VUSRA VADD VSUB VZIP[12] VUZP[12] VTRN[12] VEXT VFML[AS]",
			several(oneOf(vector, immediate)), vector),
		"WORD "+form(`addhn2? shrn2? xtn2? cm(?:lt|gt|ge|hi|hs) neg [su]shl sshr [su]m(?:ull|lal|lsl)2?
			fadd fsub fneg fmul fml[as] frint[nm] fcvt[nz]s scvtf`,
			armVector, several(oneOf(armVector, `#\d+`))),
	)
}
