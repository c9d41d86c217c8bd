#!/bin/sh
# A long run of every seeded test, with the runtime under the undefined-behaviour sanitiser.
# FUZZ_SEED repeats an earlier run, and FUZZ_SCALE multiplies the number of cases.
set -e
cd "$(dirname "$0")/.."
export FUZZ_SEED="${FUZZ_SEED:-$(date +%s)}" FUZZ_SCALE="${FUZZ_SCALE:-50}"
echo "FUZZ_SEED=$FUZZ_SEED FUZZ_SCALE=$FUZZ_SCALE"
trap 'node scripts/build' EXIT
SPLISP_UBSAN=1 npm test -- --testTimeout 86400000 \
  $(grep -rlE 'fuzzSettings|FUZZ_SEED' test --include '*.test.ts')
