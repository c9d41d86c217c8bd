#!/usr/bin/env bash
# Installs splisp outside the checkout from a tarball and from a git URL, locally and globally, and
# uses each installation. The git URL is of the last commit.
# Usage: scripts/check-install.sh [FOLDER…]   where each FOLDER holds another `node` and `npm` to try.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/splisp install.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

# Installations share the checkout's compiled parts, unless this variable is set to nothing.
export SPLISP_BUILD_CACHE=${SPLISP_BUILD_CACHE-$root/node_modules/.cache/splisp}
export npm_config_audit=false npm_config_fund=false npm_config_loglevel=error

expect() {
  if [[ $2 != *"$1"* ]]; then
    printf 'expected %q in:\n%s\n' "$1" "$2" >&2
    exit 1
  fi
}

check_command() {
  local splisp=$1
  expect 'missing the build' "$("$splisp" doctor)"
  expect '7 : Int' "$(echo '(+ 3 4)' | "$splisp" repl 2>first-run.log || cat first-run.log)"
  expect 'finishing the build' "$(cat first-run.log)"
  expect '<(3) : (List Int)>' "<$("$splisp" -e "(map + '(1) '(2))" 2>&1)>"
  expect 'All is well' "$("$splisp" doctor)"
}

# The same text is checked as TypeScript, then run as JavaScript.
check_api() {
  cp "$root/test/install/user.mts" user.mts
  cp user.mts user.mjs
  "$root/node_modules/.bin/tsc" --strict --noEmit --module node16 user.mts
  expect '42 : Int' "$(node user.mjs)"
}

enter() {
  echo "Node $(node --version): $1"
  cd "$(mktemp -d "$scratch/XXXXXX")"
  echo '{ "private": true }' >package.json
}

check_all() {
  enter 'tarball, local'
  npm install "$tarball"
  check_command node_modules/.bin/splisp
  check_api

  enter 'tarball, global, scripts skipped'
  npm install --global --prefix prefix --ignore-scripts "$tarball"
  check_command prefix/bin/splisp

  enter 'git URL, local, first used through the API'
  npm install "git+file://$root"
  check_api
  expect '7 : Int' "$(node_modules/.bin/splisp -e '(+ 3 4)')"

  enter 'git URL, global'
  npm install --global --prefix prefix "git+file://$root"
  check_command prefix/bin/splisp
}

tarball=$scratch/$(cd "$root" && npm pack --pack-destination "$scratch")
(check_all)
for folder in "$@"; do
  (PATH=$(cd "$folder" && pwd):$PATH && check_all)
done
echo 'All installations work.'
