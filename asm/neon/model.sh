#!/usr/bin/env bash
# Prints llvm-mca's cycles for each word that a kernel's inner loop stores, on
# Neoverse N1 and V2. A radix-4 pass stores one word for each butterfly.
#
#	asm/neon/model.sh 'forward4Generic[go.shape.[4]' float50Forward4NEON fft.forward8NEON
#
# It needs Debian's llvm-19.
set -euo pipefail
cd "$(dirname "$0")/../.."
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
GOOS=linux GOARCH=arm64 go test -c -vet=off -o "$tmp/ntt" . # links every kernel

# inner_loop prints the code up to the first conditional branch backwards, from its target.
inner_loop() {
	awk -F '\t' '/^ +[0-9a-f]+:/ {
		gsub(/[ :]/, "", $1); line["0x" $1] = NR; text[NR] = $2 " " $3
		if ($2 !~ /^b\./ || !split($3, target, " ") || !(target[1] in line) || done++) next
		for (i = line[target[1]]; i < NR; i++) print text[i]
		print $2 " ."
	}'
}

printf '%-28s %6s %6s\n' kernel N1 V2
for kernel; do
	# The largest symbol of that name is the kernel, and the others wrap it.
	symbol=$(go tool nm -sort size "$tmp/ntt" | grep -o " T $(go list -m).*" | cut -c 4- | grep -F -e ".$kernel" -e "/$kernel" | sed -n 1p)
	llvm-objdump-19 --no-show-raw-insn --disassemble-symbols="$symbol" "$tmp/ntt" | inner_loop >"$tmp/loop.s"
	words=$(awk '/^st/ && !/\[sp/ { n += ($2 ~ /^q/ ? 2 : 1) * ($1 == "stp" ? 2 : 1) } END { print n + 0 }' "$tmp/loop.s")
	if ((words == 0)); then
		echo "found no loop that stores words in $kernel" >&2
		exit 1
	fi
	printf '%-28s' "$kernel"
	for core in n1 v2; do
		llvm-mca-19 -mtriple=aarch64 -mcpu=neoverse-$core -iterations=100 -all-views=false -summary-view "$tmp/loop.s" |
			awk -v words="$words" '/^Total Cycles/ { printf " %6.2f", $3 / 100 / words }'
	done
	echo
done
