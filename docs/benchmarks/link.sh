#!/bin/bash
# Link steps a second and a core, beside a vectorised C baseline. Run `mvn verify` first.
# usage: link.sh BASELINE.c      where the program prints a line "vector STEPS_A_SECOND"
set -eu
root=$(dirname "$0")/../..
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

row() { awk -v job="$1" -v rate="$2" -v c="$c" 'BEGIN { printf "%-28s %.2e  %.2f of C\n", job, rate, rate / c }'; }

seconds() {
    start=$(date +%s%N)
    "$root/chaoslab" "$@" --runs "$work/runs" >/dev/null
    echo "$(($(date +%s%N) - start))e-9"
}

whole() { awk -v bits="$1" -v s="$(seconds ber --direct --bits "$@")" -v n="$(nproc)" 'BEGIN { print 50 * bits / s / n }'; }

kernel() {
    "$java" "$@" \
        -cp "$root/firmware-protocol/target/test-classes:$root/lab-app/target/lib/*" chaoslab.protocol.internal.simd.KernelBenchmark
}

"$root/chaoslab" --version
gcc -O3 -march=native -mprefer-vector-width=512 -ffast-math "$1" -o "$work/link" -lm
c=$(for _ in 1 2 3; do "$work/link"; done | awk '$1 == "vector" { print $2 }' | sort -g | tail -n 1)
row "kernel" "$(kernel --add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0)"
row "scalar kernel" "$(kernel)"
row "ber --direct --bits 2e8" "$(whole 2e8)"
row "the same, 5e7 with noise" "$(whole 5e7 --noise 3mV)"
export JAVA_OPTS=-Xmx512m
awk -v s="$(seconds ber --bits 5e5)" 'BEGIN { printf "over the wire                %.1f times real time\n", 51.2 / s }'
