#!/usr/bin/env bash
# Installs splisp outside the checkout in every way, and uses each installation. The git URL is of the
# last commit. As root it then tries bare Debian systems, which needs debootstrap.
# Usage: scripts/check-install.sh [--quick] [FOLDER…]
# Each FOLDER holds another `node` and `npm` to try. --quick leaves out building on the bare systems.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/splisp install.XXXXXX")
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
quick=
if [ "${1-}" = --quick ]; then quick=1 && shift; fi

# Installations share the checkout's compiled parts, unless this variable is set to nothing.
export SPLISP_BUILD_CACHE=${SPLISP_BUILD_CACHE-$root/node_modules/.cache/splisp}
export npm_config_audit=false npm_config_fund=false npm_config_loglevel=error

expect() {
  if [[ $2 != *"$1"* ]]; then
    printf 'expected %q in:\n%s\n' "$1" "$2" >&2
    exit 1
  fi
}

check_prebuilt() {
  expect '<42 : Int>' "<$("$@" -e '(* 6 7)' 2>&1)>"
  expect "ok      the package's binaries" "$("$@" doctor)"
}

# A library that the runtime needs is given a name that no system has.
check_fallback() {
  local splisp=node_modules/.bin/splisp
  export XDG_CACHE_HOME=$PWD/cache
  sed -i 's/libgmp\.so/libnot.so/' node_modules/splisp/build/runtime.node
  chmod -R a-w node_modules
  expect '7 : Int' "$("$splisp" -e '(+ 3 4)' 2>first-run.log || cat first-run.log)"
  expect 'cannot be loaded here: libnot.so' "$(cat first-run.log)"
  expect '<7 : Int>' "<$("$splisp" -e '(+ 3 4)' 2>&1)>"
  expect "the build: $PWD/cache" "$("$splisp" doctor)"
  check_api
}

check_unbuilt() {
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

check_lecture() {
  expect 'The lecture works' "$(node "$root/test/install/lecture.mjs" "$1")"
}

enter() {
  echo "Node $(node --version): $1"
  cd "$(mktemp -d "$scratch/XXXXXX")"
  echo '{ "private": true }' >package.json
}

check_all() {
  enter 'tarball, local'
  npm install "$tarball"
  check_prebuilt node_modules/.bin/splisp
  check_api
  echo '  and with binaries that do not load'
  (check_fallback)

  enter 'tarball, global, scripts skipped'
  npm install --global --prefix prefix --ignore-scripts "$tarball"
  chmod -R a-w prefix
  check_prebuilt prefix/bin/splisp
  check_lecture prefix/bin/splisp

  enter 'tarball, npx'
  npm_config_cache=$PWD/cache check_prebuilt npx --yes --ignore-scripts --package "$tarball" splisp

  enter 'tarball, pnpm'
  npx --yes pnpm@10 add --silent --ignore-scripts --store-dir store "$tarball"
  check_prebuilt node_modules/.bin/splisp

  enter 'git URL, local, first used through the API'
  npm install "git+file://$root"
  check_api
  expect '7 : Int' "$(node_modules/.bin/splisp -e '(+ 3 4)')"

  enter 'git URL, global'
  npm install --global --prefix prefix "git+file://$root"
  check_unbuilt prefix/bin/splisp
}

tarball=$scratch/$(cd "$root" && npm pack --pack-destination "$scratch" | tail -n 1)
(check_all)
for folder in "$@"; do
  (PATH=$(cd "$folder" && pwd):$PATH && check_all)
done

if [ "$(id -u)" = 0 ] && command -v debootstrap >/dev/null && unshare --mount --net true; then
  # Binaries run on the release that they were built on, and on later ones.
  "$root/scripts/check-systems.sh" package "$tarball" "$(. /etc/os-release && echo "$VERSION_CODENAME")"
  [ "$quick" ] || "$root/scripts/check-systems.sh" checkout bookworm trixie
else
  echo 'Bare systems are not tried: that needs root, debootstrap and namespaces.'
fi
echo 'All installations work.'
