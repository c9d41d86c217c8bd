#!/usr/bin/env bash
# Tries splisp on bare Debian systems, which debootstrap makes in a temporary folder. Each has nothing
# but its base packages and a copy of this Node. It must run as root; check-install.sh calls it.
# Usage: scripts/check-systems.sh package TARBALL RELEASE…   the tarball, with no compiler or network
#        scripts/check-systems.sh checkout RELEASE…          the README's commands, on the last commit
# TESTS narrows `npm test`, as in TESTS=test/language.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/splisp-systems.XXXXXX")
trap 'rm -rf --one-file-system "$scratch"' EXIT
system=$scratch/system

make_system() {
  echo "Debian $1: $2"
  rm -rf --one-file-system "$system"
  unshare --mount debootstrap --variant=minbase "$1" "$system" >"$scratch/log" 2>&1 ||
    { cat "$scratch/log" && exit 1; }
  local node
  node=$(dirname "$(dirname "$(node -p process.execPath)")")
  mkdir -p "$system"/usr/local/{include,lib/node_modules}
  cp -a "$node"/bin/{node,npm,npx} "$system/usr/local/bin"
  cp -a "$node/include/node" "$system/usr/local/include"
  cp -a "$node/lib/node_modules/npm" "$system/usr/local/lib/node_modules"
  cp /etc/hosts /etc/resolv.conf "$system/etc"
  cat "${NODE_EXTRA_CA_CERTS:-/dev/null}" >"$system/etc/extra-authorities.pem"
}

# inside USER NETWORK SCRIPT. What it mounts is seen by nothing else, and ends with it.
inside() {
  unshare --mount $([ "$2" = online ] || echo --net) \
    sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"; exec chroot "$@"' "$system" \
    --userspec="$1" "$system" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin LANG=C.UTF-8 \
    HOME="$([ "$1" = root ] && echo /root || echo /nonexistent)" \
    NODE_EXTRA_CA_CERTS=/etc/extra-authorities.pem npm_config_registry="$(npm config get registry)" \
    npm_config_loglevel=error bash -euo pipefail -c "$3"
}

check_package() {
  make_system "$2" 'the tarball, installed by root and run by another user'
  cp "$1" "$system/splisp.tgz"
  inside root online '
    npm install --global --ignore-scripts --no-audit --no-fund /splisp.tgz
    chmod -R a-w /usr/local/lib/node_modules/splisp'
  inside nobody offline '
    if command -v cc c++ cmake; then exit 1; fi
    test "$(timeout 3 splisp -e "(* 6 7)" 2>&1)" = "42 : Int"
    splisp doctor'
}

check_checkout() {
  make_system "$1" '`npm start` and `npm test`'
  git -C "$checkout" archive --prefix=splisp/ HEAD | tar -x -C "$system"
  inside root online "
    cd /splisp
    echo '(* 6 7)' | npm start | tee /answer
    grep -qx '42 : Int' /answer
    node bin/splisp.js doctor
    npm test -- ${TESTS:-}"
}

case ${1-} in
  package) for release in "${@:3}"; do check_package "$2" "$release"; done ;;
  checkout) for release in "${@:2}"; do check_checkout "$release"; done ;;
  *) echo "the first word must be package or checkout" >&2 && exit 2 ;;
esac
