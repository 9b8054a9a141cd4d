# shellcheck shell=bash
# What the package checks share. They run in an empty folder, with dist/ as $1.

# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib/common.sh"

DIST=$1

# Unpacks the archive into PREFIX, whose name is as awkward as a user's may be.
unpack() {
  PREFIX="$PWD/Leeway für alle"
  mkdir "$PREFIX"
  tar -C "$PREFIX" --strip-components=1 -xzf "$DIST"/leeway-*-linux-x64.tar.gz
}

# quietly COMMAND... shows the output only if the command fails.
quietly() {
  local output
  output=$("$@" 2>&1) || die "$* failed: $output"
}

# expect TEXT COMMAND... needs the command to succeed and to print the text.
expect() {
  local text=$1 output
  shift
  output=$("$@" 2>&1) || die "$* failed: $output"
  [[ $output == *"$text"* ]] || die "$* should print '$text', but printed: $output"
}

# self_contained FILE needs all that it loads to be from PREFIX, or a C or C++ runtime.
self_contained() {
  local loaded
  loaded=$(ldd "$(realpath "$1")")
  if grep -vF "$PREFIX" <<<"$loaded" |
    grep -vE '(linux-vdso|ld-linux-x86-64|lib(c|m|mvec|gcc_s|stdc\+\+))\.so'; then
    die "$1 loads the libraries above from the system"
  fi
}

# Starts the archive's server until the check ends, and sets ADDRESS.
serve() {
  local ready
  coproc SERVER { exec "$PREFIX/bin/leeway-server" --listen 127.0.0.1:0 --log-level off; }
  # shellcheck disable=SC2064 # Bash unsets SERVER_PID when the server ends.
  trap "kill $SERVER_PID" EXIT
  read -r -t 60 ready <&"${SERVER[0]}" || die "the server did not start"
  export ADDRESS=${ready##* }
}

# cpp_example CMAKE_OPTION... builds a copy of examples/cpp and runs it.
cpp_example() {
  cp -r "$ROOT/examples/cpp" project
  quietly cmake -S project -B out -G Ninja "$@"
  quietly cmake --build out --parallel "$(nproc)"
  expect $'flexibility 102\nleave 0 to 102\nafter loading at 40, leave by 42' out/windows
}
