# shellcheck shell=bash
# What all scripts share. Their own messages go to standard error, so that
# standard output belongs to the program that they run.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

say() { printf '== %s\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 3
}

# install_packages LIST... installs what is missing of scripts/packages/LIST.txt.
install_packages() {
  local list package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    say "Not a Debian system: install the equivalents of scripts/packages/ yourself"
    return
  fi
  local installed
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')$'\n'
  for list in "$@"; do
    while read -r package; do
      [[ -z $package || $package == \#* ]] && continue
      [[ $'\n'$installed == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    done <"$ROOT/scripts/packages/$list.txt"
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "run as root: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  say "Installing ${missing[*]}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
    apt-get -qq -o DPkg::Lock::Timeout=600)
  "${apt[@]}" update </dev/null >&2 || say "Could not refresh the package lists"
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    die "could not install ${missing[*]}"
}

# build PRESET FOLDER [TARGET...] configures and builds; all targets by default.
build() {
  local preset=$1 folder=$ROOT/$2 log
  shift 2
  log=$(cmake -S "$ROOT" --preset "$preset" 2>&1) || die "$log"
  cmake --build "$folder" --parallel "$(nproc)" --target "${@:-all}" </dev/null >&2 ||
    die "the build failed"
}

# run_parts FOLDER [NAME...] runs the named scripts of scripts/FOLDER, or all of
# them, and goes on after a failure so that one run shows everything.
run_parts() {
  local folder=$ROOT/scripts/$1 part name failed=() parts=()
  shift
  for name in "$@"; do
    part=$(compgen -G "$folder/??-$name") || die "no $name in $folder"
    parts+=("$part")
  done
  ((${#parts[@]})) || parts=("$folder"/??-*)
  for part in "${parts[@]}"; do
    name=${part##*/??-}
    say "$name"
    SECONDS=0
    (cd "$ROOT" && "$part") || failed+=("$name")
    say "$name took $SECONDS s"
  done
  if ((${#failed[@]})); then
    say "FAILED: ${failed[*]}"
    return 1
  fi
}
