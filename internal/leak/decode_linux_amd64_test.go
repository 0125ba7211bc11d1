package leak

import (
	"encoding/hex"
	"testing"
)

func TestDecode(t *testing.T) {
	const none, ax, cx, dx, bx, sp, si, di = noRegister, 0, 1, 2, 3, 4, 6, 7
	for _, c := range []struct {
		text, code string // from the GNU assembler
		want       instruction
	}{
		{"mov (%rax),%rbx", "488b18", instruction{base: ax, index: none}},
		{"mov 8(%r13,%r12,8),%rbx", "4b8b5ce508", instruction{base: 13, index: 12}},
		{"mov (%rsp),%rax", "488b0424", instruction{base: sp, index: none}},
		{"mov 0(,%rcx,8),%rax", "488b04cd00000000", instruction{base: none, index: cx}},
		{"mov 0(%rip),%rax", "488b0500000000", instruction{base: none, index: none}},
		{"lea (%rax,%rcx),%rdx", "488d1408", instruction{base: none, index: none}},
		{"nopw (%rax,%rax)", "660f1f0400", instruction{base: none, index: none}},
		{"lock cmpxchg %rcx,(%r8)", "f0490fb108", instruction{base: 8, index: none}},
		{"movzbl (%rsi,%rdi),%eax", "0fb6043e", instruction{base: si, index: di}},
		{"pshufb (%r9),%xmm0", "66410f380001", instruction{base: 9, index: none}},
		{"pinsrq $1,(%rdx),%xmm0", "66480f3a220201", instruction{base: dx, index: none}},
		{"vmovupd (%rsi),%ymm0", "c5fd1006", instruction{base: si, index: none}},
		{"vmovupd (%r10,%rbx),%ymm0", "c4c17d10041a", instruction{base: 10, index: bx}},
		{"vpaddq (%rbx,%r11),%zmm0,%zmm1", "62b1fd48d40c1b", instruction{base: bx, index: 11}},
		{"vzeroupper", "c5f877", instruction{base: none, index: none}},
		{"rep movsq", "f348a5", instruction{base: none, index: none, streams: true}},
		{"cmp $1,%rcx", "4883f901", instruction{base: none, index: none, compares: true}},
		{"testb $1,(%rdx)", "f60201", instruction{base: dx, index: none, compares: true}},
		{"jne .+1000", "0f85e2030000", instruction{base: none, index: none, branches: true}},
		{"syscall", "0f05", instruction{base: none, index: none, callsKernel: true}},
		{"idiv %rcx", "48f7f9", instruction{fault: "a division"}},
		{"vdivpd %zmm0,%zmm1,%zmm2", "62f1f5485ed0", instruction{fault: "a division"}},
		{"vsqrtpd %ymm0,%ymm1", "c5fd51c8", instruction{fault: "a square root"}},
		{"vpgatherqq %ymm0,(%rax,%ymm1),%ymm2", "c4e2fd911408", instruction{fault: "a gather or scatter"}},
		{"vpscatterqq %zmm0,(%rax,%zmm1){%k1}", "62f2fd49a10408", instruction{fault: "a gather or scatter"}},
	} {
		var code [15]byte
		if _, err := hex.Decode(code[:], []byte(c.code)); err != nil {
			t.Fatal(err)
		}
		got := decode(code[:])
		if got.fault != "" {
			got = instruction{fault: got.fault}
		}
		if got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.text, got, c.want)
		}
	}
}
