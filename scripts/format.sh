#!/bin/sh
# Formats TypeScript, JavaScript and JSON with Prettier, and C and C++ with clang-format.
# With --check it changes nothing, and fails if it would have.
set -e
cd "$(dirname "$0")/.."
if [ "${1-}" = --check ]; then
  prettier=--check clang="--dry-run --Werror"
else
  prettier=--write clang=-i
fi
npx prettier "$prettier" --log-level warn '**/*.{ts,js,json}'
find src/native bench \( -name '*.cpp' -o -name '*.c' -o -name '*.h' \) \
  -exec "$(command -v clang-format-19 || echo clang-format-14)" $clang {} +
